// What all pages of the start-up benchmark have in common. Each engine's module draws the same three things on it.

export const CAMERA = { distance: 10, fovDegrees: 45, near: 1, far: 1000 };
/** The way that the light travels. It shows a white matte surface that faces it as white. */
export const SUN: [number, number, number] = [-0.48, -0.6, -0.64];
const THUMBNAIL = 32;

export interface FirstFrame {
  /** Milliseconds from the start of navigation until the pixels could be read. */
  readonly time: number;
  readonly pixels: readonly number[];
}

export const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Leaves all that came before, such as making a context, out of the longest task. */
export async function beginWork(): Promise<void> {
  await nextTask();
  performance.mark('work');
}

/** Call it in the task that drew the frame. Reading the canvas waits for the GPU, which counts as time but not as a task. */
export function reportFirstFrame(canvas: HTMLCanvasElement): void {
  performance.mark('drawn');
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', { willReadFrequently: true });
  context?.drawImage(canvas, 0, 0);
  const image = context?.getImageData(0, 0, canvas.width, canvas.height) as ImageData;
  const frame: FirstFrame = { time: performance.now(), pixels: shrink(image) };
  document.body.dataset.firstFrame = JSON.stringify(frame);
}

/** The mean red, green and blue of each block of a square picture. */
function shrink({ width, data }: ImageData): number[] {
  const block = width / THUMBNAIL;
  const means = new Array<number>(3 * THUMBNAIL ** 2).fill(0);
  for (let pixel = 0; pixel < width ** 2; pixel++) {
    const at = Math.floor(pixel / width / block) * THUMBNAIL + Math.floor((pixel % width) / block);
    for (let channel = 0; channel < 3; channel++) means[3 * at + channel] += data[4 * pixel + channel] / block ** 2;
  }
  return means;
}
