import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { applySettings, checkNumber, checkVector, type Settings } from '../settings.js';

/** Gives each new particle its velocity, in the emitter's own space. */
export interface ParticleInfluencer {
  /**
   * Writes a starting velocity to `out`. Use only `random` for randomness, so that the emitter's seed makes it
   * repeatable.
   */
  getVelocity(out: vec3, position: ReadonlyVec3, random: () => number): void;
  /** Called when the emitter is cloned. Without this method, the clone shares the influencer. */
  clone?(): ParticleInfluencer;
}

/** Options for the constructor of `DefaultParticleInfluencer`. */
export type DefaultParticleInfluencerOptions = Settings<
  DefaultParticleInfluencer,
  'initialVelocity' | 'velocityVariation'
>;

/** Gives every particle `initialVelocity`, with some random variation. */
export class DefaultParticleInfluencer implements ParticleInfluencer {
  #initialVelocity: ReadonlyVec3 = [0, 0, 0];
  #velocityVariation = 0.2;

  constructor(options: DefaultParticleInfluencerOptions = {}) {
    applySettings(this, 'DefaultParticleInfluencer', options);
  }

  get initialVelocity(): ReadonlyVec3 {
    return this.#initialVelocity;
  }

  set initialVelocity(velocity: ReadonlyVec3) {
    this.#initialVelocity = checkVector("A particle's initialVelocity", velocity, 3);
  }

  /** From 0, all alike, to 1, in any direction. 0.2 by default. */
  get velocityVariation(): number {
    return this.#velocityVariation;
  }

  set velocityVariation(variation: number) {
    this.#velocityVariation = checkNumber("A particle's velocityVariation", variation, 0);
  }

  getVelocity(out: vec3, _position: ReadonlyVec3, random: () => number): void {
    this.vary(vec3.copy(out, this.#initialVelocity), random);
  }

  clone(): DefaultParticleInfluencer {
    const { initialVelocity, velocityVariation } = this;
    return new DefaultParticleInfluencer({ initialVelocity, velocityVariation });
  }

  protected vary(velocity: vec3, random: () => number): void {
    const speed = vec3.length(this.#initialVelocity);
    for (let axis = 0; axis < 3; axis++) {
      velocity[axis] += this.#velocityVariation * (speed * (2 * random() - 1) - velocity[axis]);
    }
  }
}

/** Options for the constructor of `RadialParticleInfluencer`. */
export type RadialParticleInfluencerOptions = DefaultParticleInfluencerOptions &
  Settings<RadialParticleInfluencer, 'origin' | 'radialVelocity' | 'horizontal'>;

/** Adds a speed away from a point. */
export class RadialParticleInfluencer extends DefaultParticleInfluencer {
  /** Whether the radial velocity stays in the xz plane. */
  horizontal = false;
  #origin: ReadonlyVec3 = [0, 0, 0];
  #radialVelocity = 0;

  constructor(options: RadialParticleInfluencerOptions = {}) {
    super();
    applySettings(this, 'RadialParticleInfluencer', options);
  }

  /** The point that particles move away from, in the emitter's own space. */
  get origin(): ReadonlyVec3 {
    return this.#origin;
  }

  set origin(origin: ReadonlyVec3) {
    this.#origin = checkVector('RadialParticleInfluencer: origin', origin, 3);
  }

  /** The speed away from `origin`, which is added to `initialVelocity`. */
  get radialVelocity(): number {
    return this.#radialVelocity;
  }

  set radialVelocity(speed: number) {
    this.#radialVelocity = checkNumber('RadialParticleInfluencer: radialVelocity', speed);
  }

  override getVelocity(out: vec3, position: ReadonlyVec3, random: () => number): void {
    vec3.subtract(out, position, this.#origin);
    if (this.horizontal) out[1] = 0;
    this.vary(vec3.scaleAndAdd(out, this.initialVelocity, vec3.normalize(out, out), this.#radialVelocity), random);
  }

  override clone(): RadialParticleInfluencer {
    const { initialVelocity, velocityVariation, origin, radialVelocity, horizontal } = this;
    return new RadialParticleInfluencer({ initialVelocity, velocityVariation, origin, radialVelocity, horizontal });
  }
}
