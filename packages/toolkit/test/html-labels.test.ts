import { Box, Geometry, Node, PerspectiveCamera } from '@engine/core';
import { headlessCanvas } from '@engine/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { HtmlLabelAppState } from '../src/index.js';
import { createEngine } from './headless-engine.js';

const createElement = () => ({ style: { visibility: '', position: 'static' }, dataset: {}, remove: vi.fn() });

/** A 320 by 240 picture, shown at half that size, 13 from the left of its parent and 23 from the top. */
async function setUp() {
  const canvas = headlessCanvas(320, 240);
  const { engine, errors } = await createEngine(canvas);
  const padding = { paddingLeft: '2px', paddingRight: '2px', paddingTop: '2px', paddingBottom: '2px' };
  vi.stubGlobal('getComputedStyle', () => padding);
  onTestFinished(() => vi.unstubAllGlobals());
  const layout = {
    parentNode: {},
    offsetLeft: 10,
    offsetTop: 20,
    clientLeft: 1,
    clientTop: 1,
    clientWidth: 164,
    clientHeight: 124,
  };
  const after = (element) => Object.assign(element, { parentNode: {} });
  const labels = new HtmlLabelAppState();
  engine.states.attach(labels);
  // Only the labels see this layout, so the engine leaves the canvas at its size.
  Object.assign(canvas, { offsetLeft: 0 });
  engine.renderFrame(0);
  const laidOut = { ...layout, after, width: 320, height: 240 };
  labels.engine = new Proxy(engine, { get: (_, key) => (key === 'canvas' ? laidOut : engine[key]) });

  engine.camera = new PerspectiveCamera({ fovDegrees: 90, far: 100 });
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  const box = new Geometry('box', new Box(1, 1, 1), material);
  engine.rootNode.attachChild(box);
  const look = (label) => {
    engine.renderFrame(0);
    expect(errors).toEqual([]);
    return label.visibility;
  };
  return { engine, labels, box, look };
}

test('a label is centred on its point, in the CSS pixels of the parent that it shares with the canvas', async () => {
  const { labels, box, look } = await setUp();
  const label = labels.add(createElement(), box.move(4, 5, -1), { position: [1, 0, 1] });
  expect(look(label)).toBe('Visible');
  // At 90° and a distance of 10, a unit is a twentieth of the height of 120.
  expect(label.element.style.translate).toBe(`calc(${13 + 80 + 30}.00px - 50%) calc(${23 + 60 - 30}.00px - 50%)`);
  expect([label.element.style.visibility, label.element.dataset.visibility]).toEqual(['', 'Visible']);
});

test.each([
  [{}, 'Visible'],
  [{ position: [0.5, 0.5, 1] }, 'Visible'],
  [{ position: [0, 0, -1] }, 'Occluded'],
  [{ position: [0, 0, -1], occlusion: 'Ignore' }, 'Visible'],
  [{ position: [3, 0, 0], normal: [0, 0, -1] }, 'Occluded'],
  [{ position: [3, 0, 0], normal: [0, 0, 1] }, 'Visible'],
  [{ position: [0, 11, 0] }, 'OutOfView'],
  [{ position: [0, 50, -100] }, 'OutOfView'],
  [{ position: [0, 0, 11] }, 'Behind'],
])('a label with %j is %s', async (options, visibility) => {
  const { labels, box, look } = await setUp();
  const label = labels.add(createElement(), box, options);
  expect(look(label)).toBe(visibility);
  expect(label.element.style.visibility).toBe(visibility === 'Visible' ? '' : 'hidden');
});

test('only what is drawn opaque occludes, and each change is told once', async () => {
  const { engine, labels, box, look } = await setUp();
  const anchor = new Node().move(0, 0, -5);
  const told = [];
  const label = labels.add(createElement(), anchor, { occlusion: 'Mark', onVisibilityChange: (now) => told.push(now) });
  expect(look(label)).toBe('Absent');
  engine.rootNode.attachChild(anchor);
  expect([look(label), look(label), label.element.style.visibility]).toEqual(['Occluded', 'Occluded', '']);
  box.cullHint = 'Always';
  expect(look(label)).toBe('Visible');
  box.cullHint = 'Inherit';
  box.material.transparent = true;
  expect(look(label)).toBe('Visible');
  engine.states.detach(labels);
  expect(told).toEqual(['Occluded', 'Visible', 'Absent']);
});

test('no ray is cast while neither the picture nor the label changes', async () => {
  const { engine, labels, box, look } = await setUp();
  const anchor = new Node().move(0, 0, -5);
  engine.rootNode.attachChild(anchor);
  const label = labels.add(createElement(), anchor);
  look(label);
  const cast = vi.spyOn(engine.rootNode, 'collideWith');
  labels.postRender();
  expect([cast.mock.calls.length, label.visibility]).toEqual([0, 'Occluded']);
  anchor.move(5, 0, 0);
  labels.postRender();
  expect(label.visibility).toBe('Visible');
  box.move(3.3, 0, 0);
  expect(look(label)).toBe('Occluded');
});

test('removing a label undoes what was done to its element', async () => {
  const { labels, box, look } = await setUp();
  const element = createElement();
  look(labels.add(element, box));
  expect([labels.remove(element), labels.remove(element)]).toEqual([true, false]);
  expect([element.style.position, element.dataset, element.remove.mock.calls.length]).toEqual(['static', {}, 1]);
});
