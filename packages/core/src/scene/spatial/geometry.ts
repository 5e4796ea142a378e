import type { mat4 } from 'gl-matrix';
import { Change } from '../../base/changes.js';
import { InvalidArgumentError } from '../../base/errors.js';
import type { BoundingVolume } from '../../base/math/bounding-volume.js';
import { Material } from '../../data/material/material.js';
import { Mesh } from '../../data/mesh/mesh.js';
import type { Cloner } from './cloner.js';
import type { Deformer } from './deformer.js';
import type { Bucket } from './hints.js';
import type { Marks } from './marks.js';
import { announceInScene } from './scene-watcher.js';
import { Spatial } from './spatial.js';
import { transforms } from './transform-store.js';
import { linksOf, slotOf } from './transformable.js';

const matrix: mat4 = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

/** A leaf of the scene graph: a mesh, drawn with a material. Without a material it can be picked but is not drawn. */
export class Geometry extends Spatial {
  #mesh: Mesh;
  #material: Material | null;
  #deformer: Deformer | null = null;
  #lodLevel = 0;

  constructor(name: string, mesh: Mesh, material: Material | null = null) {
    super(name);
    this.#mesh = checkMesh(name, mesh);
    this.#material = checkMaterial(name, material);
  }

  get mesh(): Mesh {
    return this.#mesh;
  }

  /** A new mesh starts at level of detail 0. */
  set mesh(mesh: Mesh) {
    if (mesh === this.#mesh) return;
    this.#mesh = checkMesh(this.name, mesh);
    this.#lodLevel = 0;
    announceInScene(this, Change.Structure);
  }

  get material(): Material | null {
    return this.#material;
  }

  set material(material: Material | null) {
    if (material === this.#material) return;
    this.#material = checkMaterial(this.name, material);
    announceInScene(this, Change.Structure);
  }

  setMaterial(material: Material): this {
    this.material = material;
    return this;
  }

  /** Which of the mesh's levels of detail is drawn. 0 is the full mesh. */
  get lodLevel(): number {
    return this.#lodLevel;
  }

  set lodLevel(level: number) {
    if (level === this.#lodLevel) return;
    const last = Math.max(this.#mesh.lodLevelCount - 1, 0);
    if (!Number.isInteger(level) || level < 0 || level > last) {
      throw new InvalidArgumentError(`The mesh of "${this.name}" has levels of detail 0 to ${last}, not ${level}.`);
    }
    this.#lodLevel = level;
    announceInScene(this, Change.Structure);
  }

  /** Set by what moves its vertices in the shader, such as skinning. A clone starts without one. */
  get deformer(): Deformer | null {
    return this.#deformer;
  }

  /** Assign it again after changing its list of overrides. */
  set deformer(deformer: Deformer | null) {
    this.#deformer = deformer;
    announceInScene(this, Change.Structure);
  }

  /**
   * A subclass whose shader draws lines or points has this, and rays then hit those in place of the mesh. Return the same
   * object for as long as they do not change.
   */
  getRayMarks?(): Marks;

  /**
   * Defined by a geometry that is drawn in place of others, such as a `BatchNode`'s or a section's cap. It tells which
   * original a vertex belongs to.
   */
  getOriginalAt?(vertex: number): { readonly geometry: Geometry; readonly instanceIndex?: number };

  /** Says that the deformer has moved the vertices. */
  markDeformed(): void {
    transforms.markShifted(slotOf(this));
  }

  /** While true, the mesh is taken to be in world space: the world transform is the identity. */
  get ignoreTransform(): boolean {
    return transforms.isIgnored(slotOf(this));
  }

  set ignoreTransform(ignored: boolean) {
    transforms.setIgnored(slotOf(this), ignored);
  }

  /** Whether a `BatchNode` draws it, as part of a larger mesh. */
  get isBatched(): boolean {
    return linksOf(this).batched;
  }

  override get queueBucket(): Bucket {
    let at: Spatial | null = this;
    while (at?.localQueueBucket === 'Inherit') at = at.parent;
    return at?.localQueueBucket ?? defaultBucketOf(this.#material);
  }

  override set queueBucket(bucket: Bucket) {
    super.queueBucket = bucket;
  }

  /** The mesh's bound, or the deformer's, in model space. */
  get modelBound(): BoundingVolume {
    return this.#deformer?.bound ?? this.#mesh.bound;
  }

  get worldBound(): BoundingVolume {
    return this.getWorldBound();
  }

  /** `out` is used if it is the same kind of volume as the mesh's. */
  getWorldBound(out?: BoundingVolume): BoundingVolume {
    return this.modelBound.transform(this.getWorldMatrix(matrix), out);
  }

  get triangleCount(): number {
    return this.#mesh.triangleCount;
  }

  get vertexCount(): number {
    return this.#mesh.vertexCount;
  }

  createClone(cloner: Cloner): Geometry {
    const clone = new Geometry(this.name, cloner.mesh(this.#mesh), this.#material && cloner.material(this.#material));
    clone.#lodLevel = this.#lodLevel;
    clone.ignoreTransform = this.ignoreTransform;
    return clone;
  }
}

/** Where a geometry goes when neither it nor an ancestor names a bucket. */
export function defaultBucketOf(material: Material | null): Bucket {
  return material?.transparent ? 'Transparent' : 'Opaque';
}

function checkMesh(name: string, mesh: Mesh): Mesh {
  if (mesh instanceof Mesh) return mesh;
  throw new InvalidArgumentError(`The geometry "${name}" needs a Mesh, not ${mesh}.`);
}

function checkMaterial(name: string, material: Material | null): Material | null {
  if (material === null || material instanceof Material) return material;
  throw new InvalidArgumentError(`The geometry "${name}" needs a Material, not ${material}. Was an await forgotten?`);
}
