import type { ImageSource } from '@engine/core/driver';

let relay: OffscreenCanvasRenderingContext2D | undefined;

/** Firefox refuses videos and their frames as a source, so there they go by way of a canvas. */
export function copyImage(
  queue: GPUQueue,
  source: ImageSource,
  flipY: boolean,
  destination: GPUTexelCopyTextureInfo,
  size: number[],
): void {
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
