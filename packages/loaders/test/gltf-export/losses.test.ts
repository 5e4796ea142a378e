import {
  AnimClip,
  AnimComposer,
  Armature,
  Joint,
  PropertyTrack,
  SkinningControl,
  setJointWeights,
} from '@engine/animation';
import {
  AmbientLight,
  CameraControl,
  DirectionalLight,
  Geometry,
  InputRate,
  LightControl,
  MaterialVariants,
  Mesh,
  Node,
  ParallelCamera,
  PointLight,
  Texture2D,
} from '@engine/core';
import { ParticleEmitter } from '@engine/effects';
import { mat4 } from 'gl-matrix';
import { describe, expect, test, vi } from 'vitest';
import { BinaryExporter, exportGltf, SaveError } from '../../src/index.js';
import { richFixture } from '../gltf-fixture.js';
import { column, exported, material, pngColumn, quad, saying } from './support.js';
import { errorsOf } from './validate.js';

const paint = await material('pbr');
const TEXEL = [128, 200, 230, 255];
const { texture: flippedFile } = await pngColumn([TEXEL]);
const lined = (count, size = 3) => Array.from({ length: size * count }, (_, i) => (i * i) % 7);
const triangle = () => new Mesh().setBuffer('Position', 3, lined(3));
const part = (mesh = triangle()) => new Geometry('', mesh, paint);
const filming = (camera) => new Node().addControl(new CameraControl(camera));
const having = (thing, fields) => Object.assign(thing, fields);
const mapped = (texture) => quad('unshaded', { ColorMap: texture });

function weighted(geometry) {
  setJointWeights(geometry.mesh, { indices: [0, 0, 0], weights: [1, 1, 1] });
  return geometry;
}

/** With a second track, so that the clip itself stays. */
function keyed(target, property, values) {
  const tracks = [
    new PropertyTrack(target, 'visible', { times: [0, 1], values: [1, 0], interpolation: 'Step' }),
    new PropertyTrack(target, property, { times: [0, 1], values }),
  ];
  return new Node().attachChild(target).addControl(new AnimComposer([new AnimClip('clip', tracks)]));
}

class Door extends Node {}

