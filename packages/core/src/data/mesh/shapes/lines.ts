import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkFinite } from '../../../base/math/checks.js';
import { checkWholeNumber } from '../../memory/errors.js';
import { Mesh } from '../mesh.js';
import { MeshMode } from '../primitives.js';
import { checkLengths } from './surface-builder.js';

/** One segment. */
export class Line extends Mesh {
  constructor(start: ReadonlyVec3, end: ReadonlyVec3) {
    super(MeshMode.Lines);
    this.updatePoints(start, end);
  }

  updatePoints(start: ReadonlyVec3, end: ReadonlyVec3): void {
    checkFinite('The start of a line', start, 3);
    checkFinite('The end of a line', end, 3);
    this.setBuffer('Position', 3, [...start, ...end]);
  }
}

/** Lines in the xz plane, from the origin toward +x and +z: `xLines` of them run along x, and `zLines` along z. */
export class Grid extends Mesh {
  constructor(xLines: number, zLines: number, spacing: number) {
    super(MeshMode.Lines);
    checkWholeNumber(xLines, "A grid's xLines", 2);
    checkWholeNumber(zLines, "A grid's zLines", 2);
    checkLengths('grid', { spacing });
    const positions: number[] = [];
    for (let i = 0; i < xLines; i++) positions.push(0, 0, i * spacing, (zLines - 1) * spacing, 0, i * spacing);
    for (let i = 0; i < zLines; i++) positions.push(i * spacing, 0, 0, i * spacing, 0, (xLines - 1) * spacing);
    this.setBuffer('Position', 3, positions);
  }
}

const BARB_START = 0.9;
const BARB_SPREAD = 0.05;

/** A line from the origin to `extent`, with four barbs at its tip. */
export class Arrow extends Mesh {
  constructor(extent: ReadonlyVec3) {
    super(MeshMode.Lines);
    this.setArrowExtent(extent);
    this.setIndices([0, 1, 1, 2, 1, 3, 1, 4, 1, 5]);
  }

  setArrowExtent(extent: ReadonlyVec3): void {
    checkFinite('The extent of an arrow', extent, 3);
    const length = vec3.length(extent);
    const right = vec3.cross([0, 0, 0], Math.abs(extent[1]) < 0.9 * length ? [0, 1, 0] : [1, 0, 0], extent);
    const up = vec3.cross([0, 0, 0], extent, vec3.normalize(right, right));
    vec3.scale(right, right, length);
    const base = vec3.scale([0, 0, 0], extent, BARB_START);
    const barbs = [right, up].flatMap((side) =>
      [BARB_SPREAD, -BARB_SPREAD].flatMap((spread) => [...vec3.scaleAndAdd([0, 0, 0], base, side, spread)]),
    );
    this.setBuffer('Position', 3, [0, 0, 0, ...extent, ...barbs]);
  }
}

/** The twelve edges of a box around the origin, by its half extents. */
export class WireBox extends Mesh {
  constructor(xExtent = 1, yExtent = 1, zExtent = 1) {
    super(MeshMode.Lines);
    this.updatePositions(xExtent, yExtent, zExtent);
    this.setIndices([0, 1, 2, 3, 4, 5, 6, 7, 0, 2, 1, 3, 4, 6, 5, 7, 0, 4, 1, 5, 2, 6, 3, 7]);
  }

  updatePositions(xExtent: number, yExtent: number, zExtent: number): void {
    checkLengths('wire box', { xExtent, yExtent, zExtent });
    const positions: number[] = [];
    for (const z of [-zExtent, zExtent]) {
      for (const y of [-yExtent, yExtent]) positions.push(-xExtent, y, z, xExtent, y, z);
    }
    this.setBuffer('Position', 3, positions);
  }
}
