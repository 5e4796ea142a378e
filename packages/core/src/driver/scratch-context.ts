// compat OffscreenCanvas: where it is absent, a canvas element takes its place.

/** A 2D context on a canvas that is never shown, for reading or scaling a picture. It works in workers too. */
export function scratchContext(
  width: number,
  height: number,
  settings?: CanvasRenderingContext2DSettings,
): CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D {
  const context =
    typeof OffscreenCanvas === 'undefined'
      ? Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', settings)
      : new OffscreenCanvas(width, height).getContext('2d', settings);
  if (!context) throw new Error(`The browser gave no ${width}×${height} canvas to draw on. It may be out of memory.`);
  return context;
}
