// @vitest-environment happy-dom
import { headless } from '@engine/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { hdr } from '../../loaders/test/image-fixtures.js';
import { defineEngineViewer } from '../src/index.js';
import { stoolGlb } from './support/stool.js';

vi.mock('@engine/webgl2', () => ({ webgl2: () => headless() }));
vi.mock('@engine/webgpu', () => ({ webgpu: () => headless() }));

const EVENTS = 'progress load error poster-dismissed play pause loop finished'.split(' ');
const near = (...values) => values.map((value) => expect.closeTo(value, 4));
let requests: string[];
let scrollIntoView: () => void;

beforeEach(() => {
  requests = [];
  vi.stubGlobal('fetch', async (url) => {
    const name = String(url).split('/').at(-1);
    requests.push(name);
    if (name === 'slow.glb') await new Promise((resolve) => setTimeout(resolve, 50));
    if (name.endsWith('.hdr')) return new Response(hdr('-Y 2 +X 4', Array(32).fill(128)));
    return name === 'missing.glb' ? new Response('', { status: 404 }) : new Response(stoolGlb());
  });
  // Frames are drawn by the tests alone.
  vi.stubGlobal('requestAnimationFrame', () => 0);
  vi.stubGlobal(
    'IntersectionObserver',
    class {
      constructor(callback) {
        scrollIntoView = () => callback([{ isIntersecting: true }]);
      }
      observe() {}
      disconnect() {}
    },
  );
  defineEngineViewer();
});

