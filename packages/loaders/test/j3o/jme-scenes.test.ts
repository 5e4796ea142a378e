import { AssetLoadError, BoundingSphere, Geometry, MemoryLocator, Node } from '@engine/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectNear } from '../../../core/test/support/dice.js';
import { registerSavable } from '../../src/index.js';
import { createAssets, load } from '../support/loading.js';
import { expectMutationsHandled } from '../support/mutations.js';
import {
  buffer,
  byName,
  color,
  geometry,
  int,
  jme,
  jmeFile,
  material,
  mesh,
  node,
  quaternion,
  spatial,
  TRIANGLE,
  typed,
  vector,
} from './jme-file.js';

const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';
const gif = (width) => Uint8Array.of(...Buffer.from('GIF89a'), width, 0, 1, 0);
const open = (root, files = {}, version = 2) => load({ 'a.j3o': jmeFile(root, version), ...files });
const painted = (...values) => geometry('g', { material: material(...values) });
const keyed = (name, fields) => [
  'Texture2D',
  jme('texture.Texture2D', { key: jme('asset.TextureKey', { name, flip_y: true }), ...fields }),
];
const embedded = (format, data, fields) =>
  jme('texture.Image', { format, width: int(1), height: int(1), data, ...fields });
const link = (name) =>
  spatial('scene.AssetLinkNode', 'link', { assetLoaderKeyList: [jme('asset.ModelKey', { name })] });

function level() {
  const data = (type, fields) => jme('scene.UserData', { type: typed(0, type), ...fields });
  const lights = [
    jme('light.AmbientLight', { color: color(0.5, 0, 0, 1), enabled: false }),
    jme('light.DirectionalLight', { direction: vector(2, 0, 0) }),
    jme('light.PointLight', { position: vector(1, 2, 3), radius: 4, name: 'lamp' }),
    jme('light.SpotLight', { direction: vector(0, 0, 1), spotOuterAngle: 0.5 }),
  ];
  const buffers = [
    buffer('Color', 4, new Uint8Array(12).fill(255), { normalized: true }),
    buffer('Index', 3, Int16Array.of(0, 1, 2, 2, 1, 0)),
  ];
  const lodLevels = typed(91, [buffers[1], buffer('Index', 3, Int32Array.of(0, 1, 2))]);
  const map = jme('texture.Texture2D', { image: embedded('BGR8', [Uint8Array.of(1, 2, 3)]) });
  const hull = geometry('hull', {
    mesh: mesh(buffers, { lodLevels, modelBound: jme('bounding.BoundingSphere', { radius: 7 }) }),
    material: material(UNSHADED, { ColorMap: ['Texture2D', map], Color: ['Vector4', color(1, 0.5, 0, 0)] }),
  });
  return node('level', [hull, node('twin'), node('twin')], {
    transform: jme('math.Transform', {
      translation: vector(1, 0, 3),
      rot: quaternion(0, 1, 0, 0),
      scale: vector(2, 2, 2),
    }),
    queue: 'Translucent',
    cull_mode: 'Never',
    shadow_mode: 'Cast',
    lights: jme('light.LightList', { lights }),
    overrides: [jme('material.MatParamOverride', { name: 'Shininess', varType: 'Float', value_float: 2 })],
    user_data: byName({
      zero: data(0),
      debt: data(0, { intVal: int(-300) }),
      name: data(3, { strVal: 'Grüße' }),
      exact: data(9, { doubleVal: typed(30, 0.1) }),
      small: data(10, { shortVal: typed(50, -2) }),
      target: data(5, { savableVal: hull }),
      list: data(6, { '0size': int(2), '0t0': int(2), '0v0': true, '0t1': int(5), '0v1': vector(0, 1, 0) }),
      map: data(7, {
        uniqueId: '9',
        '9:0size': int(1),
        '9:0t0': int(3),
        '9:0v0': 'a',
        '9:1size': int(1),
        '9:1t0': int(1),
        '9:1v0': 0.5,
      }),
    }),
  });
}

