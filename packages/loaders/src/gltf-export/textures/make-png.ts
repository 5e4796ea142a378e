// Fetched, with the codecs, only for an image that cannot stay the file that it was.
import type { Texture } from '@engine/core';
import type { Warn } from '../losses.js';
import { bake } from './bake.js';
import type { Texels } from './decode-file.js';
import { inputsOf, type MapInput, type MapPlan } from './map-plan.js';
import { readTexels } from './read-texels.js';
import { splat } from './splat.js';
import type { TextureUse } from './textures.js';

export async function makePng(
  plan: MapPlan,
  use: TextureUse,
  warnAbout: (texture: Texture) => Warn,
): Promise<Uint8Array> {
  const read = ({ texture, layers }: MapInput): Promise<Texels> => {
    if (layers) return splat(layers, read);
    const warn = warnAbout(texture);
    return readTexels(texture.image, warn).catch(({ message }: Error): Texels => {
      warn(`a blank image stands in for it. ${message}`);
      return { width: 1, height: 1, data: Float32Array.from(use.neutral) };
    });
  };
  const inputs = inputsOf(plan);
  const texels = new Map<MapInput, Texels>();
  for (const input of inputs) texels.set(input, await read(input));
  return bake(plan, texels, use, (message) => warnAbout(inputs[0].texture)(message));
}
