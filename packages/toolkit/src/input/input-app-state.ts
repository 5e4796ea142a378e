import { BaseAppState } from '@engine/core';
import { InputManager, type InputOptions } from './input-manager.js';

/** A state with mappings of its own, which listen while it is enabled. A hook that you override must call `super`. */
export class InputAppState extends BaseAppState {
  /** The state's own mappings. This manager is run by the state, so do not attach it. */
  readonly input: InputManager;

  constructor(options: InputOptions = {}) {
    super(options.id);
    this.input = new InputManager(options);
  }

  override update(tpf: number): void {
    this.input.update(tpf);
  }

  override stateDetached(): void {
    this.input.disconnect();
  }

  protected override onEnable(): void {
    this.input.connect(this.engine);
  }

  protected override onDisable(): void {
    this.input.disconnect();
  }
}
