import type { Device } from '../device.js';
import { Shared } from '../shared.js';
import { CELL, type Row } from '../tables/row-table.js';
import type { DrawState } from './draw-state.js';

/**
 * A draw state, and a row of the material table in that state's layout. When a surface gets another, this one lasts to
 * the end of the frame, or for as long as a geometry is drawn with it while it waits for the new one's pipeline.
 */
export class Look extends Shared implements Row {
  readonly state: DrawState;
  readonly address: number;
  readonly length: number;
  destroyed = false;
  readonly #device: Device;

  /** Takes over the caller's use of the state. */
  constructor(device: Device, state: DrawState) {
    super();
    this.#device = device;
    this.state = state;
    this.length = (state.variant.program?.row.size ?? 0) / CELL;
    this.address = this.length > 0 ? device.materials.allocate(this.length) : 0;
  }

  get canDraw(): boolean {
    return !this.destroyed && !this.state.hasDisposedInput;
  }

  destroy(): void {
    this.destroyed = true;
    if (this.length > 0) this.#device.materials.free(this.address, this.length);
    this.#device.shading.states.release(this.state);
  }
}
