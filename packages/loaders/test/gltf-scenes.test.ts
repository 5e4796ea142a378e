import { AnimComposer, getJointWeights, MorphControl, readJointWeights } from '@engine/animation';
import { BoundingSphere, CollisionResults, LightControl, MaterialVariants, MemoryLocator, Ray } from '@engine/core';
import { mat4, quat, vec3 } from 'gl-matrix';
import { describe, expect, test, vi } from 'vitest';
import { createAssets, Fixture, image, TRIANGLE } from './gltf-fixture.js';
import { addClip, addInstances, floats, map, showroom, uvOf } from './gltf-scene-fixtures.js';
import { roundTrip } from './saving/support.js';
import { expectMutationsHandled } from './support/mutations.js';

const close = (values, digits = 4) => Array.from(values, (value) => expect.closeTo(value, digits));

describe('variants', () => {
  const nameIn = (model, variant) => {
    MaterialVariants.find(model).selected = variant;
    return model.getChild('part').material.name;
  };

  test('change the materials of one copy, also after saving', async () => {
    const { model, warnings, assets } = await showroom().load();
    expect([MaterialVariants.find(model).names, warnings]).toEqual([['Red', 'Bare'], []]);
    expect(nameIn(model, 'Red')).toBe('Red');
    model.getChild('part').material.set('Roughness', 0.25);
    for (const copy of [model.clone(), (await roundTrip(model)).loaded]) {
      expect(MaterialVariants.find(copy).selected).toBe('Red');
      expect(['Bare', 'Red', null, 'Red'].map((name) => nameIn(copy, name))).toEqual(['Plain', 'Red', 'Plain', 'Red']);
      expect(copy.getChild('part').material.get('Roughness')).toBe(0.25);
    }
    const other = await assets.loadModel('model.glb');
    nameIn(other, 'Red');
    expect(other.getChild('part').material.get('Roughness')).toBe(1);
    const sharing = model.clone({ materials: false });
    nameIn(sharing, 'Red');
    expect(sharing.getChild('part').material).toBe(model.getChild('part').material);
    expect(() => nameIn(model, 'Blue')).toThrow('There is no variant "Blue". Use one of: "Red", "Bare", null.');
  });

  test.each([
    ['another transform', { baseColorTexture: map({ scale: [4, 4] }) }, {}, 'BaseColorMap', [4, 4]],
    ['other coordinates', { baseColorTexture: map({ offset: [1, 1] }, 1) }, {}, 'BaseColorMap', [6, 8]],
    ['no lighting', { baseColorTexture: map({ offset: [1, 1] }, 1) }, { KHR_materials_unlit: {} }, 'ColorMap', [6, 8]],
  ])('may have %s', async (_, pbrMetallicRoughness, extensions, name, expected) => {
    const fixture = showroom();
    fixture.json.materials[1] = { pbrMetallicRoughness, extensions };
    const { model, geometries } = await fixture.load();
    expect(uvOf(geometries[0])).toEqual(close([-1.5, 3]));
    nameIn(model, 'Red');
    expect(uvOf(geometries[0], name)).toEqual(close(expected));
  });

  test('that share a name are told apart, and one that is not there is an error', async () => {
    const fixture = showroom();
    fixture.json.extensions.KHR_materials_variants.variants[1].name = 'Red';
    expect(MaterialVariants.find((await fixture.load()).model).names).toEqual(['Red', 'Red_1']);
    fixture.primitive.extensions.KHR_materials_variants.mappings[0].variants = [2];
    await expect(fixture.load()).rejects.toThrow('variants[0] is 2, but there are only 2');
  });
});

