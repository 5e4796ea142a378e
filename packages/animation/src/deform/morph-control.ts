import { type Control, Geometry, MatParamOverride, type Spatial } from '@engine/core';
import { checkNumber, finiteFloats, InvalidAnimationError, unknownName } from '../errors.js';
import { Deformation } from './deformation.js';
import { MorphTarget, packTargets } from './morph-target.js';

/** Blends the geometry that it is added to towards morph targets. Clones share the targets. */
export class MorphControl implements Control {
  readonly targets: readonly MorphTarget[];
  /** @internal Call `commit` after writing to it. */
  readonly values: Float32Array;
  readonly #weights: MatParamOverride;
  #deformation: Deformation | undefined;

  /** Weights start at zero unless they are given. */
  constructor(targets: readonly MorphTarget[], weights?: ArrayLike<number>) {
    if (!(targets?.length > 0) || !targets.every((target) => target instanceof MorphTarget)) {
      throw new InvalidAnimationError('A MorphControl needs an array of at least one MorphTarget.');
    }
    this.targets = [...targets];
    this.values = new Float32Array(targets.length);
    this.#weights = new MatParamOverride('MorphWeights', this.values);
    if (weights) this.weights = weights;
  }

  get spatial(): Spatial | null {
    return this.#deformation?.geometry ?? null;
  }

  set spatial(spatial: Spatial | null) {
    if (!spatial) {
      this.#deformation?.set({ morph: undefined });
      this.#deformation = undefined;
      return;
    }
    if (!(spatial instanceof Geometry) || spatial.getControl(MorphControl)) {
      throw new InvalidAnimationError(`A MorphControl needs a Geometry that has none yet, unlike "${spatial.name}".`);
    }
    const packed = packTargets(this.targets, spatial.mesh.vertexCount);
    const overrides = [
      new MatParamOverride('NumberOfMorphTargets', this.targets.length),
      new MatParamOverride('NumberOfTargetsBuffers', null),
      new MatParamOverride('MorphOffsets', packed.buffer),
      this.#weights,
    ];
    this.#deformation = Deformation.of(spatial);
    this.#deformation.set({ morph: { packed, weights: this.values, overrides } });
  }

  /** A copy, in the order of `targets`. */
  get weights(): number[] {
    return [...this.values];
  }

  set weights(weights: ArrayLike<number>) {
    const floats = finiteFloats(weights, 'Morph weights');
    if (floats.length !== this.values.length) {
      throw new InvalidAnimationError(`There are ${this.values.length} morph targets, but ${floats.length} weights.`);
    }
    this.values.set(floats);
    this.commit();
  }

  /** By name or index. */
  getWeight(target: string | number): number {
    return this.values[this.#indexOf(target)];
  }

  setWeight(target: string | number, weight: number): this {
    this.values[this.#indexOf(target)] = checkNumber(weight, 'A morph weight');
    this.commit();
    return this;
  }

  cloneForSpatial(): MorphControl {
    return new MorphControl(this.targets, this.values);
  }

  /** @internal */
  commit(): void {
    this.#weights.value = this.values;
    this.#deformation?.invalidate();
  }

  #indexOf(target: string | number): number {
    const index = typeof target === 'number' ? target : this.targets.findIndex(({ name }) => name === target);
    if (this.targets[index]) return index;
    const names = this.targets.map(({ name }) => name);
    throw unknownName('morph target', target, names);
  }
}
