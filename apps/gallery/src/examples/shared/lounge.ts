import { Box, Material, type MaterialDef, Node, Texture2D } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { fractal, noise } from './landscape.js';
import { cushion, lathe, put, range, roundBox, rounded, sheet } from './modelling.js';

const { PI, sin, cos } = Math;

/** The room is 8 wide along x, 10 deep and this high. Its windows fill the wall at x = -4. */
export const CEILING = 3.6;

function paint(size: number, colorAt: (u: number, v: number) => ReadonlyVec3): Texture2D {
  const data = new Uint8Array(4 * size * size).fill(255);
  for (let i = 0; i < size * size; i++) {
    data.set(
      Array.from(colorAt((i % size) / size, Math.floor(i / size) / size), (value) => 255 * Math.min(value, 1)),
      4 * i,
    );
  }
  return new Texture2D({ width: size, height: size, data, wrapS: 'Repeat', wrapT: 'Repeat', minFilter: 'Trilinear' });
}

const grey = (value: number): ReadonlyVec3 => [value, value, value];
/** The same for the same number, from 0 to 1. */
const chance = (seed: number): number => noise(seed, 7);

/** All that is opaque sets the same parameters, and so shares one shader. */
function finisher(pbr: MaterialDef): (color: ReadonlyVec3, roughness: number, map?: Texture2D) => Material {
  const plain = paint(1, () => grey(1));
  return ([red, green, blue], roughness, map = plain) => {
    const material = new Material(pbr).set('BaseColor', [red, green, blue, 1]).set('BaseColorMap', map);
    return material.set('Emissive', [0, 0, 0, 1]).set('Roughness', roughness).set('Metallic', 0);
  };
}

