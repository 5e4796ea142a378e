import type { ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkVector } from '../settings.js';

/** A copy of one particle's state. Vectors are in world space or the emitter's, as `inWorldSpace` says. */
export interface Particle {
  readonly position: vec3;
  readonly velocity: vec3;
  /** Seconds since it was emitted. */
  readonly age: number;
  /** Its whole lifetime, in seconds. */
  readonly life: number;
  /** In radians. */
  readonly angle: number;
  /** In radians a second. */
  readonly spin: number;
  /** From 0 to below 1: which image it shows, when `selectRandomImage` is on. */
  readonly image: number;
}

// Offsets of a particle's fields in the flat array.
export const POSITION = 0;
export const VELOCITY = 3;
export const AGE = 6;
export const LIFE = 7;
export const ANGLE = 8;
export const SPIN = 9;
export const IMAGE = 10;
export const PARTICLE_SIZE = 11;

/** The living particles, in a flat array. They stay in order of birth, so that blended ones never swap places. */
export class ParticleStore {
  data: Float64Array = new Float64Array(0);
  count = 0;

  get capacity(): number {
    return this.data.length / PARTICLE_SIZE;
  }

  resize(capacity: number): void {
    const data = new Float64Array(capacity * PARTICLE_SIZE);
    this.count = Math.min(this.count, capacity);
    data.set(this.data.subarray(0, this.count * PARTICLE_SIZE));
    this.data = data;
  }

  /** Moves the particles from `first` on along their parabolas, exactly, and drops those that die. */
  advance(seconds: number, gravity: ReadonlyVec3, first = 0): void {
    const { data } = this;
    const slowX = gravity[0] * seconds;
    const slowY = gravity[1] * seconds;
    const slowZ = gravity[2] * seconds;
    let to = first * PARTICLE_SIZE;
    for (let from = to, end = this.count * PARTICLE_SIZE; from < end; from += PARTICLE_SIZE) {
      const age = data[from + AGE] + seconds;
      const life = data[from + LIFE];
      if (age >= life) continue;
      const x = data[from + VELOCITY];
      const y = data[from + VELOCITY + 1];
      const z = data[from + VELOCITY + 2];
      const spin = data[from + SPIN];
      data[to + POSITION] = data[from + POSITION] + (x - slowX / 2) * seconds;
      data[to + POSITION + 1] = data[from + POSITION + 1] + (y - slowY / 2) * seconds;
      data[to + POSITION + 2] = data[from + POSITION + 2] + (z - slowZ / 2) * seconds;
      data[to + VELOCITY] = x - slowX;
      data[to + VELOCITY + 1] = y - slowY;
      data[to + VELOCITY + 2] = z - slowZ;
      data[to + AGE] = age;
      data[to + LIFE] = life;
      data[to + ANGLE] = data[from + ANGLE] + spin * seconds;
      data[to + SPIN] = spin;
      data[to + IMAGE] = data[from + IMAGE];
      to += PARTICLE_SIZE;
    }
    this.count = to / PARTICLE_SIZE;
  }

  read(index: number): Particle {
    const values = [...this.data.subarray(index * PARTICLE_SIZE, (index + 1) * PARTICLE_SIZE)];
    return {
      position: values.slice(POSITION, POSITION + 3),
      velocity: values.slice(VELOCITY, VELOCITY + 3),
      age: values[AGE],
      life: values[LIFE],
      angle: values[ANGLE],
      spin: values[SPIN],
      image: values[IMAGE],
    };
  }

  write(index: number, { position, velocity, age, life, angle, spin, image }: Particle): void {
    const values = [...position, ...velocity, age, life, angle, spin, image];
    this.data.set(checkVector("A particle's values", values, PARTICLE_SIZE), index * PARTICLE_SIZE);
  }
}
