import { BaseAppState, type Engine, InvalidArgumentError, type Spatial, type ViewPort } from '@engine/core';
import { HtmlLabel, type HtmlLabelOptions } from './html-label.js';
import { LabelSight } from './label-sight.js';

/** Options for the constructor of `HtmlLabelAppState`. */
export interface HtmlLabelStateOptions {
  readonly id?: string;
  /** The main one by default. */
  readonly viewPort?: ViewPort;
}

/**
 * Keeps elements of the page over points of the scene. They and the canvas belong in one parent with
 * `position: relative`; an element that is not in the page yet is put after the canvas.
 */
export class HtmlLabelAppState extends BaseAppState {
  readonly #viewPort: ViewPort | undefined;
  readonly #labels = new Map<HTMLElement, HtmlLabel>();
  readonly #inserted = new WeakSet<HTMLElement>();
  readonly #sight = new LabelSight();

  constructor({ id, viewPort }: HtmlLabelStateOptions = {}) {
    super(id);
    this.#viewPort = viewPort;
  }

  get labels(): HtmlLabel[] {
    return [...this.#labels.values()];
  }

  /** An element that is already a label here moves to the new place. */
  add(element: HTMLElement, spatial: Spatial, options: HtmlLabelOptions = {}): HtmlLabel {
    this.remove(element);
    const label = new HtmlLabel(element, spatial, options);
    this.#labels.set(element, label);
    return label;
  }

  /** Gives the element its styles back, and takes it out of the page if it was put there. Returns whether it was a label. */
  remove(element: HTMLElement): boolean {
    this.#labels.get(element)?.release();
    if (this.#inserted.delete(element)) element.remove();
    return this.#labels.delete(element);
  }

  /** After the drawing, so that labels are never a frame behind the picture. */
  override postRender(): void {
    if (this.#labels.size === 0) return;
    const canvas = this.engine.canvas as HTMLCanvasElement;
    const viewPort = this.#viewPort ?? this.engine.viewPort;
    const [left, top, width, height] = contentBox(canvas);
    const [x, y, ...size] = viewPort.area.toPixels(canvas.width, canvas.height);
    // The camera may last have been sized for another viewport.
    viewPort.camera.resize(size[0], size[1]);
    const { screen } = this.#sight;
    for (const label of this.#labels.values()) {
      const { element } = label;
      if (!element.parentNode && canvas.parentNode) {
        canvas.after(element);
        this.#inserted.add(element);
      }
      const visibility = width * height > 0 ? this.#sight.look(label, viewPort, this.engine.framesDrawn) : 'OutOfView';
      if (visibility === 'Visible' || visibility === 'Occluded') {
        label.moveTo(
          left + (width * (x + screen[0])) / canvas.width,
          top + height * (1 - (y + screen[1]) / canvas.height),
        );
      }
      label.show(visibility);
    }
  }

  /** Done now, because `cleanup` waits for a frame that may never come. */
  override stateDetached(): void {
    this.onDisable();
  }

  protected override onInitialize({ canvas }: Engine): void {
    if (!('offsetLeft' in canvas)) throw new InvalidArgumentError('HTML labels need a canvas that is in a page.');
  }

  protected override onDisable(): void {
    for (const label of this.#labels.values()) label.show('Absent');
  }
}

/** The left, top, width and height of the picture, in the CSS pixels of the canvas's offset parent. */
function contentBox(canvas: HTMLCanvasElement): number[] {
  const style = getComputedStyle(canvas);
  const [left, right, top, bottom] = [style.paddingLeft, style.paddingRight, style.paddingTop, style.paddingBottom].map(
    Number.parseFloat,
  );
  return [
    canvas.offsetLeft + canvas.clientLeft + left,
    canvas.offsetTop + canvas.clientTop + top,
    canvas.clientWidth - left - right,
    canvas.clientHeight - top - bottom,
  ];
}
