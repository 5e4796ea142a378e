import { type Engine, Node } from '@engine/core';
import { BitmapText } from '../gui/bitmap-text.js';
import { GuiAnchor } from '../gui/gui-anchor.js';
import { Picture } from '../gui/picture.js';

const TEXT_SIZE = 12.8;
const PADDING = 6;
const GAP = 12;
/** Above any GUI of the application's. */
const LAYER = 100_000;

/** A table on a dark ground, in a corner of the canvas. It is a scene of its own, so `guiNode` is left as it is. */
export class TablePanel {
  rows: readonly (readonly string[])[] = [];
  /** From (0, 0) at the bottom left to (1, 1). */
  readonly #corner: readonly [number, number];
  readonly #root = new Node('table');
  readonly #ground = new Picture({ color: [0, 0, 0, 0.85] });
  readonly #columns: BitmapText[];
  #anchor: GuiAnchor | undefined;

  constructor(corner: 'BottomLeft' | 'TopLeft' | 'TopRight', columns: number) {
    this.#corner = [Number(corner.endsWith('Right')), Number(corner.startsWith('Top'))];
    this.#root.queueBucket = 'Gui';
    this.#root.attachChild(this.#ground);
    this.#columns = Array.from(
      { length: columns },
      (_, i) => new BitmapText({ size: TEXT_SIZE, alignment: i > 0 ? 'Right' : 'Left' }),
    );
    for (const column of this.#columns) this.#root.attachChild(column);
  }

  show(engine: Engine): void {
    this.#anchor = new GuiAnchor(engine, ...this.#corner).attachChild(this.#root);
    engine.guiViewPort.attachScene(this.#anchor);
  }

  hide({ guiViewPort }: Engine): void {
    if (this.#anchor) guiViewPort.detachScene(this.#anchor);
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
    const [right, top] = this.#corner;
    this.#root.setLocalTranslation(-right * this.#ground.width, -top * this.#ground.height, LAYER);
  }
}
