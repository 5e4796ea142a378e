import { type ColorInput, Geometry, InvalidArgumentError, toLinearColor } from '@engine/core';
import type { ReadonlyVec3, ReadonlyVec4 } from 'gl-matrix';
import { checkInteger, checkNumber, checkVector } from '../settings.js';
import { EmitterPointShape, type EmitterShape } from './emitter-shapes.js';
import { DefaultParticleInfluencer, type ParticleInfluencer } from './influencers.js';

const MAX_IMAGES = 1024;

export const SETTING_NAMES = [
  'enabled',
  'inWorldSpace',
  'randomAngle',
  'facingVelocity',
  'selectRandomImage',
  'shape',
  'particleInfluencer',
  'particlesPerSec',
  'lowLife',
  'highLife',
  'gravity',
  'startColor',
  'endColor',
  'startSize',
  'endSize',
  'rotateSpeed',
  'faceNormal',
  'imagesX',
  'imagesY',
] as const;

/** What a `ParticleEmitter` emits, with jME's names and defaults. Vectors are copied when they are set. */
export abstract class EmitterSettings extends Geometry {
  /** While false, nothing is emitted and nothing moves. */
  enabled = true;
  /** Whether particles stay behind when the emitter moves. */
  inWorldSpace = true;
  /** Whether each particle starts at an angle of its own. */
  randomAngle = false;
  /** Whether a particle's u axis points the way that it flies. It takes priority over `faceNormal`. */
  facingVelocity = false;
  /** Whether each particle keeps one image of the sheet, instead of running through all in its life. */
  selectRandomImage = false;
  #shape: EmitterShape = new EmitterPointShape();
  #particleInfluencer: ParticleInfluencer = new DefaultParticleInfluencer();
  #particlesPerSec = 20;
  #lowLife = 3;
  #highLife = 7;
  #gravity: ReadonlyVec3 = [0, 0.1, 0];
  #startColor: ReadonlyVec4 = [0.4, 0.4, 0.4, 0.5];
  #endColor: ReadonlyVec4 = [0.1, 0.1, 0.1, 0];
  #startSize = 0.2;
  #endSize = 2;
  #rotateSpeed = 0;
  #faceNormal: ReadonlyVec3 | null = null;
  #imagesX = 1;
  #imagesY = 1;

  /** Where particles start. The emitter's origin by default. */
  get shape(): EmitterShape {
    return this.#shape;
  }

  set shape(value: EmitterShape) {
    this.#shape = checkMethod(this.#label('shape'), value, 'getRandomPoint');
  }

  /** Gives particles their first velocity. */
  get particleInfluencer(): ParticleInfluencer {
    return this.#particleInfluencer;
  }

  set particleInfluencer(value: ParticleInfluencer) {
    this.#particleInfluencer = checkMethod(this.#label('particleInfluencer'), value, 'getVelocity');
  }

  /** The rate of emission. With 0, only `emitParticles` and `emitAllParticles` emit. 20 by default. */
  get particlesPerSec(): number {
    return this.#particlesPerSec;
  }

  set particlesPerSec(value: number) {
    this.#particlesPerSec = checkNumber(this.#label('particlesPerSec'), value, 0);
  }

  /** Each particle lives for between `lowLife` and `highLife` seconds. 3 by default. */
  get lowLife(): number {
    return this.#lowLife;
  }

  set lowLife(value: number) {
    this.#lowLife = checkNumber(this.#label('lowLife'), value, 0);
  }

  /** The longest that a particle lives, in seconds. 7 by default. */
  get highLife(): number {
    return this.#highLife;
  }

  set highLife(value: number) {
    this.#highLife = checkNumber(this.#label('highLife'), value, 0);
  }

  /**
   * An acceleration that is subtracted from the velocity, as in jME: a positive y pulls down. [0, 0.1, 0] by default.
   */
  get gravity(): ReadonlyVec3 {
    return this.#gravity;
  }

  set gravity(value: ReadonlyVec3) {
    this.#gravity = checkVector(this.#label('gravity'), value, 3);
  }

  /** A particle's colour at birth, which blends to `endColor` over its life. */
  get startColor(): ReadonlyVec4 {
    return this.#startColor;
  }

  set startColor(value: ColorInput) {
    this.#startColor = toLinearColor(value);
  }

  get endColor(): ReadonlyVec4 {
    return this.#endColor;
  }

  set endColor(value: ColorInput) {
    this.#endColor = toLinearColor(value);
  }

  /** Half a particle's side at birth. 0.2 by default. */
  get startSize(): number {
    return this.#startSize;
  }

  set startSize(value: number) {
    this.#startSize = checkNumber(this.#label('startSize'), value, 0);
  }

  /** Half a particle's side at death. 2 by default. */
  get endSize(): number {
    return this.#endSize;
  }

  set endSize(value: number) {
    this.#endSize = checkNumber(this.#label('endSize'), value, 0);
  }

  /** Each particle spins at between -0.6 and 1 times this, in radians a second. */
  get rotateSpeed(): number {
    return this.#rotateSpeed;
  }

  set rotateSpeed(value: number) {
    this.#rotateSpeed = checkNumber(this.#label('rotateSpeed'), value);
  }

  /** The direction that particles face. With null, they face the camera. */
  get faceNormal(): ReadonlyVec3 | null {
    return this.#faceNormal;
  }

  set faceNormal(value: ReadonlyVec3 | null) {
    this.#faceNormal = value && checkVector(this.#label('faceNormal'), value, 3);
  }

  /** The columns of the sprite sheet. Images count along its rows, from v = 0. */
  get imagesX(): number {
    return this.#imagesX;
  }

  set imagesX(value: number) {
    this.#imagesX = checkInteger(this.#label('imagesX'), value, 1, MAX_IMAGES);
  }

  /** The rows of the sprite sheet. 1 by default. */
  get imagesY(): number {
    return this.#imagesY;
  }

  set imagesY(value: number) {
    this.#imagesY = checkInteger(this.#label('imagesY'), value, 1, MAX_IMAGES);
  }

  #label(setting: string): string {
    return `The ${setting} of the emitter "${this.name}"`;
  }
}

function checkMethod<T extends object>(what: string, value: T, method: keyof T & string): T {
  if (typeof value?.[method] === 'function') return value;
  throw new InvalidArgumentError(`${what} must have the method ${method}.`);
}
