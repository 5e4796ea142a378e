import type { Mesh } from '@engine/core';
import type { vec3 } from 'gl-matrix';
import type { HeightField } from './height-field.js';

/** The square of a height field that one patch shows. */
export class PatchGround {
  readonly field: HeightField;
  readonly column: number;
  readonly row: number;
  /** For each level of detail, the largest height error of that level or any finer one. */
  readonly errors: number[] = [];

  constructor(field: HeightField, column: number, row: number) {
    this.field = field;
    this.column = column;
    this.row = row;
  }

  /** Reads its heights, into the mesh and into `errors`. */
  build(mesh: Mesh): void {
    for (const [name, components, values] of this.#attributes()) mesh.setBuffer(name, components, values);
    this.#measureErrors();
  }

  /** Whether a mesh is exactly what `build` would make from the heights. */
  matches(mesh: Mesh): boolean {
    const { buffers } = this.field.levels;
    if (mesh.mode !== 'Triangles' || mesh.hasFixedBound || mesh.hasFixedInstanceCount) return false;
    if (mesh.lodLevelCount !== buffers.length || buffers.some((each, i) => each !== mesh.getLodLevel(i))) return false;
    const attributes = this.#attributes();
    return (
      mesh.attributes.length === attributes.length &&
      attributes.every(([name, , values]) => {
        const actual = mesh.getAttribute(name)?.read();
        return actual?.length === values.length && actual.every((value, i) => value === values[i]);
      })
    );
  }

  #attributes(): [name: string, components: number, values: Float32Array][] {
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
    return [
      ['Position', 3, positions],
      ['Normal', 3, normals],
      ['TexCoord', 2, texCoords],
    ];
  }

  #measureErrors(): void {
    const { field } = this;
    const left = this.column * (field.patchSize - 1);
    const back = this.row * (field.patchSize - 1);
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
