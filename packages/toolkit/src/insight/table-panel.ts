import { type Engine, Node } from '@engine/core';
import { BitmapText } from '../gui/bitmap-text.js';
import { Picture } from '../gui/picture.js';

const TEXT_SIZE = 12.8;
const PADDING = 6;
const GAP = 12;
/** Above any GUI of the application's. */
const LAYER = 100_000;

/** A table on a dark ground, in a corner of the canvas. It is a scene of its own, so `guiNode` is left as it is. */
export class TablePanel {
  rows: readonly (readonly string[])[] = [];
  readonly #corner: 'BottomLeft' | 'TopRight';
  readonly #root = new Node('table');
  readonly #ground = new Picture({ color: [0, 0, 0, 0.85] });
  readonly #columns: BitmapText[];
  /** The canvas's size and pixel ratio when the table was last placed. */
  readonly #placedFor = [0, 0, 0];

  constructor(corner: 'BottomLeft' | 'TopRight', columns: number) {
    this.#corner = corner;
    this.#root.queueBucket = 'Gui';
    this.#root.attachChild(this.#ground);
    this.#columns = Array.from(
      { length: columns },
      (_, i) => new BitmapText({ size: TEXT_SIZE, alignment: i > 0 ? 'Right' : 'Left' }),
    );
    for (const column of this.#columns) this.#root.attachChild(column);
  }

  show({ guiViewPort }: Engine): void {
    guiViewPort.attachScene(this.#root);
  }

  hide({ guiViewPort }: Engine): void {
    guiViewPort.detachScene(this.#root);
  }

  write(rows: readonly (readonly string[])[]): void {
    this.rows = rows;
    let x = PADDING - GAP;
    for (const [i, column] of this.#columns.entries()) {
      column.text = rows.map((row) => row[i] ?? '').join('\n');
      x += GAP + Math.ceil(column.lineWidth);
      column.setLocalTranslation(i > 0 ? x : PADDING, column.height + PADDING, 1);
    }
    this.#ground.setLocalScale(x + PADDING, this.#columns[0].height + 2 * PADDING, 1);
    this.#placedFor.fill(0);
  }

  /** Keeps it in its corner, at the same size in CSS pixels. */
  place({ canvas: { width, height }, pixelRatio }: Engine): void {
    const placed = this.#placedFor;
    if (placed[0] === width && placed[1] === height && placed[2] === pixelRatio) return;
    placed.splice(0, 3, width, height, pixelRatio);
    const far = this.#corner === 'TopRight' ? 1 : 0;
    const [x, y] = [width - pixelRatio * this.#ground.width, height - pixelRatio * this.#ground.height];
    this.#root
      .setLocalScale(pixelRatio, pixelRatio, 1)
      .setLocalTranslation(far * Math.round(x), far * Math.round(y), LAYER);
  }
}
