import { DeviceLimitError, InvalidArgumentError } from '@engine/core';
import { expect, test } from 'vitest';
import { ColorMaps, PointCloud } from '../src/index.js';
import { createEngine } from './headless-engine.js';

const row = (count, y = 0) => new Float32Array(3 * count).map((_, i) => [(i / 3 / count) * 2, y, 0][i % 3]);
const translucent = (cloud) => [cloud.queueBucket, cloud.material.additionalRenderState.values.blend];

test('a million points are one draw of 16 bytes each, and an update uploads its own rows', async () => {
  const { engine, draw, errors } = await createEngine();
  const count = 2 ** 20;
  const cloud = new PointCloud({ positions: row(count), values: new Float32Array(count) });
  engine.rootNode.attachChild(cloud);
  await draw();
  expect(engine.stats).toMatchObject({ drawCalls: 1, triangles: 2 * count, uploadedBytes: 0 });
  const uploadOf = (edit) => {
    edit();
    engine.renderFrame(0);
    return engine.stats.uploadedBytes;
  };
  expect(uploadOf(() => cloud.updatePoints(700_000, { colors: ['red'] }))).toBe(16);
  // This one crosses from one layer of the texture to the next.
  expect(uploadOf(() => cloud.updatePoints(2 ** 18 - 5, { positions: row(10) }))).toBe(160);
  expect(uploadOf(() => cloud.updatePoints(1000, { values: new Float32Array(5000) }))).toBe(6 * 1024 * 4);
  expect(uploadOf(() => Object.assign(cloud, { size: 9, shape: 'Ring', colorMap: ColorMaps.Inferno }))).toBeLessThan(
    999,
  );
  expect(errors).toEqual([]);
});

test('with room made beforehand, added points are all that is uploaded', async () => {
  const { engine, draw } = await createEngine();
  const cloud = new PointCloud({ positions: row(2048), capacity: 100_000 });
  engine.rootNode.attachChild(cloud);
  await draw();
  cloud.addPoints({ positions: row(4096) });
  engine.renderFrame(0);
  expect(engine.stats.triangles).toBe(2 * 6144);
  expect(engine.stats.uploadedBytes).toBeLessThan(16 * 4096 + 999);
});

test('after random edits, it and its clones hold what plain lists do', () => {
  let seed = 7;
  const random = (below) => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
  const pairs = [[new PointCloud(), []]];
  for (let step = 0; step < 150; step++) {
    const [cloud, points] = pairs[random(pairs.length)];
    if (step % 40 === 39) pairs.push([cloud.clone(), structuredClone(points)]);
    const replaces = random(12) === 0;
    if (replaces) points.length = 0;
    const first = random(points.length + 1);
    const fresh = Array.from({ length: 1 + random(900) }, () => random(1000));
    const moves = first + fresh.length > points.length || random(2) === 0;
    const [valued, colored] = [random(3) === 0, random(3) === 0];
    const data = {
      positions: moves ? fresh.flatMap((x) => [x, 1, 2]) : undefined,
      values: valued ? fresh : undefined,
      colors: colored ? fresh.map((x) => [x % 2, 0, 1]) : undefined,
    };
    if (replaces) cloud.setPoints(data);
    else cloud.updatePoints(first, data);
    for (const [i, x] of fresh.entries()) {
      const news = { ...(moves && { x }), ...(valued && { value: x }), ...(colored && { red: x % 2 }) };
      points[first + i] = { value: 0, red: 1, ...points[first + i], ...news };
    }
  }
  for (const [cloud, points] of pairs) {
    const held = Array.from({ length: cloud.count }, (_, i) => ({
      x: cloud.getPosition(i)[0],
      value: cloud.getValue(i) ?? 0,
      red: cloud.getColor(i)[0],
    }));
    expect(held).toEqual(points);
    expect(points.every(({ x }) => cloud.modelBound.intersects([x, 1, 2]))).toBe(true);
  }
});

test('bytes are sRGB, other numbers are linear, and colours that come alone are as wide as the last', () => {
  const cloud = new PointCloud({ positions: row(4), colors: new Uint8Array(12).fill(188) });
  expect(cloud.getColor(3)[0]).toBeCloseTo(0.5, 2);
  cloud.updatePoints(0, { colors: new Float32Array(12).fill(0.25) });
  expect([cloud.getColor(3)[2].toFixed(2), cloud.getColor(3)[3]]).toEqual(['0.25', 1]);
});

test('its range is that of the finite values', () => {
  const cloud = new PointCloud({ positions: row(4), values: [3, Number.NaN, -2, Infinity] });
  expect(cloud.dataRange).toEqual([-2, 3]);
  expect(cloud.addPoints({ positions: row(1), values: [8] }).dataRange).toEqual([-2, 8]);
  expect(cloud.setPoints({ positions: row(1) }).dataRange).toBeUndefined();
});

test('it blends only while something in it is partly clear', () => {
  const cloud = new PointCloud({ positions: row(2), colors: ['red', 'transparent'], colorMap: ['#0008', 'red'] });
  expect(translucent(cloud)).toEqual(['Opaque', undefined]);
  expect(translucent(cloud.updatePoints(0, { values: [1, 2] }))).toEqual(['Transparent', 'Alpha']);
  cloud.colorMap = ColorMaps.Gray;
  expect(translucent(cloud)).toEqual(['Opaque', undefined]);
  expect(translucent(cloud.updatePoints(1, { colors: ['#fff8'] }))).toEqual(['Transparent', 'Alpha']);
});

test.each([
  [(cloud) => cloud.updatePoints(3, { values: [1] }), /has 2 points, so there is no point 3/],
  [(cloud) => cloud.updatePoints(1, { values: [1, 2] }), /from 2 to 2 are new .* need positions/],
  [(cloud) => cloud.setPoints({ positions: row(3, 5), scales: [1] }), /scales needs a number for each of 3/],
  [(cloud) => cloud.updatePoints(0, { colors: [1, 1, 1] }), /need 4 numbers each/],
  [(cloud) => Object.assign(cloud, { colorMap: 'Viridis' }), /such as ColorMaps.Viridis/],
])('a bad edit is named, and changes nothing: %#', (edit, message) => {
  const cloud = new PointCloud({ positions: row(2) });
  expect(() => edit(cloud)).toThrow(InvalidArgumentError);
  expect(() => edit(cloud)).toThrow(message);
  expect([cloud.count, cloud.getPosition(1)]).toEqual([2, [1, 0, 0]]);
});

test('too many points are refused before any room is made', () => {
  expect(() => new PointCloud({ positions: { length: 3 * 2 ** 27, 0: 0 } })).toThrow(DeviceLimitError);
});
