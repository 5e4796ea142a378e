import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import { BoundingBox } from '../../../base/math/bounding-box.js';
import type { BoundingVolume } from '../../../base/math/bounding-volume.js';
import { instancesOf } from '../../collision/instances.js';
import { bvhOf } from '../../collision/mesh-bvh.js';
import type { Geometry } from '../../spatial/geometry.js';
import { matrixBelow } from '../../spatial/matrix-below.js';
import type { Spatial } from '../../spatial/spatial.js';
import type { CapPatch } from './cap-geometry.js';
import { type HalfSpace, heightIn, type Region } from './half-space.js';
import { link, nest, type Outline, triangulate } from './outlines.js';
import { slice } from './slice.js';
import { trimmerFor } from './trim.js';

const EVERYWHERE = /* @__PURE__ */ new BoundingBox([0, 0, 0], [1e30, 1e30, 1e30]);
/** Models often have cracks and pinholes. One that is this many times what rounding makes is still closed. */
const PINHOLE = 100;

/** A geometry that gets a cap wherever a plane passes through it. It is placed in the space that the caps are in. */
export class Solid {
  readonly geometry: Geometry;
  readonly matrix: mat4 = new Float64Array(16);
  bound: BoundingVolume = new BoundingBox();
  /** What closes it, as of the last `cut`. */
  patches: CapPatch[] = [];

  constructor(geometry: Geometry) {
    this.geometry = geometry;
  }

  /** Returns whether it has moved. */
  place(space: Spatial): boolean {
    const { geometry } = this;
    const matrix = new Float64Array(16);
    if (geometry.ignoreTransform) mat4.invert(matrix, space.worldMatrix);
    else matrixBelow(space, geometry, matrix);
    const moved = !mat4.exactEquals(matrix, this.matrix);
    mat4.copy(this.matrix, matrix);
    this.bound = geometry.modelBound.transform(matrix, this.bound);
    return moved;
  }

  /** Calls back for it, or for each of its instances, unless the plane is sure to miss. */
  slice(face: HalfSpace, take: (lines: Outline<Body>[]) => void): void {
    const { geometry, bound } = this;
    const { normal } = face;
    if (Math.abs(heightIn(face, bound.center)) >= bound.extentAlong(normal[0], normal[1], normal[2])) return;
    const mesh = geometry.deformer?.mesh ?? geometry.mesh;
    const bvh = mesh.disposed ? null : bvhOf(mesh);
    if (!bvh) return;
    const visit = (matrix: ReadonlyMat4, instanceIndex?: number): void =>
      take(slice(bvh, matrix, face, { solid: this, instanceIndex }));
    if (mesh.drawKind === 'batched') visit(this.matrix);
    else instancesOf(mesh)?.near(EVERYWHERE, this.matrix, visit);
  }
}

interface Body {
  readonly solid: Solid;
  readonly instanceIndex: number | undefined;
}

/**
 * Gives the solids new patches. A model may have a geometry for each of its materials, so those that are not closed
 * are joined with the others. Returns whether each was closed by itself.
 */
export function cut(solids: readonly Solid[], regions: readonly Region[]): boolean {
  let apart = true;
  for (const solid of solids) solid.patches = [];
  for (const face of regions.flat()) {
    const closed: Outline<Body>[] = [];
    const open: Outline<Body>[] = [];
    for (const solid of solids) solid.slice(face, (lines) => link(lines, closed, open));
    if (closed.length + open.length === 0) continue;
    const broken: Outline<Body>[] = [];
    link(open, closed, broken);
    link(broken, closed, [], PINHOLE);
    const nested = nest(closed);
    for (const shape of nested.shapes.flatMap(trimmerFor(face, regions))) {
      const { solid, instanceIndex } = shape.owner;
      solid.patches.push({ face, ...triangulate(shape), instanceIndex });
    }
    apart &&= nested.apart && open.length === 0;
  }
  return apart;
}
