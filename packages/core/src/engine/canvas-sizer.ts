import type { Canvas } from '../driver/driver.js';

/** Gives a canvas that CSS sizes one pixel for each device pixel. Any other keeps its `width` and `height`. */
export class CanvasSizer {
  /** The canvas's pixels for each CSS pixel. */
  pixelRatio = 1;
  readonly #canvas: Canvas;
  #clientWidth = 0;
  #clientHeight = 0;
  #deviceRatio = 0;
  #maxSize = 0;
  /** The shape to keep when CSS sets one side only. It is remembered because rounding would make it drift. */
  #aspect = 1;
  #width = -1;
  #height = -1;

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
  }

  /** Call it just before drawing, because a change of size clears the canvas. */
  update(maxSize: number): void {
    const canvas = this.#canvas as HTMLCanvasElement;
    // An offscreen, detached or hidden canvas has no layout to follow.
    const { clientWidth, clientHeight } = canvas;
    if (!clientWidth) return;
    const deviceRatio = canvas.ownerDocument.defaultView?.devicePixelRatio ?? 1;
    const sameLayout = clientWidth === this.#clientWidth && clientHeight === this.#clientHeight;
    const fits = maxSize >= this.#maxSize || Math.max(this.#width, this.#height) <= maxSize;
    this.#maxSize = maxSize;
    if (sameLayout && fits && deviceRatio === this.#deviceRatio) return;
    this.#fit(canvas, deviceRatio, maxSize);
    this.#clientWidth = canvas.clientWidth;
    this.#clientHeight = canvas.clientHeight;
    this.#deviceRatio = deviceRatio;
  }

  #fit(canvas: HTMLCanvasElement, deviceRatio: number, maxSize: number): void {
    let { width, height } = canvas;
    if (width !== this.#width || height !== this.#height) this.#aspect = width / height || 1;
    const before = contentSize(canvas);
    // CSS sets a side if that side ignores a change of both size and shape.
    canvas.width = width === 2 ? 1 : 2;
    canvas.height = width >= height ? 5 : 1;
    const after = contentSize(canvas);
    const [setsWidth, setsHeight] = before.map((side, i) => side > 0 && side === after[i]);

    if (setsWidth || setsHeight) {
      const cssWidth = setsWidth ? before[0] : before[1] * this.#aspect;
      const cssHeight = setsHeight ? before[1] : before[0] / this.#aspect;
      const ratio = Math.min(deviceRatio, maxSize / Math.max(cssWidth, cssHeight));
      width = Math.round(cssWidth * ratio);
      height = Math.round(cssHeight * ratio);
    }
    canvas.width = this.#width = width;
    canvas.height = this.#height = height;
    this.pixelRatio = width / contentSize(canvas)[0] || 1;
  }
}

function contentSize(canvas: HTMLCanvasElement): number[] {
  const { paddingLeft, paddingRight, paddingTop, paddingBottom } = getComputedStyle(canvas);
  return [
    canvas.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight),
    canvas.clientHeight - Number.parseFloat(paddingTop) - Number.parseFloat(paddingBottom),
  ];
}
