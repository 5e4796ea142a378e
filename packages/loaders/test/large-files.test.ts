// No depth or length in a file may reach the call stack, and what a file shares stays shared however often it is used.
import { AnimComposer, SkinningControl } from '@engine/animation';
import { expect, test } from 'vitest';
import { doubles, file, object, properties, TICKS, toAscii } from './fbx-fixture.js';
import { Fixture } from './gltf-fixture.js';
import { load } from './support/loading.js';

const repeat = (length, make) => Array.from({ length }, (_, i) => make(i)).join('');
const DEEP = 20_000;

test.each([
  ['a.gltf', `{"asset":{"version":"2.0"},"nodes":[{"extras":${'['.repeat(DEEP)}${']'.repeat(DEEP)}}]}`],
  ['a.fbx', 'A: {\n'.repeat(DEEP)],
  ['a.scene', `<scene>${'<node>'.repeat(DEEP)}${'</node>'.repeat(DEEP)}</scene>`],
])('%s is refused by name if it is nested too deeply', async (path, text) => {
  await expect(load({ [path]: text })).rejects.toThrow(/nested (too deeply|more than 1000 deep)/);
});

test('a long chain of Ogre bones loads', async () => {
  const bones = repeat(DEEP, (i) => `<bone id="${i}" name="${i}"/>`);
  const links = repeat(DEEP - 1, (i) => `<boneparent bone="${i + 1}" parent="${i}"/>`);
  const { model } = await load({
    'a.skeleton.xml': `<skeleton><bones>${bones}</bones><bonehierarchy>${links}</bonehierarchy></skeleton>`,
  });
  expect(model.getControl(SkinningControl).armature.getJoint(DEEP - 1).parent.id).toBe(DEEP - 2);
});

test('glTF skins that overlap through a later one have one armature', async () => {
  const fixture = new Fixture({
    nodes: [...[0, 1, 2, 3].map((skin) => ({ mesh: 0, skin })), {}, {}, {}],
    scenes: [{ nodes: [0, 1, 2, 3, 4, 5, 6] }],
    skins: [[4], [5], [6], [6, 4]].map((joints) => ({ joints })),
  });
  Object.assign(fixture.primitive.attributes, {
    JOINTS_0: fixture.accessor(new Uint8Array(12), 'VEC4'),
    WEIGHTS_0: fixture.accessor(new Float32Array(12).fill(0.25), 'VEC4'),
  });
  const controls = [...(await fixture.load()).model].flatMap((spatial) => spatial.getControl(SkinningControl) ?? []);
  expect(controls.map(({ armature, geometries }) => [armature.jointCount, geometries.length])).toEqual([
    [2, 3],
    [1, 1],
  ]);
});

test("an FBX take moves its own models, and those that undo their parent's scale", async () => {
  const objects = [
    object('Model', 1, 'parent', 'Null'),
    object('Model', 2, 'undoing', 'Null', properties({ InheritType: 2 })),
    object('Model', 3, 'carried', 'Null'),
    object('AnimationStack', 4, 'grow', ''),
    object('AnimationLayer', 5, '', ''),
    object('AnimationCurveNode', 6, '', ''),
    object('AnimationCurve', 7, '', '', doubles('KeyTime', 0, TICKS), doubles('KeyValueFloat', 1, 2)),
  ];
  const links = [
    [1, 0],
    [2, 1],
    [3, 1],
    [5, 4],
    [6, 5],
    [6, 1, 'Lcl Scaling'],
    [7, 6, 'd|X'],
  ];
  const { model } = await load({ 'a.fbx': toAscii(file(objects, links)) });
  const { tracks } = model.getControl(AnimComposer).getAnimClip('grow');
  expect(tracks.map(({ target, scales }) => [target.name, scales.at(-3)])).toEqual([
    ['parent', 2],
    ['undoing', 0.5],
  ]);
});
