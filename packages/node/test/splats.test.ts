import {
  type Engine,
  Geometry,
  Material,
  MaterialDef,
  ParallelCamera,
  PerspectiveCamera,
  Quad,
  SectionBox,
  SectionControl,
  SectionPlane,
  StereoCamera,
} from '@engine/core';
import { FilterPostProcessor } from '@engine/effects';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { createEngine } from '../src/index.js';
import { adapter } from './support/adapter.js';
import { cloudOf, described, oracleOf } from './support/splat-oracle.js';

const [WIDTH, HEIGHT] = [64, 48];
let engine: Engine;

beforeAll(async () => {
  engine = await createEngine({ width: WIDTH, height: HEIGHT, adapter });
});
afterAll(() => engine.dispose());
beforeEach(() => {
  engine.rootNode.detachAllChildren();
  engine.camera = new PerspectiveCamera().setLocation(0, 0, 5).lookAt([0, 0, 0]);
  engine.viewPort.backgroundColor = [0.02, 0.1, 0.6, 1];
});

function randomCloud(seed, { shine = false, size = 0.5, ...options } = {}) {
  const dice = new Dice(seed);
  const numbers = (length, low, high) => Array.from({ length }, () => dice.number(low, high));
  const splat = () => ({
    position: numbers(3, -1, 1),
    scale: numbers(3, 0, size),
    rotation: numbers(4, -1, 1),
    srgb: numbers(3, 0.2, 0.8),
    opacity: dice.number(0.1, 1),
    harmonics: shine ? numbers(45, -0.1, 0.1) : undefined,
  });
  return cloudOf(Array.from({ length: 12 }, splat), options);
}

function attach(...spatials) {
  for (const spatial of spatials) engine.rootNode.attachChild(spatial);
  return spatials;
}

async function draw(from = engine) {
  await from.ready();
  from.renderFrame(0);
  const { data } = await from.readPixels();
  return (x, y) => [...data.subarray(4 * ((HEIGHT - 1 - y) * WIDTH + x)).subarray(0, 4)];
}

/** Each splat rounds to 8 bits as it is blended. */
function expectAlike(picture, oracle, { left = 0, width = WIDTH } = {}) {
  let worst = { error: 0 };
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < width; x++) {
      const [got, wanted] = [picture(left + x, y), oracle(x, y)];
      const error = Math.max(...wanted.map((value, i) => Math.abs(value - got[i] * (i < 3 ? got[3] / 255 : 1))));
      if (!(error <= worst.error)) worst = { error, x, y, got, wanted };
    }
  }
  expect(worst.error, JSON.stringify(worst)).toBeLessThan(4);
}

const expectClouds = async (clouds, panes) =>
  expectAlike(await draw(), oracleOf(clouds, engine.camera, engine.viewPort.backgroundColor, panes));