test.each([0, 1, 2, 3])('a scene of container version %i', async (version) => {
  const { model, mesh, material, warnings } = await open(level(), {}, version);
  expect(warnings).toEqual([]);
  expectNear(model.localToWorld([1, 1, 0]), [-1, 2, 3]);
  expect([model.queueBucket, model.cullHint, model.shadowMode]).toEqual(['Translucent', 'Never', 'Cast']);
  expect(model.children.map(({ name }) => name)).toEqual(['hull', 'twin', 'twin']);
  expect(model.localLights).toMatchObject([
    { color: [0.5, 0, 0, 1], enabled: false },
    { direction: [1, 0, 0] },
    { position: [1, 2, 3], radius: 4, name: 'lamp' },
    { spotOuterAngle: 0.5, spotRange: 100 },
  ]);
  expect(model.localMatParamOverrides).toMatchObject([{ name: 'Shininess', value: 2 }]);
  const { target, ...data } = model.userData;
  expect(target).toBe(model.children[0]);
  expect(data).toEqual({
    zero: 0,
    debt: -300,
    name: 'Grüße',
    exact: 0.1,
    small: -2,
    list: [true, [0, 1, 0]],
    map: new Map([['a', 0.5]]),
  });
  expect([mesh.triangleCount, mesh.lodLevelCount, mesh.getLodLevel(1).count]).toEqual([2, 2, 3]);
  expect([mesh.getAttribute('Color').getComponent(2, 3), mesh.bound]).toEqual([1, new BoundingSphere([0, 0, 0], 7)]);
  expect([material.get('Color'), [...material.get('ColorMap').image.getData()]]).toEqual([
    [1, 0.5, 0, 0],
    [3, 2, 1, 255],
  ]);
});

test('an infinite bound is kept only where it keeps something from being culled', async () => {
  const endless = () => mesh([], { modelBound: jme('bounding.BoundingSphere', { radius: Infinity }) });
  const { geometries } = await open(
    node('root', [geometry('sea', { mesh: endless() }), geometry('sky', { mesh: endless(), cull_mode: 'Never' })]),
  );
  expect(geometries.map(({ modelBound }) => modelBound.volume)).toEqual([Infinity, 0]);
});

test('interleaved vertices', async () => {
  const data = new Uint8Array(Float32Array.of(9, 0, 0, 0, 8, 1, 0, 0, 7, 0, 1, 0).buffer);
  const part = (type, components, offset) =>
    jme('scene.VertexBuffer', { buffer_type: type, components: int(components), offset: int(offset), stride: int(16) });
  const buffers = new Map([part('Size', 1, 0), part('Position', 3, 4), buffer('InterleavedData', 1, data)].entries());
  const loaded = await open(geometry('g', { mesh: mesh([], { buffers }) }));
  expect([[...loaded.mesh.readPositions()], [...loaded.mesh.getAttribute('Size').read()]]).toEqual([
    TRIANGLE,
    [9, 8, 7],
  ]);
});

