import type { GpuHit } from './id-picture.js';

/** A finger is less exact than a mouse, by about so many CSS pixels. */
const FINGER = 16;
/** The CSS pixels that a finger may stray before its tap counts as a drag. */
const TAP_SLOP = 8;

type Pick = (event: PointerEvent, leastRadius: number) => Promise<GpuHit | undefined>;

function isSame(a: GpuHit | undefined, b: GpuHit | undefined): boolean {
  return a?.geometry === b?.geometry && a?.instanceIndex === b?.instanceIndex && a?.pointIndex === b?.pointIndex;
}

/** Picks for a canvas's pointer until one of the signals aborts, or the function that it returns is called. */
export function followHover(
  canvas: EventTarget,
  pick: Pick,
  listener: (hit: GpuHit | undefined) => void,
  endings: readonly AbortSignal[],
): () => void {
  const life = new AbortController();
  const { signal } = life;
  const stop = (): void => life.abort();
  for (const ending of endings) ending.addEventListener('abort', stop, { signal });
  /** The newest event that has not been picked yet. Older ones that arrived during a pick are skipped. */
  let waiting: PointerEvent | undefined;
  let isBusy = false;
  let press: PointerEvent | undefined;
  let last: GpuHit | undefined;

  const answer = async (event: PointerEvent): Promise<void> => {
    waiting = event;
    if (isBusy) return;
    isBusy = true;
    try {
      for (let next: PointerEvent | undefined = waiting; next && !signal.aborted; next = waiting) {
        waiting = undefined;
        const hit =
          next.type === 'pointerleave' ? undefined : await pick(next, next.pointerType === 'touch' ? FINGER : 0);
        if (signal.aborted || isSame(hit, last)) continue;
        last = hit;
        listener(hit);
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      isBusy = false;
    }
  };

  const listen = (type: string, wants: (event: PointerEvent) => boolean): void =>
    canvas.addEventListener(type, (event) => wants(event as PointerEvent) && answer(event as PointerEvent), { signal });
  // While a button is down, the camera is likely on the move.
  listen('pointermove', ({ buttons }) => buttons === 0);
  listen('pointerleave', ({ pointerType }) => pointerType !== 'touch');
  listen('pointerdown', (event) => {
    // A second finger makes it a pinch.
    press = event.isPrimary ? event : undefined;
    return false;
  });
  listen('pointerup', ({ pointerType, clientX, clientY }) => {
    const isTap = press !== undefined && Math.hypot(clientX - press.clientX, clientY - press.clientY) <= TAP_SLOP;
    return isTap || pointerType !== 'touch';
  });
  return stop;
}
