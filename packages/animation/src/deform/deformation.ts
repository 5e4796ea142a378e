import { BoundingBox, type Deformer, type Geometry, MatParamOverride, type Mesh } from '@engine/core';
import type { Armature } from '../armature/armature.js';
import { deformPositions } from './deform-positions.js';
import { BOX_SIZE, type JointBoxes, jointBoxesOf } from './joint-boxes.js';
import { countJointWeights } from './joint-weights.js';
import type { PackedTargets } from './morph-target.js';

export interface Skin {
  readonly armature: Armature;
  readonly overrides: readonly MatParamOverride[];
}

export interface Morph {
  readonly packed: PackedTargets;
  readonly weights: Float32Array;
  readonly overrides: readonly MatParamOverride[];
}

/** Has the stock `Skinning` library read a second set of joints. */
const EIGHT_WEIGHTS = /* @__PURE__ */ new MatParamOverride('EightBoneWeights', true);

/** Centre and extents of all that morphing adds, and the corners of the bound being made. */
const shift = /* @__PURE__ */ new Float64Array(BOX_SIZE);
const corners = /* @__PURE__ */ new Float64Array(6);

/** What morphing, and then skinning, do to one geometry. Its two controls each fill in their part. */
export class Deformation implements Deformer {
  readonly geometry: Geometry;
  readonly transient = true;
  skin: Skin | undefined;
  morph: Morph | undefined;
  readonly #bound = new BoundingBox();
  #source: Mesh | undefined;
  #boxes: JointBoxes | undefined;
  #posed: Mesh | undefined;
  #armatureVersion = -1;
  #boundIsStale = true;
  #posedIsStale = true;

  private constructor(geometry: Geometry) {
    this.geometry = geometry;
  }

  static of(geometry: Geometry): Deformation {
    return geometry.deformer instanceof Deformation ? geometry.deformer : new Deformation(geometry);
  }

  get overrides(): readonly MatParamOverride[] {
    const more = this.skin && countJointWeights(this.geometry.mesh) === 8 ? [EIGHT_WEIGHTS] : [];
    return [...(this.skin?.overrides ?? []), ...more, ...(this.morph?.overrides ?? [])];
  }

  /** Replaces either part. With neither, the geometry is rigid again. */
  set(parts: { skin: Skin | undefined } | { morph: Morph | undefined }): void {
    Object.assign(this, parts);
    this.geometry.deformer = this.skin || this.morph ? this : null;
    this.invalidate();
  }

  invalidate(): void {
    this.#boundIsStale = this.#posedIsStale = true;
    this.geometry.markDeformed();
  }

  get bound(): BoundingBox {
    this.#catchUp();
    if (this.#boundIsStale) this.#measure(this.#boxes as JointBoxes);
    this.#boundIsStale = false;
    return this.#bound;
  }

  get mesh(): Mesh {
    this.#catchUp();
    const { mesh } = this.geometry;
    this.#posed ??= mesh.clone();
    if (this.#posedIsStale) {
      this.#posed.setBuffer('Position', 3, deformPositions(mesh, this.morph, this.skin?.armature.skinning));
    }
    this.#posedIsStale = false;
    return this.#posed;
  }

  #catchUp(): void {
    const { mesh } = this.geometry;
    const armature = this.skin?.armature;
    armature?.update();
    const version = armature?.version ?? -1;
    if (mesh !== this.#source || mesh.version !== this.#boxes?.meshVersion) {
      this.#source = mesh;
      this.#boxes = jointBoxesOf(mesh);
      this.#posed = undefined;
    } else if (version === this.#armatureVersion) return;
    this.#armatureVersion = version;
    this.#boundIsStale = this.#posedIsStale = true;
  }

  #measure({ joints, boxes }: JointBoxes): void {
    this.#sumMorphs();
    const matrices = this.skin?.armature.skinning;
    for (let axis = 0; axis < 3; axis++) {
      corners[axis] = Infinity;
      corners[axis + 3] = -Infinity;
    }
    for (let i = 0, box = 0; i < joints.length; i++, box += BOX_SIZE) {
      const at = joints[i] * 16;
      const x = boxes[box] + shift[0];
      const y = boxes[box + 1] + shift[1];
      const z = boxes[box + 2] + shift[2];
      const width = boxes[box + 3] + shift[3];
      const height = boxes[box + 4] + shift[4];
      const depth = boxes[box + 5] + shift[5];
      for (let axis = 0; axis < 3; axis++) {
        let center = boxes[box + axis] + shift[axis];
        let extent = boxes[box + axis + 3] + shift[axis + 3];
        if (matrices && at >= 0 && at < matrices.length) {
          const a = matrices[at + axis];
          const b = matrices[at + axis + 4];
          const c = matrices[at + axis + 8];
          center = a * x + b * y + c * z + matrices[at + axis + 12];
          extent = Math.abs(a) * width + Math.abs(b) * height + Math.abs(c) * depth;
        }
        if (center - extent < corners[axis]) corners[axis] = center - extent;
        if (center + extent > corners[axis + 3]) corners[axis + 3] = center + extent;
      }
    }
    if (joints.length === 0) corners.fill(0);
    for (let axis = 0; axis < 3; axis++) {
      this.#bound.center[axis] = (corners[axis + 3] + corners[axis]) / 2;
      this.#bound.extents[axis] = (corners[axis + 3] - corners[axis]) / 2;
    }
  }

  #sumMorphs(): void {
    for (let i = 0; i < BOX_SIZE; i++) shift[i] = 0;
    if (!this.morph) return;
    const { weights, packed } = this.morph;
    for (let target = 0; target < weights.length; target++) {
      for (let axis = 0; axis < 3; axis++) {
        shift[axis] += weights[target] * packed.boxes[target * BOX_SIZE + axis];
        shift[axis + 3] += Math.abs(weights[target]) * packed.boxes[target * BOX_SIZE + axis + 3];
      }
    }
  }
}
