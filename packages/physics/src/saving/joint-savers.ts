import type { InputCapsule, Saver, Savers } from '@engine/core';
import { quat, vec3 } from 'gl-matrix';
import { checkRotation, checkVector } from '../checks.js';
import { PhysicsError } from '../errors.js';
import { HingeJoint, SliderJoint } from '../joints/axis-joints.js';
import type { JointClass, PhysicsJoint } from '../joints/physics-joint.js';
import { ConeJoint, DistanceJoint, FixedJoint, Point2PointJoint } from '../joints/point-joints.js';
import { SixDofJoint } from '../joints/six-dof-joint.js';
import { RigidBodyControl } from '../objects/rigid-body-control.js';
import { Pose } from '../space/pose.js';
import { readOptions, writeFields, writeOptions } from './fields.js';

const numbersOf = (pose: Pose | undefined): number[] | undefined => pose && [...pose.position, ...pose.rotation];

function readFrame(input: InputCapsule, name: string): Pose {
  const [frame, numbers] = [new Pose(), input.readNumbers(name)];
  vec3.copy(frame.position, checkVector("A joint's place", numbers));
  quat.copy(frame.rotation, checkRotation("A joint's rotation", numbers.slice(3)));
  return frame;
}

const saverOf = (Type: JointClass): Saver<PhysicsJoint> => ({
  sample: () => new Type(new RigidBodyControl(), null),
  write({ bodyA, bodyB, enabled, frameA, frameB, options }, output) {
    writeFields(output, { bodyA, bodyB, enabled, frameA: numbersOf(frameA), frameB: numbersOf(frameB) });
    writeOptions(output, options);
  },
  create(input) {
    const [a, b] = ['bodyA', 'bodyB'].map((name) => input.readSavable(name, RigidBodyControl));
    if (!a) throw new PhysicsError('A joint has no body.');
    const joint = new Type(a, b ?? null, readOptions(input));
    const frameB = input.has('frameB') ? readFrame(input, 'frameB') : undefined;
    joint.restore(readFrame(input, 'frameA'), frameB, input.readBoolean('enabled'));
    return joint;
  },
});

export const jointSavers: Savers = Object.fromEntries(
  Object.entries({ Point2PointJoint, FixedJoint, ConeJoint, DistanceJoint, HingeJoint, SliderJoint, SixDofJoint }).map(
    ([name, Type]) => [name, saverOf(Type)],
  ),
);
