import type { Kernel, KeySort } from '@engine/compute';
import { type Engine, EngineError } from '@engine/core';
import { BIRTHS_GLSL } from './births.js';
import { FORCES_GLSL } from './forces.js';

/** The slots that may hold a living particle are `m_Used` from `m_First` on, and wrap around. */
const RING = /* glsl */ `
  layout(local_size_x = 128) in;
  layout(std430) buffer m_Positions { vec4 positions[]; };
  layout(std430) buffer m_Velocities { vec4 velocities[]; };
  uniform uint m_Slots, m_First, m_Used;
  uint after(uint slot, uint start) { return slot >= start ? slot - start : slot + m_Slots - start; }
  bool isUsed(uint slot) { return after(slot, m_First) < m_Used; }`;

/** Births take the `m_Births` slots from `m_Head` on, except for those whose particles still live. */
const STEP = /* glsl */ `${RING}${FORCES_GLSL}${BIRTHS_GLSL}
  uniform uint m_Head, m_Births, m_Seed;
  uniform float m_Seconds, m_YoungestAge, m_AgeStep;
  uniform vec2 m_Lives;
  uniform mat4 m_Placement;
  uniform vec3 m_EmitterVelocity, m_OriginShift;

  void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= m_Slots) return;
    vec4 position = vec4(0.0), velocity = vec4(0.0);
    if (isUsed(slot)) {
      position = positions[slot] - vec4(m_OriginShift, 0.0);
      velocity = velocities[slot];
    }
    float seconds = m_Seconds;
    uint birth = after(slot, m_Head);
    if (birth < m_Births && position.w + seconds >= velocity.w) {
      uint state = m_Seed ^ scramble(birth);
      vec3 start, launched;
      launch(state, start, launched);
      seconds = m_YoungestAge + float(m_Births - 1u - birth) * m_AgeStep;
      position = vec4((m_Placement * vec4(start, 1.0)).xyz - m_EmitterVelocity * seconds, 0.0);
      velocity.xyz = unit(mat3(m_Placement) * launched) * length(launched);
      velocity.w = m_Lives.x + (m_Lives.y - m_Lives.x) * random3(state).x;
    } else if (position.w >= velocity.w) return;
    fly(position, velocity, seconds);
    positions[slot] = position;
    velocities[slot] = velocity;
  }`;

/** It looks a step ahead, and sets a particle on the surface before a frame can show it inside. */
const COLLIDE = /* glsl */ `${RING}
  uniform highp sampler2D m_Depth;
  uniform mat4 m_ToView, m_FromView, m_Projection, m_Unprojection;
  uniform float m_Seconds, m_Bounce, m_Friction, m_Thickness;
  uniform bool m_Kill;

  float depthAt(ivec2 texel) { return texelFetch(m_Depth, clamp(texel, ivec2(0), textureSize(m_Depth, 0) - 1), 0).r; }

  vec3 surfaceAt(ivec2 texel) {
    vec3 screen = vec3((vec2(texel) + 0.5) / vec2(textureSize(m_Depth, 0)), depthAt(texel));
    vec4 point = m_Unprojection * vec4(2.0 * screen - 1.0, 1.0);
    return point.xyz / point.w;
  }

  // Towards the neighbour that is nearer in depth, because the other may be on another object.
  vec3 tangentAt(ivec2 texel, ivec2 side, vec3 surface) {
    ivec2 size = textureSize(m_Depth, 0);
    float here = depthAt(texel);
    bool forward = abs(depthAt(texel + side) - here) < abs(depthAt(texel - side) - here);
    forward = all(lessThan(texel + side, size)) && (forward || any(lessThan(texel, side)));
    return forward ? surfaceAt(texel + side) - surface : surface - surfaceAt(texel - side);
  }

  void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= m_Slots || !isUsed(slot)) return;
    vec4 position = positions[slot], velocity = velocities[slot];
    if (position.w >= velocity.w) return;
    vec3 here = (m_ToView * vec4(position.xyz, 1.0)).xyz, motion = mat3(m_ToView) * velocity.xyz;
    vec3 next = here + motion * m_Seconds;
    vec4 clip = m_Projection * vec4(next, 1.0);
    if (any(greaterThanEqual(abs(clip.xyz), clip.www))) return;
    ivec2 texel = ivec2((0.5 + 0.5 * clip.xy / clip.w) * vec2(textureSize(m_Depth, 0)));
    if (depthAt(texel) >= 1.0) return;
    vec3 surface = surfaceAt(texel);
    if (surface.z - next.z > m_Thickness + 4.0 * distance(here, next)) return;
    vec3 normal = normalize(cross(tangentAt(texel, ivec2(1, 0), surface), tangentAt(texel, ivec2(0, 1), surface)));
    float height = dot(here - surface, normal), approach = dot(motion, normal);
    if (!(approach < 0.0 && height + approach * m_Seconds < 0.0 && height > -m_Thickness)) return;
    motion = (1.0 - m_Friction) * (motion - approach * normal) - m_Bounce * approach * normal;
    positions[slot] = vec4(position.xyz - mat3(m_FromView) * normal * height, m_Kill ? velocity.w : position.w);
    velocities[slot] = vec4(mat3(m_FromView) * motion, velocity.w);
  }`;

