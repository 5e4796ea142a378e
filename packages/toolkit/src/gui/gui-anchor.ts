import { type Cloner, type Engine, Node } from '@engine/core';
import { checkNumber } from '../checks.js';

/** A node for `guiNode` that stays at one place of the canvas as that is resized. Its children count in CSS pixels. */
export class GuiAnchor extends Node {
  readonly #engine: Engine;
  readonly #x: number;
  readonly #y: number;
  /** The canvas's size and pixel ratio when it was last placed. */
  #placedFor = [0, 0, 0];

  /** `x` and `y` are fractions of the canvas, from its bottom left corner. */
  constructor(engine: Engine, x: number, y: number) {
    super('anchor');
    this.#engine = engine;
    this.#x = checkNumber("An anchor's x", x);
    this.#y = checkNumber("An anchor's y", y);
    this.addControl({ update: (): void => this.#place() }).#place();
  }

  override createClone(_cloner: Cloner): GuiAnchor {
    return new GuiAnchor(this.#engine, this.#x, this.#y);
  }

  #place(): void {
    const {
      canvas: { width, height },
      pixelRatio,
    } = this.#engine;
    const placed = this.#placedFor;
    if (placed[0] === width && placed[1] === height && placed[2] === pixelRatio) return;
    this.#placedFor = [width, height, pixelRatio];
    this.setLocalTranslation(Math.round(this.#x * width), Math.round(this.#y * height), this.localTranslation[2]);
    this.setLocalScale(pixelRatio, pixelRatio, 1);
  }
}
