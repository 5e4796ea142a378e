import { describe, expect, test } from 'vitest';
import { Fixture, geometriesOf, image, load, richFixture, TRIANGLE } from './gltf-fixture.js';

const close = (values) => [...values].map((value) => expect.closeTo(value, 4));
const read = (mesh, name, components) => [...mesh.getAttribute(name).read(components)];
const QUARTER_TURN_ABOUT_Z = [0, 0, Math.SQRT1_2, Math.SQRT1_2];

describe('containers', () => {
  const fixture = new Fixture();
  test.each([
    ['GLB', { 'a.glb': fixture.glb() }],
    ['GLB under the other extension', { 'a.GLTF': fixture.glb() }],
    ['a data URI', { 'a.gltf': fixture.gltf() }],
    ['UTF-16', { 'a.gltf': Buffer.from(`\ufeff${fixture.gltf()}`, 'utf16le') }],
    ['an escaped name', { 'm/a.gltf': fixture.gltf('my%20data.bin'), 'm/my data.bin': fixture.binary }],
    ['backslashes', { 'm/a.gltf': fixture.gltf('..\\bin\\A.BIN'), 'bin/a.bin': fixture.binary }],
  ])('%s', async (_, files) => {
    const { mesh, warnings } = await load(files);
    expect([[...mesh.readPositions()], warnings]).toEqual([TRIANGLE, []]);
  });
});

describe('accessors', () => {
  test('interleaved and normalised', async () => {
    const { mesh } = await richFixture().load();
    expect(read(mesh, 'Color', 3)).toEqual(close([0, 10, 20, 80, 90, 100, 160, 170, 180].map((byte) => byte / 255)));
    expect(read(mesh, 'TexCoord2', 2)).toEqual(close([60, 70, 140, 150, 220, 230].map((byte) => byte / 255)));
  });

  test('quantised positions, and signed normals padded to four bytes', async () => {
    const fixture = new Fixture({ extensionsRequired: ['KHR_mesh_quantization'] });
    const POSITION = fixture.accessor(Int16Array.of(-300, 0, 0, 0, 300, 0, 0, 0, 300), 'VEC3');
    const NORMAL = fixture.accessor(Int8Array.of(127, 0, 0, 9, 0, -128, 0, 9, 0, 0, -127, 9), 'VEC3', {
      count: 3,
      normalized: true,
    });
    fixture.json.bufferViews.at(-1).byteStride = 4;
    fixture.primitive.attributes = { POSITION, NORMAL };
    const { mesh } = await fixture.load();
    expect([...mesh.readPositions()]).toEqual([-300, 0, 0, 0, 300, 0, 0, 0, 300]);
    expect(read(mesh, 'Normal', 3)).toEqual([1, 0, 0, 0, -1, 0, 0, 0, -1]);
  });

  test('a sparse accessor leaves the data that it shares as it is', async () => {
    const fixture = new Fixture();
    const indices = { bufferView: fixture.view(Uint16Array.of(1)), componentType: 5123 };
    const sparse = { count: 1, indices, values: { bufferView: fixture.view(Float32Array.of(7, 8, 9)) } };
    const POSITION = fixture.json.accessors.push({ ...fixture.json.accessors[0], sparse }) - 1;
    fixture.json.meshes[0].primitives.unshift({ attributes: { POSITION } });
    const { geometries } = await fixture.load();
    expect(geometries.map(({ mesh }) => [...mesh.readPositions()])).toEqual([[0, 0, 0, 7, 8, 9, 0, 1, 0], TRIANGLE]);
  });

  test('misaligned data is still read', async () => {
    const fixture = new Fixture();
    const bufferView = fixture.view(Uint8Array.of(0, ...new Uint8Array(new Float32Array(TRIANGLE).buffer)));
    Object.assign(fixture.json.accessors[0], { bufferView, byteOffset: 1 });
    expect([...(await fixture.load()).mesh.readPositions()]).toEqual(TRIANGLE);
  });
});

