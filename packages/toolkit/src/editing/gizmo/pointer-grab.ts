export interface GrabListener {
  /** Returns whether the press is taken. */
  press(event: PointerEvent): boolean;
  drag(event: PointerEvent): void;
  /** Without an event, the pointer has left. */
  hover(event: PointerEvent | undefined): void;
  release(cancelled: boolean): void;
}

/**
 * Offers each press on a canvas to a listener before any other. If the listener takes it, all pointer events there are
 * hidden from others until the release, so no camera turns and nothing is selected.
 */
export class PointerGrab {
  readonly #listener: GrabListener;
  #pointerId: number | undefined;
  /** Whether to swallow the click event that follows the release. */
  #ownsClick = false;

  constructor(canvas: HTMLElement, listener: GrabListener, signal: AbortSignal) {
    this.#listener = listener;
    const options = { capture: true, passive: false, signal };
    /** `hear` returns whether the event is taken. */
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      hear: (event: HTMLElementEventMap[Type]) => boolean,
      target: HTMLElement | Document = canvas,
    ): void => {
      const filter = (event: Event): void => {
        if (!hear(event as HTMLElementEventMap[Type])) return;
        event.stopImmediatePropagation();
        // A press must still move the focus. The rest would scroll or zoom the page, or open a menu.
        if (event.cancelable && type !== 'pointerdown') event.preventDefault();
      };
      target.addEventListener(type, filter, options);
    };
    const isHeld = (): boolean => this.#pointerId !== undefined;
    const isOwn = (event: PointerEvent): boolean => event.pointerId === this.#pointerId;

    on('pointerdown', (event) => {
      if (isHeld()) return true;
      this.#ownsClick = false;
      // A second finger is part of a pinch.
      if (!event.isPrimary || event.button !== 0 || !listener.press(event)) return false;
      this.#pointerId = event.pointerId;
      this.#ownsClick = true;
      // A script's event has no pointer to capture.
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
      return true;
    });
    on('pointermove', (event) => {
      if (isOwn(event)) listener.drag(event);
      else if (!isHeld()) listener.hover(event.buttons === 0 ? event : undefined);
      return isHeld();
    });
    on('pointerup', (event) => isOwn(event) && this.#release(false));
    on('lostpointercapture', (event) => isOwn(event) && this.#release(false));
    on('pointercancel', (event) => isOwn(event) && this.#release(true));
    on('keydown', (event) => event.key === 'Escape' && isHeld() && this.cancel(), canvas.ownerDocument);
    on('click', () => this.#ownsClick);
    for (const type of ['touchstart', 'touchmove', 'wheel', 'contextmenu'] as const) on(type, isHeld);
    canvas.addEventListener('pointerleave', () => listener.hover(undefined), { signal });
  }

  /** The pointer stays taken until it is lifted, or the rest of its drag would reach the camera. */
  cancel(): true {
    this.#listener.release(true);
    return true;
  }

  #release(cancelled: boolean): true {
    this.#pointerId = undefined;
    this.#listener.release(cancelled);
    return true;
  }
}
