import type { ReadonlyVec2, ReadonlyVec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../../../base/errors.js';
import type { Mesh } from '../mesh.js';

/** Collects the vertices and triangles of a shape. */
export class SurfaceBuilder {
  readonly #positions: number[] = [];
  readonly #normals: number[] = [];
  readonly #texCoords: number[] = [];
  readonly #indices: number[] = [];
  readonly #inward: boolean;

  /** An inward surface is seen from its other side. */
  constructor(inward = false) {
    this.#inward = inward;
  }

  /**
   * Adds a sheet of `columns` by `rows` cells. `emit` calls `vertex` once for a point given as fractions of the sheet,
   * whose front is the side from which u runs right and v up.
   */
  sheet(columns: number, rows: number, emit: (u: number, v: number) => void): this {
    const first = this.#positions.length / 3;
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) emit(column / columns, row / rows);
    }
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const below = first + row * (columns + 1) + column;
        const above = below + columns + 1;
        this.#triangle(below, below + 1, above + 1);
        this.#triangle(below, above + 1, above);
      }
    }
    return this;
  }

  vertex(position: ReadonlyVec3, normal: ReadonlyVec3, texCoord: ReadonlyVec2): void {
    this.#positions.push(...position);
    for (const component of normal) this.#normals.push(this.#inward ? 0 - component : component);
    this.#texCoords.push(...texCoord);
  }

  fill(mesh: Mesh): void {
    mesh.setBuffer('Position', 3, this.#positions);
    mesh.setBuffer('Normal', 3, this.#normals);
    mesh.setBuffer('TexCoord', 2, this.#texCoords);
    mesh.setIndices(this.#indices);
  }

  /** Where a row or column shrinks to a point, as at a pole, half of each cell has no area and is left out. */
  #triangle(a: number, b: number, c: number): void {
    if (this.#coincide(a, b) || this.#coincide(b, c) || this.#coincide(c, a)) return;
    this.#indices.push(a, this.#inward ? c : b, this.#inward ? b : c);
  }

  #coincide(a: number, b: number): boolean {
    return [0, 1, 2].every((axis) => this.#positions[a * 3 + axis] === this.#positions[b * 3 + axis]);
  }
}

/** The cosine and sine of a fraction of a turn, exact at quarter turns so that seams and poles close. */
export function turn(fraction: number): [cosine: number, sine: number] {
  const angle = (fraction % 1) * 2 * Math.PI;
  const exact = (value: number): number => (Math.abs(value) < 1e-15 ? 0 : value);
  return [exact(Math.cos(angle)), exact(Math.sin(angle))];
}

export function checkLengths(shape: string, lengths: Record<string, number>): void {
  for (const [name, value] of Object.entries(lengths)) {
    if (Number.isFinite(value) && value >= 0) continue;
    throw new InvalidArgumentError(`The ${name} of a ${shape} must be a finite number from 0 up, not ${value}.`);
  }
}