describe('the scene', () => {
  test('every mode', async () => {
    const fixture = new Fixture();
    const indices = fixture.accessor(Uint8Array.of(0, 1, 2, 2, 1, 0), 'SCALAR');
    fixture.json.meshes[0].primitives = [0, 1, 2, 3, 4, 5, 6].map((mode) => ({ ...fixture.primitive, indices, mode }));
    const { geometries } = await fixture.load();
    expect(geometries.map(({ mesh }) => mesh.mode).join()).toBe(
      'Points,Lines,LineLoop,LineStrip,Triangles,TriangleStrip,TriangleFan',
    );
    expect(geometries.map(({ material }) => material.def.parameters.has('Metallic'))).toEqual([
      false,
      false,
      false,
      false,
      true,
      true,
      true,
    ]);
    expect(new Set(geometries.map(({ mesh }) => mesh.vertexBuffers[0])).size).toBe(1);
  });

  test('transforms, names and extras', async () => {
    const { model } = await new Fixture({
      scene: 1,
      scenes: [{}, { name: 'Second', nodes: [0, 1], extras: [1] }],
      nodes: [
        { name: 'arm', children: [1], translation: [1, 0, 0], rotation: QUARTER_TURN_ABOUT_Z, extras: { mass: 2 } },
        { name: 'hand', mesh: 0, matrix: [-2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 3, 0, 0, 1] },
      ],
    }).load();
    expect([...model].map(({ name, userData }) => [name, userData])).toEqual([
      ['Second', { extras: [1] }],
      ['arm', { mass: 2 }],
      ['hand', {}],
    ]);
    expect([...model.getChild('hand').localToWorld([1, 0, 0])]).toEqual(close([1, 1, 0]));
  });

  test('a file without scenes shows its top nodes', async () => {
    const { geometries } = await new Fixture({
      scenes: undefined,
      nodes: [{ children: [1] }, { mesh: 0 }, { mesh: 0 }],
    }).load();
    expect(geometries).toHaveLength(2);
  });

  test('nodes share meshes and materials; loads share meshes until one is disposed', async () => {
    const { assets, geometries } = await new Fixture({
      scenes: [{ nodes: [0, 1] }],
      nodes: [{ mesh: 0 }, { mesh: 0 }],
    }).load();
    const [a, b] = geometries;
    const reload = async () => geometriesOf(await assets.loadModel('model.glb'))[0];
    expect([a.mesh === b.mesh, a.material === b.material]).toEqual([true, true]);
    a.material.set('Metallic', 0.25);
    a.removeFromParent();
    const again = await reload();
    expect([again.mesh === a.mesh, again.material.get('Metallic')]).toEqual([true, 1]);
    a.mesh.dispose();
    expect((await reload()).triangleCount).toBe(1);
  });

  test('the rest pose: default weights, then joints', async () => {
    const { geometries } = await richFixture().load();
    // The third vertex morphs by half of (0, 2, 0), and the one joint doubles everything.
    expect(geometries.map(({ mesh }) => [...mesh.readPositions()])).toEqual([TRIANGLE, TRIANGLE]);
    const skinned = geometries.find(({ mesh }) => mesh.hasAttribute('HWBoneIndex'));
    expect([...skinned.deformer.mesh.readPositions()]).toEqual(close([0, 0, 0, 2, 0, 0, 0, 4, 0]));
  });

  test('a skinned mesh ignores the transform of its own node', async () => {
    const fixture = richFixture();
    fixture.json.nodes[1].translation = [50, 0, 0];
    const skinned = (await fixture.load()).geometries.find(({ mesh }) => mesh.hasAttribute('HWBoneIndex'));
    expect([...skinned.localToWorld(skinned.deformer.mesh.readPositions().subarray(3, 6))]).toEqual(close([3, 2, 3]));
  });

  test('lights shine on the whole model and follow their nodes', async () => {
    const light = (index) => ({ KHR_lights_punctual: { light: index } });
    const { model } = await new Fixture({
      extensions: {
        KHR_lights_punctual: {
          lights: [
            { type: 'directional', intensity: Math.PI, color: [1, 0.5, 0] },
            { type: 'point', range: 5 },
          ],
        },
      },
      scenes: [{ nodes: [0, 1] }],
      nodes: [
        { rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2], extensions: light(0) },
        { translation: [1, 2, 3], extensions: light(1) },
      ],
    }).load();
    const [sun, lamp] = model.localLights;
    expect([[...sun.direction], sun.color, lamp.position, lamp.radius]).toEqual([
      close([0, 1, 0]),
      close([1, 0.5, 0, 1]),
      [1, 2, 3],
      5,
    ]);
    model.setLocalTranslation(10, 0, 0);
    model.children[1].controls[0].update(0);
    expect(lamp.position).toEqual([11, 2, 3]);
  });
});

