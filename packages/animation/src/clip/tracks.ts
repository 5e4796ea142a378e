import { Geometry, Spatial } from '@engine/core';
import { Joint } from '../armature/joint.js';
import { InvalidAnimationError } from '../errors.js';
import { normalizeRotation } from '../interpolate.js';
import { checkValues, KeyedTrack, type KeyOptions } from './keys.js';
import type { PropertyTrack } from './property-track.js';

/** Flat lists with a value for each key. Those left out are left alone. */
export interface TransformKeys extends KeyOptions {
  readonly translations?: ArrayLike<number>;
  /** Quaternions, as x, y, z, w. */
  readonly rotations?: ArrayLike<number>;
  readonly scales?: ArrayLike<number>;
}

/** The keys of a `MorphTrack`. */
export interface MorphKeys extends KeyOptions {
  /** For each key, the weight of every morph target. */
  readonly weights: ArrayLike<number>;
  /** The index of the morph target that each key's weights start with, for a track of only some. 0 by default. */
  readonly firstTarget?: number;
}

/** A track that moves or morphs something. */
export type AnimTrack = TransformTrack | MorphTrack;

/** Any track that a clip can hold. */
export type ClipTrack = AnimTrack | PropertyTrack;

/** Keys for the local transform of a joint or spatial. Parts with times of their own go in separate tracks. */
export class TransformTrack extends KeyedTrack {
  /** The joint or spatial that the track was made for. For its counterpart in a clone, use `AnimComposer.getTarget`. */
  readonly target: Joint | Spatial;
  readonly translations: Float32Array | undefined;
  readonly rotations: Float32Array | undefined;
  readonly scales: Float32Array | undefined;

  constructor(target: Joint | Spatial, keys: TransformKeys) {
    if (!(target instanceof Joint || target instanceof Spatial)) {
      throw new InvalidAnimationError(`A TransformTrack needs a Joint or a Spatial to move, not ${target}.`);
    }
    super(target.name, keys);
    const read = (part: 'translations' | 'rotations' | 'scales', size: number): Float32Array | undefined =>
      keys[part] && checkValues(this, keys[part], size, `The ${part} for "${target.name}"`);
    const rotations = read('rotations', 4);
    this.target = target;
    this.translations = read('translations', 3);
    this.rotations = rotations && this.interpolation === 'Linear' ? normalized(rotations) : rotations;
    this.scales = read('scales', 3);
  }
}

/** Keys for the weights of a geometry's `MorphControl`. */
export class MorphTrack extends KeyedTrack {
  /** The geometry that the track was made for. For its counterpart in a clone, use `AnimComposer.getTarget`. */
  readonly target: Geometry;
  readonly weights: Float32Array;
  /** Weights in each value. */
  readonly targetCount: number;
  readonly firstTarget: number;

  constructor(target: Geometry, keys: MorphKeys) {
    if (!(target instanceof Geometry)) throw new InvalidAnimationError(`A MorphTrack needs a Geometry, not ${target}.`);
    super(target.name, keys);
    this.target = target;
    this.firstTarget = keys.firstTarget ?? 0;
    if (!Number.isInteger(this.firstTarget) || this.firstTarget < 0) {
      throw new InvalidAnimationError(`The first morph target for "${target.name}" cannot be ${keys.firstTarget}.`);
    }
    this.targetCount = Math.ceil(keys.weights?.length / this.valueCount);
    this.weights = checkValues(this, keys.weights, this.targetCount, `The morph weights for "${target.name}"`);
  }
}

/** The same array if its quaternions are of unit length already. */
function normalized(rotations: Float32Array): Float32Array {
  let result = rotations;
  for (let at = 0; at < rotations.length; at += 4) {
    const squared = rotations[at] ** 2 + rotations[at + 1] ** 2 + rotations[at + 2] ** 2 + rotations[at + 3] ** 2;
    if (Math.abs(squared - 1) < 1e-5) continue;
    if (result === rotations) result = rotations.slice();
    normalizeRotation(result, at);
  }
  return result;
}
