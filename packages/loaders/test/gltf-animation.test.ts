import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { AnimComposer, MorphControl, SkinningControl } from '@engine/animation';
import { AssetLoadError, Geometry } from '@engine/core';
import { AnimationMixer, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, test, vi } from 'vitest';
import { Fixture } from './gltf-fixture.js';
import { corpus, hasCorpus, openCorpusFile } from './support/corpus.js';
import { expectMutationsHandled } from './support/mutations.js';

const close = (values) => values.map((value) => expect.closeTo(value, 5));
const shift = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];

function worldPositions(geometry) {
  const positions = (geometry.deformer?.mesh ?? geometry.mesh).readPositions();
  const at = (_, i) => [...geometry.localToWorld(positions.subarray(i * 3, i * 3 + 3))];
  return Array.from({ length: positions.length / 3 }, at).flat();
}

function play(model, name, seconds) {
  const composer = model.getControl(AnimComposer);
  composer.setCurrentAction(name, { transitionLength: 0 });
  composer.update(seconds);
}

/** rig → hip → spacer → tip → prop, and a skinned triangle elsewhere. The spacer is no joint. */
function rigged() {
  const fixture = new Fixture({
    scenes: [{ nodes: [0, 5] }],
    nodes: [
      { name: 'rig', children: [1], translation: [0, 0, 10] },
      { name: 'hip', children: [2] },
      { name: 'spacer', children: [3], translation: [0, 1, 0] },
      { name: 'tip', children: [4] },
      { name: 'prop', mesh: 0 },
      { name: 'body', mesh: 0, skin: 0, translation: [50, 0, 0] },
    ],
    skins: [{ joints: [3, 1] }],
  });
  const floats = (type, ...values) => fixture.accessor(new Float32Array(values), type);
  fixture.primitive.attributes.JOINTS_0 = fixture.accessor(Uint8Array.of(1, 0, 0, 0, 0, 1, 0, 0, 9, 0, 0, 0), 'VEC4');
  fixture.primitive.attributes.WEIGHTS_0 = floats('VEC4', 1, 0, 0, 0, 3, 3, 0, 0, 0, 0.2, 0, 0);
  fixture.primitive.targets = [{ POSITION: floats('VEC3', 0, 0, 1, 0, 0, 0, 0, 0, 0) }];
  fixture.json.meshes[0].extras = { targetNames: ['Poke'] };
  const input = floats('SCALAR', 0, 2);
  const channel = (node, path, sampler) => ({ sampler, target: { node, path } });
  fixture.json.animations = [
    {
      name: 'Reach',
      samplers: [{ input, output: floats('VEC3', 0, 1, 0, 0, 5, 0) }],
      channels: [channel(2, 'translation', 0), channel(5, 'translation', 0)],
    },
    { samplers: [{ input, output: floats('SCALAR', 0, 1) }], channels: [channel(5, 'weights', 0)] },
  ];
  return Object.assign(fixture, { floats });
}

describe('glTF animation', () => {
  test('joints alone place a skin, with unnormalised weights, and carry what hangs from them', async () => {
    const { model } = await rigged().load();
    expect(model.getControl(AnimComposer).clipNames).toEqual(['Reach', 'anim_1']);
    play(model, 'Reach', 1);
    expect(worldPositions(model.getChild('body'))).toEqual(close([0, 0, 10, 1, 1.5, 10, 0, 4, 10]));
    expect(model.getChild('prop').worldTranslation).toEqual([0, 3, 10]);
    expect(SkinningControl.find(model).spatial.name).toBe('rig');
  });

  test('morph targets keep their names, and each load has weights of its own', async () => {
    const { model, assets } = await rigged().load();
    const other = await assets.loadModel('model.glb');
    play(model, 'anim_1', 0.5);
    const weightIn = (each, name) => each.getChild(name).getControl(MorphControl).getWeight('Poke');
    expect([weightIn(model, 'body'), weightIn(model, 'prop'), weightIn(other, 'body')]).toEqual([0.25, 0, 0]);
    expect(other.getChild('body').mesh).toBe(model.getChild('body').mesh);
  });

  test('skins may bind one joint differently, and a skeleton may hang from another', async () => {
    const fixture = rigged();
    const { json, floats } = fixture;
    json.skins.push(
      { joints: [3, 1], inverseBindMatrices: floats('MAT4', ...shift(7), ...shift(7)) },
      { joints: [8, 8] },
    );
    json.nodes.push({ name: 'coat', mesh: 0, skin: 1 }, { name: 'pet', mesh: 0, skin: 2 }, { translation: [2, 0, 0] });
    json.nodes[3].children.push(8);
    json.scenes[0].nodes.push(6, 7);
    const { model } = await fixture.load();
    play(model, 'Reach', 1);
    const firstVertexOf = (name) => worldPositions(model.getChild(name)).slice(0, 3);
    expect(['body', 'coat', 'pet'].flatMap(firstVertexOf)).toEqual(close([0, 0, 10, 7, 0, 10, 2, 3, 10]));
  });

  test.for([
    ['holds the joint 9, but the skin has only 2', (f) => f.floats('VEC4', ...new Array(12).fill(1)), 'WEIGHTS_0'],
    [
      'animations[0].channels[0] is invalid. The key times for "spacer" must be sorted',
      (f) => f.floats('SCALAR', 2, 1),
    ],
  ])('refuses: %s', async ([message, make, attribute]) => {
    const fixture = rigged();
    if (attribute) fixture.primitive.attributes[attribute] = make(fixture);
    else fixture.json.animations[0].samplers[0].input = make(fixture);
    const error = await fixture.load().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(AssetLoadError);
    expect(error.message).toContain(message);
  });

  test('a damaged file loads whole or fails by name', async () => {
    await expectMutationsHandled({ 'model.gltf': rigged().gltf() });
  });
});

