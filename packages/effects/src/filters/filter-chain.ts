import type { PictureOptions, RenderManager, ViewPort } from '@engine/core';
import type { Filter } from './filter.js';
import { FilterPass } from './filter-pass.js';

/** Keeps a pass in one viewport's frame graph for each filter of a processor. */
export class FilterChain {
  readonly #owner: object;
  readonly #viewPort: ViewPort;
  readonly #renderManager: RenderManager;
  #passes: readonly FilterPass[] = [];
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
    const former = new Map(this.#passes.map((pass) => [pass.filter, pass]));
    this.#passes = filters.map(
      (filter) =>
        former.get(filter) ??
        filter.createPass?.(this.#viewPort, this.#renderManager) ??
        new FilterPass(filter, this.#viewPort),
    );
    this.#viewPort.graph.set(this.#owner, this.#passes, picture);
  }
}