describe('materials', () => {
  test('of version 0 have prefixed names, retired definitions and no flags', async () => {
    const state = { render_state: jme('material.RenderState', { cullMode: 'Off' }) };
    const { material, warnings } = await open(
      painted('Common/MatDefs/Misc/WireColor.j3md', { m_Color: ['Vector4', color(0, 1, 0, 1)] }, state),
      {},
      0,
    );
    expect([material.def.path, material.get('Color'), warnings]).toEqual([UNSHADED, [0, 1, 0, 1], []]);
    expect(material.additionalRenderState.values).toEqual({ faceCull: 'Off', wireframe: true });
  });

  test('of version 2 apply the settings that are flagged, default or not', async () => {
    const off = { applyWireFrame: false, applyCullMode: false, applyColorWrite: false, applyDepthTest: false };
    const state = jme('material.RenderState', {
      ...off,
      wireframe: true,
      blendMode: 'Alpha',
      offsetEnabled: true,
      offsetUnits: 2,
      alphaTest: true,
      alphaFallOff: 0.5,
    });
    const { material } = await open(painted(UNSHADED, {}, { render_state: state }));
    expect(material.additionalRenderState.values).toEqual({ blend: 'Alpha', depthWrite: true, polyOffset: [0, 2] });
    expect(material.get('AlphaDiscardThreshold')).toBe(0.5);
  });

  test('come from the named .j3m file, or else from the copy', async () => {
    const root = geometry('g', { materialName: 'M.j3m', material: material(UNSHADED, {}, { name: 'copy' }) });
    expect((await open(root, { 'M.j3m': `Material File : ${UNSHADED} { }` })).material.name).toBe('File');
    expect(await open(root)).toMatchObject({ material: { name: 'copy' }, warnings: [] });
  });

  test('warn of what is missing, and keep what they can', async () => {
    const lost = await open(painted('Gone.j3md', { DiffuseMap: keyed('a.gif') }), { 'a.gif': gif(3) });
    expect([lost.material.get('ColorMap').image.width, lost.warnings]).toEqual([
      3,
      [expect.stringContaining('"Gone.j3md" was not found')],
    ]);
    const { material, warnings } = await open(
      painted(UNSHADED, { ColorMap: keyed('b.gif'), Old: ['Float', 1], Color: ['Float', 1] }),
    );
    expect(material.get('ColorMap').image.name).toBe('placeholder');
    expect(warnings).toEqual(
      [/placeholder.*b\.gif/, /no parameter "Old"/, /"Color" takes/].map((text) => expect.stringMatching(text)),
    );
  });
});

describe('textures', () => {
  test('by key are found from an asset root that lies anywhere above the file', async () => {
    const root = painted(UNSHADED, {
      ColorMap: keyed('/Textures/A.gif', { wrapS: 'Repeat', wrapT: 'BorderClamp', magnificationFilter: 'Nearest' }),
    });
    const { material, warnings } = await load({
      'game/assets/Scenes/a.j3o': jmeFile(root),
      'game/assets/Textures/A.gif': gif(3),
    });
    const { wrapS, wrapT, magFilter, minFilter, image } = material.get('ColorMap');
    expect([wrapS, wrapT, magFilter, minFilter]).toEqual(['Repeat', 'EdgeClamp', 'Nearest', 'BilinearNoMipMaps']);
    expect([image.width, image.files[0].flipY, warnings]).toEqual([3, true, []]);
  });

  const loadTexture = (type, image) =>
    createAssets(new MemoryLocator({ 'a.j3o': jmeFile(jme(`texture.${type}`, { image })) })).assets.loadTexture(
      'a.j3o',
    );

  test.each([
    ['ABGR8', [1, 2, 3, 4], [4, 3, 2, 1]],
    ['ARGB8', [1, 2, 3, 4], [2, 3, 4, 1]],
    ['Luminance8Alpha8', [5, 6], [5, 5, 5, 6]],
    ['Alpha8', [5], [255, 255, 255, 5]],
    ['RGB565', [0x1f, 0xf8], [255, 0, 255, 255]],
    ['RGB5A1', [0xc0, 0x07], [0, 255, 0, 0]],
    ['RGB16F', [0, 0x40, 0, 0x38, 0, 0], [0x4000, 0x3800, 0, 0x3c00]],
    ['RGB9E5', [0, 1, 1, 0x80], [1, 0.5, 0, 1]],
  ])('embedded as %s', async (format, bytes, texel) => {
    expect([...(await loadTexture('Texture2D', embedded(format, [Uint8Array.from(bytes)]))).image.getData()]).toEqual(
      texel,
    );
  });

  test('embedded cubes have a buffer of all levels for each face', async () => {
    const faces = [0, 1, 2, 3, 4, 5].map((face) => Uint8Array.of(face, face, face, face, 10 + face));
    const { image } = await loadTexture(
      'TextureCubeMap',
      embedded('Luminance8', faces, { width: int(2), height: int(2), mipMapSizes: typed(11, [4, 1]) }),
    );
    expect([image.dimension, image.getData(0)[16 * 5], image.getData(1)[4 * 5]]).toEqual(['cube', 5, 15]);
  });
});

