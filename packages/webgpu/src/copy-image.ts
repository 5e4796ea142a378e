import type { ImageSource } from '@engine/core/driver';
import { readImage } from './read-image.js';

let relay: OffscreenCanvasRenderingContext2D | undefined;

/** Whether a copy could lose the colour where alpha is low. Firefox premultiplies a bitmap, and any browser may an element. */
function needsReading(source: ImageSource | HTMLImageElement): source is ImageBitmap | HTMLImageElement {
  return (
    'naturalWidth' in source || (globalThis.navigator?.userAgent?.includes('Firefox/') && source instanceof ImageBitmap)
  );
}

/** Firefox refuses videos and their frames as a source, so there they go by way of a canvas. */
export function copyImage(
  queue: GPUQueue,
  source: ImageSource | HTMLImageElement,
  flipY: boolean,
  destination: GPUTexelCopyTextureInfo,
  size: number[],
): void {
  const bytes = needsReading(source) && readImage(source, flipY);
  if (bytes) {
    queue.writeTexture(destination, bytes, { bytesPerRow: 4 * size[0] }, size);
    return;
  }
  try {
    queue.copyExternalImageToTexture({ source, flipY }, destination, size);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    relay ??= new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
    // Setting the size also clears it.
    [relay.canvas.width, relay.canvas.height] = size;
    relay.drawImage(source, 0, 0);
    try {
      queue.copyExternalImageToTexture({ source: relay.canvas, flipY }, destination, size);
    } catch (refusal) {
      // A picture from another origin taints a canvas for good.
      relay = undefined;
      throw refusal;
    }
  }
}
