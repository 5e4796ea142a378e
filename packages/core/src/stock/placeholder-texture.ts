import { type Texture, Texture2D } from '../data/texture/texture.js';

/** A magenta and black check that stands in for a missing image. */
export function createPlaceholderTexture(): Texture {
  const data = new Uint8Array(8 * 8 * 4);
  for (let i = 0; i < 64; i++) data.set((i + (i >> 3)) % 2 ? [0, 0, 0, 255] : [255, 0, 255, 255], i * 4);
  return new Texture2D({ name: 'placeholder', width: 8, height: 8, data, magFilter: 'Nearest', wrap: 'Repeat' });
}
