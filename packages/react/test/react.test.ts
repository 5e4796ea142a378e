// @vitest-environment happy-dom
// biome-ignore-all lint/correctness/noComponentHookFactories: a test makes each of its components once.
import { AssetManager, MemoryLocator, Node } from '@engine/core';
import { headless } from '@engine/testing';
import { act, Component, createElement as h, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import {
  EngineCanvas,
  forgetAsset,
  Label,
  useAppState,
  useAsset,
  useEngine,
  useFrame,
  useLoadProgress,
  useModel,
  useProcessor,
  useSpatial,
} from '../src/index.js';

beforeAll(() => {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  // Frames are drawn by the tests alone.
  vi.stubGlobal('requestAnimationFrame', () => 0);
  return () => vi.unstubAllGlobals();
});

class Boundary extends Component {
  state = { error: null };
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    return this.state.error?.name ?? this.props.children;
  }
}

/** `show` renders under StrictMode. Anything that React says on the console fails the test. */
function setUp() {
  const page = document.body.appendChild(document.createElement('div'));
  const root = createRoot(page, { onCaughtError() {} });
  const complaints = vi.spyOn(console, 'error');
  const engines = new Set();
  const Spy = () => void engines.add(useEngine());
  const show = (children, props = {}) =>
    act(async () => {
      const canvas = h(EngineCanvas, { drivers: [headless()], ...props }, h(Spy), children);
      root.render(h(StrictMode, null, h(Boundary, null, canvas)));
    });
  onTestFinished(async () => {
    await act(async () => root.unmount());
    expect([...engines].filter((engine) => !engine.disposed)).toEqual([]);
    expect(complaints.mock.calls).toEqual([]);
    complaints.mockRestore();
  });
  return { page, engines, show, engine: () => [...engines].at(-1) };
}

test('StrictMode and new props of the same meaning get one device, and other options another engine', async () => {
  const { page, engines, show } = setUp();
  const factory = headless();
  const create = vi.spyOn(factory, 'create');
  await show(null, { drivers: [factory], options: { samples: 4 } });
  await show(null, { options: { samples: 4 } });
  expect([create.mock.calls.length, engines.size]).toEqual([1, 1]);
  await show(null, { options: { samples: 1 } });
  const [first, second] = engines;
  expect([first.disposed, second.running, second.samples]).toEqual([true, true, 1]);
  expect([...page.querySelectorAll('canvas')]).toEqual([second.canvas]);
});

test('an engine that arrives after its component has gone is disposed', async () => {
  const root = createRoot(document.createElement('div'));
  const factory = headless();
  let arrive: () => void;
  const gate = new Promise((resolve) => {
    arrive = resolve;
  });
  let dispose: unknown;
  const slow = {
    backend: 'slow',
    async create(...args) {
      await gate;
      const driver = await factory.create(...args);
      dispose = vi.spyOn(driver, 'dispose');
      return driver;
    },
  };
  await act(async () => root.render(h(EngineCanvas, { drivers: [slow] })));
  await act(async () => root.unmount());
  arrive();
  await vi.waitFor(() => expect(dispose).toHaveBeenCalledOnce());
});

test('what the hooks make is there once while the component is, and follows its dependencies', async () => {
  const { show, engine } = setUp();
  const calls = [];
  function Thing({ name }) {
    const node = useSpatial(() => new Node(name), [name]);
    useSpatial(() => new Node('child'), [], node);
    useAppState(() => ({ id: 'state' }));
    useProcessor(() => ({}));
    useFrame((tpf) => calls.push(`${name} ${tpf}`));
    return h(Label, { spatial: node, position: [0, 0, 0] });
  }
  const look = () => {
    const { rootNode, states, viewPort } = engine();
    engine().renderFrame(2);
    const labels = states.getState('React labels').labels.map(({ spatial }) => spatial.name);
    const names = [...rootNode].slice(1).map(({ name }) => name);
    return [names, labels, calls.splice(0), viewPort.processors.length, Boolean(states.getState('state'))];
  };
  await show(h(Thing, { name: 'a' }));
  expect(look()).toEqual([['a', 'child'], ['a'], ['a 2'], 1, true]);
  await show(h(Thing, { name: 'b' }));
  expect(look()).toEqual([['b', 'child'], ['b'], ['b 2'], 1, true]);
  await show(null);
  expect(look()).toEqual([[], [], [], 0, false]);
});

test('a load suspends once for all its users, and the fallback sees its progress', async () => {
  const { page, show } = setUp();
  const loads = [];
  const load = (_, { onProgress }) => new Promise((resolve) => loads.push({ resolve, onProgress }));
  const User = () => useAsset('key', load);
  await show([h(User, { key: 1 }), h(User, { key: 2 })], { fallback: h(() => String(useLoadProgress())) });
  expect([page.textContent, loads.length]).toEqual(['0', 1]);
  await act(async () => loads[0].onProgress({ loaded: 1, total: 4 }));
  expect(page.textContent).toBe('0.25');
  await act(async () => loads[0].resolve('done '));
  expect(page.textContent).toBe('done done ');
});

test('a missing model reaches the boundary, and once forgotten it loads, with a clone for each user', async () => {
  const { page, show, engine } = setUp();
  const options = { assets: new AssetManager().registerLocator(new MemoryLocator({})) };
  const Model = () => void useSpatial(useModel('a.obj'));
  const settle = async (condition) => {
    for (let i = 0; i < 2000 && !condition(); i++) await act(() => new Promise((resolve) => setTimeout(resolve, 10)));
  };
  await show(h(Boundary, null, h(Model)), { options });
  await settle(() => page.textContent);
  expect(page.textContent).toBe('AssetNotFoundError');

  options.assets.registerLocator(new MemoryLocator({ 'a.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3' }));
  forgetAsset(options.assets, 'a.obj');
  await show([h(Model, { key: 1 }), h(Model, { key: 2 })], { options });
  await settle(() => engine().rootNode.children.length > 0);
  expect(engine().rootNode.children.map((model) => model.triangleCount)).toEqual([1, 1]);
});

test('the lack of a driver reaches the boundary', async () => {
  const { page, show } = setUp();
  await show(null, { drivers: [{ backend: 'none', create: () => Promise.reject(new Error('No.')) }] });
  expect(page.textContent).toBe('NoDriverError');
});

test('a server renders the canvas and the placeholder, and none of the children', () => {
  const Child = () => String(useEngine());
  const html = renderToString(h(EngineCanvas, { drivers: [headless()], placeholder: 'wait', alt: 'A box' }, h(Child)));
  expect(html).toMatch(/^<div[^>]*><canvas role="img" aria-label="A box"[^>]*><\/canvas>wait<\/div>$/);
  expect(() => renderToString(h(Child))).toThrow('inside an <EngineCanvas>');
});
