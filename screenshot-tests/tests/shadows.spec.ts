import { vec3 } from 'gl-matrix';
import { Dice } from '../../packages/core/test/support/dice.js';
import type * as Page from '../pages/shadows.js';
import { backends, expect, test } from '../support/test.js';

const dice = new Dice(4);
const balls = Array.from({ length: 14 }, (_, i) => ({
  center: [4 * (i % 4) - 6 + dice.number(), dice.number(1.2, 2.2), 4 - 5 * (i >> 2) + dice.number()],
  radius: dice.number(0.7, 1.1),
  mode: { 1: 'Cast', 2: 'Receive', 4: 'Off' }[i] ?? 'Inherit',
}));
// Far above the view, on the way to the sun.
balls.push({ center: [-60, 80, 28], radius: 1.5, mode: 'Inherit' });
const lights = [
  { direction: [0.75, -1, -0.3] },
  { position: [6, 12, 3], direction: [-0.5, -1, -0.4], spotInnerAngle: 0.7, spotOuterAngle: 0.8 },
  { position: [0.3, 3.2, -3.5], radius: 40 },
];

/** By casting a ray: 1 if lit, -1 if in shadow, and undefined near an edge or where the light does not come anyway. */
function expected(point, index, { position, direction, spotInnerAngle, radius }) {
  const offset = position ? vec3.subtract([], position, point) : vec3.scale([], direction, -1000);
  const [range, toLight] = [vec3.length(offset), vec3.normalize([], offset)];
  const normal = index < 0 ? [0, 1, 0] : vec3.normalize([], vec3.subtract([], point, balls[index].center));
  if (range > 0.9 * radius || vec3.angle(vec3.negate([], toLight), direction ?? [0, 1, 0]) > spotInnerAngle)
    return undefined;
  if (/Cast|Off/.test(balls[index]?.mode)) return 1;
  if (vec3.dot(normal, toLight) < 0.15) return undefined;
  const clearances = balls.flatMap(({ center, radius, mode }, other) => {
    const along = vec3.dot(vec3.subtract([], center, point), toLight);
    if (other === index || /Receive|Off/.test(mode) || along < 0 || along > range) return [];
    return vec3.distance(center, vec3.scaleAndAdd([], point, toLight, along)) - radius;
  });
  const clearance = Math.min(...clearances);
  return Math.abs(clearance) < 0.25 ? undefined : Math.sign(clearance);
}

for (const backend of backends) {
  test(`sun, spot and point shadows fall where rays say, on ${backend}`, async ({ open }) => {
    const { places, shares, survivesLoss } = await (await open<typeof Page>('shadows')).measureShadows(
      backend,
      balls,
      lights,
    );
    expect(survivesLoss).toBe(true);
    for (const [channel, light] of lights.entries()) {
      const found = { lit: 0, dark: 0, soft: 0, wrong: [] };
      for (let at = 0; at < places.length; at += 4) {
        const [point, index, share] = [[...places.subarray(at, at + 3)], places[at + 3], shares[at + channel]];
        if (index < -1) continue;
        const due = expected(point, index, light);
        if (Math.abs(share) < 0.9) found.soft++;
        if (due === undefined) continue;
        found[due > 0 ? 'lit' : 'dark']++;
        if (Math.abs(share - due) > 0.04)
          found.wrong.push(`${index} at ${point.map((x) => x.toFixed(1))}: ${share}, not ${due}`);
      }
      expect.soft(found.wrong.slice(0, 5), `light ${channel}: ${found.wrong.length} pixels`).toEqual([]);
      expect.soft(Math.min(found.lit / 50, found.dark / 2, found.soft)).toBeGreaterThan(30);
    }
  });
}
