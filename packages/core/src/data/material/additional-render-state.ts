import { checkRenderState, type RenderState } from './render-state.js';

/** A material's changes to the render state of its techniques. */
export class AdditionalRenderState {
  #values: RenderState;
  readonly #changed: () => void;

  /** @internal */
  constructor(values: RenderState, changed: () => void) {
    this.#values = values;
    this.#changed = changed;
  }

  get values(): RenderState {
    return this.#values;
  }

  /** Changes the settings given and keeps the others. `undefined` hands a setting back to the technique. */
  set(state: RenderState): this {
    this.#values = Object.freeze(checkRenderState({ ...this.#values, ...state }, 'additionalRenderState'));
    this.#changed();
    return this;
  }
}
