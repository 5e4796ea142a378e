import { AssetLoadError, AssetNotFoundError } from '../../base/asset-errors.js';
import type { WrapMode } from '../../data/texture/sampling.js';
import { stackImages } from '../../data/texture/stack-images.js';
import { type Texture, Texture3D, TextureArray } from '../../data/texture/texture.js';
import type { TextureDimension } from '../../driver/descriptors.js';
import { createPlaceholderTexture } from '../../stock/placeholder-texture.js';
import type { MaterialAssets, TextureValueOptions } from '../material-assets.js';
import { refuse, type Statement, warnerFor } from './statements.js';

/** The web has no border colour, so jME's deprecated clamps all become the edge clamp. */
const WRAP = /^Wrap(Repeat|MirroredRepeat|(?:Mirror)?(?:Edge|Border)?Clamp)(?:_([STR]))?$/;
const MIN_FILTER = /^Min((?:Nearest|Bilinear)(?:NoMipMaps|NearestMipMap)|NearestLinearMipMap|Trilinear)$/;
const MAG_FILTER = /^Mag(Nearest|Bilinear)$/;

/** Loads the texture of a value of the form `[option ...] path`. */
export async function parseTexture(
  statement: Statement,
  text: string,
  dimension: TextureDimension,
  assets: MaterialAssets,
): Promise<Texture | null> {
  const warn = warnerFor(assets);
  const { words, path } = splitOptions(text);
  if (!path) refuse(statement, 'A texture needs a path.');
  const options: TextureValueOptions = { flipY: false };
  for (const word of words) {
    const option = parseOption(word);
    if (option) Object.assign(options, option);
    else warn(statement, `"${word}" is not a texture option, and is ignored.`);
  }
  try {
    return asLayers(await assets.loadTexture(path, options), dimension);
  } catch (error) {
    if (!(error instanceof AssetNotFoundError || error instanceof AssetLoadError)) throw error;
    warn(statement, `a placeholder stands in for a texture. ${error.message}`);
    // An unset sampler of any other kind reads black.
    return dimension === '2d' ? createPlaceholderTexture() : null;
  }
}

/** A flat picture serves an array or a 3D parameter as its only layer. */
function asLayers(texture: Texture, dimension: TextureDimension): Texture {
  if (texture.dimension !== '2d' || dimension === '2d' || dimension === 'cube') return texture;
  const Kind = dimension === '3d' ? Texture3D : TextureArray;
  return new Kind({ image: stackImages(dimension, [texture.image]), ...texture.sampling });
}

/** An unquoted path may hold spaces if only `Flip` and `Repeat` stand before it. */
function splitOptions(text: string): { words: string[]; path: string } {
  const quoted = /^(.*?)(["'])(.*)\2$/.exec(text);
  if (quoted) return { words: quoted[1].split(/\s+/).filter(Boolean), path: quoted[3] };
  const words = text.split(/\s+/);
  if (words.slice(0, -1).some((word) => /^(Wrap|Min|Mag)/.test(word) && parseOption(word))) {
    return { words: words.slice(0, -1), path: words[words.length - 1] };
  }
  const [old] = /^(?:(?:Flip|Repeat)\s+)*/.exec(text) as RegExpExecArray;
  return { words: old.split(/\s+/).filter(Boolean), path: text.slice(old.length) };
}

function parseOption(word: string): object | undefined {
  if (word === 'Flip') return { flipY: true };
  const [, mode, axis] = WRAP.exec(word === 'Repeat' ? 'WrapRepeat' : word) ?? [];
  if (mode) {
    const wrap = mode.endsWith('Clamp') ? 'EdgeClamp' : (mode as WrapMode);
    return axis ? { [`wrap${axis}`]: wrap } : { wrapS: wrap, wrapT: wrap, wrapR: wrap };
  }
  const minFilter = MIN_FILTER.exec(word)?.[1];
  const magFilter = MAG_FILTER.exec(word)?.[1];
  return minFilter ? { minFilter } : magFilter ? { magFilter } : undefined;
}
