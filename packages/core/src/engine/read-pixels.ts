import { InvalidArgumentError } from '../base/errors.js';
import { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { Renderer } from '../draw/renderer.js';
import type { Screen } from '../gpu/screen.js';

/** The result of `Engine.readPixels`. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Top row first. RGBA8 with straight alpha for the screen; for a frame buffer, the bytes of its texture's own format. */
  readonly data: Uint8Array<ArrayBuffer>;
}

export async function readPixels(
  renderer: Renderer,
  source: FrameBuffer | undefined,
  color: number,
  alpha: boolean,
): Promise<Pixels> {
  const output = source ?? renderer.screen;
  if (!output) return { width: 0, height: 0, data: new Uint8Array(0) };
  if (source ? !(source instanceof FrameBuffer) : color !== 0)
    throw new InvalidArgumentError('readPixels takes a FrameBuffer and one of its colours, or nothing for the screen.');
  const { width, height } = output;
  renderer.flush();
  const rows = await (source ? renderer.device.targets.read(source, color) : (output as Screen).read());
  const data = new Uint8Array(rows.length);
  const pitch = rows.length / height;
  for (let y = 0; y < height; y++) data.set(rows.subarray(y * pitch, (y + 1) * pitch), (height - 1 - y) * pitch);
  if (source) return { width, height, data };
  if (alpha) (await import('./straight-alpha.js')).toStraightAlpha(data, renderer.device.gammaCorrection);
  // The canvas is opaque, whatever alpha the materials wrote.
  else for (let at = 3; at < data.length; at += 4) data[at] = 255;
  return { width, height, data };
}
