/** Stands in for an `OffscreenCanvas` in Node. It has a size and takes listeners, and offers no context. */
export function headlessCanvas(width = 64, height = 64): OffscreenCanvas {
  return Object.assign(new EventTarget(), {
    width,
    height,
    getContext: (): null => null,
  }) as unknown as OffscreenCanvas;
}
