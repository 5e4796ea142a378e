import type { Canvas } from '../driver/driver.js';

/**
 * The largest error, in pixels, at which a reported size is trusted. Under device emulation, browsers report the real
 * display's pixels.
 */
const BELIEVABLE_PIXELS = 1.5;

/** Gives a canvas that CSS sizes one pixel for each device pixel. Any other keeps its `width` and `height`. */
export class CanvasSizer {
  maxPixelRatio: number;
  /** Called when the browser reports another size. */
  onResize: (() => void) | undefined;
  readonly #canvas: HTMLCanvasElement;
  #view: (Window & typeof globalThis) | null | undefined;
  #observer: ResizeObserver | undefined;
  /** The content box in device pixels, as the browser last reported it. Safari does not. */
  #reported: readonly number[] = [];
  #stale = true;
  #clientWidth = 0;
  #clientHeight = 0;
  #wantedRatio = 0;
  #maxSize = 0;
  /** The shape to keep when CSS sets one side only. It is remembered because rounding would make it drift. */
  #aspect = 1;
  #width = -1;
  #height = -1;
  /** The pixel ratio of the last fit. */
  #ratio: number | undefined;

  constructor(canvas: Canvas, maxPixelRatio: number) {
    this.#canvas = canvas as HTMLCanvasElement;
    this.#view = this.#canvas.ownerDocument?.defaultView;
    this.maxPixelRatio = maxPixelRatio;
  }

  /** The canvas's pixels for each CSS pixel. */
  get pixelRatio(): number {
    const canvas = this.#canvas;
    if (canvas.width === this.#width || !canvas.clientWidth) return this.#ratio ?? 1;
    return canvas.width / contentSize(canvas)[0] || 1;
  }

  observe(): void {
    const view = this.#view;
    if (!view?.ResizeObserverEntry) return;
    this.#observer = new view.ResizeObserver(([entry]) => {
      const [box] = entry.devicePixelContentBoxSize ?? [];
      const sideways = getComputedStyle(this.#canvas).writingMode !== 'horizontal-tb';
      this.#reported = !box ? [] : sideways ? [box.blockSize, box.inlineSize] : [box.inlineSize, box.blockSize];
      this.#stale = true;
      this.onResize?.();
    });
    const inDevicePixels = 'devicePixelContentBoxSize' in view.ResizeObserverEntry.prototype;
    this.#observer.observe(this.#canvas, { box: inDevicePixels ? 'device-pixel-content-box' : 'content-box' });
  }

  /** Call it just before drawing, because a change of size clears the canvas. Returns whether it may have been cleared. */
  update(maxSize: number): boolean {
    const canvas = this.#canvas;
    // An offscreen, detached or hidden canvas has no layout to follow.
    const { clientWidth, clientHeight } = canvas;
    if (!clientWidth) return false;
    const sameLayout = clientWidth === this.#clientWidth && clientHeight === this.#clientHeight;
    // A canvas can move to another window, such as a picture-in-picture one.
    if (!sameLayout || this.#stale) this.#view = canvas.ownerDocument.defaultView;
    const deviceRatio = this.#view?.devicePixelRatio ?? 1;
    const wantedRatio = Math.min(deviceRatio, this.maxPixelRatio);
    const fits = maxSize >= this.#maxSize || Math.max(this.#width, this.#height) <= maxSize;
    this.#maxSize = maxSize;
    const same = sameLayout && fits && wantedRatio === this.#wantedRatio;
    // Do not undo a size that the application set, just because the browser reported it.
    if (same && !(this.#stale && canvas.width === this.#width && canvas.height === this.#height)) return false;
    this.#fit(wantedRatio, maxSize, deviceRatio);
    this.#stale = false;
    this.#clientWidth = canvas.clientWidth;
    this.#clientHeight = canvas.clientHeight;
    this.#wantedRatio = wantedRatio;
    return true;
  }

  dispose(): void {
    this.#observer?.disconnect();
  }

  #fit(wantedRatio: number, maxSize: number, deviceRatio: number): void {
    const canvas = this.#canvas;
    let { width, height } = canvas;
    if (width !== this.#width || height !== this.#height) this.#aspect = width / height || 1;
    const before = contentSize(canvas);
    // CSS sets a side if that side ignores a change of both size and shape.
    canvas.width = width === 2 ? 1 : 2;
    canvas.height = width >= height ? 5 : 1;
    const after = contentSize(canvas);
    const isSet = before.map((side, i) => side > 0 && side === after[i]);

    this.#ratio = undefined;
    if (isSet[0] || isSet[1]) {
      const sides = [isSet[0] ? before[0] : before[1] * this.#aspect, isSet[1] ? before[1] : before[0] / this.#aspect];
      const ratio = Math.min(wantedRatio, maxSize / Math.max(...sides));
      [width, height] = sides.map((side, i) => {
        const exact = isSet[i] && ratio === deviceRatio ? this.#reported[i] : Number.NaN;
        return Math.abs(exact - side * ratio) < BELIEVABLE_PIXELS ? Math.min(exact, maxSize) : Math.round(side * ratio);
      });
      this.#ratio = ratio;
    }
    canvas.width = this.#width = width;
    canvas.height = this.#height = height;
    this.#ratio ??= width / contentSize(canvas)[0] || 1;
  }
}

/** In CSS pixels, with their fractions, which `clientWidth` rounds away. */
function contentSize(canvas: HTMLCanvasElement): number[] {
  const style = getComputedStyle(canvas);
  const pixels = (name: string): number => Number.parseFloat(style.getPropertyValue(name));
  const edge = (side: string): number =>
    style.boxSizing === 'border-box' ? pixels(`padding-${side}`) + pixels(`border-${side}-width`) : 0;
  return [pixels('width') - edge('left') - edge('right'), pixels('height') - edge('top') - edge('bottom')];
}
