import {
  BatchNode,
  Box,
  FULL_SCREEN_VERTEX,
  Geometry,
  Material,
  MaterialDef,
  Mesh,
  Node,
  PointLight,
  SpotLight,
  Texture2D,
} from '@engine/core';
import { FrameRecorder } from '@engine/core/inspection';
import { quat } from 'gl-matrix';
import { expect, test } from 'vitest';
import { DetailedProfilerState, InspectorAppState } from '../src/index.js';
import { fieldsOf } from '../src/inspector/fields.js';
import { Outline } from '../src/inspector/outline.js';
import { createEngine } from './headless-engine.js';

const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';
const mesh = new Box(0.5, 0.5, 0.5);

async function record() {
  const made = await createEngine();
  const recorder = new FrameRecorder();
  made.engine.states.attach(recorder);
  const plain = await made.engine.createMaterial(UNSHADED);
  const add = (name, material = plain.clone(), parent = made.engine.rootNode) => {
    const geometry = new Geometry(name, mesh, material);
    parent.attachChild(geometry);
    return geometry;
  };
  const lastDraws = () => made.factory.driver.lastFrame.draws;
  return { ...made, recorder, plain, add, lastDraws };
}

const broken = () => new Material(MaterialDef.define({ name: 'Bad', vertex: FULL_SCREEN_VERTEX, fragment: 'oops' }));

test.each([
  ['Drawn', /drawn by Scene\.$/, () => {}],
  ['Drawn', /scale is 0/, (box) => box.setLocalScale(0, 1, 1)],
  ['ViewPortOff', /Default/, (_, engine) => (engine.viewPort.enabled = false)],
  ['NotAttached', /Attach/, (box) => box.removeFromParent()],
  ['Hidden', /"Root Node"/, (_, engine) => (engine.rootNode.cullHint = 'Always')],
  ['NoMaterial', /material/, (box) => (box.material = null)],
  ['NoBucket', /"Glass"/, (box) => (box.queueBucket = 'Glass')],
  ['NoPass', /technique/, (_, engine) => (engine.viewPort.forcedTechnique = 'Nothing')],
  ['Failed', /oops/, (box) => (box.material = broken())],
  ['FacesCulled', /faceCull/, (box) => box.material.additionalRenderState.set({ faceCull: 'FrontAndBack' })],
  ['OutOfView', /behind/, (box) => box.move(0, 0, 20)],
  ['OutOfView', /frustumFar of 1000/, (box) => box.move(0, 0, -2000)],
  ['OutOfView', /frustumNear/, (box) => box.move(0, 0, 9.5).scale(0.1)],
  ['OutOfView', /outside/, (box) => box.move(50, 0, 0)],
  ['EmptyMesh', /nothing/, (box) => Object.assign(box, { mesh: new Mesh(), cullHint: 'Never' })],
])('%s (%s) agrees with what the driver got', async (verdict, message, change) => {
  const { engine, recorder, add, draw, lastDraws } = await record();
  const box = add('box');
  expect(recorder.explain(box)).toBeUndefined();
  await draw();
  change(box, engine);
  await draw().catch(() => engine.renderFrame(0));
  expect(recorder.explain(box)).toMatchObject({ verdict, message: expect.stringMatching(message) });
  expect(lastDraws().length).toBe(verdict === 'Drawn' ? 1 : 0);
});

test('a shader on its way, and a merged geometry, are told apart from faults', async () => {
  const { engine, recorder, add, draw } = await record();
  const node = new BatchNode('merged');
  engine.rootNode.attachChild(node);
  const box = add('box', undefined, node);
  engine.renderFrame(0);
  expect(recorder.explain(box).verdict).toBe('Loading');
  node.batch();
  await draw();
  expect(recorder.explain(box).verdict).toBe('Merged');
});

test('in a mixed scene, the geometries called drawn and the sizes of their draws add up to what the driver got', async () => {
  const { recorder, add, draw, lastDraws } = await record();
  const boxes = Array.from({ length: 200 }, (_, i) => {
    const box = add(`box ${i}`).move(12 * Math.sin(i * 7), 0, 12 * Math.cos(i * 3));
    if (i % 3 === 0) box.material.transparent = true;
    if (i % 5 === 0) box.scale(-1, 1, 1);
    if (i % 31 === 0) box.batchHint = 'Never';
    return box;
  });
  await draw();
  const told = boxes.flatMap((box) => recorder.explain(box).batching?.together ?? []);
  const sent = lastDraws().flatMap(({ instances }) => Array(instances).fill(instances));
  expect(told.sort()).toEqual(sent.sort());
  expect(told.length).toBeGreaterThan(20);
  expect(told.length).toBeLessThan(150);
  expect(boxes.flatMap((box) => recorder.explain(box).batching?.limits ?? []).join()).toMatch(/Transparent.*cuts/);
});

const texture = () => new Texture2D({ width: 4, height: 4 });

