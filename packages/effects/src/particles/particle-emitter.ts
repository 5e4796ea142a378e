import type { Cloner, Engine, Material } from '@engine/core';
import { mat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { applySettings, checkInteger, checkNumber, type Settings } from '../settings.js';
import { EmitterSettings, SETTING_NAMES } from './emitter-settings.js';
import type { GpuSimulation } from './gpu/gpu-simulation.js';
import type { GpuParticleOptions, GpuParticles } from './gpu-particles.js';
import { DefaultParticleInfluencer } from './influencers.js';
import { ParticleMesh } from './particle-mesh.js';
import { keepOriginNear } from './particle-origin.js';
import {
  AGE,
  ANGLE,
  IMAGE,
  LIFE,
  PARTICLE_SIZE,
  type Particle,
  ParticleStore,
  POSITION,
  SPIN,
  VELOCITY,
} from './particle-store.js';
import { seededRandom } from './random.js';

/** Options for the constructor of `ParticleEmitter`. */
export interface ParticleEmitterOptions
  extends Settings<ParticleEmitter, (typeof SETTING_NAMES)[number] | 'numParticles' | 'seed'> {
  /** Usually of `Common/MatDefs/Misc/Particle.j3md`. */
  readonly material?: Material | null;
  /** This and `velocityVariation` make a `DefaultParticleInfluencer`. */
  readonly initialVelocity?: ReadonlyVec3;
  readonly velocityVariation?: number;
}

/** A snapshot of an emitter's state. Another emitter with the same settings continues from it identically. */
export interface EmitterProgress {
  readonly particles: readonly Particle[];
  /** The part of a particle that is due but not yet emitted. */
  readonly owed: number;
  /** The position in the seeded random sequence. */
  readonly counter: number;
}

const MAX_PARTICLES = 2 ** 21;
const ZERO: ReadonlyVec3 = [0, 0, 0];
const position: vec3 = [0, 0, 0];
const velocity: vec3 = [0, 0, 0];
const matrix = /* @__PURE__ */ new Float64Array(16);

/** A geometry that emits particles, moves them, and shows them all in one draw. */
export class ParticleEmitter extends EmitterSettings {
  readonly #store = new ParticleStore();
  readonly #mesh: ParticleMesh;
  #capacity = 0;
  /** While this is set, the CPU's particle store is empty. */
  #gpu: GpuSimulation | null = null;
  #seed: number | undefined;
  readonly #counter = new Int32Array(1);
  #random = Math.random;
  /** The fraction of a particle that was due but not emitted at the last update. */
  #owed = 0;
  /** The emitter's place in the world, and how far it came since the last update. */
  readonly #toWorld = new Float64Array(16);
  readonly #travel: vec3 = [0, 0, 0];
  #placed = false;
  /** The point that the CPU's particles are measured from, in world space. */
  readonly #origin: vec3 = [0, 0, 0];

  constructor(name: string, options: ParticleEmitterOptions = {}) {
    const mesh = new ParticleMesh();
    super(name, mesh);
    this.#mesh = mesh;
    this.queueBucket = 'Transparent';
    this.shadowMode = 'Off';
    const { initialVelocity, velocityVariation, numParticles = 100, ...settings } = options;
    this.particleInfluencer = new DefaultParticleInfluencer({ initialVelocity, velocityVariation });
    this.numParticles = numParticles;
    applySettings(this, 'ParticleEmitter', settings);
    this.addControl({ transient: true, update: (tpf: number): void => this.#update(tpf) });
  }

  /** The most particles that can be alive at once. 100 by default. */
  get numParticles(): number {
    return this.#capacity;
  }

  set numParticles(count: number) {
    this.#capacity = checkInteger(`The numParticles of the emitter "${this.name}"`, count, 1, MAX_PARTICLES);
    (this.#gpu ?? this.#store).resize(count);
    this.#show();
  }

  /** The number of living particles. On the GPU it is an upper bound, which falls to 0 soon after the last has died. */
  get numVisibleParticles(): number {
    return (this.#gpu ?? this.#store).count;
  }

  /** Its forces, collisions and buffers, after `useGpu`. */
  get gpu(): GpuParticles | null {
    return this.#gpu;
  }

  /**
   * Emits and moves the particles with compute kernels from now on, so that their number costs the main thread nothing.
   * Living particles are dropped. It imports the package `@engine/compute`, and afterwards only this engine can draw
   * the emitter.
   */
  async useGpu(engine: Engine, options: GpuParticleOptions = {}): Promise<GpuParticles> {
    const { GpuSimulation } = await import('./gpu/gpu-simulation.js');
    const gpu = await GpuSimulation.create(engine, this, options);
    this.#simulateOn(gpu);
    return gpu;
  }

  /** Ends `useGpu`, and frees its buffers. The particles that live now are dropped. */
  useCpu(): void {
    if (this.#gpu) this.#simulateOn(null);
  }

  /** With a seed, the same calls give the same particles. Setting it starts the sequence again. */
  get seed(): number | undefined {
    return this.#seed;
  }

  set seed(seed: number | undefined) {
    if (seed !== undefined) checkInteger(`The seed of the emitter "${this.name}"`, seed, -(2 ** 31), 2 ** 32 - 1);
    this.#seed = seed;
    this.#counter[0] = seed ?? 0;
    this.#random = seed === undefined ? Math.random : seededRandom(this.#counter);
  }

  /** A copy of the emitter's running state. */
  get progress(): EmitterProgress {
    return { particles: this.getParticles(), owed: this.#owed, counter: this.#counter[0] };
  }

  set progress({ particles, owed, counter }: EmitterProgress) {
    checkInteger(`The number of particles of the emitter "${this.name}"`, particles.length, 0, this.#store.capacity);
    this.#owed = checkNumber(`What the emitter "${this.name}" owes`, owed, 0, 1);
    this.#counter[0] = counter;
    for (const [index, particle] of particles.entries()) this.#store.write(index, particle);
    this.#store.count = particles.length;
    this.#placed = false;
    this.#show();
  }

  /** Copies of the living particles, oldest first. On the GPU it finds none: use `gpu.readParticles`. */
  getParticles(): Particle[] {
    return Array.from({ length: this.#store.count }, (_, index) => this.#store.read(index));
  }

  /** Emits particles immediately, up to the limit of `numParticles`. */
  emitParticles(count: number): void {
    checkInteger('The number of particles to emit', count, 0, Number.MAX_SAFE_INTEGER);
    this.#locate();
    this.#gpu?.emit(count, this.#toWorld, this.#random);
    for (let left = Math.min(count, this.#store.capacity - this.#store.count); left > 0; left--) this.#emit(0, 0);
    this.#show();
  }

  /** Emits as many particles as there is room for, immediately. */
  emitAllParticles(): void {
    this.emitParticles(this.numParticles);
  }

  /** Removes all particles. It also forgets the emitter's last position, so that moving it now leaves no trail. */
  killAllParticles(): void {
    this.#gpu?.clear();
    this.#store.count = this.#owed = 0;
    this.#placed = false;
    this.#show();
  }

  /** The clone has the same settings, and no particles yet. */
  override createClone(cloner: Cloner): ParticleEmitter {
    const { numParticles, seed, particleInfluencer, material } = this;
    const clone = new ParticleEmitter(this.name, {
      ...Object.fromEntries(SETTING_NAMES.map((name) => [name, this[name]])),
      numParticles,
      seed,
      particleInfluencer: particleInfluencer.clone?.() ?? particleInfluencer,
      material: material && cloner.material(material),
    });
    if (this.#gpu) clone.#simulateOn(this.#gpu.cloneFor(clone));
    return clone;
  }

  #simulateOn(gpu: GpuSimulation | null): void {
    this.#gpu?.stop();
    this.#gpu = gpu;
    this.#store.resize(gpu ? 0 : this.#capacity);
    gpu?.start();
    this.#show();
  }

  #update(tpf: number): void {
    this.#locate();
    try {
      if (this.enabled) this.#advance(tpf);
    } finally {
      // Show the living particles even if the application's shape or influencer has thrown.
      if (this.enabled || this.inWorldSpace) this.#show();
    }
  }

  #advance(tpf: number): void {
    const store = this.#store;
    const rate = this.particlesPerSec;
    store.advance(tpf, this.gravity);
    const due = this.#owed + rate * tpf;
    this.#owed = due % 1;
    // Each is born at its own moment within the frame. After a long pause, only the youngest can still be alive.
    const alive = Math.ceil(rate * Math.max(this.lowLife, this.highLife));
    const births = Math.min(Math.floor(due), alive, this.#capacity);
    this.#gpu?.advance(tpf, births, this.#owed, this.#toWorld, this.#travel, this.#random);
    for (let left = births; left > 0 && store.count < store.capacity; left--) {
      const age = (this.#owed + left - 1) / rate;
      this.#emit(age, age / tpf);
    }
  }

  /**
   * Finds the emitter's world transform from its parent's, because jME's files set `ignoreTransform` on emitters in
   * world space.
   */
  #locate(): void {
    const toWorld = this.#toWorld;
    mat4.getTranslation(position, toWorld);
    this.getLocalMatrix(toWorld);
    if (this.parent) mat4.multiply(toWorld, this.parent.getWorldMatrix(matrix), toWorld);
    mat4.getTranslation(this.#travel, toWorld);
    vec3.subtract(this.#travel, this.#travel, this.#placed ? position : this.#travel);
    this.#placed = this.parent !== null;
  }

  /** `back` is the share of the last step that the emitter has travelled since. */
  #emit(age: number, back: number): void {
    const store = this.#store;
    const random = this.#random;
    this.shape.getRandomPoint(position, random);
    this.particleInfluencer.getVelocity(velocity, position, random);
    if (this.inWorldSpace) {
      vec3.scaleAndAdd(position, vec3.transformMat4(position, position, this.#toWorld), this.#travel, -back);
      this.#turnToWorld(velocity);
    }
    const { data } = store;
    const at = store.count++ * PARTICLE_SIZE;
    for (let axis = 0; axis < 3; axis++) {
      data[at + POSITION + axis] = position[axis];
      data[at + VELOCITY + axis] = velocity[axis];
    }
    data[at + AGE] = 0;
    data[at + LIFE] = this.lowLife + random() * (this.highLife - this.lowLife);
    data[at + ANGLE] = this.randomAngle ? 2 * Math.PI * random() : 0;
    data[at + SPIN] = this.rotateSpeed * (1.6 * random() - 0.6);
    data[at + IMAGE] = random();
    store.advance(age, this.gravity, store.count - 1);
  }

  /** Rotates a velocity into world space, and keeps its length whatever the emitter's scale. */
  #turnToWorld(v: vec3): void {
    const m = this.#toWorld;
    const speed = vec3.length(v);
    vec3.set(
      v,
      m[0] * v[0] + m[4] * v[1] + m[8] * v[2],
      m[1] * v[0] + m[5] * v[1] + m[9] * v[2],
      m[2] * v[0] + m[6] * v[1] + m[10] * v[2],
    );
    vec3.scale(v, vec3.normalize(v, v), speed);
  }

  #show(): void {
    const count = this.numVisibleParticles;
    const toModel = this.inWorldSpace && count > 0 ? mat4.invert(matrix, this.getWorldMatrix(matrix)) : null;
    if (toModel) keepOriginNear(this.#origin, mat4.getTranslation(position, this.#toWorld));
    this.#mesh.setOrigin(this.#gpu?.origin ?? (this.inWorldSpace ? this.#origin : ZERO));
    if (this.#gpu) {
      this.#mesh.showCount(count, this);
      this.#gpu.show(toModel);
    } else this.#mesh.show(this.#store, this, toModel);
  }
}