export function buildLounge(pbr: MaterialDef): Node {
  const room = new Node('room');
  const wood = (u: number, v: number): number => 0.7 + 0.3 * fractal(4 * u, 24 * v + 3 * noise(3 * u, 2 * v));
  const grain = paint(128, (u, v) => grey(wood(u, v)));
  const board = paint(128, (u, v) => grey(u === 0 || v < 0.02 ? 0.4 : wood(u, v)));
  const mottle = paint(128, (u, v) => grey(0.86 + 0.14 * fractal(16 * u, 16 * v, 16)));
  const finish = finisher(pbr);
  const glowing = ([red, green, blue]: ReadonlyVec3): Material =>
    finish(grey(0), 1).set('Emissive', [red, green, blue, 1]);
  const plaster = finish([0.72, 0.68, 0.62], 0.9);
  const iron = finish(grey(0.015), 0.45);
  const brass = finish([0.92, 0.62, 0.28], 0.25).set('Metallic', 1);

  // The shell.
  const plank = sheet(
    range(2, (row) => range(2, (x) => [x, 0, -row])),
    false,
  );
  for (let i = 0; i < 200; i++) {
    const [row, tone] = [Math.floor(i / 5), 0.75 + 0.5 * chance(i)];
    const oak = finish([0.3 * tone, 0.165 * tone, 0.08 * tone], 0.13 + 0.05 * chance(i + 99), board);
    const start = 2.2 * (i % 5) - 4.2 - 0.55 * ((row * 3) % 4);
    const cut = Math.max(start, -4.2);
    put(room, plank, oak, cut, 0, 0.25 * row - 4.75).setLocalScale(start + 2.2 - cut, 1, 0.25).shadowMode = 'Receive';
  }
  put(room, new Box(4.2, 0.01, 5.2), iron, 0, -0.015, 0).shadowMode = 'Off';
  put(room, new Box(4.3, 0.1, 5.3), plaster, 0, CEILING + 0.1, 0);
  put(room, new Box(0.1, 2, 5.3), plaster, 4.1, 1.8, 0);
  for (const z of [-5.1, 5.1]) put(room, new Box(4.3, 2, 0.1), plaster, 0, 1.8, z);
  put(room, new Box(0.15, 0.15, 5), plaster, -4.15, CEILING - 0.15, 0);
  put(room, new Box(0.15, 0.04, 5), iron, -4.15, 0.02, 0);
  put(room, new Box(0.03, 0.02, 5), iron, -4.1, 2.55, 0);
  const [pier, mullion] = [new Box(0.17, 1.8, 0.27), new Box(0.03, 1.8, 0.018)];
  for (let i = 0; i <= 12; i++) put(room, i % 3 ? mullion : pier, i % 3 ? iron : plaster, -4.1, 1.8, (10 * i) / 12 - 5);

  // A wall of slats, with a light in the cove above it.
  const walnut = range(5, (i) => finish(vec3.scale([0, 0, 0], [0.22, 0.115, 0.055], 0.7 + 0.12 * i), 0.45, grain));
  const slat = roundBox(1.7, 0.036, 0.025, 0.012, 1);
  put(room, new Box(3.2, 1.7, 0.01), iron, 0.8, 1.7, -4.98);
  for (let i = 0; i < 64; i++)
    put(room, slat, walnut[Math.floor(5 * chance(i))], 0.1 * i - 2.35, 1.7, -4.94).rotate(0, 0, PI / 2);
  put(room, new Box(3.2, 0.01, 0.04), glowing([3, 1.9, 0.9]), 0.8, CEILING - 0.012, -4.55).shadowMode = 'Off';
  const picture = paint(256, (u, v) => {
    const hill = (height: number, phase: number): boolean => v < height + 0.07 * sin(5 * u + phase);
    if (hill(0.2, 1)) return [0.1, 0.22, 0.27];
    if (hill(0.36, 4)) return [0.36, 0.5, 0.5];
    return Math.hypot(1.5 * (u - 0.62), v - 0.56) < 0.23 ? [0.86, 0.42, 0.2] : [0.92, 0.86, 0.76];
  });
  put(room, roundBox(0.93, 0.63, 0.02, 0.006), brass, 0.2, 2.05, -4.9);
  put(room, new Box(0.9, 0.6, 0.01), finish(grey(1), 0.7, picture), 0.2, 2.05, -4.885);

  // A sofa on a rug.
  const linen = finish([0.62, 0.58, 0.52], 0.95, mottle);
  put(room, roundBox(1.9, 0.012, 1.15, 0.011), finish([0.42, 0.37, 0.3], 1, mottle), 0.2, 0.012, -3.1);
  put(room, roundBox(1.5, 0.09, 0.48, 0.05), linen, 0.2, 0.24, -4.2);
  for (const side of [-1, 1]) {
    put(room, cushion(0.12, 0.26, 0.5, 0.3), linen, 0.2 + 1.56 * side, 0.41, -4.2);
    put(
      room,
      lathe(
        [
          [0.012, 0],
          [0.022, 0.16],
        ],
        12,
      ),
      brass,
      0.2 + 1.5 * side,
      0,
      -3.8,
    );
  }
  for (const x of [-0.76, 0.2, 1.16]) {
    put(room, cushion(0.485, 0.1, 0.46, 0.4, 0.15), linen, x, 0.4, -4.12);
    put(room, cushion(0.485, 0.12, 0.26, 0.55, 0.2), linen, x, 0.73, -4.53).rotate(1.35, 0, 0);
  }
  const pillow = cushion(0.23, 0.085, 0.23, 1.1, 0.3);
  put(room, pillow, finish([0.55, 0.14, 0.04], 0.9, mottle), -0.95, 0.7, -4.25).rotate(1.15, 0.4, 0);
  put(room, pillow, finish([0.04, 0.13, 0.15], 0.9, mottle), 1.35, 0.7, -4.25).rotate(1.15, -0.4, 0);
  const pouf = lathe(
    rounded(
      [
        [0, 0.01],
        [0.38, 0.01],
        [0.38, 0.38],
        [0, 0.42],
      ],
      0.13,
    ),
    96,
    (angle) => 0.018 * Math.abs(sin(8 * angle)) ** 0.5,
  );
  put(room, pouf, finish([0.36, 0.12, 0.04], 0.5, mottle), -1.9, 0, -2.2);

  // A marble table with glass on it, and lamps above.
  const veins = paint(128, (u, v) => grey(1 - 0.35 * Math.exp(-40 * Math.abs(fractal(4 * u, 4 * v, 4) - 0.5))));
  put(
    room,
    lathe(
      rounded(
        [
          [0, 0.37],
          [0.72, 0.37],
          [0.72, 0.41],
          [0, 0.41],
        ],
        0.014,
      ),
      64,
    ),
    finish(grey(0.75), 0.1, veins),
    0.3,
    0,
    -1.4,
  );
  put(
    room,
    lathe(
      [
        [0.36, 0],
        [0.36, 0.37],
      ],
      192,
      (angle) => 0.015 * Math.abs(sin(16 * angle)),
    ),
    walnut[0],
    0.3,
    0,
    -1.4,
  );
  const glass = (tint: ReadonlyVec3): Material => {
    const material = new Material(pbr)
      .set('Metallic', 0)
      .set('Roughness', 0.03)
      .set('Transmission', 1)
      .set('Thickness', 0.14);
    material.set('AttenuationColor', tint).set('AttenuationDistance', 0.14).transparent = true;
    return material;
  };
  const ball = (radius: number): ReturnType<typeof lathe> =>
    lathe(
      range(17, (i) => [radius * sin((PI * i) / 16), radius * (1 - cos((PI * i) / 16))]),
      32,
    );
  const bottle = rounded(
    [
      [0, 0],
      [0.1, 0],
      [0.16, 0.17],
      [0.03, 0.3],
      [0.028, 0.46],
      [0.045, 0.48],
      [0, 0.48],
    ],
    0.09,
    6,
  );
  put(room, lathe(bottle), glass([0.95, 0.5, 0.12]), 0.1, 0.41, -1.55);
  put(room, lathe(bottle), glass([0.35, 0.75, 0.7]), 0.42, 0.41, -1.68).setLocalScale(0.85, 0.62, 0.85);
  put(room, ball(0.09), glass([0.45, 0.6, 0.9]), 0.2, 0.41, -1.02);
  put(room, roundBox(0.15, 0.014, 0.11, 0.004), finish([0.03, 0.08, 0.1], 0.5), 0.68, 0.424, -1.25).rotate(0, 0.4, 0);
  put(room, roundBox(0.13, 0.011, 0.095, 0.004), finish([0.6, 0.2, 0.08], 0.5), 0.68, 0.449, -1.25).rotate(0, 0.15, 0);
  for (const [x, y, z] of [
    [2.35, 1.55, -4.1],
    [2.7, 1.95, -3.9],
    [2.3, 2.3, -3.7],
  ]) {
    put(room, ball(0.13), glowing([1.7, 1.05, 0.5]), x, y, z).shadowMode = 'Off';
    put(
      room,
      lathe(
        [
          [0.04, 0.25],
          [0.04, 0.33],
          [0.005, 0.335],
          [0.005, CEILING - y],
        ],
        12,
      ),
      brass,
      x,
      y,
      z,
    );
  }

  // A fig tree.
  const leaf = sheet(
    range(9, (i) =>
      range(5, (j) => {
        const across = (j - 2) * 0.06 * (sin(PI * (i / 8) ** 1.25) ** 0.7 + 0.01);
        return [-across, 0.4 * Math.abs(across) - 0.1 * (i / 8) ** 2, 0.04 + 0.042 * i];
      }),
    ),
    false,
  );
  const green = finish([0.04, 0.13, 0.025], 0.35);
  green.additionalRenderState.set({ faceCull: 'Off' });
  put(
    room,
    lathe(
      rounded(
        [
          [0, 0],
          [0.2, 0],
          [0.3, 0.5],
          [0.26, 0.5],
          [0.25, 0.42],
          [0, 0.42],
        ],
        0.03,
      ),
    ),
    finish([0.5, 0.45, 0.38], 0.7, mottle),
    -3,
    0,
    -4.1,
  );
  for (const [stem, height] of [2, 1.6, 1.25].entries()) {
    const branch = new Node('branch')
      .move(-3, 0.4, -4.1)
      .rotate(0, 2.1 * stem, 0)
      .rotate(0.06 + 0.14 * stem, 0, 0);
    room.attachChild(branch);
    put(
      branch,
      lathe(
        [
          [0.018, 0],
          [0.007, height],
        ],
        8,
      ),
      walnut[0],
    );
    for (let i = 0; i < 20; i++)
      put(branch, leaf, green, 0, height * (1 - 0.028 * i))
        .rotate(0, 2.4 * i, 0)
        .rotate(0.045 * i - 1.1 + 0.3 * chance(i), 0, 0);
  }
  return room;
}

/** Firs on a slope beyond the windows. They are plain, for they stand in the mist. */
export function buildWoods(pbr: MaterialDef): Node {
  const material = finisher(pbr)([0.04, 0.075, 0.025], 1);
  const woods = new Node('woods');
  const tiers = range(18, (i): [number, number] => [
    (1 - i / 17) * (i % 2 ? 0.11 : 0.2),
    0.05 + (i - (i % 2 ? 0 : 1.6)) / 17,
  ]);
  const fir = lathe(tiers, 14, (angle) => 0.012 * cos(7 * angle));
  put(woods, new Box(60, 0.1, 90), material, -64.3, -0.2, -30);
  for (let i = 0; i < 70; i++) {
    const [turn, away] = [0.45 + chance(i + 300), 26 + 60 * chance(i + 400)];
    put(woods, fir, material, -away * sin(turn), 0, -away * cos(turn)).setLocalScale(4 + 5 * chance(i + 500));
  }
  return woods;
}