test.each([
  [undefined, (box) => box.material.set('Color', 'blue')],
  ['mesh', (box) => (box.mesh = new Box(1, 1, 1))],
  ['mirroring', (box) => box.scale(-1, 1, 1)],
  ['bucket', (box) => (box.queueBucket = 'Translucent')],
  ['batchHint Never', (box) => (box.batchHint = 'Never')],
  ['render state (depthWrite)', (box) => box.material.additionalRenderState.set({ depthWrite: false })],
  ['textures or buffers (ColorMap)', (box) => box.material.set('ColorMap', texture())],
  [expect.stringMatching(/^shader variant \(\w*COLORMAP\)$/), (box) => box.material.set('ColorMap', null)],
])('two boxes are kept apart by: %s', async (difference, change) => {
  const { recorder, plain, add, draw, lastDraws } = await record();
  plain.set('Color', 'red').set('ColorMap', texture());
  const [first, second] = [add('first'), add('second')];
  change(second);
  await draw();
  const { together, neighbours } = recorder.explain(first).batching;
  expect([together, lastDraws().length]).toEqual(difference ? [1, 2] : [2, 1]);
  expect(neighbours.map(({ geometry, differences }) => [geometry.name, differences])).toEqual(
    difference ? [['second', [difference]]] : [],
  );
});

test('shaders come in both languages, and memory counts what is shared once', async () => {
  const { recorder, plain, add, draw } = await record();
  plain.set('ColorMap', new Texture2D({ width: 8, height: 8, minFilter: 'NearestNoMipMaps' }));
  const [box] = [add('first'), add('second').scale(-1, 1, 1)];
  await draw();
  const { glsl, wgsl } = await recorder.shadersOf(box);
  expect(glsl.fragment).toMatch(/^#version 300 es[\s\S]*ColorMap/);
  expect(wgsl.fragment).toMatch(/ColorMap[\s\S]*@fragment/);
  const bytesOf = (wanted) => recorder.listMemory().flatMap(({ kind, bytes }) => (kind === wanted ? bytes : []));
  expect(bytesOf('Texture')).toEqual([8 * 8 * 4]);
  expect(bytesOf('Mesh')).toEqual([
    [...mesh.vertexBuffers, mesh.indices].reduce((sum, { buffer }) => sum + buffer.size, 0),
  ]);
});

test('the tree walks only what is open, finds by name, and reveals a deep spatial', () => {
  const [root, crowd] = [new Node('root'), new Node('crowd')];
  root.attachChild(crowd).addLight(new PointLight({ name: 'lamp' }));
  for (let i = 0; i < 1000; i++) crowd.attachChild(new Node(`Member ${i}`));
  const outline = new Outline();
  const rows = () => {
    outline.update([root]);
    return outline.entries.map(({ name }, i) => `${outline.depths[i]} ${name}`);
  };
  expect(rows()).toEqual(['0 root', '1 lamp', '1 crowd']);
  outline.search = 'member 999';
  expect(rows()).toEqual(['0 Member 999']);
  outline.search = '';
  outline.reveal(crowd.children[5]);
  expect(rows().slice(2, 5)).toEqual(['1 crowd', '2 Member 0', '2 Member 1']);
});

const fieldOf = (entry, name) =>
  fieldsOf(entry)
    .flatMap(({ fields }) => fields)
    .find(({ label }) => label === name);

test('the angles that are shown give the same rotation again, at the poles too', () => {
  for (const angles of [
    [0.3, -2, 1],
    [3, 0.5, -2.5],
    [0.4, 1, Math.PI / 2],
    [0.4, 1, -Math.PI / 2],
  ]) {
    const [from, to] = [new Node().rotate(...angles), new Node()];
    fieldOf(to, 'rotation, °').set(fieldOf(from, 'rotation, °').get());
    expect(Math.abs(quat.dot(from.localRotation, to.localRotation))).toBeCloseTo(1, 6);
  }
});

test('a colour keeps its brightness and alpha, and a light its hue through an intensity of 0', async () => {
  const { add } = await record();
  const box = add('box');
  box.material.set('Color', [4, 0, 0, 0.5]);
  expect(fieldOf(box, 'Color').get()).toBe('#ff0000');
  fieldOf(box, 'Color').set('#00ff00');
  expect(box.material.get('Color')).toEqual([0, 4, 0, 0.5].map((part) => expect.closeTo(part)));

  const light = new SpotLight({ color: [2, 1, 0] });
  const intensity = fieldOf(light, 'intensity');
  intensity.set(0);
  intensity.set(4);
  expect([...light.color]).toEqual([4, 2, 0, 1]);
  expect(() => fieldOf(light, 'spotOuterAngle').set(3)).toThrow(/angles/);
});

test("the application's own profiler goes on beside a state's, and is left in place", async () => {
  const { engine, draw } = await createEngine();
  let steps = 0;
  const own = { step: () => void steps++ };
  engine.profiler = own;
  const state = new DetailedProfilerState();
  engine.states.attach(state);
  await draw();
  steps = 0;
  engine.renderFrame(0);
  expect(steps).toBeGreaterThan(0);
  state.enabled = false;
  expect(engine.profiler).toBe(own);
});

test('the inspector names what it cannot work with', async () => {
  const { engine, errors, draw } = await createEngine();
  const inspector = new InspectorAppState();
  expect(() => Object.assign(inspector, { selected: 'box' })).toThrow(/a spatial, a light or null/);
  engine.states.attach(inspector);
  await draw();
  expect(errors.map(String)).toEqual([expect.stringMatching(/in a page/)]);
});
