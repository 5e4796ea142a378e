import { BatchNode, CollisionResults, Engine, Geometry, Mesh, Node, Ray } from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { mat4, vec3 } from 'gl-matrix';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import {
  AnimClip,
  AnimComposer,
  Armature,
  getJointWeights,
  InvalidAnimationError,
  Joint,
  MorphControl,
  MorphTarget,
  MorphTrack,
  readJointWeights,
  SkinningControl,
  setJointWeights,
} from '../src/index.js';
import { arm, close, turn } from './support.js';

const hits = (spatial, x, y) => spatial.collideWith(new Ray([x, y, 5], [0, 0, -1]), new CollisionResults());
const lift = new MorphTarget('lift', { positions: [0, 0, 0, 0, 0, 0, 0, 2, 0] });

/** Random joints, listed children first, beside nodes with the same transforms. */
function randomRig(dice, count) {
  const vector = (min, max) => [dice.number(min, max), dice.number(min, max), dice.number(min, max)];
  const joints = Array.from({ length: count }, (_, i) => new Joint(`j${i}`));
  const nodes = joints.map(({ name }) => new Node(name));
  for (let i = 0; i < count - 2; i++) {
    const parent = Math.floor(dice.number(i + 1, count));
    joints[parent].addChild(joints[i]);
    nodes[parent].attachChild(nodes[i]);
  }
  const shake = () => {
    for (let i = 0; i < count; i++) {
      const [translation, rotation, scale] = [vector(-1, 1), [...vector(-1, 1), 0.3], vector(0.7, 1.3)];
      for (const each of [joints[i], nodes[i]])
        each.setLocalTranslation(translation).setLocalRotation(rotation).setLocalScale(scale);
    }
  };
  shake();
  return { armature: new Armature(joints), nodes, shake, vector };
}

describe('armatures', () => {
  test("a clone's attachments follow a joint that was posed just before it was made", () => {
    const control = new SkinningControl(new Armature([new Joint('hand')]));
    const model = new Node().addControl(control);
    control.getAttachmentsNode('hand');
    control.armature.getJoint('hand').setLocalTranslation([1, 2, 3]);
    const clone = model.clone();
    SkinningControl.find(clone).armature.update();
    expect([...clone.getChild('hand').localTranslation]).toEqual([1, 2, 3]);
  });

  test('joints and attachments nodes move as a tree of nodes does, shear included', () => {
    const { armature, nodes, shake } = randomRig(new Dice(5), 20);
    const control = new SkinningControl(armature);
    new Node().addControl(control);
    const followers = nodes.map(({ name }) => control.getAttachmentsNode(name));
    expect([...armature.skinningMatrices]).toEqual(
      close(
        nodes.flatMap(() => [...mat4.create()]),
        4,
      ),
    );
    shake();
    for (const [i, { worldMatrix }] of nodes.entries()) {
      expect(armature.joints[i].modelMatrix).toEqual(close(worldMatrix, 4));
      expect(followers[i].worldMatrix).toEqual(close(worldMatrix, 4));
    }
  });

  test("what is attached follows the clone's own joint", () => {
    const { model, skinning } = arm();
    skinning.getAttachmentsNode('elbow').attachChild(new Node('sword').setLocalTranslation(0, 1, 0));
    const clone = model.clone();
    clone.getControl(AnimComposer).setCurrentAction('Bend');
    clone.getControl(AnimComposer).update(1);
    expect(clone.getChild('sword').worldTranslation).toEqual(close([1, 1, 0]));
    expect(model.getChild('sword').worldTranslation).toEqual([0, 2, 0]);
    expect(SkinningControl.find(clone).getAttachmentsNode('elbow')).toBe(clone.getChild('sword').parent);
  });

  test('bad joints are refused', () => {
    const [a, b] = [new Joint('a'), new Joint('b')];
    a.addChild(b);
    expect(() => b.addChild(a)).toThrow('its own ancestor');
    expect(() => new Armature([b])).toThrow('"b" is linked to "a"');
    expect(() => a.setLocalScale([1, Number.NaN, 1])).toThrow('scale of the joint "a"');
    expect(() => new Armature([a, b]).getJoint('c')).toThrow('Use one of: "a", "b"');
    expect(() => new Armature([a, b])).toThrow('in an armature already');
  });
});

