import type { AssetInfo } from '@engine/core';
import { runJob } from '../decoders/run-job.js';
import { BinaryReader, startsWith } from '../shared/binary-reader.js';
import { quote } from '../shared/text.js';
import { refuse, Warnings } from '../shared/warnings.js';
import { mirrorRows } from './packed-pixels.js';
import { checkShape, flatShape, type StoredImage } from './stored-image.js';

const NEWLINE = 10;
const RGBE = '32-bit_rle_rgbe';

/** Radiance RGBE. Like other engines, it takes the values as stored, whatever exposure the header notes. */
export async function readHdr(file: AssetInfo): Promise<StoredImage> {
  const reader = new BinaryReader(file.bytes, file.path);
  if (!startsWith(file.bytes, '#?')) reader.fail('This is not a Radiance HDR image: it does not start with "#?".');
  const size = readHeader(reader, new Warnings(file));
  const [, vertical, height, horizontal, width] =
    /^([-+])Y\s+(\d+)\s+([-+])X\s+(\d+)$/.exec(size.text) ??
    refuse(size, `The size ${quote(size.text)} is not of the form "-Y 512 +X 1024".`);
  const shape = flatShape(Number(width), Number(height));
  checkShape(file, shape, 'rgba16float');
  reader.checkCount(shape.height, Math.max(4, shape.width / 64), 'rows');
  const texels = await runJob('rgbe', { bytes: reader.take(reader.remaining), ...shape }, file.signal);
  if (horizontal === '-') mirrorRows(texels, shape.width, 8);
  return { ...shape, format: 'rgba16float', levels: [texels], topFirst: vertical === '-' };
}

/** Gives the line that ends the header, which states the size. */
function readHeader(reader: BinaryReader, warnings: Warnings): { path: string; line: number; text: string } {
  let afterBlank = false;
  for (let line = 1; ; line++) {
    const place = { path: reader.path, line, text: reader.textUntil(NEWLINE).trim() };
    // Programs note their commands in the header, so any text may stand before the blank line.
    if (/^[-+][XY]\s/.test(place.text) || (afterBlank && /^[^#=]+$/.test(place.text))) return place;
    afterBlank ||= place.text === '';
    const format = /^FORMAT\s*=\s*(.*)/i.exec(place.text)?.[1] ?? RGBE;
    if (/xyze/i.test(format)) refuse(place, 'The image holds XYZ colours. Save it as RGBE.');
    if (format.toLowerCase() !== RGBE)
      warnings.add(place, `the format ${quote(format)} is unknown, and is read as RGBE.`);
  }
}