afterEach(async () => {
  document.body.replaceChildren();
  await undefined;
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

function add(properties = {}) {
  const viewer = Object.assign(document.createElement('engine-viewer'), { src: 'stool.glb' }, properties);
  const heard = [];
  for (const type of EVENTS) viewer.addEventListener(type, () => heard.at(-1) === type || heard.push(type));
  const next = (type) => new Promise((resolve) => viewer.addEventListener(type, resolve, { once: true }));
  const run = async (seconds) => {
    await undefined;
    for (let i = 0; i < seconds * 8; i++) viewer.engine.renderFrame(1 / 8);
  };
  document.body.append(viewer);
  return { viewer, heard, next, run };
}

async function load(properties = {}) {
  const added = add({ loading: 'eager', ...properties });
  await added.next('load');
  added.heard.length = 0;
  return added;
}

test('nothing is fetched until it is near the window, and progress rises to 1 before it loads', async () => {
  const { viewer, heard, next } = add({ alt: 'A stool' });
  const progress = [];
  viewer.addEventListener('progress', ({ detail }) => progress.push(detail.totalProgress));
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect([requests, viewer.engine, viewer.loaded]).toEqual([[], undefined, false]);
  expect(viewer.shadowRoot.querySelector('[role=img]').getAttribute('aria-label')).toBe('A stool');
  expect(() => viewer.play()).toThrow('Wait for the load event');
  scrollIntoView();
  await next('load');
  expect([requests, heard, viewer.loaded]).toEqual([['stool.glb'], ['progress', 'load', 'poster-dismissed'], true]);
  expect(progress).toEqual([0, 0.9, 1]);
});

test('a manual reveal keeps the poster until it is dismissed', async () => {
  const { viewer, heard } = await load({ reveal: 'manual' });
  expect(heard).toEqual([]);
  viewer.dismissPoster();
  await undefined;
  expect(heard).toEqual(['poster-dismissed']);
});

test('only the latest src is shown, a failure takes the old model away, and a good one recovers', async () => {
  const { viewer, next } = await load();
  viewer.src = 'slow.glb';
  expect(viewer.loaded).toBe(false);
  await vi.waitUntil(() => requests.includes('slow.glb'), { interval: 1 });
  viewer.src = 'other.glb';
  expect((await next('load')).detail.url).toMatch(/other\.glb$/);
  await new Promise((resolve) => setTimeout(resolve, 80));
  expect(viewer.engine.rootNode.children.map(({ name }) => name)).toEqual([expect.stringMatching(/other\.glb$/)]);

  viewer.addEventListener('error', (event) => event.preventDefault());
  viewer.src = 'missing.glb';
  expect((await next('error')).detail).toMatchObject({
    type: 'loadfailure',
    sourceError: { name: 'AssetNotFoundError' },
  });
  expect([viewer.loaded, viewer.model]).toEqual([false, undefined]);
  viewer.src = 'stool.glb';
  await next('poster-dismissed');
  // The first one had left the cache.
  expect(requests.filter((name) => name === 'stool.glb')).toHaveLength(2);
});

test('moving it in the page keeps its engine, and removing it frees that', async () => {
  const { viewer, next } = await load();
  const { engine } = viewer;
  document.body.appendChild(document.createElement('div')).append(viewer);
  await undefined;
  expect(viewer.engine).toBe(engine);
  viewer.remove();
  await undefined;
  expect([engine.disposed, viewer.engine]).toEqual([true, undefined]);
  document.body.append(viewer);
  await next('load');
  expect(viewer.engine.disposed).toBe(false);
});

test('the camera starts where the attributes say, and glides to new ones within their limits', async () => {
  const { viewer, run } = await load({ cameraOrbit: '90deg 90deg 200cm', cameraTarget: 'auto 1m 500mm' });
  const { camera } = viewer.engine;
  expect([...camera.location, ...camera.direction]).toEqual(near(2, 1, 0.5, -1, 0, 0));
  Object.assign(viewer, { cameraOrbit: '0deg 10deg 3m', minCameraOrbit: 'auto 90deg auto' });
  await run(0.125);
  expect(viewer.getCameraOrbit().theta).toSatisfy((theta) => theta > 0.1 && theta < 1.5);
  await run(1);
  expect([...camera.location]).toEqual(near(0, 1, 3.5));
  const { version } = camera;
  await run(1);
  expect(camera.version).toBe(version);
});

test('a value that cannot be read is named in a warning, and the default serves', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { viewer } = await load({ cameraOrbit: '45 degrees', exposure: 'bright', fieldOfView: '200deg' });
  expect(warn.mock.calls.map(([message]) => /(\S+=".*") is ignored/.exec(message)[1])).toEqual([
    'camera-orbit="45 degrees"',
    'exposure="bright"',
    'field-of-view="200deg"',
  ]);
  const { theta, phi } = viewer.getCameraOrbit();
  expect([theta, phi, viewer.exposure, viewer.engine.camera.fovDegrees]).toEqual(near(0, (75 * Math.PI) / 180, 1, 30));
});

test('an animation plays so many times, pauses, and can be scrubbed', async () => {
  const { viewer, heard, run } = await load();
  const height = () => viewer.model.getChild('seat').localTranslation[1];
  expect([viewer.availableAnimations, viewer.paused, viewer.duration]).toEqual([['Lift', 'Drop'], true, 1]);
  viewer.play({ repetitions: 2 });
  await run(1.5);
  viewer.pause();
  await run(1);
  expect([height(), viewer.currentTime]).toEqual(near(0.74, 0.5));
  viewer.play({ repetitions: 2 });
  await run(3);
  expect([height(), viewer.paused]).toEqual([expect.closeTo(0.84), true]);
  expect(heard).toEqual(['play', 'loop', 'pause', 'play', 'loop', 'pause', 'finished']);
  viewer.animationName = 'Drop';
  viewer.currentTime = 0.5;
  expect([height(), viewer.duration]).toEqual(near(0.59, 2));
});

test('a colour goes to a material by its own name or by that of its part', async () => {
  const { viewer } = await load();
  viewer.setColor('Seat', 'red');
  viewer.setColor('leg', [0, 1, 0, 1]);
  expect(viewer.model.children.map(({ material }) => material.get('BaseColor')[1])).toEqual([0, 1, 1, 1, 1]);
  expect(() => viewer.setColor('Cushion', [0, 0, 0, 1])).toThrow('Its materials: Seat, Oak.');
});

test('it turns by itself at the speed that is asked, until that is switched off', async () => {
  const { viewer, run } = await load({ autoRotate: true, autoRotateDelay: 0, rotationPerSecond: '20deg' });
  await run(3);
  const { theta } = viewer.getCameraOrbit();
  await run(1);
  expect(viewer.getCameraOrbit().theta - theta).toBeCloseTo((-20 * Math.PI) / 180, 2);
  viewer.autoRotate = false;
  await run(3);
  const { version } = viewer.engine.camera;
  await run(1);
  expect(viewer.engine.camera.version).toBe(version);
});

test("a panorama takes the place of the studio's lamps, and a skybox is also seen and turns with it", async () => {
  const { viewer, next, run } = await load({ environmentImage: 'hall.hdr', environmentRotation: '90deg' });
  const { rootNode } = viewer.engine;
  const shining = () => rootNode.localLights.filter(({ enabled }) => enabled);
  const skies = () => rootNode.children.filter(({ queueBucket }) => queueBucket === 'Sky');
  const quarterTurn = near(0, Math.SQRT1_2, 0, Math.SQRT1_2);
  expect([requests.toSorted(), shining().length, skies()]).toEqual([['hall.hdr', 'stool.glb'], 1, []]);
  expect([...shining()[0].rotation]).toEqual(quarterTurn);
  viewer.skyboxImage = 'field.hdr';
  await vi.waitUntil(() => skies().length === 1);
  expect([...skies()[0].localRotation]).toEqual(quarterTurn);
  Object.assign(viewer, { skyboxImage: '', environmentImage: '' });
  await next('progress');
  await vi.waitUntil(() => skies().length === 0);
  await run(0.125);
  expect(shining().length).toBe(3);
});

test('variant-name chooses the materials, from the first frame on', async () => {
  const { viewer, next } = await load({ variantName: 'Plain' });
  const seat = () => viewer.model.getChild('seat').material.name;
  expect([viewer.availableVariants, seat()]).toEqual([['Plain'], 'Oak']);
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const shown = [];
  for (const name of [null, 'Plain', 'Tartan']) {
    viewer.variantName = name;
    await next('variant-applied');
    shown.push(seat());
  }
  expect(shown).toEqual(['Seat', 'Oak', 'Seat']);
  expect(warn.mock.calls).toEqual([['<engine-viewer>: the model has no variant "Tartan". It has: Plain.']]);
});
