import {
  BoundingBox,
  type Deformer,
  InvalidArgumentError,
  type Material,
  MatParamOverride,
  type Mesh,
} from '@engine/core';
import type { ReadonlyMat4 } from 'gl-matrix';
import type { EmitterSettings } from '../emitter-settings.js';
import type { ParticleBuffers } from './particle-buffers.js';

const ZERO = [0, 0, 0];
const next = /* @__PURE__ */ new Float32Array(20);

/** Throws unless the material can take what `ParticleLook` gives it. */
export function checkMaterial(name: string, material: Material | null, sorted: boolean): void {
  const needed = ['ParticlePositions', 'ParticleVelocities', 'ParticleLook', ...(sorted ? ['ParticleOrder'] : [])];
  const missing = material && needed.find((parameter) => !material.def.parameters.has(parameter));
  if (!missing) return;
  throw new InvalidArgumentError(
    `The emitter "${name}" runs on the GPU, so its material needs the parameter ${missing}, as Particle.j3md has.`,
  );
}

/** Gives an emitter's material the buffers and settings, from which Particle.vert makes each quad. Emitters can still share a material. */
export class ParticleLook implements Deformer {
  readonly transient = true;
  readonly overrides: readonly MatParamOverride[];
  readonly bound: BoundingBox = new BoundingBox();
  readonly mesh: Mesh;
  readonly #emitter: EmitterSettings;
  readonly #buffers: ParticleBuffers;
  readonly #values = new Float32Array(next.length);
  readonly #look = new MatParamOverride('ParticleLook', this.#values);
  readonly #box = new BoundingBox();

  constructor(emitter: EmitterSettings, buffers: ParticleBuffers) {
    this.#emitter = emitter;
    this.#buffers = buffers;
    this.mesh = emitter.mesh;
    this.overrides = [
      this.#look,
      new MatParamOverride('ParticlePositions', buffers.positions),
      new MatParamOverride('ParticleVelocities', buffers.velocities),
      new MatParamOverride('ParticleOrder', buffers.order ?? null),
    ];
  }

  /** `toModel` takes the particles' space to the geometry's, unless they are the same. */
  update(toModel: ReadonlyMat4 | null): void {
    const emitter = this.#emitter;
    const { ring } = this.#buffers;
    const { startSize, endSize } = emitter;
    next.set(emitter.startColor, 0);
    next.set(emitter.endColor, 4);
    next.set([startSize, endSize, emitter.rotateSpeed, emitter.randomAngle ? 2 * Math.PI : 0], 8);
    next.set(emitter.faceNormal ?? ZERO, 12);
    next.set([Number(emitter.selectRandomImage), emitter.imagesX, emitter.imagesY, ring.first, ring.capacity], 15);
    // A needless edit would keep an engine that draws on demand from resting.
    if (next.some((value, index) => value !== this.#values[index])) {
      this.#values.set(next);
      this.#look.value = this.#values;
    }
    const { center, extents } = this.bound;
    const before = [...center, ...extents];
    ring.enclose(toModel ? this.#box : this.bound, Math.SQRT2 * Math.max(startSize, endSize));
    if (toModel) this.#box.transform(toModel, this.bound);
    if ([...center, ...extents].some((value, index) => value !== before[index])) emitter.markDeformed();
  }
}
