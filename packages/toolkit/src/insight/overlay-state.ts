import { BaseAppState } from '@engine/core';
import { checkNumber } from '../checks.js';
import type { TablePanel } from './table-panel.js';

/** The options that the overlays of figures share. */
export interface OverlayOptions {
  readonly id?: string;
  /** The seconds of engine time over which figures are averaged. 0.5 by default. */
  readonly period?: number;
}

/** Shows a table, and refreshes it after each period. */
export abstract class OverlayState extends BaseAppState {
  readonly #panel: TablePanel;
  readonly #period: number;
  #seconds = 0;
  #frames = 0;

  /** @internal */
  constructor(panel: TablePanel, { id, period = 0.5 }: OverlayOptions) {
    super(id);
    this.#panel = panel;
    this.#period = checkNumber('period', period, 0);
  }

  /** What is shown, with tabs between the columns. */
  get text(): string {
    return this.#panel.rows.map((row) => row.join('\t')).join('\n');
  }

  /** @internal Sums up the frames since the last call. With 0 frames there is nothing to show yet. */
  protected abstract summarize(frames: number): string[][];

  override update(_tpf: number): void {
    if (this.#frames > 0 && this.#seconds >= this.#period) this.#refresh();
    this.#frames++;
    this.#seconds += this.engine.realTpf;
  }

  protected override onEnable(): void {
    this.#frames = 0;
    this.#refresh();
    this.#panel.show(this.engine);
  }

  protected override onDisable(): void {
    this.#panel.hide(this.engine);
  }

  #refresh(): void {
    this.#panel.write(this.summarize(this.#frames));
    this.#frames = this.#seconds = 0;
  }
}
