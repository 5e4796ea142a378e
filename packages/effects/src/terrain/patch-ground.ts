import type { Mesh } from '@engine/core';
import type { vec3 } from 'gl-matrix';
import type { HeightField } from './height-field.js';

/** The square of a height field that one patch shows. */
export class PatchGround {
  readonly field: HeightField;
  readonly column: number;
  readonly row: number;
  /** For each coarseness, the most that it, or a finer one, is off the true height. */
  readonly errors: number[] = [];

  constructor(field: HeightField, column: number, row: number) {
    this.field = field;
    this.column = column;
    this.row = row;
  }

  /** Reads its heights, into the mesh and into `errors`. */
  build(mesh: Mesh): void {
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
    mesh.setBuffer('Position', 3, positions).setBuffer('Normal', 3, normals).setBuffer('TexCoord', 2, texCoords);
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
