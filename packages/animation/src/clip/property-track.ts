import { Spatial } from '@engine/core';
import { finiteFloats, InvalidAnimationError } from '../errors.js';
import { locateProperty, type PropertyPlace } from '../properties/locate.js';
import { checkValues, KeyedTrack, type KeyOptions } from './keys.js';

/**
 * `light` and `camera` are those of the spatial's `LightControl` and `CameraControl`. `material.Roughness` is a
 * parameter of a geometry's material. A `Matrix3` that places a map has an `offset`, a `rotation` and a `scale`, as in
 * `material.BaseColorMapTransform.offset`.
 */
export type AnimatedProperty =
  | 'visible'
  | `light.${'color' | 'intensity' | 'range' | 'innerAngle' | 'outerAngle'}`
  | `camera.${'fovDegrees' | 'frustumHeight' | 'near' | 'far'}`
  | `material.${string}`;

/** The keys of a `PropertyTrack`. */
export interface PropertyKeys extends KeyOptions {
  /** A flat list with a value for each key. `visible` takes 0 or 1. */
  readonly values: ArrayLike<number>;
  /** The variant whose material it animates, of a geometry that `MaterialVariants` maps. Otherwise the default one. */
  readonly variant?: string;
  /**
   * The separate rest values of properties that the scene stores only as a product: a light's red, green, blue and
   * intensity, or a map's offset, rotation and scale. Without them, a light's intensity rests at 1.
   */
  readonly base?: ArrayLike<number>;
}

/** Keys for a spatial's visibility, or for a number or vector of its material, light or camera. */
export class PropertyTrack extends KeyedTrack {
  /** The spatial that the track was made for. For its counterpart in a clone, use `AnimComposer.getTarget`. */
  readonly target: Spatial;
  readonly property: AnimatedProperty;
  readonly values: Float32Array;
  /** Numbers in each value. Three for a colour leave its alpha alone. */
  readonly size: number;
  readonly variant: string | undefined;
  readonly base: readonly number[] | undefined;
  /** @internal */
  readonly place: PropertyPlace;

  constructor(target: Spatial, property: AnimatedProperty, keys: PropertyKeys) {
    if (!(target instanceof Spatial))
      throw new InvalidAnimationError(`A PropertyTrack needs a Spatial, not ${target}.`);
    super(target.name, keys);
    const what = `The values of ${property} for "${target.name}"`;
    this.target = target;
    this.property = property;
    this.variant = keys.variant;
    this.place = locateProperty(property, keys.variant);
    this.size = this.place.size ?? Math.min(Math.ceil(keys.values?.length / this.valueCount) || 1, 4);
    this.values = checkValues(this, keys.values, this.size, what);
    this.base = keys.base && [...finiteFloats(keys.base, `The base of ${property} for "${target.name}"`)];
  }
}
