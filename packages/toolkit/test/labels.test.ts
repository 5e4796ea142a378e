import { CollisionResults, FrameBuffer, Node, ParallelCamera, PerspectiveCamera, Ray } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { BitmapText, Labels } from '../src/index.js';
import { createEngine } from './headless-engine.js';

const texts = (labels, viewPort?) => labels.getShown(viewPort).map(({ text }) => text);
const seeded = (seed) => () => {
  seed = (seed * 16807) % 2147483647;
  return seed / 2147483647;
};

/** In the GUI, where a position is a pixel. */
async function setUp(options?) {
  const rig = await createEngine();
  const labels = new Labels(options);
  rig.engine.guiNode.attachChild(labels);
  return { ...rig, labels };
}

/** The rows of the table that the shader reads. */
function rowsOf(labels) {
  const data = labels.children[0].material.get('Table').image.getData();
  const rows = new Set(
    labels.children[0].mesh
      .getAttribute('Owner')
      .read()
      .filter((_, i) => i % 2 === 0),
  );
  return [...rows].map((row) => ({
    position: [...data.subarray(16 * row, 16 * row + 3)],
    opacity: data[16 * row + 3],
  }));
}

test.each([true, false])('10,000 labels are one draw, and upload nothing while still (hiding: %s)', async (hide) => {
  const { engine, labels, draw, errors } = await setUp({ hideOverlaps: hide, outline: 0 });
  const random = seeded(1);
  for (let i = 0; i < 10_000; i++) labels.add({ text: `${10_000 + i}`, position: [320 * random(), 240 * random(), 0] });
  await draw();
  expect(engine.stats).toMatchObject({ drawCalls: 1, triangles: 10 * labels.getShown().length });
  expect(labels.getShown().length).toSatisfy((count) => (hide ? count > 30 && count < 120 : count === 10_000));
  engine.renderFrame(0.1);
  expect([engine.stats.uploadedBytes, errors]).toEqual([0, []]);
});

test('the labels that show are those that brute force picks', async () => {
  const { labels, draw } = await setUp({ padding: 3, outline: 0, alignment: 'Left', verticalAlignment: 'Bottom' });
  const random = seeded(2);
  const boxes = Array.from({ length: 600 }, (_, i) => {
    const [text, size, x, y] = [`Wa${'m'.repeat(i % 5)}`, 6 + 20 * random(), 500 * random() - 90, 400 * random() - 80];
    const { lineWidth, height } = new BitmapText({ text, size });
    return { label: labels.add({ text, size, position: [x, y, 0], priority: random() }), x, y, lineWidth, height };
  });
  await draw();
  const kept = [];
  // A label that was not showing needs 4 pixels beyond the padding.
  const clash = (a, b) => a.x - 7 < b.x + b.lineWidth && a.y - 7 < b.y + b.height;
  for (const box of boxes.sort((a, b) => b.label.priority - a.label.priority)) {
    if (box.x >= 320 || box.y >= 240 || box.x + box.lineWidth <= 0 || box.y + box.height <= 0) continue;
    if (!kept.some((other) => clash(box, other) && clash(other, box))) kept.push(box);
  }
  expect(kept.length).toBeGreaterThan(30);
  expect(labels.getShown().map(({ priority }) => priority)).toEqual(kept.map(({ label }) => label.priority));
  expect(labels.labelAt(kept[9].x + 1, kept[9].y + 1)).toBe(kept[9].label);
  expect(labels.labelAt(kept[9].x - 1, kept[9].y + 1)).toBeUndefined();
});

test('no label flickers while the camera trembles', async () => {
  const { engine, draw } = await createEngine();
  const labels = new Labels();
  const random = seeded(3);
  for (let i = 0; i < 2000; i++) {
    labels.add({
      text: `n${i}`,
      position: vec3.scale([], [random() - 0.5, random() - 0.5, random() - 0.5], 12),
      priority: i % 3,
    });
  }
  engine.rootNode.attachChild(labels);
  await draw();
  const seen = Array.from({ length: 40 }, (_, frame) => {
    engine.camera.setLocation(0.01 * (frame % 2), 0, 10 + 0.02 * (frame % 2));
    engine.renderFrame(1 / 60);
    return new Set(rowsOf(labels).map(({ position }) => `${position}`));
  });
  expect(seen[20].size).toBeGreaterThan(30);
  for (const later of seen.slice(20)) expect(later).toEqual(seen[20]);
});

test('a label keeps its place against an equal, and fades out for a higher one', async () => {
  const { engine, labels, draw } = await setUp({ fadeTime: 0.4 });
  const first = labels.add({ text: 'first', position: [250, 100, 0] });
  labels.add({ text: 'second', position: [100, 100, 0] });
  await draw();
  first.position = [101, 100, 0];
  engine.renderFrame(0);
  expect(texts(labels)).toEqual(['first']);
  first.priority = -1;
  engine.renderFrame(0);
  first.priority = 0;
  engine.renderFrame(0);
  expect(texts(labels)).toEqual(['second']);
  first.priority = 1;
  const opacities = Array.from({ length: 4 }, () => {
    engine.renderFrame(0.1);
    return rowsOf(labels).map(({ opacity }) => opacity);
  });
  expect(opacities).toEqual([[0.75, 0.25], [0.5, 0.5], [0.25, 0.75], [1]]);
});

