import { type Cloner, Geometry, InvalidArgumentError, Mesh } from '@engine/core';
import type { HeightField } from './height-field.js';
import { PatchGround } from './patch-ground.js';
import { SEAMS } from './patch-levels.js';

/** Kept outside the patches, because only the terrain uses it, and it is not part of their API. */
const grounds = /* @__PURE__ */ new WeakMap<TerrainPatch, PatchGround>();

export function groundOf(patch: TerrainPatch): PatchGround {
  const ground = grounds.get(patch);
  if (ground) return ground;
  throw new InvalidArgumentError(`The patch "${patch.name}" has no heights. Only a TerrainQuad can make its patches.`);
}

export function createPatch(name: string, field: HeightField, column: number, row: number): TerrainPatch {
  const patch = new TerrainPatch(name, new Mesh());
  const ground = new PatchGround(field, column, row);
  grounds.set(patch, ground);
  const cells = field.patchSize - 1;
  const half = (field.size - 1) / 2;
  patch.setLocalTranslation(column * cells - half, 0, row * cells - half);
  ground.build(patch.mesh);
  patch.mesh.setLodLevels(field.levels.buffers);
  return patch;
}

/** One square of a `TerrainQuad`, which makes it and chooses its level of detail. */
export class TerrainPatch extends Geometry {
  /** Its place among the patches, counted along x and along z. */
  get column(): number {
    return groundOf(this).column;
  }

  get row(): number {
    return groundOf(this).row;
  }

  /** Its current level of detail. It shows every (2 ** `lod`)th height. */
  get lod(): number {
    return Math.floor(this.lodLevel / SEAMS);
  }

  /**
   * Whether its mesh differs from what the heights give, for example by vertex colours. Reading it compares every
   * vertex.
   */
  get meshEdited(): boolean {
    return !groundOf(this).matches(this.mesh);
  }

  override get lodLevel(): number {
    return super.lodLevel;
  }

  override set lodLevel(level: number) {
    const { mesh } = this;
    if (level > 0 && level < mesh.lodLevelCount) groundOf(this).field.levels.fill(level, mesh.getLodLevel(level));
    super.lodLevel = level;
  }

  override createClone(cloner: Cloner): TerrainPatch {
    const { field, column, row } = groundOf(this);
    const clone = createPatch(this.name, field.cloneFor(cloner), column, row);
    if (this.meshEdited) {
      // The clone always gets its own mesh, because each terrain rewrites its meshes when its heights are set.
      const mesh = cloner.mesh(this.mesh);
      clone.mesh = mesh === this.mesh ? mesh.clone() : mesh;
    }
    clone.material = this.material && cloner.material(this.material);
    return clone;
  }
}
