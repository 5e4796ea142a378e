import { axesOf, type Sampling, samplingOf } from '../check/texture-functions.js';
import type { Expression } from '../tree/nodes.js';
import { isInteger, type Type } from '../tree/types.js';
import { parameterName } from './operators.js';
import type { WgslWriter } from './wgsl-writer.js';

/** Integer textures are read with `textureLoad`, and need no sampler. */
export function hasSampler(type: Type): boolean {
  return type.kind === 'sampler' && type.scalar === 'float';
}

/** A call of a texture function. In the helpers, `a` is the texture, `b` the coordinates and `c` the level. */
export function textureCall(writer: WgslWriter, name: string, all: readonly Expression[], type: Type): string {
  const sampler = all[0].type;
  const axes = axesOf(sampler);
  const layered = sampler.dimension === '2d-array';
  if (name === 'textureSize') {
    const size = `${writer.typeName(type)}(${layered ? 'vec3u(textureDimensions(a, b), textureNumLayers(a))' : 'textureDimensions(a, b)'})`;
    return writer.formula(name, all, type, size);
  }

  // WGSL wants the offset as a constant, so it is written into the helper instead of being passed.
  const offsetIndex = name.endsWith('Offset') ? all.findLastIndex((operand) => isInteger(operand.type)) : -1;
  const offset = offsetIndex < 0 ? undefined : writer.expression(all[offsetIndex]);
  const operands = all.filter((_, index) => index !== offsetIndex);
  const shifted = (position: string): string => (offset ? `${position} + ${offset}` : position);
  const sampling = samplingOf(name);
  const planar = layered || operands[1].type.rows > axes ? `b.${'xyz'.slice(0, axes)}` : 'b';

  if (!sampling) {
    // WebGL2 defines a fetch outside the texture as zero.
    const inside = `all(vec${axes}u(p) < textureDimensions(a, c))${layered ? ' && u32(b.z) < textureNumLayers(a)' : ''}`;
    const result = `select(${writer.typeName(type)}(), textureLoad(a, p, ${layered ? 'b.z, ' : ''}c), ${inside})`;
    return writer.formula(name, operands, type, result, [`let p = ${shifted(planar)};`]);
  }

  const divisor = sampling.projective ? ` / b.${'xyzw'[operands[1].type.rows - 1]}` : '';
  const layer = layered ? ['clamp(i32(floor(b.z + 0.5)), 0, i32(textureNumLayers(a)) - 1)'] : [];
  if (!hasSampler(sampler)) {
    const level = sampling.level === 'Lod' ? 'clamp(i32(ceil(c - 0.5)), 0, i32(textureNumLevels(a)) - 1)' : '0';
    const nearest = shifted(`vec${axes}i(floor(${planar}${divisor} * vec${axes}f(size)))`);
    const args = ['a', `clamp(${nearest}, vec${axes}i(), size - 1)`, ...layer, 'level'];
    const steps = [`let level = ${level};`, `let size = vec${axes}i(textureDimensions(a, level));`];
    return writer.formula(name, operands, type, `textureLoad(${args.join(', ')})`, steps);
  }

  const variant = variantOf(writer, sampling, sampler, operands.length > 2);
  const direct = planar === 'b';
  const given = operands.map((operand, index) => (direct ? writer.argument(operand) : parameterName(index)));
  let extra = given.slice(2);
  if (sampler.shadow) extra = [`b.${axes === 3 || layered ? 'w' : 'z'}${divisor}`];
  else if (variant === 'Level' && !extra.length) extra = ['0.0'];
  const start = direct ? given.slice(0, 2) : ['a, asampler', planar + divisor, ...layer];
  const sample = `textureSample${variant}(${[...start, ...extra, ...(offset ? [offset] : [])].join(', ')})`;
  return direct ? sample : writer.formula(name, operands, type, sample);
}

/** What follows `textureSample` in the WGSL name. A comparison can take no level but the implicit one or 0. */
function variantOf(writer: WgslWriter, { level }: Sampling, sampler: Type, biased: boolean): string {
  const implicit = writer.hasDerivatives && !level;
  if (sampler.shadow) return implicit ? 'Compare' : 'CompareLevel';
  if (implicit) return biased ? 'Bias' : '';
  return level === 'Grad' ? level : 'Level';
}
