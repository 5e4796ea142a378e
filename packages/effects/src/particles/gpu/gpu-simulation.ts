import type { Kernel } from '@engine/compute';
import {
  type Camera,
  Engine,
  InvalidArgumentError,
  type MappableBuffer,
  type Material,
  type ViewPort,
} from '@engine/core';
import { mat4, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { EmitterSettings } from '../emitter-settings.js';
import type { GpuParticleOptions, GpuParticles, ParticleCollision, ParticleForce } from '../gpu-particles.js';
import { keepOriginNear } from '../particle-origin.js';
import { Births } from './births.js';
import { CollisionPass, checkCollision, viewMatrixOf } from './collision-pass.js';
import { Forces } from './forces.js';
import { loadKernels, type ParticleKernels } from './kernels.js';
import { ParticleBuffers } from './particle-buffers.js';
import { checkMaterial, ParticleLook } from './particle-look.js';

type Emitter = EmitterSettings & { readonly numParticles: number };

const ZERO = [0, 0, 0];
const IDENTITY = /* @__PURE__ */ mat4.create();
const vector: vec3 = [0, 0, 0];
const fromOrigin = /* @__PURE__ */ new Float64Array(16);

/** Emits and moves one emitter's particles with kernels. The emitter says when, and how many. */
export class GpuSimulation implements GpuParticles {
  readonly #engine: Engine;
  readonly #emitter: Emitter;
  readonly #kernels: ParticleKernels;
  readonly #buffers: ParticleBuffers;
  readonly #births = new Births();
  readonly #look: ParticleLook;
  readonly #collisions: CollisionPass;
  readonly #sorter = { transient: true, render: (_: unknown, { camera }: ViewPort): void => this.#sortFor(camera) };
  #forces: Forces;
  /** The phase of the turbulence. It wraps at 2π, where the swirls repeat. */
  #clock = 0;
  #checkedMaterial: Material | null = null;

  private constructor(engine: Engine, emitter: Emitter, kernels: ParticleKernels, options: GpuParticleOptions) {
    this.#engine = engine;
    this.#emitter = emitter;
    this.#kernels = kernels;
    this.#forces = new Forces(options.forces ?? []);
    this.#buffers = new ParticleBuffers(this.sorted);
    this.#look = new ParticleLook(emitter, this.#buffers);
    this.#collisions = new CollisionPass(kernels.collide, emitter, this.#buffers);
    this.collision = options.collision ?? null;
  }

  static async create(engine: Engine, emitter: Emitter, options: GpuParticleOptions): Promise<GpuSimulation> {
    if (!(engine instanceof Engine)) throw new InvalidArgumentError('useGpu takes an engine, and then its options.');
    const unknown = Object.keys(options).find((name) => !['forces', 'collision', 'sorted'].includes(name));
    if (unknown) throw new InvalidArgumentError(`useGpu has no option "${unknown}".`);
    const sorted = Boolean(options.sorted);
    checkMaterial(emitter.name, emitter.material, sorted);
    return new GpuSimulation(engine, emitter, await loadKernels(engine, sorted), options);
  }

  get forces(): readonly ParticleForce[] {
    return this.#forces.list;
  }

  set forces(forces: readonly ParticleForce[]) {
    this.#forces = new Forces(forces);
  }

  get collision(): ParticleCollision | null {
    return this.#collisions.settings;
  }

  set collision(collision: ParticleCollision | null) {
    this.#collisions.settings = collision ? checkCollision(collision, this.#engine.viewPort) : null;
  }

  get sorted(): boolean {
    return this.#kernels.sorting !== undefined;
  }

  get positions(): MappableBuffer {
    return this.#buffers.positions;
  }

  get origin(): ReadonlyVec3 {
    return this.#buffers.origin;
  }

  get velocities(): MappableBuffer {
    return this.#buffers.velocities;
  }

  /** The most particles that may be alive. */
  get count(): number {
    return this.#buffers.ring.count;
  }

  readParticles(): ReturnType<GpuParticles['readParticles']> {
    return this.#buffers.read(this.#engine);
  }

  cloneFor(emitter: Emitter): GpuSimulation {
    return new GpuSimulation(this.#engine, emitter, this.#kernels, { forces: this.forces, collision: this.collision });
  }

  start(): void {
    this.resize(this.#emitter.numParticles);
    this.#emitter.deformer = this.#look;
    if (this.sorted) this.#emitter.addControl(this.#sorter);
    // Adding the pass now lets `engine.ready()` prepare what the pass needs.
    this.#collisions.follow(0);
  }

  stop(): void {
    this.collision = null;
    this.#emitter.deformer = null;
    this.#emitter.removeControl(this.#sorter);
    this.#buffers.dispose();
    this.#births.dispose();
  }

  resize(capacity: number): void {
    this.#buffers.resize(capacity);
  }

  clear(): void {
    this.#buffers.ring.clear();
  }

  emit(count: number, toWorld: ReadonlyMat4, random: () => number): void {
    if (count > 0) this.#step(0, Math.min(count, this.#buffers.ring.capacity), 0, toWorld, ZERO, random);
  }

  /** `owed` is the part of a particle that has become due since the last birth. `travel` is the emitter's in this time. */
  advance(
    seconds: number,
    births: number,
    owed: number,
    toWorld: ReadonlyMat4,
    travel: ReadonlyVec3,
    random: () => number,
  ): void {
    if (seconds === 0) return;
    this.#collisions.follow(seconds);
    if (births + this.count > 0) this.#step(seconds, births, owed, toWorld, travel, random);
  }

  show(toModel: ReadonlyMat4 | null): void {
    const { name, material } = this.#emitter;
    this.#look.update(toModel);
    if (material === this.#checkedMaterial) return;
    this.#checkedMaterial = material;
    checkMaterial(name, material, this.sorted);
  }

  #step(
    seconds: number,
    births: number,
    owed: number,
    toWorld: ReadonlyMat4,
    travel: ReadonlyVec3,
    random: () => number,
  ): void {
    const { inWorldSpace, gravity, lowLife, highLife, particlesPerSec } = this.#emitter;
    const { ring } = this.#buffers;
    const forces = this.#forces;
    const placement = inWorldSpace ? toWorld : IDENTITY;
    const moved = inWorldSpace && seconds > 0 ? travel : ZERO;
    const ageStep = seconds > 0 && births > 0 ? 1 / particlesPerSec : 0;
    this.#clock = (this.#clock + seconds / 2) % (2 * Math.PI);

    const kernel = this.#buffers.bind(this.#kernels.step);
    this.#place(kernel, placement);
    this.#births.apply(kernel, this.#emitter, random);
    kernel.set('Head', ring.head).set('Births', births).set('Lives', [lowLife, highLife]);
    kernel.set('Seed', births > 0 ? Math.floor(random() * 2 ** 32) : 0);
    kernel
      .set('Seconds', seconds)
      .set('YoungestAge', owed * ageStep)
      .set('AgeStep', ageStep);
    kernel.set('EmitterVelocity', vec3.scale(vector, moved, seconds > 0 ? 1 / seconds : 0));
    kernel
      .set('Gravity', gravity)
      .set('Forces', forces.rowsFrom(this.origin))
      .set('ForceEnds', forces.ends)
      .set('Drag', forces.drag);
    kernel.set('Clock', this.#clock).dispatchFor(ring.capacity);

    const life = Math.max(lowLife, highLife);
    const acceleration = vec3.length(gravity) + forces.acceleration;
    const wind = vec3.length(forces.drag);
    ring.advance(seconds, acceleration, wind);
    if (births === 0) return;
    const flown = Math.min(seconds, life);
    const speed = Math.max(this.#births.speed, wind) + acceleration * flown;
    const scale = Math.max(...mat4.getScaling(vector, placement));
    const radius = scale * this.#births.radius + vec3.length(moved) + speed * flown;
    ring.add(births, life, mat4.getTranslation(vector, placement), radius, speed);
  }

  /** Keeps the origin near the emitter. When the origin moves, living particles keep their world positions. */
  #place(kernel: Kernel, placement: ReadonlyMat4): void {
    const { origin } = this.#buffers;
    const [x, y, z] = origin;
    if (this.#emitter.inWorldSpace) keepOriginNear(origin, mat4.getTranslation(vector, placement));
    else vec3.zero(origin);
    mat4.copy(fromOrigin, placement);
    for (let axis = 0; axis < 3; axis++) fromOrigin[12 + axis] -= origin[axis];
    kernel.set('Placement', fromOrigin).set('OriginShift', vec3.subtract(vector, origin, [x, y, z]));
  }

  #sortFor(camera: Camera): void {
    const { sorting } = this.#kernels;
    const { keys, order, ring } = this.#buffers;
    if (!sorting || !keys || !order || ring.count === 0) return;
    const measure = this.#buffers.bind(sorting.measure).set('Keys', keys).set('Order', order);
    measure
      .set('ToView', viewMatrixOf(this.#emitter, this.#buffers, camera))
      .set('Near', camera.frustumNear)
      .dispatchFor(ring.count);
    sorting.sort.dispatch({ keys, values: order, count: ring.count });
  }
}
