import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AnimComposer, MorphControl, SkinningControl } from '@engine/animation';
import { mat4, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { toAscii, toBinary } from './fbx-fixture.js';
import { ANIMATED, rigid, translation } from './fbx-samples.js';
import { corpus, hasCorpus, manifest } from './support/corpus.js';
import { boundsOf, load } from './support/loading.js';
import { expectMutationsHandled } from './support/mutations.js';

const near = (values) => Array.from(values, (value) => expect.closeTo(value, 4));
function pose(model, clip, seconds) {
  const composer = model.getControl(AnimComposer);
  composer.setCurrentAction(clip, { transitionLength: 0 });
  composer.update(seconds);
  SkinningControl.find(model)?.afterUpdate();
}

describe.each([
  ['ASCII', toAscii],
  ['binary', toBinary],
  ['binary with 64-bit sizes', (records) => toBinary(records, 7500)],
])('%s', (_, encode) => {
  test('faces are split by material, and a missing texture warns', async () => {
    const { geometries, warnings } = await load({ 'a.fbx': encode(rigid()) });
    const [wall, roof] = geometries;
    expect(geometries.map((each) => [each.material.name, each.triangleCount])).toEqual([
      ['wall', 2],
      ['roof', 1],
    ]);
    expect(wall.material.get('Diffuse')).toEqual([0.5, 0.25, 0, 1]);
    expect([roof.material.transparent, roof.material.get('Diffuse')[3]]).toEqual([true, 0.25]);
    expect([...roof.mesh.getAttribute('TexCoord').read(2)]).toEqual([1, 0.5, 1, 0.5, 1, 0.5]);
    expect([...roof.mesh.getAttribute('Normal').read(3).subarray(0, 3)]).toEqual([0, 0, 1]);
    expect(warnings).toEqual([expect.stringMatching(/placeholder.*tiles\.tga/)]);
  });

  test('a clip turns a bone and raises a blend shape', async () => {
    const { model, geometries } = await load({ 'a.fbx': encode(ANIMATED) });
    expect(model.getControl(AnimComposer).getAnimClip('bend').length).toBe(2);
    expect(geometries[1].getControl(MorphControl).targets.map(({ name }) => name)).toEqual(['lift']);
    pose(model, 'bend', 1);
    expect([...geometries[1].deformer.mesh.readPositions()]).toEqual(near([0, 1, 0, 1, 1, 0, -1, 1.5, 1.5]));
  });

  test('damage gives a whole model or a named error', async () => {
    await expectMutationsHandled({ 'a.fbx': encode(ANIMATED) }, { rounds: 200 });
    await expectMutationsHandled({ 'a.fbx': encode(rigid()) }, { rounds: 100 });
  });
});

test("pivots, offsets and rotation orders multiply as the format's formula says", async () => {
  const values = {
    RotationActive: 1,
    RotationOrder: 4,
    'Lcl Translation': [1, 2, 3],
    'Lcl Rotation': [20, 40, 70],
    'Lcl Scaling': [2, 3, 4],
    PreRotation: [10, 0, 30],
    PostRotation: [0, 50, 5],
    RotationPivot: [1, 0, 2],
    RotationOffset: [0, 3, 1],
    ScalingPivot: [2, 1, 0],
    ScalingOffset: [1, 1, 5],
    GeometricTranslation: [7, 8, 9],
  };
  const product = (...matrices) => matrices.reduce((a, b) => mat4.multiply([], a, b));
  const move = (name) => translation(...values[name]);
  const back = (matrix) => mat4.invert([], matrix);
  const turn = (name, order) =>
    product(
      ...[...order]
        .reverse()
        .map((axis) => mat4[`from${axis}Rotation`]([], (values[name]['XYZ'.indexOf(axis)] * Math.PI) / 180)),
    );
  const expected = product(
    move('Lcl Translation'),
    move('RotationOffset'),
    move('RotationPivot'),
    turn('PreRotation', 'XYZ'),
    turn('Lcl Rotation', 'ZXY'),
    back(turn('PostRotation', 'XYZ')),
    back(move('RotationPivot')),
    move('ScalingOffset'),
    move('ScalingPivot'),
    mat4.fromScaling([], values['Lcl Scaling']),
    back(move('ScalingPivot')),
    move('GeometricTranslation'),
  );
  const { geometries } = await load({ 'a.fbx': toAscii(rigid(values)) });
  expect(geometries[0].localToWorld([1, 2, 3])).toEqual(near(vec3.transformMat4([], [1, 2, 3], expected)));
});

test('z up in centimetres becomes y up in metres', async () => {
  const { model } = await load({
    'a.fbx': toAscii(rigid({}, { UpAxis: 2, FrontAxis: 1, FrontAxisSign: -1, UnitScaleFactor: 1 })),
  });
  expect(boundsOf(model).map((value) => value * 100)).toEqual(near([0, 0, -2, 1, 0, 0]));
});

test('faults are named', async () => {
  const text = toAscii(rigid());
  await expect(load({ 'a.fbx': text.replace('3,2,-5', '3,2,-9') })).rejects.toThrow('uses the point 8, but has only 5');
  await expect(load({ 'a.fbx': text.slice(0, -9) })).rejects.toThrow(/a\.fbx:\d+: The file is truncated/);
  await expect(load({ 'a.fbx': text.replace('7400', '5800') })).rejects.toThrow('FBX 5800 is too old');
});

describe.skipIf(!hasCorpus)('the corpus', () => {
  const open = (path) => load({ 'a.fbx': readFileSync(join(corpus, path)) });

  test.for(manifest.filter(({ format }) => format === 'fbx'))(
    '$path has its clips, skins and shapes',
    async (entry) => {
      const { model, geometries } = await open(entry.path);
      expect({
        animationStacks: model.getControl(AnimComposer)?.clipNames.length ?? 0,
        skins: SkinningControl.find(model)?.geometries.length ?? 0,
        blendShapes: geometries[0].getControl(MorphControl)?.targets.length ?? 0,
      }).toEqual({
        animationStacks: entry.expect.animationStacks,
        skins: entry.expect.skins,
        blendShapes: entry.expect.blendShapes,
      });
    },
  );

  test.for([
    ['maya_blend_shape_cube_6100_ascii', 'maya_blend_shape_cube_7700_ascii'],
    ['maya_game_sausage_7500_ascii_combined', 'maya_game_sausage_7500_binary_combined'],
  ])('%s moves as %s does', async (names) => {
    const [one, other] = await Promise.all(names.map((name) => open(`ufbx/data/${name}.fbx`)));
    const points = ({ geometries }) => geometries[0].deformer.mesh.readPositions();
    const rest = points(one);
    for (const { model } of [one, other]) pose(model, model.getControl(AnimComposer).clipNames[0], 0.4);
    expect([...points(one)]).toEqual(near(points(other)));
    expect(points(one)).not.toEqual(rest);
  });
});
