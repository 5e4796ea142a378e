import { getJointWeights, type Joint, type SkinningControl } from '@engine/animation';
import { mat4, vec3 } from 'gl-matrix';
import { PhysicsError } from '../errors.js';
import { HullCollisionShape } from '../shapes/mesh-shapes.js';
import { boundsOf, flatSideOf, pointAt, transformPoints } from '../shapes/points.js';

export interface BonePlan {
  readonly joint: Joint;
  /** The nearest joint above that has a bone too. */
  readonly parent: Joint | undefined;
  /** In the joint's space. */
  readonly shape: HullCollisionShape;
  /** The direction from the joint to the middle of its vertices. */
  readonly axis: vec3;
  /** Its fraction of the ragdoll's mass. */
  readonly share: number;
}

/** A joint gets a bone of its own if the vertices that go with it span this share of the model. Fingers and toes do not. */
const LEAST_SPAN = 0.12;

const spanOf = (points: ArrayLike<number>): number => (points.length ? 2 * vec3.length(boundsOf(points).extents) : 0);

/** For each joint, the vertices that it moves more than any other does, in the bind pose. */
function fleshOf({ armature, geometries }: SkinningControl): number[][] {
  const flesh = armature.joints.map((): number[] => []);
  for (const { mesh } of geometries) {
    const { indices, weights } = getJointWeights(mesh) ?? { indices: [], weights: [] };
    const positions = mesh.readPositions();
    for (let vertex = 0; 4 * vertex < weights.length; vertex++) {
      let best = 4 * vertex;
      for (let i = best + 1; i < 4 * vertex + 4; i++) if (weights[i] > weights[best]) best = i;
      if (weights[best] > 0) flesh[indices[best]].push(...pointAt(positions, vertex));
    }
  }
  return flesh;
}

/**
 * Works from the tips inwards. A joint collects the vertices of descendants without a bone, and gets a bone once they
 * span enough.
 */
function chooseJoints(order: readonly Joint[], flesh: number[][], leastSpan: number): Joint[] {
  const loose = new Map<Joint, number[]>();
  for (const joint of order.toReversed()) {
    const points = flesh[joint.id].concat(...joint.children.map((child) => loose.get(child) ?? []));
    if (spanOf(points) < leastSpan) loose.set(joint, points);
  }
  return order.filter((joint) => !loose.has(joint));
}

/** Limbs that hang from a joint without a bone would fall apart, so the place where they fork becomes one. */
function addFork(order: readonly Joint[], chosen: Set<Joint>): void {
  const leadsToBone = new Set(chosen);
  for (const joint of order.toReversed()) if (joint.parent && leadsToBone.has(joint)) leadsToBone.add(joint.parent);
  for (const joint of order) {
    const limbs = joint.children.filter((child) => leadsToBone.has(child));
    if (limbs.length > 1 && !nearestIn(chosen, joint)) chosen.add(joint);
  }
}

/** The joint itself, or the nearest above it. */
function nearestIn(chosen: ReadonlySet<Joint>, joint: Joint | null): Joint | undefined {
  let at = joint;
  while (at && !chosen.has(at)) at = at.parent;
  return at ?? undefined;
}

/** Parents come before their children. `names` chooses the joints; the others go with the nearest above them. */
export function planBones(skinning: SkinningControl, names: readonly string[] | undefined): BonePlan[] {
  const { armature } = skinning;
  const flesh = fleshOf(skinning);
  const size = spanOf(flesh.flat());
  if (size === 0) throw new PhysicsError('A ragdoll needs a mesh with joint weights.');
  const order = [...armature.roots];
  for (const joint of order) order.push(...joint.children);
  const chosen = new Set(
    names?.map((name) => armature.getJoint(name)) ?? chooseJoints(order, flesh, LEAST_SPAN * size),
  );
  addFork(order, chosen);
  if (chosen.size === 0)
    throw new PhysicsError('No joint moves enough of the mesh to be a bone. Name some in `bones`.');

  const bones: BonePlan[] = [];
  for (const joint of order.filter((each) => chosen.has(each)).reverse()) {
    const limbs = bones.filter(({ parent }) => parent === joint);
    const bound = order.filter((each) => nearestIn(chosen, each) === joint).flatMap(({ id }) => flesh[id]);
    // A bone with no volume of its own must still reach to its limbs, or they would spin it wildly.
    if (flatSideOf(bound)) bound.push(...[{ joint }, ...limbs].flatMap((each) => knuckleAt(each.joint, 0.02 * size)));
    const points = transformPoints(bound, joint.inverseModelBindMatrix);
    const axis: vec3 = [0, 0, 0];
    for (let i = 0; i < points.length; i++) axis[i % 3] += points[i];
    // Mass goes by area, not volume, and is never far below the limbs' total: joints between very unequal masses are
    // unstable.
    const carried = limbs.reduce((sum, { share }) => sum + share, 0);
    bones.unshift({
      joint,
      parent: nearestIn(chosen, joint.parent),
      shape: new HullCollisionShape(points),
      axis: vec3.length(axis) > 1e-6 ? axis : [0, 1, 0],
      share: Math.max(Math.max(spanOf(bound), LEAST_SPAN * size) ** 2, carried / 2),
    });
  }
  const total = bones.reduce((sum, { share }) => sum + share, 0);
  return bones.map((bone) => ({ ...bone, share: bone.share / total }));
}

export function bindMatrixOf(joint: Joint): mat4 {
  return mat4.invert([], joint.inverseModelBindMatrix) ?? mat4.identity([]);
}

/** The corners of a small cube round a joint. */
function knuckleAt(joint: Joint, half: number): number[] {
  const center = mat4.getTranslation([], bindMatrixOf(joint));
  return Array.from({ length: 24 }, (_, i) => center[i % 3] + (((i / 3) >> (i % 3)) & 1 ? half : -half));
}