test('classes that we lack are skipped with one warning each, and keep the part that we know', async () => {
  const body = () => jme('my.Magnet', { field: jme('my.Field') });
  const children = [
    spatial('my.Horn', 'horn', { children: [node('below')], controlsList: [body()] }),
    spatial('my.Sign', 'sign', { mesh: mesh([], {}, 'scene.shape.Box'), controlsList: [body()] }),
  ];
  const { model, warnings } = await open(node('root', children));
  expect([...model].map((each) => [each.name, each.constructor])).toEqual([
    ['root', Node],
    ['horn', Node],
    ['below', Node],
    ['sign', Geometry],
  ]);
  expect(model.triangleCount).toBe(1);
  expect(warnings.map((text) => /class (\S+)/.exec(text)[1]).sort()).toEqual(['my.Horn', 'my.Magnet', 'my.Sign']);
});

test("a class that is registered under a Java class's name reads its fields", async () => {
  class Sign extends Node {
    write() {}
    read(input) {
      this.facing = input.readNumbers('facing');
    }
  }
  onTestFinished(registerSavable(Sign, { name: 'my.Sign' }));
  const { model, warnings } = await open(
    spatial('my.Sign', 'sign', { children: [node('post')], facing: vector(0, 0, 1) }),
  );
  expect([model.constructor, model.children[0].name, model.facing, warnings]).toEqual([Sign, 'post', [0, 0, 1], []]);
});

test('links bring in other models', async () => {
  const { model, warnings } = await open(node('root', [link('b.j3o'), link('b.j3o'), link('gone.j3o')]), {
    'b.j3o': jmeFile(geometry('b')),
  });
  expect([model.triangleCount, warnings]).toEqual([2, [expect.stringContaining('gone.j3o was not found')]]);
});

test('cameras and filters', async () => {
  const filters = [
    jme('post.filters.FogFilter', { fogDistance: 10, enabled: false }),
    jme('post.filters.ColorOverlayFilter'),
    jme('post.filters.BloomFilter', { glowMode: 'Objects' }),
  ];
  const { assets, warnings } = createAssets(
    new MemoryLocator({
      'a.j3f': jmeFile(jme('post.FilterPostProcessor', { filters, numSamples: int(8) })),
      'a.j3o': jmeFile(jme('renderer.Camera', { location: vector(1, 2, 3), frustumFar: 50 })),
    }),
  );
  const processor = await assets.loadAsset('a.j3f');
  expect(processor).toMatchObject({
    numSamples: 4,
    filters: [{ fogDistance: 10, fogDensity: 0.7, enabled: false }, { glowMode: 'Objects' }],
  });
  expect(warnings).toEqual([expect.stringContaining('ColorOverlayFilter')]);
  expect(await assets.loadAsset('a.j3f')).not.toBe(processor);
  const camera = await assets.loadAsset('a.j3o');
  expectNear([...camera.location, ...camera.direction, camera.frustumFar], [1, 2, 3, 0, 0, 1, 50]);
});

describe('bad input', () => {
  const loop = node('loop');
  loop.fields.children.push(node('inner', [loop]));
  const big = new Uint8Array(2 ** 20);

  test.each([
    ['not a .j3o', Buffer.from('v 0 0 0\n')],
    ['truncated', jmeFile(level()).subarray(0, 2000)],
    ['its own ancestor', jmeFile(loop)],
    ['need each other', jmeFile(link('a.j3o'))],
    ['past the end', jmeFile(geometry('g', { mesh: mesh([buffer('Index', 3, Int16Array.of(0, 1, 3))]) }))],
    ['too few texels', jmeFile(embedded('RGBA8', [new Uint8Array(4)], { width: int(30_000), height: int(30_000) }))],
    [
      'the limit for a file of this size',
      jmeFile(
        node(
          'many',
          Array.from({ length: 100 }, () => jme('my.Blob', { big })),
        ),
      ),
    ],
  ])('%s', async (reason, bytes) => {
    const error = await load({ 'a.j3o': bytes }).catch((cause) => cause);
    expect([error instanceof AssetLoadError, error.message]).toEqual([true, expect.stringContaining(reason)]);
  });

  test('a damaged file loads or fails by name', () =>
    expectMutationsHandled({ 'a.j3o': jmeFile(level()) }, { rounds: 300 }));
});
