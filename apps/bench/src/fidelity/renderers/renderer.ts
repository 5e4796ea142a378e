import type { Lighting } from '../cases/stage.js';

export const SIZE = 192;

/**
 * Draws a glTF file through its last camera: on black, with no tone mapping or antialiasing.
 * The picture is sRGB, with the top row first.
 */
export type Renderer = (url: string, lighting: Lighting) => Promise<Uint8ClampedArray<ArrayBuffer>>;

export function createCanvas(): HTMLCanvasElement {
  return Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
}

/** Call in the task that drew. */
export function readCanvas(canvas: HTMLCanvasElement): Uint8ClampedArray<ArrayBuffer> {
  const context = createCanvas().getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  context.drawImage(canvas, 0, 0);
  return context.getImageData(0, 0, SIZE, SIZE).data;
}
