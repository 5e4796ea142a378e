import { mat3, mat4, quat, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { type Body, partOf, SIDES } from './body.js';
import type { Figure } from './match.js';
import type { Bone } from './rig.js';

export interface Placement {
  readonly place: ReadonlyVec3;
  readonly rotation: ReadonlyQuat;
}

/** A model's neutral standing pose, in its own space. Motion is measured from this. */
export interface Stance {
  readonly of: (bone: Bone) => Placement;
  /** Turns +x to its left, +y to its top and +z to its front. */
  readonly facing: ReadonlyQuat;
  /** From hip to ankle. Undefined for what has no legs. */
  readonly legLength: number | undefined;
}

type Pose = (bone: Bone) => Placement;

/** How asymmetric a pose may be, as a fraction of the leg's length, and still count as neutral. */
const LOPSIDED = 0.05;

/** Uses the initial pose, or the bind pose if the file was saved in mid-stride. */
export function findStance({ rig, body }: Figure): Stance {
  const placements = new Map(
    rig.bones.map((bone) => [bone, { place: bone.place, rotation: quat.clone(bone.rotation) }]),
  );
  const initial: Pose = (bone) => placements.get(bone) as Placement;
  if (!body) return { of: initial, facing: [0, 0, 0, 1], legLength: undefined };
  const stance = { of: initial, facing: facingOf(body, initial), legLength: legLengthOf(body, initial) };

  const bound: Pose = (bone) => {
    const matrix = rig.bindMatrices.get(bone);
    if (!matrix) return initial(bone);
    return { place: mat4.getTranslation([0, 0, 0], matrix), rotation: rotationOf(matrix) };
  };
  const lopsided = lopsidednessOf(body, initial);
  if (!(lopsided > LOPSIDED && lopsidednessOf(body, bound) < lopsided / 2)) return stance;

  // The mesh may lie on its back, or be in other units.
  const turn = quat.multiply([0, 0, 0, 1], stance.facing, quat.conjugate([0, 0, 0, 1], facingOf(body, bound)));
  const scale = stance.legLength / legLengthOf(body, bound);
  const of: Pose = (bone) => {
    const { place, rotation } = bound(bone);
    return {
      place: vec3.scale([0, 0, 0], vec3.transformQuat([0, 0, 0], place, turn), scale),
      rotation: quat.multiply([0, 0, 0, 1], turn, rotation),
    };
  };
  return { ...stance, of };
}

function rotationOf(matrix: ArrayLike<number>): quat {
  const axes = [0, 4, 8].flatMap((at) => [...vec3.normalize([0, 0, 0], [matrix[at], matrix[at + 1], matrix[at + 2]])]);
  return quat.normalize([0, 0, 0, 1], quat.fromMat3([0, 0, 0, 1], axes));
}

/** The places of a part on the left and on the right. */
function pairOf(body: Body, pose: Pose, part: string): ReadonlyVec3[] {
  return SIDES.flatMap((side) => partOf(body, `${side} ${part}`) ?? []).map((bone) => pose(bone).place);
}

function legLengthOf(body: Body, pose: Pose): number {
  const [[hip], [knee], [ankle]] = ['thigh', 'shin', 'foot'].map((part) => pairOf(body, pose, part));
  return vec3.distance(hip, knee) + vec3.distance(knee, ankle ?? hip);
}

/** The figure's orientation, snapped to the nearest axes so that a slouch does not tilt its motion. */
function facingOf(body: Body, pose: Pose): quat {
  const [[leftHip, rightHip], [leftKnee, rightKnee]] = ['thigh', 'shin'].map((part) => pairOf(body, pose, part));
  const left = nearestAxis([0, 1, 2].map((i) => leftHip[i] - rightHip[i]));
  // Take "up" from the legs, because a quadruped's spine is horizontal.
  const up = nearestAxis([0, 1, 2].map((i) => (left[i] ? 0 : leftHip[i] + rightHip[i] - leftKnee[i] - rightKnee[i])));
  if (vec3.dot(left, up) !== 0) return [0, 0, 0, 1];
  return quat.fromMat3([0, 0, 0, 1], mat3.clone([...left, ...up, ...vec3.cross([0, 0, 0], left, up)]));
}

function nearestAxis(vector: readonly number[]): vec3 {
  const sizes = vector.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  return [0, 1, 2].map((i) => (i === axis ? Math.sign(vector[i]) || 1 : 0));
}

/** How far the right limbs are from being mirror images of the left. */
function lopsidednessOf(body: Body, pose: Pose): number {
  const left = vec3.transformQuat([0, 0, 0], [1, 0, 0], facingOf(body, pose));
  const gaps = ['forearm', 'hand', 'shin', 'foot'].map((part) => {
    const [a, b = a] = pairOf(body, pose, part);
    return a ? vec3.length(vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], a, b), left)) : 0;
  });
  return Math.max(...gaps) / legLengthOf(body, pose);
}
