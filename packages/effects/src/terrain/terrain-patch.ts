import { type Cloner, Geometry, Mesh } from '@engine/core';
import type { vec3 } from 'gl-matrix';
import type { HeightField } from './height-field.js';
import { SEAMS } from './patch-levels.js';

/** One square of a `TerrainQuad`, which makes it and chooses its level of detail. */
export class TerrainPatch extends Geometry {
  /** Its place among the patches, counted along x and along z. */
  readonly column: number;
  readonly row: number;
  /** @internal For each coarseness, the most that it, or a finer one, is off the true height. */
  readonly errors: number[] = [];
  /** @internal */
  readonly field: HeightField;

  /** @internal */
  constructor(name: string, field: HeightField, column: number, row: number) {
    super(name, new Mesh());
    this.column = column;
    this.row = row;
    this.field = field;
    const cells = field.patchSize - 1;
    const half = (field.size - 1) / 2;
    this.setLocalTranslation(column * cells - half, 0, row * cells - half);
    this.rebuild();
    this.mesh.setLodLevels(field.levels.buffers);
  }

  /** It shows every 2 ** `lod`th height. */
  get lod(): number {
    return Math.floor(this.lodLevel / SEAMS);
  }

  override get lodLevel(): number {
    return super.lodLevel;
  }

  override set lodLevel(level: number) {
    this.field.levels.fill(level);
    super.lodLevel = level;
  }

  override createClone(cloner: Cloner): TerrainPatch {
    const clone = new TerrainPatch(this.name, this.field.cloneFor(cloner), this.column, this.row);
    clone.material = this.material && cloner.material(this.material);
    return clone;
  }

  /** @internal Reads its heights again. */
  rebuild(): void {
    const { field } = this;
    const { patchSize, size, heights } = field;
    const left = this.column * (patchSize - 1);
    const back = this.row * (patchSize - 1);
    const positions = new Float32Array(3 * patchSize ** 2);
    const normals = new Float32Array(3 * patchSize ** 2);
    const texCoords = new Float32Array(2 * patchSize ** 2);
    const normal: vec3 = [0, 0, 0];
    for (let z = 0, vertex = 0; z < patchSize; z++) {
      for (let x = 0; x < patchSize; x++, vertex++) {
        positions[3 * vertex] = x;
        positions[3 * vertex + 1] = heights[(back + z) * size + left + x];
        positions[3 * vertex + 2] = z;
        field.normalAt(left + x, back + z, normal);
        for (let axis = 0; axis < 3; axis++) normals[3 * vertex + axis] = normal[axis];
        texCoords[2 * vertex] = (left + x) / (size - 1);
        texCoords[2 * vertex + 1] = 1 - (back + z) / (size - 1);
      }
    }
    this.mesh.setBuffer('Position', 3, positions).setBuffer('Normal', 3, normals).setBuffer('TexCoord', 2, texCoords);
    this.#measureErrors(left, back);
  }

  #measureErrors(left: number, back: number): void {
    const { field } = this;
    let worst = 0;
    this.errors[0] = 0;
    for (let lod = 1; lod <= field.levels.coarsest; lod++) {
      for (let z = back; z < back + field.patchSize; z++) {
        for (let x = left; x < left + field.patchSize; x++) {
          worst = Math.max(worst, Math.abs(field.heightAt(x, z, 1 << lod) - field.heights[z * field.size + x]));
        }
      }
      this.errors[lod] = worst;
    }
  }
}