test('labels hide behind the camera, out of their range, facing away, and with an ancestor', async () => {
  const { engine, draw } = await createEngine();
  const labels = new Labels({ hideOverlaps: false });
  const parent = new Node('parent').attachChild(labels).setLocalScale(2);
  engine.rootNode.attachChild(parent);
  labels.add({ text: 'behind', position: [0, 0, 6] });
  labels.add({ text: 'near', maxDistance: 9 });
  labels.add({ text: 'within', minDistance: 9, maxDistance: 11 });
  labels.add({ text: 'far', minDistance: 11 });
  labels.add({ text: 'front', normal: [0, 1, 0.1] });
  labels.add({ text: 'back', normal: [0, 1, -0.1] });
  labels.add({ text: 'off', visible: false });
  await draw();
  expect(texts(labels)).toEqual(['within', 'front']);
  parent.cullHint = 'Always';
  engine.renderFrame(0);
  expect(engine.stats.drawCalls).toBe(0);
});

test('a label whose position is out of view still reaches into it', async () => {
  const { engine, labels, draw } = await setUp();
  labels.add({ text: 'reaching in', position: [-10, 100, 0] });
  await draw();
  expect([texts(labels), engine.stats.drawCalls]).toEqual([['reaching in'], 1]);
});

test('each viewport makes its own choice', async () => {
  const { engine, draw } = await createEngine();
  const labels = new Labels();
  engine.rootNode.attachChild(labels);
  labels.add({ text: 'left', position: [-2, 0, 0] });
  labels.add({ text: 'right', position: [2, 0, 0] });
  const far = engine.renderManager.createPreView('far', new PerspectiveCamera().setLocation(0, 0, 200));
  far.attachScene(engine.rootNode).output = new FrameBuffer({ width: 100, height: 100 });
  await draw();
  expect([texts(labels, far), texts(labels, engine.viewPort)]).toEqual([['left'], ['left', 'right']]);
  expect(engine.stats.triangles).toBe(4 * (4 + 9));
});

describe('far from the origin', () => {
  const door = [4_000_000.123, 3_000_000.456, 3_900_000.789];

  test.each([
    ['perspective', () => new PerspectiveCamera()],
    ['parallel', () => new ParallelCamera()],
  ])('floats hold a position to a tenth of a millimetre, for a %s camera', async (_, createCamera) => {
    const { engine, draw } = await createEngine();
    const labels = new Labels();
    engine.rootNode.attachChild(labels);
    labels.add({ text: 'door', position: door });
    labels.add({ text: 'antipode', position: vec3.negate([], door) });
    engine.camera = createCamera().setLocation(door[0], door[1], door[2] + 5);
    await draw();
    expect(texts(labels)).toEqual(['door']);
    const drawnAt = vec3.add([], labels.children[0].localTranslation, rowsOf(labels)[0].position);
    expect(vec3.distance(drawnAt, door)).toBeLessThan(1e-4);
  });
});

test('labels have the bound of their positions, and rays pass through them', async () => {
  const labels = new Labels();
  labels.add({ text: 'a', position: [1, 2, 3] });
  const label = labels.add({ text: 'b', position: [0, 0, 0] });
  label.position = [-1, 0, -3];
  expect(labels.worldBound).toMatchObject({ center: [0, 1, 0], extents: [1, 1, 3] });
  expect(labels.collideWith(new Ray([0, 0, 9], [0, 0, -1]), new CollisionResults())).toBe(0);
});

test('a first label shows in the next frame, edits follow, and all is freed', async () => {
  const { engine, labels, errors, draw } = await setUp({ outline: 0 });
  await engine.ready();
  const label = labels.add({ text: 'abc', position: [100, 100, 0] });
  const triangles = () => {
    engine.renderFrame(0);
    return engine.stats.triangles;
  };
  expect(triangles()).toBe(6);
  label.text = 'a b c d';
  expect(triangles()).toBe(8);
  label.outline = 0.1;
  expect(triangles()).toBe(16);
  expect([labels.remove(label), labels.remove(label), triangles(), texts(labels)]).toEqual([true, false, 2, []]);
  const { buffers, textures } = engine.stats;
  labels.dispose();
  await draw();
  expect([engine.stats.buffers < buffers, engine.stats.textures < textures, errors]).toEqual([true, true, []]);
});

test('a clone has its own labels', async () => {
  const { engine, labels, draw } = await setUp({ color: 'red', padding: 5 });
  labels.add({ text: 'a', position: [50, 50, 0] }).userData.id = 7;
  const clone = labels.clone();
  labels.dispose();
  engine.guiNode.attachChild(clone);
  expect(clone.add({ text: 'b', position: [150, 50, 0] }).color).toEqual([1, 0, 0, 1]);
  await draw();
  expect([texts(clone), clone.all[0].userData, clone.padding, clone.children.length]).toEqual([
    ['a', 'b'],
    { id: 7 },
    5,
    1,
  ]);
});

test('bad input is named, and changes nothing', () => {
  const labels = new Labels();
  expect(() => labels.add('text')).toThrow('options');
  expect(() => labels.add({ text: 5 })).toThrow('text must be a string');
  expect(() => labels.add({ position: [0, Number.NaN, 0] })).toThrow('position must be 3 finite numbers');
  expect(() => new Labels({ outline: 2 })).toThrow('outline');
  expect(() => new Labels({ font: Promise.resolve() })).toThrow('await');
  const label = labels.add({ text: 'a' });
  expect(() => Object.assign(label, { alignment: 'left' })).toThrow('Left, Center, Right');
  expect([labels.all, label.alignment]).toEqual([[label], 'Center']);
});
