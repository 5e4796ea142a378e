import { type Geometry, type Material, type Mesh, Node } from '@engine/core';
import type { ReadonlyVec2 } from 'gl-matrix';
import { lathe, put, range, roundBox, rounded } from './modelling.js';

export type Stuff = 'iron' | 'steel' | 'brass' | 'plastic' | 'grip';

const BORE = 0.62;
const BALL = 1.05;

/** A closed solid of revolution with softened edges. The outline runs counter-clockwise, by radius and height. */
function turned(outline: readonly ReadonlyVec2[], edge = 0.03, sides = 48): Mesh {
  const [first, last] = [outline[0], outline[outline.length - 1]];
  const seam: ReadonlyVec2 = [(first[0] + last[0]) / 2, (first[1] + last[1]) / 2];
  return lathe(rounded(first[0] > 0 ? [seam, ...outline, seam] : outline, edge, 2), sides);
}

/** Takes radii and heights in turn. */
const pairs = (...numbers: number[]): ReadonlyVec2[] =>
  range(numbers.length / 2, (i) => [numbers[2 * i], numbers[2 * i + 1]]);
const ring = (inner: number, outer: number, from: number, to: number): ReadonlyVec2[] =>
  pairs(inner, from, outer, from, outer, to, inner, to);

/** Part of a circle round the ball's centre, by angles from its equator. */
const arc = (radius: number, from: number, to: number, steps = 10): ReadonlyVec2[] =>
  range(steps + 1, (i) => {
    const angle = from + ((to - from) * i) / steps;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });

function hexagon(radius: number, height: number): Mesh {
  const flats = (angle: number): number => radius * (1 / Math.cos((angle % (Math.PI / 3)) - Math.PI / 6) - 1);
  return lathe(rounded(ring(0, radius, 0, height), 0.025, 2), 36, flats);
}

/** A flanged ball valve along x. Each part is named for what it is made of, and some overlap, as in many CAD files. */
export function buildBallValve(materials: Readonly<Record<Stuff, Material>>): Node {
  const [valve, pipe, spindle] = [new Node('valve'), new Node('pipe'), new Node('spindle')];
  const add = (parent: Node, stuff: Stuff, mesh: Mesh, x = 0, y = 0, z = 0): Geometry =>
    Object.assign(put(parent, mesh, materials[stuff], x, y, z), { name: stuff });

  const flange = pairs(0.92, 1.55, 0.92, 2.2, 1.62, 2.26, 1.62, 2.6, 1.08, 2.6, 1.08, 2.68, BORE, 2.68);
  const chamber = [...pairs(BORE, 1.02, 0.92, 1.02, 0.92, 0.66), ...arc(1.13, 0.58, -0.5)];
  add(
    pipe,
    'iron',
    turned([...pairs(1.72, -0.55, 1.72, -0.22), ...arc(1.42, -0.15, 0.85), ...flange, ...chamber], 0.05),
  );
  const cover = pairs(0.92, 0.66, 0.92, 0.56, 1.72, 0.56, 1.72, 0.88, 1.3, 0.92);
  add(pipe, 'steel', turned([...cover, ...flange, ...pairs(BORE, 1.02, 0.92, 1.02)], 0.05)).scale(1, -1, 1);
  const seat = turned([...arc(BALL, 0.93, 0.6, 5), ...pairs(0.92, 0.66, 0.92, 1.02, BORE, 1.02)], 0.01);
  for (const side of [1, -1]) add(pipe, 'plastic', seat).scale(1, side, 1);
  add(pipe, 'brass', turned(arc(BALL, -0.94, 0.94, 24), 0.02));

  const [stud, nut] = [turned(ring(0, 0.08, -1.15, 0.05), 0.02, 16), hexagon(0.135, 0.16)];
  for (const angle of range(8, (i) => (Math.PI * (i + 0.5)) / 4)) {
    const [x, z] = [1.54 * Math.cos(angle), 1.54 * Math.sin(angle)];
    add(pipe, 'brass', stud, x, 0, z);
    for (const y of [-1.04, -0.22]) add(pipe, 'brass', nut, x, y, z);
  }

  add(
    spindle,
    'iron',
    turned(pairs(0.2, 1.2, 0.5, 1.2, 0.44, 1.85, 0.66, 1.9, 0.66, 2.1, 0.33, 2.1, 0.33, 1.6, 0.2, 1.6)),
  );
  for (const y of [1.6, 1.72, 1.84]) add(spindle, 'plastic', turned(ring(0.19, 0.33, y, y + 0.11), 0.02, 32));
  add(spindle, 'brass', turned(pairs(0.19, 1.96, 0.325, 1.96, 0.325, 2.14, 0.5, 2.14, 0.5, 2.28, 0.19, 2.28), 0.02));
  add(
    spindle,
    'steel',
    turned(pairs(0, 0.82, 0.12, 0.82, 0.12, 1.06, 0.19, 1.06, 0.19, 2.42, 0.12, 2.42, 0.12, 2.85, 0, 2.85), 0.02, 32),
  );
  add(spindle, 'steel', roundBox(1.5, 0.055, 0.27, 0.04), -1.15, 2.48, 0);
  add(spindle, 'grip', roundBox(0.95, 0.13, 0.33, 0.11), -1.85, 2.48, 0);
  add(spindle, 'brass', hexagon(0.22, 0.2), 0, 2.54, 0);
  return valve.attachChild(pipe.rotate(0, 0, Math.PI / 2)).attachChild(spindle);
}
