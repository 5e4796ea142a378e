import { Box, Cylinder, InvalidArgumentError, Quad } from '@engine/core';
import { expect, test } from 'vitest';
import { findEdges, Polyline } from '../src/index.js';
import { createEngine } from './headless-engine.js';

const wave = (count, height = 1) => Array.from({ length: count }, (_, i) => [i, height * (i % 2), 0]);

test('any number of points is one draw, and a change of style uploads no points', async () => {
  const { engine, draw, errors } = await createEngine();
  const line = new Polyline({ positions: wave(5000), width: 3 });
  engine.rootNode.attachChild(line);
  await draw();
  expect(engine.stats.drawCalls).toBe(1);
  Object.assign(line, { width: 9, join: 'Miter', cap: 'Round', dash: [4, 2], dashOffset: 1, color: 'red' });
  const { pipelines } = engine.stats;
  engine.renderFrame(0);
  expect(engine.stats).toMatchObject({ drawCalls: 1, pipelines });
  expect(engine.stats.uploadedBytes).toBeLessThan(1000);
  expect(errors).toEqual([]);
});

test('a line that is refilled or grows is drawn in every frame, and holds one texture', async () => {
  const { engine, draw, errors } = await createEngine();
  const line = new Polyline({ positions: wave(2) });
  engine.rootNode.attachChild(line);
  await draw();
  const { textures } = engine.stats;
  for (const count of [3, 9, 2000, 2001, 4]) {
    line.setPoints({ positions: wave(count) });
    engine.renderFrame(0);
    expect(engine.stats).toMatchObject({ drawCalls: 1, textures });
  }
  expect(errors).toEqual([]);
});

test('its bound holds its finite points, and its width in the world', () => {
  const line = new Polyline({ positions: [0, 0, 0, Number.NaN, 0, 0, 4, 2, 0, 6, 2, Infinity], width: 2 });
  expect([...line.modelBound.center, ...line.modelBound.extents]).toEqual([2, 1, 0, 2, 1, 0]);
  line.units = 'World';
  expect(line.modelBound.extents[2]).toBeGreaterThanOrEqual(1);
});

test('only an opaque line writes depth', () => {
  const line = new Polyline({ positions: wave(2) });
  const writes = () => line.material.additionalRenderState.values.depthWrite ?? true;
  expect(writes()).toBe(true);
  line.color = [1, 1, 1, 0.5];
  expect(writes()).toBe(false);
  line.color = 'red';
  expect(writes()).toBe(true);
  line.setPoints({ positions: wave(2), colors: ['red', '#00f8'] });
  expect(writes()).toBe(false);
});

test('a clone and its original are edited apart', () => {
  const line = new Polyline({ positions: wave(3), width: 5, dash: [1, 2] });
  const clone = line.clone({ materials: false });
  line.setPoints({ positions: wave(3, 7) }).width = 2;
  expect([clone.getPosition(1), clone.width, clone.dash]).toEqual([[1, 1, 0], 5, [1, 2]]);
  clone.setPoints({ positions: wave(2, 9) });
  expect([line.getPosition(1), line.count]).toEqual([[1, 7, 0], 3]);
});

test.each([
  [{ positions: [1, 2, 3, 4] }, /x, y and z for each point, but has 4/],
  [{ positions: [[1, 2]] }, /positions\[0\] must be x, y and z/],
  [{ positions: wave(3), mode: 'Segments' }, /in pairs, but there are 3/],
  [{ positions: wave(3), colors: ['red'] }, /3 points need 3 colours/],
  [{ width: -1 }, /width must be/],
  [{ join: 'round' }, /Use one of Round, Miter, Bevel/],
  [{ dash: [1, 2, 3] }, /two or four lengths/],
])('%j is refused', (options, message) => {
  expect(() => new Polyline(options)).toThrow(InvalidArgumentError);
  expect(() => new Polyline(options)).toThrow(message);
});

test('points that are refused leave the line as it was', () => {
  const line = new Polyline({ positions: wave(2) });
  expect(() => line.setPoints({ positions: wave(2, 5), colors: ['red', 'nonsense'] })).toThrow(/nonsense/);
  expect(line.getPosition(1)).toEqual([1, 1, 0]);
});

test('findEdges gives each edge once, and with an angle only creases and borders', () => {
  const count = (mesh, creaseAngle?) => findEdges(mesh, { creaseAngle }).length / 6;
  expect([count(new Box(1, 2, 3)), count(new Box(1, 2, 3), 0), count(new Box(1, 2, 3), 2)]).toEqual([18, 12, 0]);
  expect(count(new Quad(1, 1), 0.1)).toBe(4);
  // Two rims, and no seam.
  expect(count(new Cylinder(3, 24, 1, 2, { closed: true }), 0.5)).toBe(48);
});
