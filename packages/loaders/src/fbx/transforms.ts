import { mat4, quat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { FbxObject, Triple } from './document.js';

/** The axes of each rotation order, in the order in which they apply. */
const ORDERS = ['012', '021', '120', '102', '201', '210'];
const TURNS = [quat.rotateX, quat.rotateY, quat.rotateZ];
/** Maya's "segment scale compensate". */
const IGNORES_PARENT_SCALE = 2;

export const ANIMATED = ['Lcl Translation', 'Lcl Rotation', 'Lcl Scaling'] as const;
export type Animated = (typeof ANIMATED)[number];

export interface Transform {
  readonly translation: vec3;
  readonly rotation: quat;
  readonly scale: vec3;
}

/** Gives a property of a model, at rest or at some time. */
export type Pose = (model: FbxObject, property: Animated) => Triple;
export const AT_REST: Pose = (model, property) => model.vector(property, property === 'Lcl Scaling' ? 1 : 0);

function fromDegrees(angles: ReadonlyVec3, order = 0): quat {
  const result: quat = [0, 0, 0, 1];
  for (const axis of [...ORDERS[order]].reverse()) TURNS[+axis](result, result, (angles[+axis] * Math.PI) / 180);
  return result;
}

export function ignoresParentScale(model: FbxObject): boolean {
  return model.choice('InheritType', 3, 0) === IGNORES_PARENT_SCALE;
}

/** Folds a model's pivots, offsets and fixed rotations into one translation, rotation and scale. */
export function localTransform(model: FbxObject, parent: FbxObject, pose: Pose): Transform {
  const active = model.number('RotationActive', 0) && !model.number('RotationSpaceForLimitOnly', 0);
  const rotation = fromDegrees(
    pose(model, 'Lcl Rotation'),
    active ? model.choice('RotationOrder', ORDERS.length, 0) : 0,
  );
  if (active) {
    quat.multiply(rotation, fromDegrees(model.vector('PreRotation')), rotation);
    quat.multiply(rotation, rotation, quat.conjugate([0, 0, 0, 1], fromDegrees(model.vector('PostRotation'))));
  }
  const scale = pose(model, 'Lcl Scaling');
  const [turnPivot, turnOffset, scalePivot, scaleOffset] = [
    'RotationPivot',
    'RotationOffset',
    'ScalingPivot',
    'ScalingOffset',
  ].map((name) => model.vector(name));
  const origin = scale.map((factor, i) => scaleOffset[i] + scalePivot[i] * (1 - factor) - turnPivot[i]) as vec3;
  vec3.transformQuat(origin, origin, rotation);
  const translation = pose(model, 'Lcl Translation').map(
    (value, i) => value + turnOffset[i] + turnPivot[i] + origin[i],
  ) as vec3;

  // Exact if the parent's scale is uniform. Otherwise the result would need a shear.
  const inherited = ignoresParentScale(model) ? pose(parent, 'Lcl Scaling') : [1, 1, 1];
  return { translation, rotation, scale: scale.map((factor, i) => factor / (inherited[i] || 1)) as vec3 };
}

/** Places a model's mesh, but not its children. */
export function geometricMatrix(model: FbxObject): mat4 {
  const rotation = fromDegrees(model.vector('GeometricRotation'));
  return mat4.fromRotationTranslationScale(
    mat4.create(),
    rotation,
    model.vector('GeometricTranslation'),
    model.vector('GeometricScaling', 1),
  );
}

/** From the file's axes and units to y up, z to the front, and metres. */
export function conversionOf(settings: FbxObject): mat4 {
  const metres = Math.abs(settings.number('UnitScaleFactor', 1) || 1) / 100;
  const matrix = mat4.fromScaling(mat4.create(), [0, 0, 0]);
  for (const [row, name] of ['CoordAxis', 'UpAxis', 'FrontAxis'].entries()) {
    matrix[4 * settings.choice(name, 3, row) + row] = settings.number(`${name}Sign`, 1) < 0 ? -metres : metres;
  }
  if (mat4.determinant(matrix) !== 0) return matrix;
  settings.warn('two of its axes are the same, so y is taken to be up.', 'UpAxis');
  return mat4.fromScaling(matrix, [metres, metres, metres]);
}