describe('weights', () => {
  const point = () => new Mesh('Points').setBuffer('Position', 3, new Float32Array(3));

  test('the strongest four or eight are given back, normalised', () => {
    const mesh = point();
    setJointWeights(mesh, { indices: [0, 1, 2, 3, 4, 5], weights: [0.5, 2, 0, 4, 1, 3] });
    const { indices, weights } = getJointWeights(mesh);
    expect([[...indices], [...weights]]).toEqual([[3, 5, 1, 4], close([0.4, 0.3, 0.2, 0.1])]);
    const all = readJointWeights(mesh, 8);
    expect([...all.indices]).toEqual([3, 5, 1, 4, 0, 0, 0, 0]);
    expect([...all.weights]).toEqual(close([4, 3, 2, 1, 0.5, 0, 0, 0].map((weight) => weight / 10.5)));
    setJointWeights(mesh, { indices: [0, 1, 2, 3, 4, 5], weights: [0, 2, 0, 4, 1, 3] });
    expect(mesh.attributes.map(({ name }) => name)).toEqual(['Position', 'HWBoneIndex', 'HWBoneWeight']);
    expect(() => setJointWeights(mesh, { indices: [-1], weights: [1] })).toThrow('names the joint -1');
    expect(() => setJointWeights(mesh, { indices: [0, 1], weights: [1] })).toThrow('do not fit 1 vertices');
  });

  test('a joint out of range is a named error, and the control stays off', () => {
    const mesh = point();
    setJointWeights(mesh, { indices: [7], weights: [1] });
    const geometry = new Geometry('tail', mesh);
    const add = () => geometry.addControl(new SkinningControl(new Armature([new Joint('a'), new Joint('b')])));
    expect(add).toThrow(InvalidAnimationError);
    expect(add).toThrow('"tail" uses the joint 7, but the armature has only joints 0 to 1');
    expect([geometry.controls, geometry.deformer]).toEqual([[], null]);
  });
});

