import type { ViewPort } from '@engine/core';
import type { Filter } from './filter.js';
import { FilterPass } from './filter-pass.js';

/** Keeps a pass in one viewport's frame graph for each filter of a processor. */
export class FilterChain {
  readonly #owner: object;
  readonly #viewPort: ViewPort;
  #passes: readonly FilterPass[] = [];
  #filters: readonly Filter[] | undefined;
  #samples: 1 | 4 | undefined;
  #writeDepth = false;

  constructor(owner: object, viewPort: ViewPort) {
    this.#owner = owner;
    this.#viewPort = viewPort;
  }

  update(filters: readonly Filter[], samples: 1 | 4 | undefined, writeDepth: boolean): void {
    if (filters === this.#filters && samples === this.#samples && writeDepth === this.#writeDepth) return;
    this.#filters = filters;
    this.#samples = samples;
    this.#writeDepth = writeDepth;
    this.#passes = filters.map(
      (filter) => this.#passes.find((pass) => pass.filter === filter) ?? new FilterPass(filter, this.#viewPort),
    );
    this.#viewPort.graph.set(this.#owner, this.#passes, { samples, writeDepth });
  }
}
