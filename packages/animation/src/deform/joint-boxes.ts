import type { Mesh, VertexAttribute } from '@engine/core';
import { countJointWeights, INDICES, MORE_INDICES, MORE_WEIGHTS, readJointWeights, WEIGHTS } from './joint-weights.js';

/** Stands for the vertices that no joint moves. */
export const NO_JOINT = -1;
export const BOX_SIZE = 6;

/**
 * For each joint, the box around the vertices that it moves. A skinned vertex is a mean of where its joints put it, so
 * the moved boxes enclose the mesh in any pose.
 */
export interface JointBoxes {
  readonly meshVersion: number;
  readonly joints: Int32Array;
  /** Centre, then extents. */
  readonly boxes: Float64Array;
  readonly highestJoint: number;
}

const known = /* @__PURE__ */ new WeakMap<Mesh, JointBoxes>();
/** The last mesh that was measured with these positions. */
const latest = /* @__PURE__ */ new WeakMap<VertexAttribute, Mesh>();

export function jointBoxesOf(mesh: Mesh): JointBoxes {
  let boxes = known.get(mesh);
  if (boxes?.meshVersion !== mesh.version) {
    boxes = { ...measureOnce(mesh), meshVersion: mesh.version };
    known.set(mesh, boxes);
  }
  return boxes;
}

/** The parts of a model often share all its vertices. */
function measureOnce(mesh: Mesh): JointBoxes {
  const positions = mesh.getAttribute('Position');
  const twin = positions && latest.get(positions);
  const isAlike = ['Position', INDICES, WEIGHTS, MORE_INDICES, MORE_WEIGHTS].every(
    (name) => twin?.getAttribute(name) === mesh.getAttribute(name),
  );
  const boxes = twin && isAlike ? known.get(twin) : undefined;
  if (boxes && boxes.meshVersion === twin?.version) return boxes;
  if (positions) latest.set(positions, mesh);
  return measure(mesh);
}

function measure(mesh: Mesh): JointBoxes {
  const positions = mesh.disposed ? [] : mesh.readPositions();
  const count = countJointWeights(mesh) || 4;
  const { indices = [], weights = [] } = readJointWeights(mesh, count) ?? {};
  const ranges = new Map<number, number[]>();
  const include = (joint: number, vertex: number): void => {
    const range = ranges.get(joint) ?? [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    ranges.set(joint, range);
    for (let axis = 0; axis < 3; axis++) {
      range[axis] = Math.min(range[axis], positions[vertex * 3 + axis]);
      range[axis + 3] = Math.max(range[axis + 3], positions[vertex * 3 + axis]);
    }
  };
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    let moved = false;
    for (let i = vertex * count; i < (vertex + 1) * count; i++) {
      if (!weights[i]) continue;
      include(indices[i], vertex);
      moved = true;
    }
    if (!moved) include(NO_JOINT, vertex);
  }
  const joints = Int32Array.from(ranges.keys());
  const boxes = [...ranges.values()].flatMap((range) =>
    range.map((value, i) => (i < 3 ? range[i + 3] + value : value - range[i - 3]) / 2),
  );
  const highestJoint = joints.reduce((a, b) => Math.max(a, b), NO_JOINT);
  return { meshVersion: mesh.version, joints, boxes: Float64Array.from(boxes), highestJoint };
}
