import type { Orbit } from './orbit.js';

const RADIANS_PER_PIXEL = 0.008;
const ZOOM_PER_PIXEL = 0.0015;
const PIXELS_PER_LINE = 32;
const KEYS: Record<string, Parameters<Orbit['move']>> = {
  ArrowLeft: [-0.1, 0, 1],
  ArrowRight: [0.1, 0, 1],
  ArrowUp: [0, -0.1, 1],
  ArrowDown: [0, 0.1, 1],
  '+': [0, 0, 0.9],
  '-': [0, 0, 1 / 0.9],
};

function apart(a: PointerEvent, b: PointerEvent): number {
  return Math.max(Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY), 1);
}

/** Drives an orbit from drags, pinches, the wheel and keys on the canvases inside an element. */
export function listenForGestures(element: HTMLElement, orbit: Orbit, signal: AbortSignal): void {
  const pointers = new Map<number, PointerEvent>();
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type], canvas: HTMLCanvasElement) => void,
  ): void => {
    element.addEventListener(
      type,
      (event) => event.target instanceof HTMLCanvasElement && listener(event, event.target),
      { signal, passive: false },
    );
  };

  on('pointerdown', (event, canvas) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  on('lostpointercapture', (event) => pointers.delete(event.pointerId));
  on('pointermove', (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    const [right, down] = [event.clientX - before.clientX, event.clientY - before.clientY];
    if (other) orbit.move(0, 0, apart(before, other) / apart(event, other));
    else orbit.move(right * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL, 1);
  });
  on('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
    orbit.move(0, 0, Math.exp(pixels * ZOOM_PER_PIXEL));
  });
  on('keydown', (event) => {
    if (!(event.key in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    orbit.move(...KEYS[event.key]);
  });
}
