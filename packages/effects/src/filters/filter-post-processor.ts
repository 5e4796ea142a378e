import { GraphProcessor, InvalidArgumentError, type RenderManager, type ViewPort } from '@engine/core';
import { applySettings } from '../settings.js';
import { Filter } from './filter.js';
import { FilterChain } from './filter-chain.js';

/** Options for the constructor of `FilterPostProcessor`. */
export interface FilterPostProcessorOptions {
  readonly filters?: readonly Filter[];
  readonly numSamples?: 1 | 4;
  readonly writeDepth?: boolean;
  readonly filterBackground?: boolean;
}

/** Draws a viewport in half floats, and runs its filters over the picture in order. */
export class FilterPostProcessor extends GraphProcessor {
  /** Whether the output gets the scene's depth too, for later viewports and processors to test against. */
  writeDepth = false;
  /** While false, the viewport's background colour reaches the output as it is: white stays white under tone mapping. */
  filterBackground = true;
  #numSamples: 1 | 4 | undefined;
  #filters = new Set<Filter>();
  /** A cached list, which is replaced after each edit. */
  #list: readonly Filter[] | undefined;
  readonly #chains = new Map<ViewPort, FilterChain>();

  constructor({ filters = [], ...settings }: FilterPostProcessorOptions = {}) {
    super();
    applySettings(this, 'FilterPostProcessor', settings);
    for (const filter of filters) this.addFilter(filter);
  }

  /** The samples that the scene is drawn with. While undefined, as many as the viewport's output has. */
  get numSamples(): 1 | 4 | undefined {
    return this.#numSamples;
  }

  set numSamples(samples: 1 | 4 | undefined) {
    if (samples !== undefined && samples !== 1 && samples !== 4) {
      throw new InvalidArgumentError(`FilterPostProcessor: numSamples must be 1 or 4, not ${samples}.`);
    }
    this.#numSamples = samples;
  }

  get filters(): readonly Filter[] {
    this.#list ??= [...this.#filters];
    return this.#list;
  }

  /** Adds a filter at the end, or before another one. A filter that was already added is moved. */
  addFilter(filter: Filter, { before }: { readonly before?: Filter } = {}): this {
    if (!(filter instanceof Filter)) {
      throw new InvalidArgumentError(`addFilter takes a Filter, not ${filter}. Wrap a material in a MaterialFilter.`);
    }
    if (before && (before === filter || !this.#filters.has(before))) {
      throw new InvalidArgumentError(`There is no filter "${before.name}" here to go before.`);
    }
    this.removeFilter(filter);
    if (!before) this.#filters.add(filter);
    else this.#filters = new Set([...this.#filters].flatMap((other) => (other === before ? [filter, other] : other)));
    return this;
  }

  /** Removes a filter, and returns whether it was present. */
  removeFilter(filter: Filter): boolean {
    this.#list = undefined;
    return this.#filters.delete(filter);
  }

  removeAllFilters(): this {
    this.#list = undefined;
    this.#filters.clear();
    return this;
  }

  /** The first filter of a class. */
  getFilter<T extends Filter>(type: abstract new (...args: never[]) => T): T | undefined {
    return this.filters.find((filter): filter is T => filter instanceof type);
  }

  initialize(renderManager: RenderManager, viewPort: ViewPort): void {
    this.#chains.set(viewPort, new FilterChain(this, viewPort, renderManager));
  }

  /** The frame graph sizes the targets. */
  reshape(_viewPort: ViewPort, _width: number, _height: number): void {}

  preFrame(_tpf: number, viewPort: ViewPort): void {
    const { numSamples: samples, writeDepth, filterBackground } = this;
    this.#chains.get(viewPort)?.update(this.filters, { samples, writeDepth, filterBackground });
  }

  override cleanup(viewPort: ViewPort): void {
    super.cleanup(viewPort);
    this.#chains.delete(viewPort);
  }
}
