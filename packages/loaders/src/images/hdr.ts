import type { AssetInfo } from '@engine/core';
import { runJob } from '../decoders/run-job.js';
import { BinaryReader, startsWith } from '../shared/binary-reader.js';
import { mirrorRows } from './packed-pixels.js';
import { checkShape, flatShape, type StoredImage } from './stored-image.js';

const NEWLINE = 10;

/** Radiance RGBE. Like other engines, it takes the values as stored, whatever exposure the header notes. */
export async function readHdr(file: AssetInfo): Promise<StoredImage> {
  const reader = new BinaryReader(file.bytes, file.path);
  if (!startsWith(file.bytes, '#?')) reader.fail('This is not a Radiance HDR image: it does not start with "#?".');
  let line = '';
  while (!/^[-+][XY] /.test(line)) {
    line = reader.textUntil(NEWLINE).trim();
    if (/^FORMAT=.*xyze/.test(line)) reader.fail('The image holds XYZ colours. Save it as RGBE.');
  }
  const [, vertical, height, horizontal, width] =
    /^([-+])Y +(\d+) +([-+])X +(\d+)$/.exec(line) ??
    reader.fail(`The size "${line.slice(0, 40)}" is not of the form "-Y 512 +X 1024".`);
  const shape = flatShape(Number(width), Number(height));
  checkShape(file, shape, 'rgba16float');
  reader.checkCount(shape.height, Math.max(4, shape.width / 64), 'rows');
  const texels = await runJob('rgbe', { bytes: reader.take(reader.remaining), ...shape }, file.signal);
  if (horizontal === '-') mirrorRows(texels, shape.width, 8);
  return { ...shape, format: 'rgba16float', levels: [texels], topFirst: vertical === '-' };
}
