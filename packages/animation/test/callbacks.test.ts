import { Engine } from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { expect, onTestFinished, test } from 'vitest';
import { Tweens } from '../src/index.js';
import { slider } from './support.js';

const fail = (message) => () => {
  throw new Error(message);
};

async function inEngine() {
  const engine = await Engine.create({ canvas: headlessCanvas(8, 8), drivers: [headless()] });
  onTestFinished(() => engine.dispose());
  const messages = [];
  engine.on('error', ({ message }) => messages.push(message));
  const model = slider({ Go: [0, 1] });
  engine.rootNode.attachChild(model.node);
  return { engine, messages, ...model };
}

test('every listener, call and tween that fails reaches the error event, also an async one', async () => {
  const { engine, messages, composer, node } = await inEngine();
  const calls = [Tweens.call(fail('call')), Tweens.call(async () => fail('async call')())];
  const tween = { length: 1, interpolate: fail('tween') };
  composer.addAction('All', Tweens.parallel(composer.action('Go'), tween, ...calls));
  composer.on('end', fail('listener'));
  composer.on('end', async () => {
    node.removeFromParent();
    fail('async listener')();
  });
  composer.setCurrentAction('All', { loop: false });
  engine.renderFrame(2);
  await null;
  expect(messages.sort()).toEqual(['async call', 'async listener', 'call', 'listener', 'tween']);
  expect(node.localTranslation[0]).toBe(1);
});

test('a mask that throws costs the pose of that frame, and no listener its call', async () => {
  const { engine, messages, composer, node } = await inEngine();
  const layer = composer.makeLayer('Top', { contains: fail('mask') });
  let loops = 0;
  composer.on('loop', () => loops++);
  composer.setCurrentAction('Go', { layer: 'Top' });
  engine.renderFrame(1.25);
  expect([messages, loops]).toEqual([['mask'], 1]);
  layer.mask = undefined;
  engine.renderFrame(0.25);
  expect(node.localTranslation[0]).toBeCloseTo(0.5);
});
