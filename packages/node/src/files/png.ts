import { fileURLToPath } from 'node:url';
import { Engine, InvalidArgumentError, type Pixels } from '@engine/core';
import { writeWhole } from './write-whole.js';

/** A PNG, with its alpha, of an engine's last frame or of RGBA8 pixels such as `readPixels` gives. */
export async function encodePng(source: Engine | Pixels): Promise<Uint8Array> {
  const { width, height, data } = source instanceof Engine ? await source.readPixels() : (source ?? {});
  if (!data?.length || data.length !== 4 * width * height) {
    const given = data ? `${data.length} bytes for ${width} × ${height}` : `${source}. Was an await forgotten?`;
    throw new InvalidArgumentError(`A PNG is made of an engine or of RGBA8 pixels, not ${given}`);
  }
  const { default: sharp } = await import('sharp');
  return sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false })
    .png()
    .toBuffer();
}

/** Writes the PNG from `encodePng` to a file, and makes its folders. The file is never left half written. */
export async function savePng(path: string | URL, source: Engine | Pixels): Promise<void> {
  if (typeof path !== 'string' && !(path instanceof URL)) {
    throw new InvalidArgumentError('savePng takes a path, then an engine or pixels.');
  }
  await writeWhole(path instanceof URL ? fileURLToPath(path) : path, await encodePng(source));
}
