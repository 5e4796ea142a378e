import { headless, headlessCanvas } from '@engine/testing';
import { expect, test } from 'vitest';
import { Engine, InvalidArgumentError, Node, SceneObserver } from '../../src/index.js';

const create = () => Engine.create({ canvas: headlessCanvas(8, 8), drivers: [headless()] });

test.each([1, 30, 60, 144, 1000])('%i frames a second give 60 steps a second', async (rate) => {
  const engine = await create();
  const steps = [];
  engine.states.attach({ fixedUpdate: (step) => steps.push(step) });
  for (let frame = 0; frame < 3 * rate; frame++) {
    engine.renderFrame(1 / rate);
    expect(engine.time - engine.fixedTime).toBeLessThan(1 / 60);
    expect(engine.time - engine.fixedTime).toBeGreaterThan(-1e-7);
  }
  expect(steps).toEqual(Array(180).fill(1 / 60));
});

test('a step runs states, controls, then afterFixedUpdate, and all steps come before update', async () => {
  const engine = await create();
  const log = [];
  const note = (word) => () => log.push(word);
  engine.states.attach({ initialize: note('init'), afterFixedUpdate: note('after'), update: note('update') });
  engine.states.attach({ fixedUpdate: note('state') });
  engine.states.attach({ enabled: false, fixedUpdate: note('disabled') });
  engine.rootNode.addControl({ fixedUpdate: note('control') });
  engine.renderFrame(2 / 60);
  expect(log.join(' ')).toBe('init state control after state control after update');
});

test('a control that joins or leaves a spatial with other controls is stepped from then, or until then', async () => {
  const engine = await create();
  let steps = 0;
  const control = { fixedUpdate: () => steps++ };
  const node = new Node().addControl({ update() {} });
  engine.rootNode.attachChild(node);
  for (const edit of [() => {}, () => node.addControl(control), () => node.removeFromParent()]) {
    edit();
    engine.renderFrame(0.5);
  }
  expect(steps).toBe(30);
});

test('timeScale slows updates, steps and time alike, and 0 pauses them', async () => {
  const engine = await create();
  let [steps, seconds] = [0, 0];
  engine.states.attach({ fixedUpdate: () => steps++, update: (tpf) => (seconds += tpf) });
  engine.fixedStep = 0.01;
  engine.timeScale = 0.25;
  engine.renderFrame(2);
  engine.timeScale = 0;
  engine.renderFrame(3);
  expect([steps, seconds, engine.time, engine.tpf, engine.realTpf]).toEqual([50, 0.5, 0.5, 0, 3]);
  for (const bad of [-1, Number.NaN, Infinity, '1']) {
    expect(() => (engine.timeScale = bad)).toThrow(InvalidArgumentError);
    expect(() => (engine.fixedStep = bad)).toThrow(InvalidArgumentError);
  }
  expect(() => (engine.fixedStep = 0)).toThrow(InvalidArgumentError);
});

test('a very long frame takes no steps that nobody wants, and owes none later', async () => {
  const engine = await create();
  engine.renderFrame(1e9);
  let steps = 0;
  engine.states.attach({ fixedUpdate: () => steps++ });
  engine.renderFrame(1);
  expect(Math.abs(steps - 60)).toBeLessThanOrEqual(1);
});

test('a step that throws is reported, and the others run', async () => {
  const engine = await create();
  const errors = [];
  engine.on('error', ({ message }) => errors.push(message));
  const failing = (message) => ({
    fixedUpdate() {
      throw new Error(message);
    },
  });
  engine.states.attach(failing('state'));
  engine.rootNode.addControl(failing('control'));
  engine.renderFrame(2 / 60);
  expect(errors).toEqual(['state', 'control', 'state', 'control']);
});

test('a frame does not look at a passive control', async () => {
  const engine = await create();
  let looks = 0;
  const control = new Proxy({ passive: true }, { get: (target, key) => ++looks && target[key] });
  engine.rootNode.attachChild(new Node().addControl(control));
  engine.renderFrame(0);
  looks = 0;
  engine.renderFrame(1);
  expect(looks).toBe(0);
});

test('a SceneObserver hears of subtrees, controls and the moves of what it tracks, until it is disposed', () => {
  const [root, parent, child] = ['root', 'parent', 'child'].map((name) => new Node(name));
  const log = [];
  const listener = Object.fromEntries(
    ['attached', 'detached', 'controlsChanged', 'moved'].map((kind) => [
      kind,
      ({ name }) => log.push(`${kind} ${name}`),
    ]),
  );
  const observer = new SceneObserver(root, listener);
  root.attachChild(parent.attachChild(child));
  child.addControl({});
  observer.flush();
  observer.track(child);
  parent.move(1, 0, 0);
  observer.flush();
  observer.flush();
  parent.removeFromParent();
  observer.dispose();
  root.attachChild(parent);
  observer.flush();
  expect(log).toEqual(['attached root', 'attached parent', 'controlsChanged child', 'moved child', 'detached parent']);
});
