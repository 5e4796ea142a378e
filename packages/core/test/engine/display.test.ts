import { headless, headlessCanvas } from '@engine/testing';
import { expect, test, vi } from 'vitest';
import { DisposedError, NoDriverError } from '../../src/index.js';
import { createEngine, UNSHADED } from '../support/headless-engine.js';

function createDisplay(alpha = false) {
  const waiting = new Set<() => void>();
  return {
    width: 40,
    height: 20,
    alpha,
    target: { native: 'theirs', alpha, areas: [] },
    waiting,
    requestFrame(frame) {
      waiting.add(frame);
      return () => waiting.delete(frame);
    },
    refresh() {
      const due = [...waiting];
      waiting.clear();
      for (const frame of due) frame();
    },
  };
}

test('a display paces the loop, sizes the screen and shows it, until it is taken away', async () => {
  const { engine, factory, add, draw } = await createEngine();
  add('box', await engine.createMaterial(UNSHADED));
  await draw();
  const display = createDisplay();
  engine.start({ onDemand: true });
  await vi.dynamicImportSettled();
  engine.display = display;
  const before = engine.framesDrawn;
  for (let frame = 0; frame < 30; frame++) display.refresh();
  expect(engine.framesDrawn - before).toBe(30);
  expect(factory.driver.lastFrame.presentedTo).toBe(display.target);
  expect([engine.camera.width, engine.canvas.width]).toEqual([40, 64]);

  engine.stop();
  expect(display.waiting.size).toBe(0);
  engine.start({ onDemand: true });
  expect(display.waiting.size).toBe(1);

  engine.display = undefined;
  expect([display.waiting.size, engine.camera.width, engine.onDemand]).toEqual([0, 64, true]);
  await vi.waitFor(() => expect(factory.driver.lastFrame.presentedTo).toBeUndefined());
});

test('a frame that the display has no target for is not shown', async () => {
  const { engine, factory, draw } = await createEngine();
  const shown = await draw();
  engine.display = { ...createDisplay(), target: undefined };
  expect(await draw()).toBe(shown);
  expect(factory.driver.currentFrame.passes).toHaveLength(1);
});

test('on a display with alpha, the picture holds colour times alpha', async () => {
  const { engine, draw } = await createEngine();
  engine.viewPort.backgroundColor = [1, 1, 1, 0.5];
  engine.display = createDisplay(true);
  expect((await draw()).passes[0].clearColor).toEqual([0.5, 0.5, 0.5, 0.5]);
  engine.display = undefined;
  expect((await draw()).passes[0].clearColor).toEqual([1, 1, 1, 0.5]);
});

test('a driver that has only its canvas refuses a display', async () => {
  const { engine, factory } = await createEngine();
  factory.driver.presentTo = undefined;
  expect(() => Object.assign(engine, { display: createDisplay() })).toThrow('on its canvas only');
  expect(engine.display).toBeUndefined();
});

test('an engine shows the same scene on another driver, and comes back', async () => {
  const { engine, factory, add, draw, errors } = await createEngine();
  add('box', await engine.createMaterial(UNSHADED));
  await draw();
  const first = factory.driver;
  const restored = vi.fn();
  engine.on('restored', restored);
  const other = Object.assign(headless(), { backend: 'other' });
  await engine.switchDriver(other, headlessCanvas(64, 64));
  await draw();
  expect([engine.backend, first.state, other.driver.lastFrame.draws.length]).toEqual(['other', 'disposed', 1]);
  await engine.switchDriver();
  expect([(await draw()).draws.length, other.driver.state, engine.backend]).toEqual([1, 'disposed', factory.backend]);
  expect([restored.mock.calls.length, errors]).toEqual([2, []]);
});

test('a driver that does not start changes nothing', async () => {
  const { engine, factory } = await createEngine();
  const broken = { backend: 'broken', create: () => Promise.reject(new Error('No.')) };
  await expect(engine.switchDriver(broken)).rejects.toThrow(NoDriverError);
  expect([factory.driver.state, engine.backend]).toEqual(['ready', factory.backend]);
});

test('what waits for a lost device goes on with the driver that replaces it', async () => {
  const { engine, factory } = await createEngine();
  factory.driver.lose();
  const ready = engine.ready();
  const other = headless();
  await engine.switchDriver(other);
  await ready;
  expect([factory.driver.state, engine.renderManager.capabilities]).toEqual(['disposed', other.driver.capabilities]);
});

test('a driver that arrives after the engine was disposed is freed', async () => {
  const { engine } = await createEngine();
  const other = headless();
  const switching = engine.switchDriver(other);
  engine.dispose();
  await expect(switching).rejects.toThrow(DisposedError);
  expect(other.driver.state).toBe('disposed');
});
