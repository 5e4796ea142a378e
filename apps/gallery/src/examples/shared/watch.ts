import { type Material, Node } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { cushion, lathe, put, range, roundBox, rounded } from './modelling.js';

const { PI, sin, cos } = Math;

/** Makes a material of a colour, a roughness and a strength of brushing. */
export type Finish = (color: ReadonlyVec3, roughness: number, brushing?: number) => Material;

/** A part that is turned clockwise from 12 o'clock. */
function turned(parent: Node, turns: number, x = 0, z = 0): Node {
  const node = new Node('turned').move(x, 0, z).rotate(0, -2 * PI * turns, 0);
  parent.attachChild(node);
  return node;
}

/** A watch of radius 2 that faces +y, with 12 o'clock along -z. Its bracelet's loop is 3.3 in radius along z. */
export function buildWatch(finish: Finish): Node {
  const watch = new Node('watch');
  const gold = finish([0.98, 0.64, 0.34], 0.12);
  const steel = finish([0.72, 0.73, 0.75], 0.1);
  const brushed = finish([0.7, 0.7, 0.72], 0.2);
  const ivory = finish([0.85, 0.82, 0.72], 0.6).set('Metallic', 0);

  put(
    watch,
    lathe(
      rounded(
        [
          [0, -0.62],
          [1.6, -0.62],
          [2.04, -0.35],
          [2.06, 0.05],
          [1.7, 0.07],
        ],
        0.12,
      ),
      96,
    ),
    steel,
  );
  const flutes = (angle: number): number => 0.035 * Math.abs(sin(30 * angle));
  put(
    watch,
    lathe(
      rounded(
        [
          [1.96, 0.05],
          [1.96, 0.12],
          [1.7, 0.33],
          [1.64, 0.33],
        ],
        0.02,
        2,
      ),
      360,
      flutes,
    ),
    gold,
  );
  put(
    watch,
    lathe(
      rounded(
        [
          [1.72, 0.3],
          [1.69, 0.38],
          [1.63, 0.37],
          [1.56, 0.08],
        ],
        0.025,
      ),
      96,
    ),
    gold,
  );
  const knurls = (angle: number): number => 0.016 * sin(18 * angle);
  const crown = rounded(
    [
      [0.12, 0],
      [0.12, 0.1],
      [0.27, 0.1],
      [0.27, 0.34],
      [0, 0.39],
    ],
    0.04,
  );
  put(watch, lathe(crown, 108, knurls), gold, 2, -0.2, 0).rotate(0, 0, -PI / 2);
  const pusher = lathe(
    rounded(
      [
        [0.1, 0],
        [0.1, 0.14],
        [0.17, 0.14],
        [0.17, 0.36],
        [0, 0.37],
      ],
      0.03,
    ),
    24,
  );
  for (const hour of [2, 4]) put(turned(watch, hour / 12), pusher, gold, 0, -0.2, -2).rotate(-PI / 2, 0, 0);

  // The dial is brushed from its centre outwards, so a light fans across it.
  put(
    watch,
    lathe(
      range(9, (i) => [1.6 * (1 - i / 8), 0.1]),
      96,
    ),
    finish([0.005, 0.075, 0.055], 0.26, 0.8),
  );
  const [minute, baton, inlay] = [
    roundBox(0.007, 0.004, 0.04, 0.003, 1),
    roundBox(0.055, 0.03, 0.16, 0.028),
    roundBox(0.02, 0.01, 0.125, 0.008, 1),
  ];
  for (let mark = 0; mark < 60; mark++) {
    const spoke = turned(watch, mark / 60);
    put(spoke, minute, ivory, 0, 0.104, -1.49);
    if (mark % 5 !== 0) continue;
    for (const x of mark === 0 ? [-0.07, 0.07] : [0]) {
      const [z, length] = mark % 15 === 0 && mark > 0 ? [-1.33, 0.5] : [-1.25, 1];
      put(spoke, baton, gold, x, 0.13, z).setLocalScale(1, 1, length);
      put(spoke, inlay, ivory, x, 0.155, z).setLocalScale(1, 1, length);
    }
  }
  const rim = lathe(
    rounded(
      [
        [0.43, 0.1],
        [0.415, 0.14],
        [0.39, 0.1],
      ],
      0.015,
    ),
  );
  const counter = lathe(range(4, (i) => [0.4 * (1 - i / 3), 0.106]));
  const snailed = finish([0.008, 0.06, 0.045], 0.3, 0.8).set('AnisotropyRotation', PI / 2);
  const hub = lathe(
    rounded(
      [
        [0.05, 0],
        [0.05, 0.04],
        [0, 0.045],
      ],
      0.015,
    ),
    16,
  );
  for (const [x, z, turns] of [
    [-0.72, 0, 0.62],
    [0.72, 0, 0.35],
    [0, 0.72, 0.08],
  ]) {
    put(watch, rim, gold, x, 0, z);
    put(watch, counter, snailed, x, 0, z);
    put(watch, hub, gold, x, 0.12, z);
    for (let mark = 0; mark < 12; mark++) put(turned(watch, mark / 12, x, z), minute, ivory, 0, 0.11, -0.32);
    put(turned(watch, turns, x, z), roundBox(0.013, 0.008, 0.2, 0.007, 1), gold, 0, 0.14, -0.13);
  }
  for (const [turns, length, y] of [
    [10.15 / 12, 0.52, 0.19],
    [9 / 60, 0.76, 0.24],
  ]) {
    const hand = turned(watch, turns);
    put(hand, cushion(0.062, 0.024, length, 0.7), gold, 0, y, 0.14 - length);
    put(hand, roundBox(0.02, 0.008, length - 0.24, 0.007, 1), ivory, 0, y + 0.024, -length - 0.02);
  }
  const seconds = turned(watch, 36 / 60);
  put(seconds, roundBox(0.011, 0.008, 0.95, 0.007, 1), gold, 0, 0.29, -0.53);
  put(seconds, hub, gold, 0, 0.1).setLocalScale(2.2, 4.8, 2.2);
  seconds.name = 'second hand';

  const lug = cushion(0.2, 0.24, 0.72, 0.45, 0.4);
  for (const x of [-1.16, 1.16])
    for (const side of [-1, 1]) put(watch, lug, steel, x, -0.38, 1.78 * side).rotate(0.5 * side, 0, 0);
  const [outer, middle] = [cushion(0.26, 0.13, 0.3, 0.45, 0.15), cushion(0.45, 0.16, 0.295, 0.6, 0.15)];
  const LINKS = 25;
  for (let half = 0; half <= 2 * LINKS; half++) {
    const angle = 0.66 + ((2 * PI - 1.32) * half) / (2 * LINKS);
    const link = new Node('link').move(0, 2.75 * cos(angle) - 2.42, 3.15 * sin(angle));
    watch.attachChild(link.rotate(Math.atan2(2.75 * sin(angle), 3.15 * cos(angle)), 0, 0));
    link.setLocalScale(0.93 + 0.1 * cos(angle), 1, 1);
    if (half % 2 === 0) put(link, middle, gold);
    else for (const x of [-0.715, 0.715]) put(link, outer, brushed, x);
  }
  return watch;
}