/** It faces the first camera, and covers the columns from one to another. */
async function pane(z, from, to, color) {
  const material = (await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md')).set('Color', color);
  material.transparent = color[3] < 1;
  material.additionalRenderState.set({ blend: material.transparent ? 'Alpha' : 'Off' });
  engine.camera.resize(WIDTH, HEIGHT);
  const xOf = (column) => engine.camera.getWorldCoordinates([column, 0], engine.camera.getViewToProjectionZ(5 - z))[0];
  attach(new Geometry('pane', new Quad(xOf(to) - xOf(from), 20), material).setLocalTranslation(xOf(from), -10, z));
  return { depth: 5 - z, color, covers: (x) => Number(x >= from && x < to) };
}

test('splats have their shapes and order, and colours that follow the view, from any side', async () => {
  const clouds = attach(randomCloud(1, { shine: true }).rotate(0.3, 1, 0.2));
  for (const place of [
    [0, 0, 5],
    [-3, 2, -3],
    [1, -4, 1],
  ]) {
    engine.camera.setLocation(place).lookAt([0, 0, 0]);
    await expectClouds(clouds);
  }
  engine.camera = new ParallelCamera(engine.camera);
  await expectClouds(clouds);
});

test('clouds that overlap are sorted together, each with its own transform and colour', async () => {
  const [first, second] = [
    randomCloud(2),
    randomCloud(3, { shine: true }).rotate(1, 0, 0).setLocalScale(-0.8, 0.8, 0.8),
  ];
  const copy = first.clone().setLocalScale(0.5, 1.2, 0.7).setLocalTranslation(0.4, 0, 0.3);
  copy.color = [1, 0.3, 0.1, 0.7];
  await expectClouds(attach(first, second, copy));
  second.cullHint = 'Always';
  first.data = randomCloud(4, { size: 0.06, antialiased: true }).data;
  await expectClouds([first, copy]);
  engine.rootNode.detachAllChildren();
  await expectClouds([]);
});

test('the picture is the same far from the origin', async () => {
  const [cloud] = attach(randomCloud(5));
  const near = await draw();
  cloud.setLocalTranslation(6.4e6, 0, 0);
  engine.camera.setLocation(6.4e6, 0, 5);
  expectAlike(await draw(), near);
});

test('opaque meshes hide the splats behind them, and transparent ones lie among them', async () => {
  const clouds = attach(randomCloud(6));
  const panes = [await pane(0.2, 10, 28, [0.9, 0.8, 0.1, 1]), await pane(-0.5, 20, 40, [0, 0.2, 0, 1])];
  await expectClouds(clouds, panes);
  panes.push(await pane(0, 24, 46, [1, 0, 0.5, 0.5]));
  await expectClouds(clouds, panes);
  const filters = new FilterPostProcessor();
  engine.viewPort.addProcessor(filters);
  onTestFinished(() => void engine.viewPort.removeProcessor(filters));
  await expectClouds(clouds, panes);
});

test('the edge of a mesh in front of splats is smooth, and lets no background through', async () => {
  attach(cloudOf(Array(4).fill({ scale: [9, 9, 0], srgb: [1, 0, 0] })));
  await pane(1, 20.5, 40.5, [0, 1, 0, 1]);
  const picture = await draw();
  for (const x of [20, 40])
    expect(picture(x, 24)).toEqual([188, 188, 0, 255].map((value) => expect.closeTo(value, -0.6)));
});

test('each half of a split screen has its own order', async () => {
  const clouds = attach(randomCloud(7, { size: 0.3 }));
  const camera = new PerspectiveCamera().setLocation(0, 0, -5).lookAt([0, 0, 0]);
  const right = engine.renderManager.createMainView('right', camera).attachScene(engine.rootNode);
  [engine.viewPort.area, right.area] = [{ width: 0.5 }, { x: 0.5 }];
  onTestFinished(() => {
    engine.renderManager.removeView(right);
    engine.viewPort.area = {};
  });
  for (const hasMesh of [false, true]) {
    if (hasMesh) await pane(0, 200, 201, [1, 1, 1, 1]);
    const picture = await draw();
    for (const [i, view] of [engine.viewPort, right].entries()) {
      expectAlike(picture, oracleOf(clouds, view.camera, view.backgroundColor), { left: 32 * i, width: 32 });
    }
  }
});

test('the page shows through a transparent canvas', async () => {
  const clear = await createEngine({ width: WIDTH, height: HEIGHT, adapter, alpha: true });
  onTestFinished(() => clear.dispose());
  const cloud = randomCloud(8);
  clear.rootNode.attachChild(cloud);
  clear.camera.setLocation(0, 0, 5);
  expectAlike(await draw(clear), oracleOf([cloud], clear.camera, [0, 0, 0, 0]));
});

test('splats mix with meshes in a large world, where depth is stored in reverse', async () => {
  const usual = engine;
  engine = await createEngine({ width: WIDTH, height: HEIGHT, adapter, largeWorld: true });
  onTestFinished(() => {
    engine.dispose();
    engine = usual;
  });
  engine.camera.setLocation(0, 0, 5);
  const panes = [await pane(0.2, 10, 28, [0.9, 0.8, 0.1, 1]), await pane(0, 24, 46, [1, 0, 0.5, 0.5])];
  await expectClouds(attach(randomCloud(9)), panes);
});

test('refracting glass finds the splats in the picture behind it', async () => {
  const clouds = attach(randomCloud(10));
  const fragment = `uniform sampler2D g_OpaqueColor; out vec4 color;
    void main() { color = texelFetch(g_OpaqueColor, ivec2(gl_FragCoord.xy), 0); }`;
  await pane(3, 0, 40, [1, 1, 1, 0.5]);
  const vertex = `uniform mat4 g_WorldViewProjectionMatrix; in vec3 inPosition;
    void main() { gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1); }`;
  const material = new Material(MaterialDef.define({ name: 'Clear', vertex, fragment }));
  material.transparent = true;
  engine.rootNode.children[1].material = material;
  await expectClouds(clouds);
});

test('a section takes away the splats whose centres it cuts', async () => {
  const [cloud] = attach(randomCloud(11).move(0.5, 0, 0));
  const keeping = (keeps) => [
    cloudOf(described.get(cloud.data).splats.filter(({ position }) => keeps(position))).move(0.5, 0, 0),
  ];
  const [plane, box] = [new SectionPlane().move(0, 0, 0.4), new SectionBox().setLocalScale(0.7, 9, 9)];
  cloud.addControl(new SectionControl({ cutters: [plane, box] }));
  await expectClouds(keeping(([x, , z]) => z < 0.4 && x < 0.2));
  plane.enabled = false;
  box.keep = 'Outside';
  await expectClouds(keeping(([x]) => x > 0.2));
});

test('two eyes each see their own picture', async () => {
  const clouds = attach(randomCloud(12, { size: 0.3 }));
  engine.camera = new StereoCamera({ eyeDistance: 0.6 }).setLocation(0, 0, 5);
  for (const hasMesh of [false, true]) {
    if (hasMesh) await pane(0, 200, 201, [1, 1, 1, 0.5]);
    const picture = await draw();
    for (const [i, eye] of engine.camera.eyes.entries()) {
      expectAlike(picture, oracleOf(clouds, eye, engine.viewPort.backgroundColor), { left: 32 * i, width: 32 });
    }
  }
});
