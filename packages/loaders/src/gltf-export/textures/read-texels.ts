import type { TextureImage } from '@engine/core';
import { getFloat16 } from '@petamoriken/float16';
import { decodeBlocks, decodedFormatOf } from '../../images/blocks/decode-blocks.js';
import { readSources } from '../../saving/read-sources.js';
import type { Warn } from '../losses.js';
import { decodeFile, isReadablePng, type Texels } from './decode-file.js';

/** The largest level of a 2D image, wherever it came from. Throws, with the reason, if it cannot be read. */
export async function readTexels(image: TextureImage, warn: Warn): Promise<Texels> {
  const { width, height, files, sources } = image;
  if (image.isRenderTarget) throw new Error('What was rendered into it exists only on the device.');
  const bytes = files[0] && new Uint8Array(await files[0].blob.arrayBuffer());
  if (sources.length > 0) {
    // A canvas would lose the colour of transparent texels.
    if (bytes && isReadablePng(bytes)) return decodeFile(bytes, files[0]);
    return { width, height, data: readSources(image, { warn }) };
  }
  const { buffer, byteOffset, byteLength } = image.getData();
  const stored = new Uint8Array(buffer, byteOffset, byteLength);
  // Where there is no decoder, a loaded image has its file and is blank.
  if (bytes && !stored.some(Boolean)) return decodeFile(bytes, files[0]);
  const { format } = image;
  const decoded = decodedFormatOf(format);
  const plain = decoded ? decodeBlocks({ bytes: stored, format, width, height, layers: 1 }) : stored;
  return { width, height, data: toRgba(plain, decoded ?? format) };
}

/** Channels that the format lacks read as on a GPU. */
function toRgba(bytes: Uint8Array, format: string): Texels['data'] {
  if (format.startsWith('rgba8unorm')) return bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (format === 'rg11b10ufloat') {
    const half = new DataView(new ArrayBuffer(2));
    return new Float32Array(bytes.length).map((_, at) => {
      if (at % 4 === 3) return 1;
      // Each is a half float without its sign and its last bits.
      const bits = view.getUint32(at - (at % 4), true) >>> (11 * (at % 4));
      half.setUint16(0, at % 4 === 2 ? bits << 5 : (bits & 0x7ff) << 4);
      return getFloat16(half, 0);
    });
  }
  const [, names, kind] = /^(r|rg|rgba)(8unorm|16float|32float)$/.exec(format) ?? [];
  if (!names) throw new Error(`Its format, ${format}, cannot be turned into colours.`);
  const size = Number.parseInt(kind, 10) / 8;
  const read = (at: number): number =>
    size === 1 ? bytes[at] / 255 : size === 2 ? getFloat16(view, at, true) : view.getFloat32(at, true);
  return new Float32Array((4 * bytes.length) / size / names.length).map((_, at) =>
    at % 4 < names.length ? read(((at >> 2) * names.length + (at % 4)) * size) : Number(at % 4 === 3),
  );
}