/** Without materials, whose images three.js cannot decode under Node. */
async function loadInThree(path) {
  const bytes = readFileSync(join(corpus, path));
  const end = path.endsWith('.glb') ? 20 + bytes.readUInt32LE(12) : 0;
  const json = JSON.parse(String(end ? bytes.subarray(20, end) : bytes));
  for (const primitive of json.meshes.flatMap((mesh) => mesh.primitives)) delete primitive.material;
  for (const buffer of json.buffers.filter(({ uri }) => !uri?.startsWith('data:'))) {
    const data = end ? bytes.subarray(end + 8) : readFileSync(join(corpus, dirname(path), buffer.uri));
    buffer.uri = `data:application/octet-stream;base64,${data.toString('base64')}`;
  }
  vi.stubGlobal('ProgressEvent', Event);
  return new GLTFLoader().parseAsync(JSON.stringify(json), '');
}

describe.skipIf(!hasCorpus)('beside three.js', () => {
  test.for([
    ['bevy/assets/models/animated/Fox.glb', 3],
    ['kaykit/addons/kaykit_character_pack_adventures/Characters/gltf/Knight.glb', 76],
    ['draco/testdata/InterpolationTest/glTF/InterpolationTest.gltf', 9],
    ['bevy/assets/models/animated/MorphStressTest.gltf', 3],
  ])('%s', { timeout: 30_000 }, async ([file, clips]) => {
    const { assets, path } = openCorpusFile(file);
    const { scene, animations } = await loadInThree(file);
    expect(animations.length).toBe(clips);
    const objects = [];
    scene.traverse((object) => objects.push(object));
    let [worst, compared] = [0, 0];
    const compare = (ours, theirs, scale = 1) => {
      expect(ours.length).toBe(theirs.length);
      for (const [i, value] of theirs.entries()) worst = Math.max(worst, Math.abs(value - ours[i]) / scale);
      compared += theirs.length;
    };

    for (const clip of animations) {
      const model = await assets.loadModel(path);
      const skinning = SkinningControl.find(model);
      const mixer = new AnimationMixer(scene);
      mixer.clipAction(clip).play();
      play(model, clip.name, 0);
      expect(model.getControl(AnimComposer).getAnimClip(clip.name).length).toBe(clip.duration);
      for (const share of [0, 0.137, 0.29, 0.411, 0.33]) {
        mixer.update(share * clip.duration);
        model.getControl(AnimComposer).update(share * clip.duration);
        scene.updateMatrixWorld(true);
        for (const object of objects) {
          const name = object.userData.name;
          if (object.isBone) {
            const { matrixWorld } = objects.find((other) => other.userData.name === skinning.spatial.name);
            const expected = matrixWorld.clone().invert().multiply(object.matrixWorld);
            compare(skinning.armature.getJoint(name).modelMatrix, expected.elements);
          } else if (name && !object.isSkinnedMesh) {
            compare(model.getChild(name).worldMatrix, object.matrixWorld.elements);
          }
          if (object.morphTargetInfluences) {
            const geometries = [...model].filter((spatial) => spatial instanceof Geometry);
            for (const geometry of geometries)
              compare(geometry.getControl(MorphControl).weights, object.morphTargetInfluences);
          }
        }
      }
      // Vertices tell whether bind matrices and weights were read rightly too. Their error is a share of their size.
      for (const object of objects.filter((each) => each.isSkinnedMesh && animations.indexOf(clip) < 3)) {
        const vertex = (_, i) => object.localToWorld(object.getVertexPosition(i, new Vector3())).toArray();
        const expected = Array.from({ length: object.geometry.attributes.position.count }, vertex).flat();
        compare(worldPositions(model.getChild(object.userData.name)), expected, Math.max(...expected.map(Math.abs)));
      }
      mixer.stopAllAction();
    }
    expect(compared).toBeGreaterThan(500);
    expect(worst).toBeLessThan(1e-4);
  });
});
