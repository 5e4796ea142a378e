/// <reference types="node" />
import { PNG } from 'pngjs';
import type { Picture } from '../screenshot/picture.js';

/** Encodes a picture as a PNG file, without its alpha. */
export function encodePng({ width, height, data }: Picture): Buffer {
  const opaque = Buffer.from(data);
  for (let i = 3; i < opaque.length; i += 4) opaque[i] = 255;
  return PNG.sync.write(Object.assign(new PNG({ width, height }), { data: opaque }), { colorType: 2 });
}

/** Decodes a PNG file to RGBA8. */
export function decodePng(file: Buffer): Picture {
  const { width, height, data } = PNG.sync.read(file);
  return { width, height, data };
}
