import type { TextureResource } from '@engine/shader';
import { Texture } from '../../data/texture/texture.js';
import { TextureImage } from '../../data/texture/texture-image.js';
import type { TextureFormat } from '../../driver/formats.js';

const INTEGER_FORMATS: Record<string, TextureFormat> = { int: 'rgba32sint', uint: 'rgba32uint' };

class BlackTexture extends Texture {
  constructor({ dimension, scalar, shadow }: TextureResource) {
    const format = shadow ? 'depth16unorm' : INTEGER_FORMATS[scalar];
    const image = new TextureImage({ dimension, width: 1, height: 1, format });
    super(dimension, { image });
    if (shadow) return;
    const texels = image.getData();
    for (let alpha = 3; alpha < texels.length; alpha += 4) texels[alpha] = scalar === 'float' ? 255 : 1;
  }
}

const textures = new Map<string, Texture>();

/** What an unset sampler reads: opaque black. */
export function blackTextureFor(resource: TextureResource): Texture {
  const key = `${resource.dimension} ${resource.scalar} ${resource.shadow}`;
  if (!textures.has(key)) textures.set(key, new BlackTexture(resource));
  return textures.get(key) as Texture;
}
