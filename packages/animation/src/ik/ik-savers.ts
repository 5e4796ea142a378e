import { type InputCapsule, type Saver, type SaverOutput, type Savers, Spatial } from '@engine/core';
import { Armature } from '../armature/armature.js';
import { Joint } from '../armature/joint.js';
import type { IkControl, IkTarget } from './ik-control.js';
import { LookAtControl } from './look-at-control.js';
import { posedRotationOf } from './solver.js';
import { type EndRotation, TwoBoneIkControl } from './two-bone-ik-control.js';

function sampleEnd(): Joint {
  const [root, middle, end] = ['', '', ''].map((name) => new Joint(name));
  return new Armature([root.addChild(middle), middle.addChild(end), end]).joints[2];
}

function writeControl(control: IkControl, output: SaverOutput): void {
  for (const name of ['joints', 'target', 'weight', 'enabled'] as const) output.write(name, control[name]);
  // The saved armature already includes the IK corrections, so loading must not apply them twice.
  output.write(
    'posedRotations',
    control.joints.flatMap((joint) => [...posedRotationOf(joint)]),
  );
}

function readControl(control: IkControl, input: InputCapsule): void {
  control.target = readTarget(input, 'target');
  control.weight = input.readNumber('weight');
  control.enabled = input.readBoolean('enabled');
  const rotations = input.readNumbers('posedRotations');
  for (const [i, joint] of control.joints.entries()) joint.setLocalRotation(rotations.slice(4 * i, 4 * i + 4));
}

function readTarget(input: InputCapsule, name: string): IkTarget | null {
  const target = input.read(name) ?? null;
  return target === null || target instanceof Spatial ? target : input.readNumbers(name);
}

const twoBone: Saver<TwoBoneIkControl> = {
  sample: () => new TwoBoneIkControl(sampleEnd()),
  write(control, output) {
    writeControl(control, output);
    for (const name of ['pole', 'endRotation'] as const) output.write(name, control[name]);
  },
  create(input) {
    const [root, middle, end] = input.readList('joints', Joint);
    return new TwoBoneIkControl(end, { root, middle });
  },
  read(control, input) {
    readControl(control, input);
    control.pole = readTarget(input, 'pole');
    control.endRotation = input.readString('endRotation') as EndRotation;
  },
};

const lookAt: Saver<LookAtControl> = {
  sample: () => new LookAtControl(sampleEnd()),
  write(control, output) {
    writeControl(control, output);
    for (const name of ['forward', 'maxYaw', 'maxPitch'] as const) output.write(name, control[name]);
  },
  create(input) {
    const joints = input.readList('joints', Joint);
    const options = { chainLength: joints.length, forward: input.readNumbers('forward') };
    return new LookAtControl(joints[joints.length - 1], options);
  },
  read(control, input) {
    readControl(control, input);
    control.maxYaw = input.readNumber('maxYaw');
    control.maxPitch = input.readNumber('maxPitch');
  },
};

export const savers: Savers = {
  '@engine/animation/TwoBoneIkControl': twoBone,
  '@engine/animation/LookAtControl': lookAt,
};
