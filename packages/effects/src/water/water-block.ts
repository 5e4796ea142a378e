import { BufferUsage, MappableBuffer } from '@engine/core';
import { OCTAVES } from './waves.js';

/** The vectors and matrices of the block, in order, by how many numbers each has. */
const LAYOUT = {
  toWater: ['mat4 toWater', 16],
  fromWater: ['mat4 fromWater', 16],
  toMirror: ['mat4 toMirror', 16],
  fromMirror: ['mat4 fromMirror', 16],
  octaves: [`vec4 octaves[${2 * OCTAVES}]`, 8 * OCTAVES],
  shallow: ['vec3 shallowColor; float murk', 4],
  deep: ['vec3 deepColor; float fogDistance', 4],
  extinction: ['vec3 extinction; float shoreWidth', 4],
  foam: ['vec3 foamExistence; float foamIntensity', 4],
  surface: ['float reflectance; float roughness; float foamSoftness; float spare', 4],
  bending: ['float refraction; float reflectionBend; float caustics; float amplitude', 4],
  area: ['vec2 areaCenter; float areaRadius; float areaIsSquare', 4],
  drift: ['vec2 drift; float beat', 4],
  daylight: ['vec3 daylight; float skyShines', 4],
  sun: ['vec3 toSun; float sunShare', 4],
  picture: ['float showsPage; float shorePixels', 4],
} as const;

export type WaterValues = Partial<Record<keyof typeof LAYOUT, ArrayLike<number>>>;

/** The uniform block of the water's shaders. They work in the water's own space, where its surface is at y = 0. */
export const WATER_BLOCK: string = `layout(std140) uniform m_Water {
${Object.values(LAYOUT)
  .map(([members]) => `  ${members};`)
  .join('\n')}
};`;

/** Writes only what differs, so that still water lets an engine that draws on demand rest. */
export class WaterBlock {
  readonly #values = new Float32Array(Object.values(LAYOUT).reduce((sum, [, length]) => sum + length, 0));
  readonly buffer: MappableBuffer = new MappableBuffer(this.#values, { usage: BufferUsage.Uniform });

  set(values: WaterValues): void {
    let at = 0;
    let changed = false;
    for (const name in LAYOUT) {
      const given = values[name as keyof WaterValues] ?? [];
      for (let i = 0; i < given.length; i++) {
        changed ||= this.#values[at + i] !== Math.fround(given[i]);
        this.#values[at + i] = given[i];
      }
      at += LAYOUT[name as keyof WaterValues][1];
    }
    if (changed) this.buffer.write(this.#values);
  }
}