describe('materials', () => {
  const withMaterial = (material, members = {}) => {
    const fixture = new Fixture({
      materials: [material],
      textures: [{ source: 0 }],
      images: [{ uri: 'a.png' }],
      ...members,
    });
    fixture.primitive.material = 0;
    fixture.primitive.attributes.TEXCOORD_0 = fixture.accessor(Float32Array.of(0, 0, 1, 0, 0, 1), 'VEC2');
    return fixture;
  };
  const FILES = { 'a.png': image(5) };
  const valuesOf = (material, expected) =>
    Object.fromEntries(Object.keys(expected).map((name) => [name, material.get(name)]));

  test('the default is white, metallic and rough', async () => {
    const expected = { BaseColor: [1, 1, 1, 1], Metallic: 1, Roughness: 1 };
    expect(valuesOf((await new Fixture().load()).material, expected)).toEqual(expected);
  });

  test('factors and all five maps, which share one image', async () => {
    const map = { index: 0 };
    const { material } = await withMaterial({
      pbrMetallicRoughness: {
        baseColorFactor: [0.5, 1, 1, 1],
        metallicFactor: 0,
        roughnessFactor: 0.25,
        baseColorTexture: map,
        metallicRoughnessTexture: map,
      },
      normalTexture: { ...map, scale: 2 },
      occlusionTexture: { ...map, strength: 0.5 },
      emissiveTexture: map,
      emissiveFactor: [1, 0.5, 0],
      extensions: { KHR_materials_emissive_strength: { emissiveStrength: 4 } },
    }).load(FILES);
    const expected = {
      BaseColor: [0.5, 1, 1, 1],
      Metallic: 0,
      Roughness: 0.25,
      NormalScale: 2,
      NormalType: -1,
      AoPackedInMRMap: true,
      LightMap: undefined,
      AoStrength: 0.5,
      SeparateTexCoord: false,
      Emissive: [1, 0.5, 0, 1],
      EmissiveIntensity: 4,
    };
    expect(valuesOf(material, expected)).toEqual(expected);
    const maps = new Set(
      ['BaseColorMap', 'MetallicRoughnessMap', 'NormalMap', 'EmissiveMap'].map((name) => material.get(name)),
    );
    expect([...maps].map((texture) => [texture.image.width, texture.wrapS, texture.minFilter])).toEqual([
      [5, 'Repeat', 'Trilinear'],
    ]);
  });

  test('embedded images, samplers, vertex colours, a mask and a second set for occlusion', async () => {
    const { material, warnings } = await richFixture().load();
    const { image: picture, wrapS, wrapT, minFilter } = material.get('BaseColorMap');
    expect([picture.colorSpace, material.get('LightMap').image.colorSpace]).toEqual(['sRGB', 'Linear']);
    expect([picture.width, wrapS, wrapT, minFilter]).toEqual([2, 'EdgeClamp', 'Repeat', 'NearestNoMipMaps']);
    const expected = {
      NormalType: 1,
      LightMapAsAOMap: true,
      SeparateTexCoord: true,
      UseVertexColor: true,
      AlphaDiscardThreshold: 0.5,
    };
    expect(valuesOf(material, expected)).toEqual(expected);
    expect([material.get('NormalMap').image.width, material.transparent, warnings]).toEqual([3, false, []]);
  });

  test('unlit and blended', async () => {
    const source = {
      alphaMode: 'BLEND',
      extensions: { KHR_materials_unlit: {} },
      pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 0.5], baseColorTexture: { index: 0 } },
    };
    const { material } = await withMaterial(source).load(FILES);
    expect([material.get('Color'), material.get('ColorMap').image.width, material.transparent]).toEqual([
      [1, 0, 0, 0.5],
      5,
      true,
    ]);
  });

  test('a texture transform is baked into the coordinates', async () => {
    // The example of the extension's specification: the lower left quarter of an image, turned by a quarter.
    const KHR_texture_transform = { offset: [0, 1], rotation: Math.PI / 2, scale: [0.5, 0.5] };
    const { mesh } = await withMaterial({ emissiveTexture: { index: 0, extensions: { KHR_texture_transform } } }).load(
      FILES,
    );
    expect(read(mesh, 'TexCoord', 2)).toEqual(close([0, 1, 0, 0.5, 0.5, 1]));
  });

  test.each([
    ['missing', { images: [{ uri: 'gone.png' }] }, /"gone.png" was not found/],
    ['corrupt', { images: [{ uri: 'data:image/png;base64,AAAA' }] }, /images\[0\]: This is not a PNG/],
    ['sourceless', { textures: [{}] }, /textures\[0\] has no image/],
  ])('a %s texture gives a placeholder and a warning', async (_, members, message) => {
    const { material, warnings } = await withMaterial({ emissiveTexture: { index: 0 } }, members).load();
    expect([material.get('EmissiveMap').image.name, warnings]).toEqual([
      'placeholder',
      [expect.stringMatching(message)],
    ]);
  });

  test('an optional extension warns', async () => {
    const { warnings } = await new Fixture({ extensionsUsed: ['EXT_materials_felt', 'KHR_materials_unlit'] }).load();
    expect(warnings).toEqual(['model.glb: the extension EXT_materials_felt is not supported, and is ignored.']);
  });
});
