import {
  BatchNode,
  Box,
  CameraControl,
  DirectionalLight,
  Geometry,
  LightControl,
  MatParamOverride,
  Mesh,
  MeshMode,
  Node,
  ParallelCamera,
  PerspectiveCamera,
  PointLight,
  SpotLight,
} from '@engine/core';
import { describe, expect, test } from 'vitest';
import { boundsOf } from '../support/loading.js';
import { exported, material, near, saying } from './support.js';

const paint = await material('pbr');
const box = (name = 'box', mesh = new Box(1, 1, 1)) => new Geometry(name, mesh, paint);
const points = (count) => Array.from({ length: 3 * count }, (_, i) => (i * i) % 7);
const meshOf = (count, mode?) => new Mesh(mode).setBuffer('Position', 3, points(count));

describe('the hierarchy', () => {
  test('keeps names, transforms and user data, and gains no level by being exported again', async () => {
    const arm = new Node('arm').move(1, 2, 3).attachChild(box('hand').scale(-1, 2, 3).rotate(0.3, 0.2, 0.1));
    const root = new Node('robot').attachChild(arm);
    root.userData = { serial: 7 };
    arm.userData = { tags: ['left', { at: Float32Array.of(1, 2) }] };
    const first = await exported(root);
    const { model, warnings } = await exported(first.model);
    expect([...first.warnings, ...warnings]).toEqual([]);
    expect([...model].map(({ name }) => name)).toEqual(['robot', 'arm', 'hand']);
    expect([...model].map(({ userData }) => userData)).toEqual([{ serial: 7 }, { tags: ['left', { at: [1, 2] }] }, {}]);
    expect(boundsOf(model)).toEqual(near(boundsOf(root)));
  });

  test('an empty node is a valid file', async () => {
    expect((await exported(new Node())).model.children).toEqual([]);
  });

  test('what is shared is written once, also among clones', async () => {
    const first = box();
    const root = new Node().attachChild(first).attachChild(first.clone().move(3, 0, 0));
    root.attachChild(new Geometry('red', first.mesh.clone(), await material('unshaded', { Color: 'red' })));
    const { json } = await exported(root);
    expect([json.nodes.length, json.meshes.length, json.materials.length]).toEqual([3, 2, 2]);
    expect(json.meshes[1].primitives[0].attributes).toEqual(json.meshes[0].primitives[0].attributes);
  });

  test('a batch node gives its originals only', async () => {
    const root = new BatchNode().attachChild(box('a')).attachChild(box('b')).batch();
    expect((await exported(root)).geometries.map(({ name }) => name)).toEqual(['a', 'b']);
  });

  test('a geometry that ignores its transform stays where its vertices are', async () => {
    const fixed = Object.assign(box().move(1, 0, 0), { ignoreTransform: true });
    const { model } = await exported(new Node().move(5, 0, 0).attachChild(fixed));
    expect(boundsOf(model)).toEqual([-1, -1, -1, 1, 1, 1]);
  });

  test('what is hidden is invisible, but not a part of it that shows again', async () => {
    const [all, some] = ['all', 'some'].map((name) => Object.assign(new Node(name), { cullHint: 'Always' }));
    all.attachChild(box('inner'));
    some.attachChild(box('hidden')).attachChild(Object.assign(box('shown'), { cullHint: 'Dynamic' }));
    const { json } = await exported(new Node().attachChild(all).attachChild(some));
    const invisible = json.nodes.filter((node) => node.extensions?.KHR_node_visibility.visible === false);
    expect(invisible.map(({ name }) => name)).toEqual(['all', 'hidden']);
  });

  test('the nearest override wins, also from above what is exported', async () => {
    const inner = new Node().attachChild(box()).addMatParamOverride(new MatParamOverride('Metallic', 0.25));
    const outer = new Node().attachChild(inner).addMatParamOverride(new MatParamOverride('Metallic', 0.5));
    outer
      .addMatParamOverride(new MatParamOverride('Roughness', 0.75))
      .addMatParamOverride(new MatParamOverride('BaseColor', true));
    expect((await exported(inner)).json.materials).toEqual([
      { pbrMetallicRoughness: { metallicFactor: 0.25, roughnessFactor: 0.75 } },
    ]);
    expect(paint.get('Metallic')).toBe(1);
  });
});

