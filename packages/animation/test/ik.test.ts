import { Engine, Node } from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { mat4, quat, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { Armature, Joint, LookAtControl, SkinningControl, TwoBoneIkControl } from '../src/index.js';
import { arm, close, turn } from './support.js';

function chain(options) {
  const joints = options.map((each, i) => new Joint(`j${i}`, each));
  for (let i = 1; i < joints.length; i++) joints[i - 1].addChild(joints[i]);
  const skinning = new SkinningControl(new Armature(joints));
  const holder = new Node('holder').addControl(skinning);
  const model = new Node('model').attachChild(holder);
  const worldOf = (joint) => mat4.multiply([], holder.worldMatrix, joint.modelMatrix);
  return { joints, skinning, holder, model, worldOf, placeOf: (joint) => mat4.getTranslation([], worldOf(joint)) };
}

/** Bones with axes of their own, below a joint that is scaled and perhaps mirrored, in a model that is turned. */
function randomChain(dice, count) {
  const bones = Array.from({ length: count }, () => ({ translation: dice.point(), rotation: dice.rotation() }));
  const size = dice.number(0.5, 2);
  const made = chain([{ rotation: dice.rotation(), scale: [size * dice.pick([1, -1]), size, size] }, ...bones]);
  made.holder.setLocalRotation(dice.rotation()).setLocalScale(dice.number(0.5, 2));
  made.model.setLocalTranslation(dice.point(5)).setLocalRotation(dice.rotation());
  return made;
}

const straightLeg = () => chain([{ translation: [0, 2, 0] }, { translation: [0, -1, 0] }, { translation: [0, -1, 0] }]);
const between = (from, to) => vec3.normalize([], vec3.subtract([], to, from));

describe('TwoBoneIkControl', () => {
  test('the end comes as near as the bones allow, and the middle points at the pole', () => {
    const dice = new Dice(3);
    for (let round = 0; round < 300; round++) {
      const { joints, model, placeOf } = randomChain(dice, 5);
      const limb = dice.chance() ? joints.slice(3) : [joints[1], joints[3], joints[5]];
      const [a, b, c] = limb.map(placeOf);
      const [upper, lower] = [vec3.distance(a, b), vec3.distance(b, c)];
      const [direction, distance] = [dice.direction(), dice.number(0.05, 1.3) * (upper + lower)];
      const pole = dice.chance() ? vec3.add([], a, dice.point(5)) : null;
      const target = vec3.scaleAndAdd([], a, direction, distance);
      const control = new TwoBoneIkControl(limb[2], { root: limb[0], middle: limb[1], target, pole });
      model.addControl(control);
      control.solve();
      const reach = Math.min(Math.max(distance, Math.abs(upper - lower)), upper + lower);
      expect(placeOf(limb[2])).toEqual(close(vec3.scaleAndAdd([], a, direction, reach), 4));
      if (!pole || reach !== distance) continue;
      const aside = (point) => vec3.normalize([], vec3.cross([], direction, vec3.subtract([], point, a)));
      expect(aside(placeOf(limb[1]))).toEqual(close(aside(pole), 3));
    }
  });

  test('a straight limb bends towards its pole without twisting, or forwards', () => {
    for (const [pole, z] of [
      [null, 0.6],
      [[0, 1, -5], -0.6],
    ]) {
      const { joints, model, placeOf, worldOf } = straightLeg();
      model.addControl(new TwoBoneIkControl(joints[2], { target: [0, 0.4, 0], pole })).controls[0].solve();
      expect([placeOf(joints[1]), placeOf(joints[2])]).toEqual([close([0, 1.2, z]), close([0, 0.4, 0])]);
      expect(worldOf(joints[0])[0]).toBeCloseTo(1);
    }
  });

  test('a target at the root, bones of no length and a flattened model leave a sound pose', () => {
    const cases = [straightLeg(), chain([{}, {}, {}]), straightLeg()];
    cases[2].model.setLocalScale(0);
    for (const { joints, model, skinning } of cases) {
      model.addControl(new TwoBoneIkControl(joints[2], { target: [0, 2, 0], pole: [0, 2, 0] }));
      model.addControl(new LookAtControl(joints[2], { target: [0, 2, 0], chainLength: 2 })).controls[0].solve();
      expect(skinning.armature.skinningMatrices.every(Number.isFinite)).toBe(true);
    }
  });

  test('the end keeps its rotation, or takes that of its target', () => {
    const { joints, model, worldOf } = straightLeg();
    const target = new Node().setLocalTranslation(0.3, 0.5, 0.2).setLocalRotation(turn(0.7));
    const control = new TwoBoneIkControl(joints[2], { target, endRotation: 'Keep' });
    model.rotate(0, 1, 0).addControl(control);
    for (const [endRotation, like] of [
      ['Keep', model],
      ['Target', target],
    ]) {
      Object.assign(control, { endRotation }).solve();
      expect(worldOf(joints[2]).slice(0, 12)).toEqual(close(like.worldMatrix.slice(0, 12)));
    }
  });

  test('corrections do not pile up, upload nothing at rest, and go with their controls', () => {
    const { joints, model, skinning } = straightLeg();
    const reach = new TwoBoneIkControl(joints[2], { target: [0.5, 1, 0], weight: 0.5 });
    const look = new LookAtControl(joints[1], { target: [3, 0, 3], chainLength: 2, weight: 0.5 });
    const pose = () => joints.map((joint) => joint.localRotation);
    const frame = () => {
      for (const control of model.controls) if (control.enabled) control.afterUpdate();
      return [pose(), skinning.armature.version];
    };
    const rest = pose();
    model.addControl(reach);
    const [alone] = frame();
    model.addControl(look);
    const both = frame();
    expect([frame(), frame()]).toEqual([both, both]);
    expect(both[0]).not.toEqual(alone);
    look.enabled = false;
    expect(frame()[0]).toEqual(alone);
    model.removeControl(reach);
    expect(pose()).toEqual(rest);
  });

  test('a clone has its own, with the targets that were cloned along', () => {
    const { joints, model } = straightLeg();
    const grip = new Node('grip').setLocalTranslation(0, 1, 1);
    model.attachChild(grip).addControl(new TwoBoneIkControl(joints[2], { target: grip, weight: 0.5 }));
    model.controls[0].solve();
    const clone = model.clone().move(9, 0, 0);
    clone.controls[0].solve();
    const poseOf = (each) => SkinningControl.find(each).armature.joints.map((joint) => joint.modelMatrix);
    expect(poseOf(clone)).toEqual(poseOf(model).map((matrix) => close(matrix)));
  });

  test('mistakes are named', () => {
    const { joints } = straightLeg();
    expect(() => new TwoBoneIkControl('j2')).toThrow('needs a Joint');
    expect(() => new TwoBoneIkControl(joints[1])).toThrow('two joints above');
    expect(() => new TwoBoneIkControl(joints[2], { target: [0, Number.NaN, 0] })).toThrow('three finite numbers');
    expect(() => new LookAtControl(joints[1], { chainLength: 3 })).toThrow('chainLength');
    expect(() => new LookAtControl(joints[1], { maxYaw: 45 })).toThrow('radians');
    expect(() => new Node().addControl(new LookAtControl(joints[1])).controls[0].solve()).toThrow('has that joint');
  });
});

describe('LookAtControl', () => {
  test("what faced the model's front faces the target, level, whatever the joints' axes", () => {
    const dice = new Dice(5);
    for (let round = 0; round < 200; round++) {
      const { joints, model, worldOf, placeOf } = randomChain(dice, 3);
      const head = joints[3];
      const inHead = (axis) => {
        const point = vec3.add([], placeOf(head), vec3.transformQuat([], axis, model.worldRotation));
        return vec3.transformMat4([], point, mat4.invert([], worldOf(head)));
      };
      const [nose, ear] = [inHead([0, 0, 1]), inHead([1, 0, 0])];
      const target = model.localToWorld([dice.number(-60, 60), dice.number(-30, 30), dice.number(40, 60)]);
      model.addControl(new LookAtControl(head, { target, chainLength: 1 + dice.below(3) })).controls[0].solve();
      const pointing = (point) => between(placeOf(head), vec3.transformMat4([], point, worldOf(head)));
      expect(pointing(nose)).toEqual(close(between(placeOf(head), target), 3));
      expect(vec3.dot(pointing(ear), vec3.transformQuat([], [0, 1, 0], model.worldRotation))).toBeCloseTo(0, 4);
    }
  });

  test('it keeps within its limits, and never jumps as the target circles it', () => {
    const { joints, model } = chain([{}]);
    const control = new LookAtControl(joints[0], { maxYaw: 1, maxPitch: 0.2 });
    model.addControl(control);
    const lookAt = (target) => Object.assign(control, { target }).solve() ?? joints[0].localRotation;
    expect(lookAt([5, 0, 0])).toEqual(close(turn(1, [0, 1, 0])));
    expect(lookAt([0, 5, 1])).toEqual(close(turn(-0.2, [1, 0, 0])));
    const poses = Array.from({ length: 700 }, (_, i) => lookAt([Math.sin(i / 100), 1, Math.cos(i / 100)]));
    expect(Math.max(...poses.slice(1).map((pose, i) => quat.getAngle(pose, poses[i]) || 0))).toBeLessThan(0.03);
  });

  test("in a frame it follows the composer, in the mesh's space, and the skin follows it", async () => {
    const engine = await Engine.create({ canvas: headlessCanvas(8, 8), drivers: [headless()] });
    const { model, geometry, elbow, composer } = arm(await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md'));
    geometry.rotate(0, Math.PI, 0);
    composer.setCurrentAction('Bend');
    engine.rootNode.attachChild(model.addControl(new LookAtControl(elbow, { target: [0, 2, 1] })));
    engine.renderFrame(0);
    // The tip, which was above the elbow, has tilted back by 45 degrees.
    const tip = geometry.localToWorld(geometry.deformer.mesh.readPositions().slice(6));
    expect(tip).toEqual(close([0, 1 + Math.SQRT1_2, -Math.SQRT1_2]));
    engine.dispose();
  });
});