describe('instances', () => {
  let seed = 7;
  const random = () => {
    seed = (seed * 16807) % 2147483647;
    return seed / 2147483647 - 0.5;
  };
  const poses = Array.from({ length: 40 }, () => ({
    translation: [random() * 6, random() * 6, random() * 6],
    rotation: quat.normalize([], [random(), random(), random(), random()]),
    scale: [random() * 4, random() * 4, 1],
  }));
  const holder = { translation: [1, 2, 3], rotation: [0, 0.6, 0, 0.8], scale: [1, 2, 1] };
  const instanced = () =>
    addInstances(new Fixture({ nodes: [{ mesh: 0, ...holder }] }), 0, {
      TRANSLATION: poses.flatMap((pose) => pose.translation),
      ROTATION: poses.flatMap((pose) => pose.rotation),
      SCALE: poses.flatMap((pose) => pose.scale),
    });
  const plain = () =>
    new Fixture({
      nodes: [{ children: poses.map((_, i) => i + 1), ...holder }, ...poses.map((pose) => ({ mesh: 0, ...pose }))],
    });
  const probes = Array.from({ length: 150 }, (_, i) => {
    const point = [1 + random() * 6, 2 + random() * 12, 3 + random() * 6];
    return i % 3 ? new Ray(point, vec3.normalize([], [random(), random(), random()])) : new BoundingSphere(point, 1);
  });
  const hitsOf = (model) =>
    probes.flatMap((probe) => {
      const results = new CollisionResults();
      model.collideWith(probe, results);
      return [...results].flatMap((hit) => [hit.distance, ...hit.contactPoint, ...hit.contactNormal]);
    });

  test('are hit as the same nodes would be, mirrored ones too, also in a clone and after saving', async () => {
    const { model, geometries } = await instanced().load();
    const expected = hitsOf((await plain().load()).model);
    expect(expected.length).toBeGreaterThan(7 * 30);
    expect(geometries).toHaveLength(2);
    for (const copy of [model, model.clone(), (await roundTrip(model)).loaded]) {
      expect(hitsOf(copy)).toEqual(close(expected, 3));
    }
  });

  test('that morph become geometries of their own', async () => {
    const fixture = instanced();
    fixture.primitive.targets = [{ POSITION: floats(fixture, 'VEC3', TRIANGLE) }];
    const { model, geometries } = await fixture.load();
    expect(geometries.filter((geometry) => geometry.getControl(MorphControl))).toHaveLength(40);
    expect(hitsOf(model)).toEqual(close(hitsOf((await plain().load()).model), 3));
  });

  test('100,000 are one geometry, with a tight bound, and a hit tells which', async () => {
    const TRANSLATION = new Float32Array(300_000).map((_, i) => (i % 3 === 0 ? (2 * i) / 3 : 0));
    const { model, geometries } = await addInstances(new Fixture(), 0, { TRANSLATION }).load();
    expect(geometries.map(({ mesh }) => mesh.instanceCount)).toEqual([100_000]);
    expect([...model.worldBound.center, ...model.worldBound.extents]).toEqual([99_999.5, 0.5, 0, 99_999.5, 0.5, 0]);
    const results = new CollisionResults();
    model.collideWith(new Ray([2 * 777 + 0.25, 0.25, 5], [0, 0, -1]), results);
    expect([...results]).toMatchObject([{ instanceIndex: 777, distance: 5 }]);
  });

  test("a lone mirrored one keeps its node's transform apart", async () => {
    const fixture = addInstances(new Fixture({ nodes: [{ mesh: 0, translation: [5, 0, 0] }] }), 0, {
      SCALE: [-2, 1, 1],
    });
    const [geometry] = (await fixture.load()).geometries;
    const matrix = mat4.multiply([], geometry.worldMatrix, geometry.mesh.getAttribute('InstanceData').read());
    expect(vec3.transformMat4([], [1, 0, 0], matrix)).toEqual(close([3, 0, 0]));
  });

  test.each([
    [{ TRANSLATION: [0, 0, 0], SCALE: [1, 1, 1, 1, 1, 1] }, 'SCALE has 2 elements, but there are 1 instances'],
    [{ TRANSLATION: [0, NaN, 0] }, 'holds NaN'],
  ])('%j is refused', (attributes, message) =>
    expect(addInstances(new Fixture(), 0, attributes).load()).rejects.toThrow(message),
  );
});

describe('visibility', () => {
  test('hides a subtree and its lights, whatever its children say, until it is shown', async () => {
    const fixture = showroom();
    fixture.json.nodes[0].extensions.KHR_node_visibility.visible = false;
    fixture.json.nodes[1].extensions = { KHR_node_visibility: { visible: true } };
    const { model } = await fixture.load();
    for (const copy of [model.clone(), (await roundTrip(model)).loaded]) {
      const state = () => [copy.getChild('part').cullHint, copy.localLights[0].enabled];
      expect(state()).toEqual(['Always', false]);
      copy.getChild('stand').cullHint = 'Inherit';
      copy.getChild('lamp').getControl(LightControl).update();
      expect(state()).toEqual(['Dynamic', true]);
    }
  });

  test('follows a skinned mesh to its armature', async () => {
    const hidden = { KHR_node_visibility: { visible: false } };
    const fixture = new Fixture({
      scenes: [{ nodes: [0, 2] }],
      nodes: [{ children: [1], extensions: hidden }, { name: 'body', mesh: 0, skin: 0, extensions: hidden }, {}],
      skins: [{ joints: [2] }],
    });
    fixture.primitive.attributes.JOINTS_0 = fixture.accessor(new Uint8Array(12), 'VEC4');
    fixture.primitive.attributes.WEIGHTS_0 = floats(fixture, 'VEC4', Array(12).fill(0.25));
    const show = (node) => [`/nodes/${node}/extensions/KHR_node_visibility/visible`, Uint8Array.of(1, 1)];
    for (const nodes of [[0], [1], [0, 1]]) addClip(fixture, `${nodes}`, Object.fromEntries(nodes.map(show)), 'STEP');
    const { model, geometries } = await fixture.load();
    const composer = model.getControl(AnimComposer);
    const hints = ['0', '1', '0,1'].map((name) => {
      composer.setCurrentAction(name, { transitionLength: 0 });
      composer.update(0);
      return geometries[0].cullHint;
    });
    expect(hints).toEqual(['Always', 'Always', 'Dynamic']);
  });
});

