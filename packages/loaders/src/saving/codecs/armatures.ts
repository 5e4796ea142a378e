import { Armature, ArmatureMask, Joint, MorphControl, MorphTarget, SkinningControl } from '@engine/animation';
import { Node } from '@engine/core';
import type { Input } from '../../j3o/input.js';
import { type Codec, type Codecs, writeProperties } from '../codec.js';

/** Translation, rotation and scale. */
const POSE_SIZE = 10;

const poseOf = (joint: Joint): number[] => [...joint.localTranslation, ...joint.localRotation, ...joint.localScale];

function setPose(joint: Joint, poses: readonly number[], index = 0): Joint {
  const pose = poses.slice(index * POSE_SIZE, (index + 1) * POSE_SIZE);
  return joint.setLocalTranslation(pose.slice(0, 3)).setLocalRotation(pose.slice(3, 7)).setLocalScale(pose.slice(7));
}

const sampleArmature = (): Armature => new Armature([new Joint('')]);
const sampleTarget = (): MorphTarget => new MorphTarget('', { positions: [0, 0, 0] });

const armature: Codec<Armature> = {
  type: Armature,
  samples: () => [sampleArmature()],
  write(armature, output) {
    const { joints } = armature;
    const initial = armature.clone();
    initial.applyInitialPose();
    output.writeList(
      'names',
      joints.map(({ name }) => name),
    );
    output.writeNumbers(
      'links',
      joints.flatMap(({ id, children }) => children.flatMap((child) => [id, child.id])),
    );
    output.writeNumbers('pose', joints.flatMap(poseOf));
    output.writeNumbers('initialPose', initial.joints.flatMap(poseOf));
    output.writeNumbers(
      'inverseBind',
      joints.flatMap((joint) => [...joint.inverseModelBindMatrix]),
    );
  },
  create(input) {
    const [links, pose, initialPose, inverseBind] = ['links', 'pose', 'initialPose', 'inverseBind'].map((name) =>
      input.readNumbers(name),
    );
    const joints = input.readStrings('names').map((name, id) => {
      const joint = new Joint(name, { inverseModelBindMatrix: inverseBind.slice(id * 16, id * 16 + 16) });
      return setPose(joint, initialPose, id);
    });
    const at = (link: number): Joint => joints[links[link]] ?? input.refuse('links', 'pairs of joints');
    for (let link = 0; link < links.length; link += 2) at(link).addChild(at(link + 1));
    const armature = new Armature(joints);
    for (const joint of joints) setPose(joint, pose, joint.id);
    return armature;
  },
};

const joint: Codec<Joint> = {
  type: Joint,
  samples: () => [new Joint('')],
  write(joint, output) {
    if (joint.armature) writeProperties(joint, ['armature', 'id'], output);
    else {
      writeProperties(joint, ['name', 'inverseModelBindMatrix'], output);
      output.writeNumbers('pose', poseOf(joint));
      if (joint.parent || joint.children.length > 0)
        output.warn('the links of a joint that is in no armature are left out.');
    }
  },
  create(input) {
    if (input.has('armature')) return input.require('armature', Armature).getJoint(input.readNumber('id'));
    const joint = new Joint(input.readString('name'), {
      inverseModelBindMatrix: input.readNumbers('inverseModelBindMatrix'),
    });
    return setPose(joint, input.readNumbers('pose'));
  },
};

const mask: Codec<ArmatureMask> = {
  type: ArmatureMask,
  samples: () => [new ArmatureMask(sampleArmature())],
  write(mask, output) {
    output.write('armature', mask.armature);
    output.writeNumbers(
      'joints',
      mask.armature.joints.flatMap((joint) => (mask.contains(joint) ? [joint.id] : [])),
    );
  },
  create: (input) => new ArmatureMask(input.require('armature', Armature)).addJoints(...input.readNumbers('joints')),
};

const skinning: Codec<SkinningControl> = {
  type: SkinningControl,
  samples: () => [new SkinningControl(sampleArmature())],
  write(control, output) {
    const attachments = control.attachmentsNodes;
    output.write('armature', control.armature);
    output.writeNumbers(
      'attachedJoints',
      [...attachments.keys()].map(({ id }) => id),
    );
    output.writeList('attachedNodes', [...attachments.values()]);
  },
  create: (input) => new SkinningControl(input.require('armature', Armature)),
  fill(control, input) {
    const ids = input.readNumbers('attachedJoints');
    for (const [i, node] of input.readList('attachedNodes', Node).entries()) control.setAttachmentsNode(ids[i], node);
  },
};

export const readFloats = (input: Input, name: string): Float32Array | undefined =>
  input.readSavable(name, Float32Array);

const morphTarget: Codec<MorphTarget> = {
  type: MorphTarget,
  samples: () => [sampleTarget()],
  write: (target, output) => writeProperties(target, ['name', 'positions', 'normals', 'tangents'], output),
  create: (input) =>
    new MorphTarget(input.readString('name'), {
      positions: readFloats(input, 'positions'),
      normals: readFloats(input, 'normals'),
      tangents: readFloats(input, 'tangents'),
    }),
};

const morph: Codec<MorphControl> = {
  type: MorphControl,
  samples: () => [new MorphControl([sampleTarget()])],
  write(control, output) {
    output.writeList('targets', control.targets);
    output.writeNumbers('weights', control.weights);
  },
  create: (input) => new MorphControl(input.readList('targets', MorphTarget), input.readNumbers('weights')),
};

export const armatureCodecs: Codecs = {
  'engine.animation.Armature': armature,
  'engine.animation.Joint': joint,
  'engine.animation.ArmatureMask': mask,
  'engine.animation.SkinningControl': skinning,
  'engine.animation.MorphTarget': morphTarget,
  'engine.animation.MorphControl': morph,
};
