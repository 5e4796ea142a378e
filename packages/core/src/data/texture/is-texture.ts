import type { Texture } from './texture.js';

/** `instanceof` would make a page without textures download them. */
export function isTexture(value: unknown): value is Texture {
  return (value as Partial<Texture> | null | undefined)?.syncOn !== undefined;
}