/**
 * Positive floats sort as their bits do. Without the sign and the last 7 bits, they still resolve one part in 65,000.
 */
const SORT_BITS = 24;

const MEASURE = /* glsl */ `${RING}
  layout(std430) writeonly buffer m_Keys { uint keys[]; };
  layout(std430) writeonly buffer m_Order { uint order[]; };
  uniform mat4 m_ToView;
  uniform float m_Near;

  void main() {
    uint i = gl_GlobalInvocationID.x, slot = (m_First + i) % m_Slots;
    if (i >= m_Used) return;
    float away = -(m_ToView * vec4(positions[slot].xyz, 1.0)).z - m_Near;
    keys[i] = floatBitsToUint(max(away, 0.0)) >> ${31 - SORT_BITS};
    order[i] = slot;
  }`;

export interface SortKernels {
  readonly measure: Kernel;
  readonly sort: KeySort;
}

export interface ParticleKernels {
  readonly step: Kernel;
  readonly collide: Kernel;
  readonly sorting: SortKernels | undefined;
}

/** All the emitters of an engine share its kernels. */
const moving = new WeakMap<Engine, Promise<Kernel[]>>();
const sorting = new WeakMap<Engine, Promise<[Kernel, KeySort]>>();

export async function loadKernels(engine: Engine, sorted: boolean): Promise<ParticleKernels> {
  const { Kernel, KeySort } = await importCompute();
  const create = (source: string): Promise<Kernel> => Kernel.create(engine, { name: 'particles', source });
  const createSort = (): Promise<KeySort> => KeySort.create(engine, { bits: SORT_BITS, descending: true });
  const [[step, collide], sort] = await Promise.all([
    once(moving, engine, () => Promise.all([create(STEP), create(COLLIDE)])),
    sorted ? once(sorting, engine, () => Promise.all([create(MEASURE), createSort()])) : undefined,
  ]);
  return { step, collide, sorting: sort && { measure: sort[0], sort: sort[1] } };
}

/** A failure is not kept, so the next emitter tries again. */
function once<T>(made: WeakMap<Engine, Promise<T>>, engine: Engine, make: () => Promise<T>): Promise<T> {
  const result = made.get(engine) ?? make();
  made.set(engine, result);
  result.catch(() => made.delete(engine));
  return result;
}

/** The package is an optional peer. The `try` tells a bundler to carry on without it. */
async function importCompute(): Promise<typeof import('@engine/compute')> {
  try {
    return await import('@engine/compute');
  } catch (cause) {
    throw new EngineError('Particles on the GPU need the package @engine/compute, which could not be loaded.', {
      cause,
    });
  }
}
