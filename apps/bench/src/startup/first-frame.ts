/** Reads the canvas, which waits for the GPU, and reports the time since navigation began. */
export function reportFirstFrame(canvas: HTMLCanvasElement): void {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  context?.drawImage(canvas, -canvas.width / 2, -canvas.height / 2);
  const blue = context?.getImageData(0, 0, 1, 1).data[2] === 255;
  document.body.dataset.firstFrame = String(blue ? performance.now() : Number.NaN);
}
