import type { Signals } from './signals.js';
import { MOUSE_BUTTONS } from './triggers.js';

// compat Document.pointerLockElement: on a phone it is undefined, so the pointer is never locked.
// compat Document.exitPointerLock, MouseEvent.movementX, MouseEvent.movementY: these are used only while it is locked.

/** The CSS pixels of movement that count as much as a key held for a second. */
export const PIXELS_PER_UNIT = 500;
/** The pixels of a wheel step, by `WheelEvent.deltaMode`. */
const WHEEL_STEPS = [1, 32, 400];
/** The bits of `MouseEvent.buttons`, in the order of `MOUSE_BUTTONS`. */
const BUTTON_BITS = [1, 4, 2, 8, 16];

/** Reports the mouse, pens and fingers on an element and on the canvases inside it. */
export class Pointers {
  /** The last event of the mouse or of a finger. */
  last: PointerEvent | undefined;
  readonly #element: HTMLElement;
  readonly #signals: Signals;
  readonly #fingers = new Map<number, PointerEvent>();
  #mouse: PointerEvent | undefined;
  /** The buttons that went down here and are still held. */
  #buttons = 0;

  constructor(element: HTMLElement, signals: Signals, wantsLock: () => boolean, signal: AbortSignal) {
    this.#element = element;
    this.#signals = signals;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      listener: (event: HTMLElementEventMap[Type], target: HTMLElement) => unknown,
    ): void => {
      const filter = (event: HTMLElementEventMap[Type]): void => {
        const target = event.target as HTMLElement;
        if (target === element || target.localName === 'canvas') listener(event, target);
      };
      element.addEventListener(type, filter, { signal, passive: false });
    };

    on('pointerdown', (event, target) => {
      this.#press(event);
      // So that a drag goes on, and ends, outside the element. A script's event has no pointer to capture.
      if (event.isTrusted && !element.ownerDocument.pointerLockElement) target.setPointerCapture(event.pointerId);
    });
    on('pointermove', (event) => (event.pointerType === 'touch' ? this.#moveFinger(event) : this.#moveMouse(event)));
    on('pointerup', (event) => this.#release(event));
    on('pointercancel', (event) => this.#release(event));
    on('pointerout', () => {
      this.#mouse = undefined;
    });
    on('click', (event) => wantsLock() && event.pointerType !== 'touch' && this.#lock());
    on('wheel', (event) => {
      if (this.#moveAxis('Wheel', -event.deltaY * WHEEL_STEPS[event.deltaMode])) event.preventDefault();
    });
    on('contextmenu', (event) => {
      if (signals.uses(this.#fingers.size > 0 ? /^touch/ : /^mouse.* Right/)) event.preventDefault();
    });
    // Keeps the page from scrolling and zooming, as `touch-action: none` would, but leaves no style behind.
    on('touchmove', (event) => {
      const leftToPage = /pan-/.test(element.style?.touchAction);
      if (event.cancelable && !leftToPage && signals.uses(/^touch/)) event.preventDefault();
    });
  }

  get locked(): boolean {
    return (this.#element.getRootNode() as Partial<Document>).pointerLockElement === this.#element;
  }

  unlock(): void {
    if (this.locked) this.#element.ownerDocument.exitPointerLock();
  }

  /** Forgets what is held, when the page will not be told of its release. */
  reset(): void {
    this.#fingers.clear();
    this.#buttons = 0;
  }

  async #lock(): Promise<void> {
    // A browser may refuse, as it does just after Escape. The next click asks again.
    if (!this.locked) await this.#element.requestPointerLock?.()?.catch(() => {});
  }

  #press(event: PointerEvent): void {
    this.last = event;
    if (event.pointerType === 'touch') {
      this.#fingers.set(event.pointerId, event);
      this.#signals.hold('touch down', 1);
    } else {
      this.#mouse = event;
      this.#setButtons(event.buttons);
    }
  }

  #release(event: PointerEvent): void {
    if (event.pointerType === 'touch') {
      this.#fingers.delete(event.pointerId);
      if (this.#fingers.size === 0) this.#signals.hold('touch down', 0);
    } else {
      this.#setButtons(0);
    }
  }

  #setButtons(buttons: number): void {
    this.#buttons = buttons;
    for (const [i, name] of MOUSE_BUTTONS.entries())
      this.#signals.hold(`mouse ${name}`, buttons & BUTTON_BITS[i] ? 1 : 0);
  }

  #moveMouse(event: PointerEvent): void {
    const { locked } = this;
    const before = this.#mouse ?? event;
    this.last = this.#mouse = event;
    // A second button arrives as a move event. A button that went down elsewhere belongs to another element's drag.
    if (this.#buttons !== 0) this.#setButtons(event.buttons);
    // Browsers disagree on the unit of `movementX`, so it serves only where there is nothing else.
    this.#moveAxis('X', locked ? event.movementX : event.clientX - before.clientX);
    this.#moveAxis('Y', locked ? -event.movementY : before.clientY - event.clientY);
  }

  /** Returns whether the movement is mapped. */
  #moveAxis(axis: string, pixels: number): boolean {
    const conditions = MOUSE_BUTTONS.filter((_, i) => this.#buttons & BUTTON_BITS[i]).map((name) => ` ${name}`);
    if (this.locked) conditions.push(' PointerLock');
    const amount = pixels / PIXELS_PER_UNIT;
    return ['', ...conditions].map((during) => this.#signals.move(`mouse ${axis}${during}`, amount)).includes(true);
  }

  #moveFinger(event: PointerEvent): void {
    const before = this.#fingers.get(event.pointerId);
    if (!before) return;
    this.#fingers.set(event.pointerId, event);
    this.last = event;
    const signals = this.#signals;
    const { size } = this.#fingers;
    const share = 1 / (size * PIXELS_PER_UNIT);
    signals.move(size > 1 ? 'touch PanX' : 'touch X', (event.clientX - before.clientX) * share);
    signals.move(size > 1 ? 'touch PanY' : 'touch Y', (before.clientY - event.clientY) * share);
    const other = size === 2 && [...this.#fingers.values()].find((finger) => finger !== event);
    if (other) signals.move('touch Pinch', Math.log(apart(event, other) / apart(before, other)));
  }
}

function apart(a: PointerEvent, b: PointerEvent): number {
  return Math.max(Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY), 1);
}