test('eight joints move a vertex', async () => {
  const joints = [1, 2, 3, 4, 5, 6, 7, 8];
  const fixture = new Fixture({
    scenes: [{ nodes: [0, ...joints] }],
    nodes: [{ mesh: 0, skin: 0 }, ...joints.map((i) => ({ translation: [0, 0, i * i] }))],
    skins: [{ joints }],
  });
  for (const set of [0, 1]) {
    const own = Array(3)
      .fill(joints.slice(set * 4, set * 4 + 4))
      .flat();
    fixture.primitive.attributes[`JOINTS_${set}`] = fixture.accessor(
      Uint8Array.from(own, (i) => i - 1),
      'VEC4',
    );
    fixture.primitive.attributes[`WEIGHTS_${set}`] = floats(
      fixture,
      'VEC4',
      own.map((i) => i / 36),
    );
  }
  const { model, mesh } = await fixture.load();
  expect([...readJointWeights(mesh, 8).weights.slice(0, 8)]).toEqual(close(joints.map((i) => (9 - i) / 36)));
  expect([...getJointWeights(mesh).weights.slice(0, 4)]).toEqual(close([8, 7, 6, 5].map((i) => i / 26)));
  for (const copy of [model, (await roundTrip(model)).loaded]) {
    const { deformer } = [...copy].find((spatial) => spatial.deformer);
    // The sum of the cubes from 1 to 8 is 36².
    expect(deformer.mesh.readPositions()[2]).toBeCloseTo(36, 4);
    expect(deformer.bound.center[2] - deformer.bound.extents[2]).toBeCloseTo(1, 4);
  }
});

describe('AVIF and WebP', () => {
  const loadWith = async (avif, webp, files) => {
    const fixture = showroom();
    const add = (each) => fixture.json.images.push(each.uri ? each : { bufferView: fixture.view(each) }) - 1;
    fixture.json.textures[0].extensions = {
      EXT_texture_webp: { source: add(webp) },
      EXT_texture_avif: { source: add(avif) },
    };
    const { material, warnings } = await fixture.load(files);
    return [material.get('BaseColorMap').image.width, warnings.length];
  };
  const unreadable = Uint8Array.of(1, 2, 3);

  test('are preferred, and each falls back to the next', async () => {
    expect(await loadWith(image(4), image(3))).toEqual([4, 0]);
    expect(await loadWith(unreadable, image(3))).toEqual([3, 1]);
    expect(await loadWith({ uri: 'a.avif' }, { uri: 'gone.webp' }, { 'a.avif': unreadable })).toEqual([2, 2]);
  });
});

test('a damaged file with these extensions loads or fails by name', () => {
  const fixture = addInstances(showroom(), 1, { TRANSLATION: [1, 2, 3, 4, 5, 6], SCALE: [1, 1, 1, -1, 1, 1] });
  addClip(fixture, 'Play', {
    '/materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform/rotation': [0, 1],
    '/materials/1/pbrMetallicRoughness/roughnessFactor': [0, 1],
    '/extensions/KHR_lights_punctual/lights/0/intensity': [0, 1],
    '/cameras/0/perspective/yfov': [1, 2],
    '/nodes/0/extensions/KHR_node_visibility/visible': Uint8Array.of(0, 1),
  });
  return expectMutationsHandled({ 'a.gltf': fixture.gltf() }, { rounds: 200 });
});

test('a slow load gives way to other tasks, builds the same scene, and can be abandoned on the way', async () => {
  const nodes = Array.from({ length: 50 }, (_, i) => ({
    name: `node ${i}`,
    children: i % 5 < 4 ? [i + 1] : undefined,
  }));
  const glb = new Fixture({ scenes: [{ nodes: [0, 5, 10, 15, 20, 25, 30, 35, 40, 45] }], nodes }).glb();
  const loadWith = (signal?) =>
    createAssets(new MemoryLocator({ 'model.glb': glb })).assets.loadModel('model.glb', { signal });
  const namesIn = (spatial) => [spatial.name, ...spatial.children.map(namesIn)];
  const expected = namesIn(await loadWith());

  // Each look at the clock finds that a frame's time has passed.
  let looks = 0;
  const abort = new AbortController();
  vi.spyOn(performance, 'now').mockImplementation(() => 16 * ++looks);
  const posted = vi.spyOn(MessagePort.prototype, 'postMessage');
  expect(namesIn(await loadWith())).toEqual(expected);
  expect(posted.mock.calls.length).toBeGreaterThanOrEqual(nodes.length);

  posted.mockClear().mockImplementationOnce(function (message) {
    abort.abort(new Error('enough'));
    this.postMessage(message);
  });
  await expect(loadWith(abort.signal)).rejects.toThrow('enough');
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(posted.mock.calls.length).toBeLessThanOrEqual(2);
  vi.restoreAllMocks();
});