describe('bounds and picking', () => {
  test('the bound holds every vertex of any pose, morphed first and then skinned', () => {
    const dice = new Dice(9);
    const { armature, nodes, shake, vector } = randomRig(dice, 8);
    const binds = nodes.map((node) => mat4.invert([], node.worldMatrix));
    const list = (make) => Array.from({ length: 30 }, make);
    const [points, offsets] = [list(() => vector(-2, 2)), list(() => vector(0, 1))];
    const influences = list(() => [0, 1].map(() => [Math.floor(dice.number(0, 8)), dice.number(0.1, 3)]));
    const mesh = new Mesh().setBuffer('Position', 3, Float32Array.from(points.flat()));
    setJointWeights(mesh, { indices: influences.flat().map(([i]) => i), weights: influences.flat().map(([, w]) => w) });
    const morphs = new MorphControl([new MorphTarget('m', { positions: offsets.flat() })]);
    const geometry = new Geometry('g', mesh).addControl(morphs).addControl(new SkinningControl(armature));
    for (let round = 0; round < 20; round++) {
      shake();
      const weight = morphs.setWeight('m', dice.number(-2, 2)).getWeight(0);
      const expected = points.map((point, v) => {
        const morphed = vec3.scaleAndAdd([], point, offsets[v], weight);
        const total = influences[v][0][1] + influences[v][1][1];
        const moved = (joint) => nodes[joint].localToWorld(vec3.transformMat4([], morphed, binds[joint]));
        return influences[v].reduce(
          (sum, [joint, w]) => vec3.scaleAndAdd(sum, sum, moved(joint), w / total),
          [0, 0, 0],
        );
      });
      expect([...geometry.deformer.mesh.readPositions()]).toEqual(close(expected.flat(), 3));
      const { center, extents } = geometry.worldBound;
      expect(expected.filter((p) => p.some((x, axis) => Math.abs(x - center[axis]) > extents[axis] + 1e-4))).toEqual(
        [],
      );
    }
  });

  test('rays meet the pose, and the bind pose again once the control is removed', () => {
    const { model, elbow, skinning } = arm();
    expect([hits(model, 0, 1.8), hits(model, 0.8, 0.8)]).toEqual([1, 0]);
    elbow.setLocalRotation(turn(-Math.PI / 2));
    expect([hits(model, 0, 1.8), hits(model, 0.8, 0.8)]).toEqual([0, 1]);
    expect(model.worldBound.getMax()).toEqual(close([1, 1, 0]));
    model.removeControl(skinning);
    expect([hits(model, 0, 1.8), hits(model, 0.8, 0.8)]).toEqual([1, 0]);
  });

  test('morph tracks move the weights of each clone', () => {
    const { model, geometry, composer } = arm();
    geometry.addControl(new MorphControl([lift]));
    composer.addAnimClip(new AnimClip('Lift', [new MorphTrack(geometry, { times: [0, 2], weights: [0, 1] })]));
    const clone = model.clone();
    clone.getControl(AnimComposer).setCurrentAction('Lift');
    clone.getControl(AnimComposer).update(1);
    expect([hits(model, 0, 2.5), hits(clone, 0, 2.5)]).toEqual([0, 1]);
    expect(clone.getChild('skin').getControl(MorphControl).weights).toEqual([0.5]);
    const short = new MorphControl([new MorphTarget('short', { normals: [0, 0, 1] })]);
    expect(() => new Geometry('g', geometry.mesh).addControl(short)).toThrow(
      'normals for 1 vertices, but the mesh has 3',
    );
  });
});

describe('drawing', () => {
  async function crowd(count) {
    const engine = await Engine.create({ canvas: headlessCanvas(64, 64), drivers: [headless()] });
    onTestFinished(() => engine.dispose());
    const { model, geometry, composer } = arm(await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md'));
    geometry.addControl(new MorphControl([lift]));
    composer.setCurrentAction('Bend');
    const clones = Array.from({ length: count }, () => model.clone());
    for (const [i, clone] of clones.entries()) {
      clone.getControl(AnimComposer).globalSpeed = 1 + i;
      clone
        .getChild('skin')
        .getControl(MorphControl)
        .setWeight(0, i / count);
      engine.rootNode.attachChild(clone);
    }
    await engine.ready();
    return { engine, clones };
  }

  test.for([null, 'PreShadow'])('clones in different poses are one draw, with the technique %s', async (technique) => {
    const { engine } = await crowd(20);
    engine.viewPort.forcedTechnique = technique;
    await engine.ready();
    engine.renderFrame(0.1);
    expect(engine.stats).toMatchObject({ drawCalls: 1, triangles: 20 });
  });

  test('a still crowd uploads nothing', async () => {
    const { engine, clones } = await crowd(3);
    engine.renderFrame(0.1);
    expect(engine.stats.uploadedBytes).toBeGreaterThanOrEqual(3 * 2 * 64);
    for (const clone of clones) clone.getControl(AnimComposer).removeCurrentAction();
    engine.renderFrame(0.1);
    engine.renderFrame(0.1);
    expect(engine.stats.uploadedBytes).toBe(0);
  });

  test('culling follows the pose, also below a batch node', async () => {
    const { engine, clones } = await crowd(2);
    engine.rootNode.attachChild(new BatchNode().attachChild(clones[1].setLocalTranslation(100, 0, 0)).batch());
    const { shoulder } = Object.fromEntries(SkinningControl.find(clones[1]).armature.joints.map((j) => [j.name, j]));
    const drawn = (x) => {
      shoulder.setLocalTranslation([x, 0, 0]);
      engine.renderFrame(0);
      return engine.stats.triangles;
    };
    expect([0, -100, 50].map(drawn)).toEqual([1, 2, 1]);
  });
});
