import { InvalidArgumentError } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkNumber, checkPositive, checkVector, checkWord } from '../../settings.js';
import type { ParticleForce } from '../gpu-particles.js';

const MAX_FORCES = 8;
/** Both swirls of turbulence repeat after this. */
const SWIRL_PERIOD = 20 * Math.PI;
const TYPES = ['attractor', 'vortex', 'turbulence', 'drag'] as const;
const SETTINGS = {
  attractor: ['position', 'radius'],
  vortex: ['position', 'axis', 'radius'],
  turbulence: ['size'],
  drag: ['wind'],
};

/**
 * GLSL that defines `fly`, which advances a particle. Under gravity alone it follows the exact parabola, as the CPU's
 * do.
 */
export const FORCES_GLSL = /* glsl */ `
  uniform vec3 m_Gravity;
  uniform float m_Clock;
  // Two for each force: its position and strength; then its axis and 1 / its reach. They come in runs of one type.
  // In place of a position, turbulence has its phase at the origin.
  uniform vec4 m_Forces[${2 * MAX_FORCES}];
  uniform ivec3 m_ForceEnds;
  // All drags as one: the wind, and the strength.
  uniform vec4 m_Drag;

  vec3 unit(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-20)); }
  float fade(vec3 offset, int i) { return m_Forces[2 * i].w * max(1.0 - length(offset) * m_Forces[2 * i + 1].w, 0.0); }
  // No component depends on its own coordinate, so the flow neither gathers particles nor spreads them.
  vec3 swirl(vec3 p) { return sin(p.zxy) + cos(p.yzx); }

  vec3 accelerationAt(vec3 position) {
    vec3 sum = -m_Gravity;
    for (int i = 0; i < m_ForceEnds.x; i++) {
      vec3 offset = m_Forces[2 * i].xyz - position;
      sum += unit(offset) * fade(offset, i);
    }
    for (int i = m_ForceEnds.x; i < m_ForceEnds.y; i++) {
      vec3 around = cross(m_Forces[2 * i + 1].xyz, position - m_Forces[2 * i].xyz);
      sum += unit(around) * fade(around, i);
    }
    for (int i = m_ForceEnds.y; i < m_ForceEnds.z; i++) {
      vec3 p = 3.0 * position * m_Forces[2 * i + 1].w + m_Forces[2 * i].xyz;
      sum += m_Forces[2 * i].w * (0.27 * swirl(p + m_Clock) + 0.13 * swirl(2.3 * p + vec3(1.0, 2.0, 4.0) - m_Clock));
    }
    return sum;
  }

  void fly(inout vec4 position, inout vec4 velocity, float seconds) {
    vec3 next = velocity.xyz + accelerationAt(position.xyz) * seconds;
    if (m_Drag.w > 0.0) next = mix(m_Drag.xyz, next, exp(-m_Drag.w * seconds));
    position += vec4(0.5 * (velocity.xyz + next), 1.0) * seconds;
    velocity.xyz = next;
  }`;

/** A checked list of forces, in the form that `FORCES_GLSL` takes. */
export class Forces {
  readonly list: readonly ParticleForce[];
  readonly ends: number[] = [];
  readonly drag: number[] = [0, 0, 0, 0];
  /** An upper bound on the acceleration that the forces cause, not counting drag. */
  acceleration = 0;
  readonly #rows = new Float64Array(8 * MAX_FORCES);
  readonly #shifted = new Float32Array(8 * MAX_FORCES);

  constructor(forces: readonly ParticleForce[]) {
    if (!Array.isArray(forces) || forces.length > MAX_FORCES) {
      throw new InvalidArgumentError(`An emitter's forces must be a list of ${MAX_FORCES} at most.`);
    }
    this.list = Object.freeze(forces.map(checkForce));
    let row = 0;
    for (const type of TYPES) {
      for (const force of this.list.filter((each) => each.type === type)) {
        if (force.type === 'drag') this.#addDrag(force);
        else this.#addRow(force, row++);
      }
      if (type !== 'drag') this.ends.push(row);
    }
  }

  /** For particles that are measured from `origin`. The result lasts until the next call. */
  rowsFrom(origin: ReadonlyVec3): Float32Array {
    const [rows, shifted] = [this.#rows, this.#shifted];
    shifted.set(rows);
    for (let row = 0, at = 0; row < this.ends[2]; row++, at += 8) {
      for (let axis = 0; axis < 3; axis++) {
        shifted[at + axis] =
          row < this.ends[1] ? rows[at + axis] - origin[axis] : (3 * origin[axis] * rows[at + 7]) % SWIRL_PERIOD;
      }
    }
    return shifted;
  }

  #addRow(force: Exclude<ParticleForce, { type: 'drag' }>, row: number): void {
    const position = force.type === 'turbulence' ? [0, 0, 0] : force.position;
    const axis = vec3.normalize([0, 0, 0], (force.type === 'vortex' && force.axis) || [0, 1, 0]);
    const reach = force.type === 'turbulence' ? (force.size ?? 1) : (force.radius ?? Infinity);
    this.#rows.set([...position, force.strength, ...axis, 1 / reach], 8 * row);
    // The two swirls together are never longer than 0.4 × √6, which is less than 1.
    this.acceleration += Math.abs(force.strength);
  }

  #addDrag({ strength, wind = [0, 0, 0] }: Extract<ParticleForce, { type: 'drag' }>): void {
    const { drag } = this;
    drag[3] += strength;
    if (strength > 0) vec3.lerp(drag, drag, wind, strength / drag[3]);
  }
}

/** Returns a frozen copy. */
function checkForce(force: ParticleForce): ParticleForce {
  const { type, strength, ...rest } = force ?? {};
  const label = `A force of the type ${checkWord("A force's type", type, TYPES)}`;
  const copy: Record<string, unknown> = {
    type,
    strength: checkNumber(`${label}: strength`, strength, type === 'drag' ? 0 : -Infinity),
  };
  const given: Record<string, unknown> = rest;
  for (const name of new Set([...SETTINGS[type], ...Object.keys(given)])) {
    const value = given[name];
    if (!SETTINGS[type].includes(name)) throw new InvalidArgumentError(`${label} has no setting "${name}".`);
    if (value === undefined && name !== 'position') continue;
    copy[name] =
      name === 'radius' || name === 'size'
        ? checkPositive(`${label}: ${name}`, value as number)
        : Object.freeze(checkVector(`${label}: ${name}`, value as number[], 3));
  }
  return Object.freeze(copy) as ParticleForce;
}
