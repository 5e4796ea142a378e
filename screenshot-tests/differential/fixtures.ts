import type { TextureResource } from '@engine/shader';

/** One program, run natively and through the compiler. */
export interface Case {
  readonly name: string;
  readonly vertex: string;
  readonly fragment: string;
  /** What the browser runs instead, where the program is not plain GLSL ES 3.00. */
  readonly native?: { readonly vertex?: string; readonly fragment?: string };
  /** A `uvec4` output must be equal bit for bit. A `vec4` is compared to within `FLOAT_TOLERANCE`. */
  readonly output: 'uint' | 'float';
}

/** Relative above 1 and absolute below: a quarter of one level of an 8-bit colour. */
export const FLOAT_TOLERANCE = 1 / 1024;
export const TARGET_SIZE = 8;
export const CLEAR_DEPTH = 0.5;
export const INSTANCES = 2;
export const ATTRIBUTE_STRIDE = 80;

/** One triangle that covers the target, in front of the cleared depth. */
export const COVER = 'gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, -0.5, 1.0);';

export function hash(text: string): number {
  let value = 0x811c9dc5;
  for (const character of text) value = Math.imul(value ^ character.charCodeAt(0), 0x01000193);
  return (value ^ (value >>> 15)) >>> 0;
}

/** Every block and attribute reads these: whole floats from -8 to 7, which are also valid integers and booleans. */
export const WORDS: Float32Array = Float32Array.from({ length: 1024 }, (_, index) => (hash(`word ${index}`) % 16) - 8);

export function attributeOffset(name: string, column: number): number {
  return ((hash(name) % 64) + column) * 16;
}

export type TextureKind = Pick<TextureResource, 'dimension' | 'scalar' | 'shadow'>;

export interface TextureLevel {
  readonly width: number;
  readonly height: number;
  readonly layers: number;
  readonly data: Uint8Array | Uint16Array | Int32Array | Uint32Array;
}

/** Noise that depends on the sampler's name, so that a sampler bound in another's place shows. */
export function textureLevels(name: string, { dimension, scalar, shadow }: TextureKind): TextureLevel[] {
  return (shadow || scalar !== 'float' ? [0] : [0, 1, 2]).map((level) => {
    const width = (dimension === 'cube' ? 8 : 16) >> level;
    const height = 8 >> level;
    const layers = { '2d': 1, '2d-array': 3, '3d': 4 >> level, cube: 6 }[dimension];
    const noise = Array.from({ length: width * height * layers * (shadow ? 1 : 4) }, (_, index) =>
      hash(`${index} ${level} ${name}`),
    );
    const Data = shadow ? Uint16Array : { float: Uint8Array, int: Int32Array, uint: Uint32Array }[scalar];
    return { width, height, layers, data: new Data(noise) };
  });
}
