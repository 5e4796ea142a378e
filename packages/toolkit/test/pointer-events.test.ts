import { Box, Geometry, Node, ParallelCamera } from '@engine/core';
import { headlessCanvas } from '@engine/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PointerEventsAppState } from '../src/index.js';
import { createEngine } from './headless-engine.js';

/** A unit is a pixel. The boxes `left` and `right`, of the node `pair`, cover x from 100 to 140 and from 180 to 220. */
async function setUp(...types) {
  const page = new EventTarget();
  const canvas = Object.assign(headlessCanvas(320, 240), {
    offsetWidth: 320,
    getBoundingClientRect: () => ({ left: 0, bottom: 240, width: 320, height: 240 }),
    addEventListener: page.addEventListener.bind(page),
  });
  vi.stubGlobal('getComputedStyle', () => new Proxy({}, { get: () => '0px' }));
  onTestFinished(() => vi.unstubAllGlobals());
  const { engine } = await createEngine(canvas);
  engine.camera = new ParallelCamera({ frustumHeight: 240 });
  const [left, right] = ['left', 'right'].map((name) => new Geometry(name, new Box(20, 20, 1)));
  const pair = new Node('pair').attachChild(left.move(-40, 0, 0)).attachChild(right.move(40, 0, 0));
  engine.rootNode.attachChild(pair);
  const events = new PointerEventsAppState();
  engine.states.attach(events);
  const heard = [];
  for (const spatial of pair) {
    for (const type of types) events.on(spatial, type, () => heard.push(`${type} ${spatial.name}`));
  }
  /** Each step is an event's type and its x. Returns what was heard. */
  const play = (steps, fields = {}) => {
    for (const [type, clientX] of steps) {
      const usual = { clientX, clientY: 125, pointerId: 1, isPrimary: true, button: 0 };
      page.dispatchEvent(Object.assign(new Event(`pointer${type}`), usual, fields));
    }
    return heard.splice(0);
  };
  const click = (x, fields) =>
    play(
      ['down', 'up'].map((type) => [type, x]),
      fields,
    );
  return { engine, events, left, play, click };
}

test('a click bubbles from the geometry until it is stopped, and the others hear that it missed them', async () => {
  const { events, left, click } = await setUp('click', 'clickoutside');
  expect(click(110)).toEqual(['clickoutside right', 'click left', 'click pair']);
  expect(click(160)).toEqual(['clickoutside pair', 'clickoutside left', 'clickoutside right']);
  const points = [];
  events.on(left, 'click', (event) => event.stopPropagation(points.push(...event.hit.contactPoint)));
  expect(click(110)).toEqual(['clickoutside right', 'click left']);
  expect(points).toEqual([-50, -5, 1].map((value) => expect.closeTo(value)));
});

test('a drag that returns, another button, a hidden geometry and a detached state give no click', async () => {
  const { engine, events, left, play, click } = await setUp('click');
  expect(
    play([
      ['down', 110],
      ['move', 130],
      ['move', 110],
      ['up', 110],
    ]),
  ).toEqual([]);
  expect(click(110, { button: 2 })).toEqual([]);
  left.cullHint = 'Always';
  expect([click(110), click(200)]).toEqual([[], ['click right', 'click pair']]);
  engine.states.detach(events);
  expect(click(200)).toEqual([]);
});

test('moving among the children of a node neither leaves nor enters that node', async () => {
  const { play } = await setUp('pointerenter', 'pointerleave');
  expect(
    play([
      ['move', 110],
      ['move', 120],
    ]),
  ).toEqual(['pointerenter pair', 'pointerenter left']);
  expect(play([['move', 200]])).toEqual(['pointerleave left', 'pointerenter right']);
  expect(play([['leave', 200]])).toEqual(['pointerleave right', 'pointerleave pair']);
});
