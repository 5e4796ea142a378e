import { mat3, type ReadonlyMat3, type ReadonlyVec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../errors.js';

/** The matrix whose columns are the three axes. */
export function mat3FromAxes(out: mat3, u: ReadonlyVec3, v: ReadonlyVec3, w: ReadonlyVec3): mat3 {
  return mat3.set(out, u[0], u[1], u[2], v[0], v[1], v[2], w[0], w[1], w[2]);
}

/** The element in a row and a column, each counted from zero. */
export function mat3Get(matrix: ReadonlyMat3, row: number, column: number): number {
  return matrix[indexOf(row, column)];
}

/** Sets the element in a row and a column, each counted from zero. */
export function mat3Set(out: mat3, row: number, column: number, value: number): mat3 {
  out[indexOf(row, column)] = value;
  return out;
}

/** Sets every element to zero. */
export function mat3Zero(out: mat3): mat3 {
  return mat3.set(out, 0, 0, 0, 0, 0, 0, 0, 0, 0);
}

/** Whether the matrix is exactly the identity. */
export function mat3IsIdentity(matrix: ReadonlyMat3): boolean {
  for (let i = 0; i < 9; i++) if (matrix[i] !== (i % 4 === 0 ? 1 : 0)) return false;
  return true;
}

/** The inverse, or all zeros for a singular matrix, where `mat3.invert` returns null and leaves `out` as it was. */
export function mat3InvertOrZero(out: mat3, matrix: ReadonlyMat3): mat3 {
  return mat3.invert(out, matrix) ?? mat3Zero(out);
}

function indexOf(row: number, column: number): number {
  if (!(row === 0 || row === 1 || row === 2) || !(column === 0 || column === 1 || column === 2)) {
    throw new InvalidArgumentError(`A mat3 has rows and columns 0, 1 and 2, but not row ${row}, column ${column}.`);
  }
  return column * 3 + row;
}
