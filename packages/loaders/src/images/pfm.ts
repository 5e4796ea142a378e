import type { AssetInfo } from '@engine/core';
import { BinaryReader } from '../shared/binary-reader.js';
import { checkShape, flatShape, type StoredImage } from './stored-image.js';

const HEADER = /^P([Ff])\s+(?:#.*\s+)*(\d+)\s+(\d+)\s+(-?)\+?[\d.]+(?:e[-+]?\d+)?(\r\n|\s)/i;

export function readPfm(file: AssetInfo): StoredImage {
  const reader = new BinaryReader(file.bytes, file.path);
  const start = String.fromCharCode(...file.bytes.subarray(0, 1024));
  const [header, kind, width, height, sign] = HEADER.exec(start) ?? reader.fail('This is not a PFM image.');
  const shape = flatShape(Number(width), Number(height));
  checkShape(file, shape, 'rgba32float');
  const channels = kind === 'F' ? 3 : 1;
  const count = shape.width * shape.height;
  // The size of the scale only names a unit. Its sign gives the byte order.
  reader.littleEndian = sign === '-';
  const values = reader.skip(header.length).array(Float32Array, count * channels);
  const texels = new Float32Array(count * 4).fill(1);
  for (let i = 0; i < count; i++) {
    for (let channel = 0; channel < 3; channel++) texels[i * 4 + channel] = values[i * channels + (channel % channels)];
  }
  return { ...shape, format: 'rgba32float', levels: [new Uint8Array(texels.buffer)], topFirst: false };
}
