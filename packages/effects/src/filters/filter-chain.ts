import type { PictureOptions, RenderManager, RenderPass, ViewPort } from '@engine/core';
import type { Filter } from './filter.js';
import { FilterPass } from './filter-pass.js';

/** Keeps the passes of a processor's filters in one viewport's frame graph. */
export class FilterChain {
  readonly #owner: object;
  readonly #viewPort: ViewPort;
  readonly #renderManager: RenderManager;
  #passes = new Map<Filter, readonly RenderPass[]>();
  #filters: readonly Filter[] | undefined;
  #picture: PictureOptions = {};

  constructor(owner: object, viewPort: ViewPort, renderManager: RenderManager) {
    this.#renderManager = renderManager;
    this.#owner = owner;
    this.#viewPort = viewPort;
  }

  update(filters: readonly Filter[], picture: PictureOptions): void {
    const { samples, writeDepth, filterBackground } = this.#picture;
    const samePicture =
      picture.samples === samples && picture.writeDepth === writeDepth && picture.filterBackground === filterBackground;
    if (filters === this.#filters && samePicture) return;
    this.#filters = filters;
    this.#picture = picture;
    const viewPort = this.#viewPort;
    const passesOf = (filter: Filter): readonly RenderPass[] =>
      this.#passes.get(filter) ?? filter.createPasses(new FilterPass(filter, viewPort), viewPort, this.#renderManager);
    this.#passes = new Map(filters.map((filter) => [filter, passesOf(filter)]));
    viewPort.graph.set(this.#owner, [...this.#passes.values()].flat(), picture);
  }
}