describe('each loss has its warning', () => {
  const cyclic = {};
  cyclic.self = cyclic;

  test.each([
    ['userData > onHit is a function', () => having(new Node(), { userData: { onHit() {} } })],
    ['userData > cyclic > self is a cycle', () => having(new Node(), { userData: { cyclic } })],
    ['userData > reach is Infinity', () => having(new Node(), { userData: { reach: Infinity } })],
    ['Door "": it is written as a plain node', () => new Door()],
    ['its control', () => new Node().addControl({ update() {} })],
    ['shadow mode', () => having(new Node(), { shadowMode: 'Cast' })],
    ['its bucket, Gui', () => having(part(), { queueBucket: 'Gui' })],

    ['AmbientLight "": glTF has only', () => new Node().addLight(new AmbientLight())],
    ['switched off', () => new Node().addLight(having(new DirectionalLight(), { enabled: false }))],
    ['no longer confined', () => new Node().attachChild(new Node().addLight(new DirectionalLight()))],
    ['negative part', () => new Node().addLight(new DirectionalLight({ color: [1, -1, 0] }))],
    ['at a distance of 1', () => new Node().addLight(new PointLight({ radius: 0 }))],
    [
      'hidden with its node',
      () => having(new Node(), { cullHint: 'Always' }).addControl(new LightControl(new DirectionalLight())),
    ],
    ['view is centred', () => filming(new ParallelCamera().setFrustum({ left: 0, right: 3, bottom: 0, top: 1 }))],
    ['what is behind it', () => filming(new ParallelCamera({ near: -1, far: 1 }))],

    ['no material', () => new Geometry('', triangle())],
    ['nothing to draw', () => part(new Mesh().setBuffer('Position', 3, lined(2)))],
    ['level of detail', () => part(triangle().setLodLevels(Array(2).fill([0, 1, 2])))],
    ['is a matrix', () => part(triangle().setBuffer('Frame', 9, lined(9)))],
    ['it has no normals', () => part(triangle().setBuffer('Tangent', 3, lined(3)))],
    ['no armature deforms it', () => weighted(part())],
    ['written once', () => part(triangle().setBuffer('Offset', 3, lined(2), { rate: InputRate.Instance }))],
    [
      'so it is written once',
      () => {
        const crowd = part(triangle().setBuffer('InstanceData', 16, mat4.create(), { rate: InputRate.Instance }));
        return new Node().attachChild(weighted(crowd)).addControl(new SkinningControl(new Armature([new Joint('')])));
      },
    ],

    ['anisotropic filter', () => mapped(column([TEXEL], { anisotropicFilter: 4 }))],
    [
      'its own mipmaps',
      () => mapped(new Texture2D({ width: 2, height: 1, data: new Uint8Array(8), mipmaps: [new Uint8Array(4)] })),
    ],
    [
      'take the coordinates of the first',
      () =>
        quad('pbr', {
          MetallicRoughnessMap: column([TEXEL]),
          MetallicRoughnessMapUsesTexCoord2: true,
          MetallicMap: column([TEXEL]),
        }),
    ],
    [
      'cannot cull front faces',
      async () => {
        const inside = await quad('pbr');
        inside.material.additionalRenderState.set({ faceCull: 'Front' });
        return inside;
      },
    ],
    [
      'in using vertex colours or not',
      async () => {
        const [geometry, tinted] = [part(), await material('pbr', { UseVertexColor: true })];
        const mapping = { geometry, material: paint, variants: new Map([['Tinted', tinted]]) };
        return geometry.addControl(new MaterialVariants(['Tinted'], [mapping]));
      },
    ],

    ['changes at its keys', () => keyed(part(), 'visible', [0, 1])],
    [
      'tracks for material.ColorMapTransform.offset',
      async () => keyed(await mapped(flippedFile), 'material.ColorMapTransform.offset', [0, 0, 1, 1]),
    ],
  ])('%s', async (message, make) => {
    expect((await exported(await make())).warnings).toEqual(saying(message));
  });

  test.each([
    ['no sky', () => having(part(), { queueBucket: 'Sky' })],
    ['no particles', async () => having(new ParticleEmitter('sparks'), { material: await material('particle') })],
  ])('glTF has %s', async (message, make) => {
    const { json, warnings } = await exported(await make());
    expect([json.meshes, warnings[0]]).toEqual([undefined, ...saying(message)]);
  });
});

test('things with the same loss share a warning', async () => {
  const root = new Node();
  for (const name of 'abcde') root.attachChild(having(new Node(name), { shadowMode: 'Cast' }));
  expect((await exported(root)).warnings).toEqual([
    'Node "a", Node "b", Node "c" and 2 more: its shadow mode is left out.',
  ]);
});

test('warnings go to the console, unless a listener takes them or refuses', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await exportGltf(new Door());
  const onWarning = () => {
    throw new Error('refused');
  };
  await expect(exportGltf(new Door(), { onWarning })).rejects.toThrow('refused');
  expect(warn).toHaveBeenCalledOnce();
});

test('what cannot be exported is named', async () => {
  await expect(exportGltf(Promise.resolve(part()))).rejects.toThrow('Was an await forgotten?');
  await expect(exportGltf(undefined)).rejects.toThrow(SaveError);
  const gone = having(part(), { name: 'gone' });
  gone.mesh.dispose();
  await expect(exportGltf(gone)).rejects.toThrow('Geometry "gone" cannot be exported. The mesh was disposed');
  const bare = await mapped(column([TEXEL]));
  bare.material.get('ColorMap').dispose();
  await expect(exportGltf(bare)).rejects.toThrow(
    'Geometry "quad" cannot be exported. One of its textures was disposed',
  );
});

test('the scene itself loses nothing', async () => {
  const { model } = await richFixture().load();
  const before = await new BinaryExporter().save(model);
  await exported(model);
  expect(await new BinaryExporter().save(model)).toEqual(before);
});

test('the validator, which every export here must pass, finds a fault', async () => {
  const { glb } = await exported(part());
  const damaged = Buffer.from(Buffer.from(glb).toString('latin1').replace('"mesh":0', '"mesh":7'), 'latin1');
  expect(await errorsOf(damaged)).toEqual(saying('UNRESOLVED_REFERENCE'));
});
