import { AnimComposer, MorphControl, SkinningControl } from '@engine/animation';
import { expect, test } from 'vitest';
import { expectNear } from '../../../core/test/support/dice.js';
import { load } from '../support/loading.js';
import { expectMutationsHandled } from '../support/mutations.js';
import {
  buffer,
  byName,
  geometry,
  int,
  jme,
  jmeFile,
  mesh,
  node,
  quaternion,
  TRIANGLE,
  typed,
  vector,
} from './jme-file.js';

// A hip that stands a quarter turn about z, and a knee one unit along the hip's x, so at (0, 1, 0). The third vertex is
// on the knee. After one second the hip has turned another quarter about its own y, which takes its x to -z, and the
// knee has moved one unit further out: to (0, 0, -2).

const HALF = Math.SQRT1_2;
const times = typed(21, [0, 1]);
const compact = (type, array, index) =>
  jme(`animation.Compact${type}Array`, { array: typed(21, array), index: typed(11, index) });

function skin() {
  const weights = [
    buffer('BoneIndex', 4, Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0)),
    buffer('BoneWeight', 4, [Number.NaN, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]),
  ];
  // It was saved in some other pose.
  const posed = [buffer('Position', 3, new Array(9).fill(5)), buffer('BindPosePosition', 3, TRIANGLE)];
  return geometry('skin', { mesh: mesh([], { buffers: new Map([...posed, ...weights].entries()) }) });
}

function oldModel(prefix, hasSkeletonControl) {
  const held = node('knee_attachnode', [node('sword')], {
    transform: jme('math.Transform', { translation: vector(7, 7, 7) }),
  });
  const knee = jme('animation.Bone', {
    name: 'knee',
    [`${prefix}Pos`]: vector(1, 0, 0),
    attachNode: held,
    children: [],
  });
  const hip = jme('animation.Bone', { name: 'hip', [`${prefix}Rot`]: quaternion(0, 0, HALF, HALF), children: [knee] });
  const skeleton = jme('animation.Skeleton', { boneList: typed(91, [hip, knee]) });
  const tracks = typed(91, [
    jme('animation.BoneTrack', { times, rotations: compact('Quaternion', [0, HALF, 0, HALF, 0, 0, 0, 1], [1, 0]) }),
    jme('animation.BoneTrack', {
      times,
      boneIndex: int(1),
      translations: compact('Vector3', [0, 0, 0, 1, 0, 0], [0, 1]),
    }),
  ]);
  const rig = node('rig', [skin(), held]);
  const animations = byName({ kick: jme('animation.Animation', { name: 'kick', length: 1, tracks }) });
  rig.fields.controlsList.push(jme('animation.AnimControl', { spatial: rig, skeleton, animations }));
  if (hasSkeletonControl) rig.fields.controlsList.push(jme('animation.SkeletonControl', { spatial: rig, skeleton }));
  return node('root', [rig]);
}

function newModel() {
  const held = node('knee_attachnode', [node('sword')]);
  const back = { m00: 0, m01: 1, m10: -1, m11: 0 };
  const joint = (name, transform, inverse, fields) =>
    jme('anim.Joint', {
      name,
      initialTransform: jme('math.Transform', transform),
      inverseModelBindMatrix: jme('math.Matrix4f', inverse),
      ...fields,
    });
  const knee = joint(
    'knee',
    { translation: vector(1, 0, 0) },
    { ...back, m03: -1 },
    { children: [], attachedNode: held },
  );
  const hip = joint('hip', { rot: quaternion(0, 0, HALF, HALF) }, back, { children: [knee] });
  const tracks = typed(91, [
    jme('anim.TransformTrack', {
      times,
      target: hip,
      rotations: compact('Quaternion', [0, 0, HALF, HALF, -0.5, 0.5, 0.5, 0.5], [0, 1]),
    }),
    jme('anim.TransformTrack', { times, target: knee, translations: compact('Vector3', [1, 0, 0, 2, 0, 0], [0, 1]) }),
  ]);
  const controlsList = [
    jme('anim.AnimComposer', { animClipMap: byName({ kick: jme('anim.AnimClip', { name: 'kick', tracks }) }) }),
    jme('anim.SkinningControl', { armature: jme('anim.Armature', { jointList: typed(91, [hip, knee]) }) }),
  ];
  return node('root', [node('rig', [skin(), held], { controlsList })]);
}

function play(model, name) {
  const composer = model.getControl(AnimComposer);
  composer.setCurrentAction(name, { loop: false });
  composer.update(1);
}

test.each([
  ['the old system', oldModel('bind', true)],
  ['the old system, before it had a SkeletonControl', oldModel('initial', false)],
  ['the new system', newModel()],
])('%s poses a mesh and what is attached to it, from a composer on the root', async (_, root) => {
  const { model, geometries, warnings } = await load({ 'a.j3o': jmeFile(root) });
  const corner = () => geometries[0].deformer.mesh.readPositions().subarray(6);
  expect([warnings, SkinningControl.find(model).geometries]).toEqual([[], geometries]);
  expectNear(corner(), [0, 1, 0], 1e-6);
  play(model, 'kick');
  expectNear(corner(), [0, 0, -2], 1e-6);
  expectNear(model.getChild('sword').worldTranslation, [0, 0, -2], 1e-6);
});

test('morph targets', async () => {
  const morphTargets = [jme('scene.mesh.MorphTarget', { Position: new Float32Array(9).fill(2) })];
  const face = geometry('face', { mesh: mesh([], { morphTargets }), morphState: typed(21, [0.25]) });
  const tracks = [jme('anim.MorphTrack', { times, target: face, weights: typed(21, [0, 0.5]) })];
  const controlsList = [
    jme('anim.MorphControl'),
    jme('anim.AnimComposer', { animClipMap: byName({ grin: jme('anim.AnimClip', { tracks }) }) }),
  ];
  const { model, geometries, warnings } = await load({ 'a.j3o': jmeFile(node('root', [face], { controlsList })) });
  expect([geometries[0].getControl(MorphControl).weights, warnings]).toEqual([[0.25], []]);
  play(model, 'grin');
  expectNear(geometries[0].deformer.mesh.readPositions().subarray(0, 3), [1, 1, 1]);
});

test('an old track moves the spatial of its control, and tracks that we lack warn', async () => {
  const root = node('root');
  const tracks = [
    jme('animation.SpatialTrack', { times, translations: typed(91, [vector(0, 0, 0), vector(1, 2, 3)]) }),
    jme('animation.AudioTrack'),
  ];
  root.fields.controlsList.push(
    jme('animation.AnimControl', {
      spatial: root,
      animations: byName({ go: jme('animation.Animation', { length: 1, tracks }) }),
    }),
  );
  const { model, warnings } = await load({ 'a.j3o': jmeFile(root) });
  play(model, 'go');
  expect([model.localTranslation, warnings]).toEqual([[1, 2, 3], [expect.stringContaining('AudioTrack')]]);
});

test('a damaged file loads or fails by name', async () => {
  for (const root of [oldModel('bind', true), newModel()])
    await expectMutationsHandled({ 'a.j3o': jmeFile(root) }, { rounds: 150 });
});
