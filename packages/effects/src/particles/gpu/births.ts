import type { Kernel } from '@engine/compute';
import { ShaderStorageBufferObject } from '@engine/core';
import { vec3 } from 'gl-matrix';
import type { EmitterSettings } from '../emitter-settings.js';
import {
  EmitterBoxShape,
  EmitterMeshFaceShape,
  EmitterMeshVertexShape,
  EmitterPointShape,
  type EmitterShape,
  EmitterSphereShape,
} from '../emitter-shapes.js';
import { DefaultParticleInfluencer, type ParticleInfluencer, RadialParticleInfluencer } from '../influencers.js';

/**
 * The sources of starting positions in the kernel. The last three are tables: points; triangles; points, each with a
 * velocity.
 */
const [BOX, BALL, POINTS, TRIANGLES, LAUNCHES] = [0, 1, 2, 3, 4];
/** How often the application's own shape or influencer is called to fill a table. */
const SAMPLES = 16384;
const ZERO = [0, 0, 0];

/** GLSL that defines `launch`, which does what the emitter's shape and influencer do on the CPU. */
export const BIRTHS_GLSL = /* glsl */ `
  // A triangle is three rows. The first one's w is the share of the area that it and those before it have.
  layout(std430) readonly buffer m_Table { vec4 table[]; };
  uniform int m_Source, m_Entries;
  uniform vec3 m_Corner, m_Extent, m_InitialVelocity, m_Origin, m_RadialAxes;
  uniform float m_RadialVelocity, m_Variation;

  uint scramble(uint bits) {
    bits = (bits ^ (bits >> 16)) * 0x85ebca6bu;
    bits = (bits ^ (bits >> 13)) * 0xc2b2ae35u;
    return bits ^ (bits >> 16);
  }

  vec3 random3(inout uint state) {
    state = scramble(state + 0x9e3779b9u);
    return vec3(uvec3(state, scramble(state + 1u), scramble(state + 2u)) >> 8) / 16777216.0;
  }

  vec3 onTriangles(vec3 chance) {
    int first = 0;
    for (int last = m_Entries - 1; first < last;) {
      int middle = (first + last) >> 1;
      if (table[3 * middle].w > chance.x) last = middle;
      else first = middle + 1;
    }
    return mix(table[3 * first].xyz, mix(table[3 * first + 1].xyz, table[3 * first + 2].xyz, chance.y), sqrt(chance.z));
  }

  vec3 inBall(vec3 chance) {
    float y = 2.0 * chance.x - 1.0, angle = 6.2831853 * (chance.y - 0.5), ring = sqrt(1.0 - y * y);
    return vec3(ring * cos(angle), y, ring * sin(angle)) * pow(1.0 - chance.z, 1.0 / 3.0);
  }

  void launch(inout uint state, out vec3 position, out vec3 velocity) {
    vec3 chance = random3(state);
    int entry = min(int(chance.x * float(m_Entries)), m_Entries - 1);
    if (m_Source == ${BOX}) position = m_Corner + m_Extent * chance;
    else if (m_Source == ${BALL}) position = m_Corner + m_Extent * inBall(chance);
    else if (m_Source == ${TRIANGLES}) position = onTriangles(chance);
    else position = table[m_Source == ${POINTS} ? entry : 2 * entry].xyz;
    velocity = m_InitialVelocity + unit((position - m_Origin) * m_RadialAxes) * m_RadialVelocity;
    velocity += m_Variation * (length(m_InitialVelocity) * (2.0 * random3(state) - 1.0) - velocity);
    if (m_Source == ${LAUNCHES}) velocity = table[2 * entry + 1].xyz;
  }`;

interface Source {
  readonly kind: number;
  readonly corner?: ArrayLike<number>;
  readonly extent?: ArrayLike<number>;
  /** Four floats in each row. */
  readonly rows?: Float32Array;
  /** No point is farther from the emitter's origin. */
  readonly radius: number;
  /** No velocity in the table is greater. */
  readonly speed?: number;
}

/** An emitter's shape and influencer, in the form that `BIRTHS_GLSL` takes. */
export class Births {
  /** Upper bounds on a new particle's distance from the emitter's origin, and on its speed. */
  radius = 0;
  speed = 0;
  readonly #table = new ShaderStorageBufferObject(16);
  #source: Source = { kind: BOX, radius: 0 };
  /** What the source was made from. */
  #shape: EmitterShape | undefined;
  #sampled: ParticleInfluencer | undefined;