describe('meshes', () => {
  test.each(Object.keys(MeshMode))('%s keeps its mode', async (mode) => {
    const { mesh } = await exported(box('', meshOf(6, mode)));
    expect([mesh.mode, [...mesh.readPositions()]]).toEqual([mode, points(6)]);
  });

  test.each([
    ['TriangleStrip', 'Triangles', [0, 1, 2, 2, 1, 3, 4, 5, 6]],
    ['TriangleFan', 'Triangles', [0, 1, 2, 0, 2, 3, 4, 5, 6]],
    ['LineStrip', 'Lines', [0, 1, 1, 2, 2, 3, 4, 5, 5, 6]],
    ['LineLoop', 'Lines', [0, 1, 1, 2, 2, 3, 3, 0, 4, 5, 5, 6, 6, 4]],
  ])('a %s that restarts becomes %s', async (mode, list, indices) => {
    const { mesh } = await exported(box('', meshOf(7, mode).setIndices(Uint8Array.of(0, 1, 2, 3, 255, 4, 5, 6))));
    expect([mesh.mode, [...mesh.indices.read()]]).toEqual([list, indices]);
  });

  test('a vertex may be number 65535, and a triangle may be unfinished', async () => {
    const { mesh } = await exported(box('', meshOf(65536).setIndices(Uint16Array.of(0, 1, 65535, 2))));
    expect([...mesh.indices.read()]).toEqual([0, 1, 65535]);
  });

  test.each(['float16', 'float64', 'uint8', 'sint16', 'uint32', 'unorm8', 'snorm16', 'unorm32'])(
    '%s keeps its values',
    async (format) => {
      const source = new Mesh()
        .setBuffer('Position', 2, [0, 0, 1, 0, 0, 1], { format })
        .setBuffer('TexCoord2', 1, [1, 0, 1], { format });
      const { mesh } = await exported(box('', source));
      expect([...mesh.readPositions()]).toEqual([0, 0, 0, 1, 0, 0, 0, 1, 0]);
      expect([...mesh.getAttribute('TexCoord2').read()]).toEqual([1, 0, 0, 0, 1, 0]);
    },
  );

  test('values that glTF forbids are mended', async () => {
    const source = new Mesh()
      .setBuffer('Position', 3, [Number.NaN, 0, 0, 1, 0, 0, 0, 1, 0])
      .setBuffer('Normal', 3, [0, 0, 0, 0, 0, 5, 3, 0, 4])
      .setBuffer('Tangent', 3, [2, 0, 0, 0, 0, 0, 0, 3, 0])
      .setBuffer('Color', 3, [2, 0, 0, 0, -1, 0, 0, 0, 0.5]);
    const { mesh, warnings } = await exported(
      new Geometry('', source, await material('pbr', { UseVertexColor: true })),
    );
    expect([...mesh.getAttribute('Normal').read()]).toEqual(near([0, 0, 1, 0, 0, 1, 0.6, 0, 0.8]));
    expect([...mesh.getAttribute('Color').read()]).toEqual([1, 0, 0, 0, 0, 0, 0, 0, 0.5]);
    expect(warnings).toEqual(saying('Position that are not finite', 'colours are cut'));
  });

  test('colours that the material ignores do not tint the export', async () => {
    const { json } = await exported(box('', meshOf(3).setBuffer('Color', 3, points(3))));
    expect(Object.keys(json.meshes[0].primitives[0].attributes)).toEqual(['POSITION', '_COLOR']);
  });
});

describe('cameras and lights', () => {
  test('each camera of a node comes back, where it was', async () => {
    const perspective = new PerspectiveCamera({ fovDegrees: 50, near: 0.5, far: Infinity });
    const rig = new Node('rig').move(1, 2, 3).addControl(new CameraControl(perspective));
    rig.addControl(new CameraControl(new ParallelCamera({ frustumHeight: 6, near: 1, far: 9 })));
    const { model, json, warnings } = await exported(rig);
    expect(warnings).toEqual([]);
    expect(json.cameras).toMatchObject([
      { perspective: { yfov: expect.closeTo((50 * Math.PI) / 180), znear: 0.5 } },
      { orthographic: { ymag: 3, znear: 1, zfar: 9 } },
    ]);
    expect([...model].flatMap(({ controls }) => controls.map(({ camera }) => [...camera.location]))).toEqual([
      [1, 2, 3],
      [1, 2, 3],
    ]);
  });

  test('lights keep their strength and their place in the world', async () => {
    const lights = [
      new DirectionalLight({ name: 'sun', direction: [0, 0, 1], color: [2, 1, 0.5] }),
      new PointLight({ name: 'bulb', position: [1, 2, 3], radius: 7, physical: true }),
      new SpotLight({
        name: 'spot',
        position: [3, 2, 1],
        direction: [1, -2, 2],
        spotRange: 0,
        spotInnerAngle: 0.5,
        spotOuterAngle: 0.5,
        physical: true,
      }),
    ];
    const root = new Node().move(9, 9, 9).rotate(1, 2, 3).scale(2);
    for (const light of lights) root.addLight(light);
    const { model, json, warnings } = await exported(root);
    expect(warnings).toEqual([]);
    expect(json.extensions.KHR_lights_punctual.lights[0]).toMatchObject({
      color: [1, 0.5, 0.25],
      intensity: 2 * Math.PI,
    });
    const numbersOf = ({ color, position = [], direction = [], radius = 0, spotRange = 0, spotOuterAngle = 0 }) => [
      ...color,
      ...position,
      ...direction,
      radius,
      spotRange,
      spotOuterAngle,
    ];
    expect(model.localLights.map(numbersOf)).toEqual(lights.map((light) => near(numbersOf(light))));
  });

  test('a light that follows a node is on that node', async () => {
    const light = new PointLight({ physical: true });
    const { json } = await exported(
      new Node().addLight(light).attachChild(new Node('torch').addControl(new LightControl(light))),
    );
    expect(json.nodes).toEqual([{ name: 'torch', extensions: { KHR_lights_punctual: { light: 0 } } }]);
  });

  test("jME's falloff is matched at a quarter of the range", async () => {
    const { json, warnings } = await exported(new Node().addLight(new PointLight({ radius: 8 })));
    const [{ intensity }] = json.extensions.KHR_lights_punctual.lights;
    expect(((intensity / Math.PI) * (1 - (2 / 8) ** 4)) / 2 ** 2).toBeCloseTo((1 - 2 / 8) / (1 + 2 ** 2 / 8));
    expect(warnings).toEqual(saying('a quarter of its range'));
  });
});
