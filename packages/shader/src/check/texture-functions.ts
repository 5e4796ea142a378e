import { FLOAT, INT, type Type, vectorOf } from '../tree/types.js';
import type { BuiltinSignature } from './builtin-functions.js';

/** What the name of a sampling function asks for. */
export interface Sampling {
  readonly projective: boolean;
  readonly level?: 'Lod' | 'Grad';
  readonly offset: boolean;
}

const LEGACY = /^(?:texture|shadow)(?:2DArray|2D|3D|Cube)((?:Proj)?(?:Lod|Grad)?(?:Offset)?)(?:EXT|ARB)?$/;

export function samplingOf(name: string): Sampling | undefined {
  const match = /^texture(Proj)?(Lod|Grad)?(Offset)?$/.exec(name);
  return match ? { projective: !!match[1], level: match[2] as Sampling['level'], offset: !!match[3] } : undefined;
}

export function isTextureFunction(name: string): boolean {
  return /^(texture|texel|shadow)/.test(name);
}

/** How many coordinates address a point within one layer. */
export function axesOf(sampler: Type): number {
  return sampler.dimension === '3d' || sampler.dimension === 'cube' ? 3 : 2;
}

/** The overloads of a texture function for one type of sampler. Legacy names give those of their modern form. */
export function textureOverloads(written: string, sampler: Type): BuiltinSignature[] {
  const name = written.replace(LEGACY, 'texture$1');
  const { shadow } = sampler;
  const cube = sampler.dimension === 'cube';
  const layered = sampler.dimension === '2d-array';
  const axes = axesOf(sampler);
  const size = axes + Number(layered);
  const offset = name.endsWith('Offset') ? [vectorOf('int', axes)] : [];
  const texel = shadow ? FLOAT : vectorOf(sampler.scalar, 4);
  const overload = (returns: Type, types: Type[], fragmentOnly = false): BuiltinSignature => ({
    name,
    returns,
    parameters: [sampler, ...types].map((type) => ({ type, storage: 'parameter' })),
    fragmentOnly,
  });

  if (name === 'textureSize') return [overload(vectorOf('int', cube ? 2 : size), [INT])];
  if (/^texelFetch(Offset)?$/.test(name)) {
    return cube || shadow ? [] : [overload(texel, [vectorOf('int', size), INT, ...offset])];
  }
  const sampling = samplingOf(name);
  if (!sampling) return [];
  const { projective, level } = sampling;
  if ((cube && sampling.offset) || (projective && (cube || layered))) return [];
  if (shadow && (cube || layered) && (level === 'Lod' || (sampling.offset && !level))) return [];

  const gradient = vectorOf('float', axes);
  const levelTypes = level ? { Lod: [FLOAT], Grad: [gradient, gradient] }[level] : [];
  const coordinates = size + Number(shadow) + Number(projective);
  return (projective && coordinates === 3 ? [3, 4] : [coordinates]).flatMap((count) => {
    const types = [vectorOf('float', count), ...levelTypes, ...offset];
    const biased = level || (shadow && layered) ? [] : [overload(texel, [...types, FLOAT], true)];
    return [overload(texel, types), ...biased];
  });
}