  /** Follows the emitter's settings, and gives them to the kernel. */
  apply(kernel: Kernel, { shape, particleInfluencer: influencer }: EmitterSettings, random: () => number): void {
    const radial = actsAs(influencer, RadialParticleInfluencer, 'getVelocity') ? influencer : undefined;
    const stock = radial ?? (actsAs(influencer, DefaultParticleInfluencer, 'getVelocity') ? influencer : undefined);
    const sampled = stock ? undefined : influencer;
    if (shape !== this.#shape || sampled !== this.#sampled) {
      this.#setSource((stock && describe(shape)) ?? sample(shape, sampled, random));
      this.#shape = shape;
      this.#sampled = sampled;
    }
    const { kind, corner = ZERO, extent = ZERO, rows, radius, speed } = this.#source;
    const { initialVelocity = ZERO, velocityVariation = 0 } = stock ?? {};
    const { radialVelocity = 0, origin = ZERO, horizontal = false } = radial ?? {};
    kernel.set('Source', kind).set('Corner', corner).set('Extent', extent).set('Table', this.#table);
    kernel.set('Entries', (rows?.length ?? 4) / (kind === TRIANGLES ? 12 : kind === LAUNCHES ? 8 : 4));
    kernel.set('InitialVelocity', initialVelocity).set('Variation', velocityVariation);
    kernel
      .set('RadialVelocity', radialVelocity)
      .set('Origin', origin)
      .set('RadialAxes', [1, horizontal ? 0 : 1, 1]);
    const initial = vec3.length(initialVelocity);
    const steady = Math.abs(1 - velocityVariation) * (initial + Math.abs(radialVelocity));
    this.radius = radius;
    this.speed = speed ?? steady + velocityVariation * Math.sqrt(3) * initial;
  }

  dispose(): void {
    this.#table.dispose();
  }

  #setSource(source: Source): void {
    this.#source = source;
    if (!source.rows) return;
    this.#table.resize(source.rows.byteLength);
    this.#table.write(source.rows);
  }
}

/** A subclass that overrides the method behaves in a way that the kernel cannot reproduce. */
function actsAs<T>(value: unknown, type: abstract new (...args: never[]) => T, method: keyof T): value is T {
  return value instanceof type && value[method] === type.prototype[method];
}

function describe(shape: EmitterShape): Source | undefined {
  if (actsAs(shape, EmitterPointShape, 'getRandomPoint'))
    return { kind: BOX, corner: shape.point, radius: vec3.length(shape.point) };
  if (actsAs(shape, EmitterBoxShape, 'getRandomPoint')) {
    const { min, max } = shape;
    const radius = Math.hypot(...[0, 1, 2].map((axis) => Math.max(Math.abs(min[axis]), Math.abs(max[axis]))));
    return { kind: BOX, corner: min, extent: vec3.subtract([0, 0, 0], max, min), radius };
  }
  if (actsAs(shape, EmitterSphereShape, 'getRandomPoint')) {
    const { center, radius } = shape;
    return { kind: BALL, corner: center, extent: [radius, radius, radius], radius: vec3.length(center) + radius };
  }
  if (actsAs(shape, EmitterMeshVertexShape, 'getRandomPoint')) {
    return tabulate(POINTS, shape.positions, shape.positions.length / 3, (row) => row);
  }
  if (!actsAs(shape, EmitterMeshFaceShape, 'getRandomPoint')) return undefined;
  const { positions, corners, areas } = shape.surface;
  const source = tabulate(TRIANGLES, positions, corners.length, (row) => corners[row]);
  for (const [index, area] of areas.entries()) source.rows[12 * index + 3] = area / areas[areas.length - 1];
  return source;
}

function tabulate(
  kind: number,
  positions: Float32Array,
  count: number,
  vertexOf: (row: number) => number,
): Source & { rows: Float32Array } {
  const rows = new Float32Array(4 * count);
  for (let row = 0; row < count; row++) {
    for (let axis = 0; axis < 3; axis++) rows[4 * row + axis] = positions[3 * vertexOf(row) + axis];
  }
  return { kind, rows, radius: longest(rows, 0, 4) };
}

function sample(shape: EmitterShape, influencer: ParticleInfluencer | undefined, random: () => number): Source {
  const stride = influencer ? 8 : 4;
  const rows = new Float32Array(stride * SAMPLES);
  const [position, velocity]: vec3[] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (let at = 0; at < rows.length; at += stride) {
    shape.getRandomPoint(position, random);
    rows.set(position, at);
    if (!influencer) continue;
    influencer.getVelocity(velocity, position, random);
    rows.set(velocity, at + 4);
  }
  const radius = longest(rows, 0, stride);
  return influencer
    ? { kind: LAUNCHES, rows, radius, speed: longest(rows, 4, stride) }
    : { kind: POINTS, rows, radius };
}

function longest(rows: Float32Array, first: number, stride: number): number {
  let length = 0;
  for (let at = first; at < rows.length; at += stride)
    length = Math.max(length, Math.hypot(rows[at], rows[at + 1], rows[at + 2]));
  return length;
}
