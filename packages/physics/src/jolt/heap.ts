import { type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { PhysicsLimitError } from '../errors.js';
import type { Pose } from '../space/pose.js';
import type { Jolt, JoltModule } from './load-jolt.js';

/** Bytes kept free for Jolt's temporary allocations, and for fragmentation. */
const MARGIN = 8 << 20;
const SCRATCH = 8;
const arm: vec3 = [0, 0, 0];

/** Of one class, by address. */
type Wrappers = Record<string, object>;

/**
 * The memory of one Jolt instance, which is 128 MiB and cannot grow. It passes values in and out, and guards against
 * running out.
 */
export class Heap {
  readonly jolt: JoltModule;
  /**
   * Jolt's floats are precise only near 0, so its positions are relative to this. Only `point` and `readPoint` apply
   * it.
   */
  readonly origin: vec3;
  readonly #floats: Float32Array;
  readonly #vectors: Jolt.Vec3[];
  readonly #points: Jolt.RVec3[];
  readonly #rotation: Jolt.Quat;
  #wrappers: Wrappers[] | undefined;
  #next = 0;
  /** A lower bound on the free bytes. It is cached, because measuring walks the heap. */
  #assured = 0;

  constructor(jolt: JoltModule, origin: ReadonlyVec3) {
    this.jolt = jolt;
    this.origin = [origin[0], origin[1], origin[2]];
    this.#floats = jolt.HEAPF32;
    this.#vectors = Array.from({ length: SCRATCH }, () => new jolt.Vec3());
    this.#points = Array.from({ length: SCRATCH }, () => new jolt.RVec3());
    this.#rotation = new jolt.Quat();
  }

  get free(): number {
    return this.jolt.JoltInterface.prototype.sGetFreeMemory();
  }

  /** Call before allocating. Jolt would abort for want of memory. */
  reserve(bytes: number, what: string): void {
    if (bytes > this.#assured) this.#assured = this.free - MARGIN;
    if (bytes > this.#assured) {
      const [needed, left] = [bytes, Math.max(this.#assured, 0)].map((size) => (size / 2 ** 20).toFixed(1));
      throw new PhysicsLimitError(
        `${what} needs about ${needed} MiB, and the physics world has ${left} left. Use simpler shapes, or share them.`,
      );
    }
    this.#assured -= bytes;
  }

  /** These three give a temporary, to be passed to Jolt at once. */
  vector(value: ReadonlyVec3): Jolt.Vec3 {
    const vector = this.#vectors[this.#turn()];
    vector.Set(value[0], value[1], value[2]);
    return vector;
  }

  point(value: ReadonlyVec3): Jolt.RVec3 {
    const point = this.#points[this.#turn()];
    point.Set(value[0] - this.origin[0], value[1] - this.origin[1], value[2] - this.origin[2]);
    return point;
  }

  rotation(value: ReadonlyQuat): Jolt.Quat {
    this.#rotation.Set(value[0], value[1], value[2], value[3]);
    return this.#rotation;
  }

  /** An object's address, in units of four bytes. */
  indexOf(object: object): number {
    return this.jolt.getPointer(object) >> 2;
  }

  readVector(from: Jolt.Vec3 | Jolt.RVec3, out: vec3 = [0, 0, 0]): vec3 {
    const floats = this.#floats;
    const at = this.indexOf(from);
    for (let i = 0; i < 3; i++) out[i] = floats[at + i];
    return out;
  }

  readPoint(from: Jolt.RVec3, out: vec3 = [0, 0, 0]): vec3 {
    return vec3.add(out, this.readVector(from, out), this.origin);
  }

  /**
   * For the body at an index. A body begins with its centre of mass and its rotation, and reading those in place takes
   * a fraction of the time of asking. `center` is where that centre is in the body, unless it is at its origin.
   */
  readPose(at: number, center: ReadonlyVec3 | undefined, { position, rotation }: Pose): void {
    const floats = this.#floats;
    for (let i = 0; i < 3; i++) position[i] = floats[at + i] + this.origin[i];
    for (let i = 0; i < 4; i++) rotation[i] = floats[at + 4 + i];
    if (center) vec3.subtract(position, position, vec3.transformQuat(arm, center, rotation));
  }

  /** Destroys the object afterwards, whatever happens. */
  borrow<Native extends object, Result>(object: Native, use: (object: Native) => Result): Result {
    try {
      return use(object);
    } finally {
      this.jolt.destroy(object);
    }
  }

  /**
   * The bindings keep a wrapper for each address that they have ever handed out. Only those of the classes that
   * JavaScript implements are looked up again, so the rest can go.
   */
  forgetWrappers(): void {
    const { getCache } = this.jolt as unknown as { getCache(type: unknown): Wrappers | undefined };
    this.#wrappers ??= Object.entries(this.jolt).flatMap(
      ([name, type]) => (type && !name.endsWith('JS') && getCache(type)) || [],
    );
    for (const wrappers of this.#wrappers) for (const address in wrappers) delete wrappers[address];
  }

  #turn(): number {
    this.#next = (this.#next + 1) % SCRATCH;
    return this.#next;
  }
}
