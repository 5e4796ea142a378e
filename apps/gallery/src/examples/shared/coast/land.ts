import { Geometry, generateNormals, type Material, Mesh, Node, type Texture2D } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { fractal, noise } from '../landscape.js';
import { paint } from '../paint.js';

const ramp = (from: number, to: number, value: number): number => {
  const t = Math.min(Math.max((value - from) / (to - from), 0), 1);
  return t * t * (3 - 2 * t);
};

/** Noise in red, and its slopes in green and blue. */
export function paintNoise(): Texture2D {
  const heights = Float32Array.from({ length: 256 * 256 }, (_, i) => fractal((i % 256) / 32, (i >> 8) / 32, 8));
  const at = (x: number, y: number): number => heights[(y & 255) * 256 + (x & 255)];
  return paint(256, (u, v) => {
    const [x, y] = [Math.floor(256 * u), Math.floor(256 * v)];
    const slope = (rise: number): number => 0.5 + 0.5 * Math.tanh(9 * rise);
    return [at(x, y), slope(at(x + 1, y) - at(x - 1, y)), slope(at(x, y + 1) - at(x, y - 1))];
  });
}

/** A mesh over a square of two parameters, each from 0 to 1. */
export function sheet(columns: number, rows: number, pointAt: (u: number, v: number) => ReadonlyVec3): Mesh {
  const positions: number[] = [];
  const indices: number[] = [];
  for (let row = 0, at = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, at++) {
      positions.push(...pointAt(column / columns, row / rows));
      if (row < rows && column < columns)
        indices.push(at, at + 1, at + columns + 1, at + 1, at + columns + 2, at + columns + 1);
    }
  }
  const mesh = new Mesh().setBuffer('Position', 3, positions).setIndices(indices);
  generateNormals(mesh);
  return mesh;
}

/** A bay whose beach curves away to the right, into a headland of cliffs. */
export function groundHeight(x: number, z: number): number {
  const shoreline =
    1 + 34 * ramp(4, -75, z) - 4 * ramp(-100, -150, z) + 260 * ramp(-165, -260, z) - 0.9 * Math.max(z + 3, 0);
  const inland = x - shoreline + 16 * (fractal(x / 22, z / 22) - 0.5) * ramp(-20, -70, z);
  const beach = inland > 0 ? 1.6 * Math.tanh(inland / 14) : 9 * Math.tanh(inland / 110);
  const setBack = 14 * ramp(-95, -40, z) - 3;
  const crags = 9 * Math.abs(2 * fractal(x / 11, z / 11) - 1) + 2 * noise(x / 2, z / 2);
  const cliff = 0.55 * ramp(0, 5, inland - setBack - crags) + 0.45 * ramp(5, 13, inland - setBack - crags);
  const top = 11 + 9 * fractal(x / 40, z / 40) + 0.16 * Math.min(Math.max(inland, 0), 120);
  return beach + 0.2 * (noise(x / 5, z / 5) - 0.5) + cliff * top;
}

/** A ball that is split along random planes, stretched to a height, and weathered. */
function rock(radius: number, height: number, seed: number): Mesh {
  const cuts = Array.from({ length: 26 }, (_, i) => {
    const [x, y, z, depth] = [0, 1, 2, 3].map((part) => noise(seed + part, i));
    return vec3.scale([0, 0, 0], vec3.normalize([0, 0, 0], [x - 0.5, y - 0.45, z - 0.5]), 1.1 + 0.45 * depth);
  });
  return sheet(44, 32, (u, v) => {
    const [turn, rise] = [2 * Math.PI * (u % 1), 2.2 * v - 0.63];
    const ray: vec3 = [Math.cos(turn) * Math.cos(rise), Math.sin(rise), -Math.sin(turn) * Math.cos(rise)];
    const [x, y, z] = vec3.scale(ray, ray, 1.3 / Math.max(1, ...cuts.map((cut) => vec3.dot(cut, ray))));
    const level = (y * height) / radius;
    const girth =
      radius * (0.68 + 0.42 * fractal(seed + 2 * x + level, 2 * z - level) + 0.16 * noise(seed, 4 * level + x));
    return [girth * x, height * y, girth * z];
  });
}

/** The x, z, radius and height of each. */
const ROCKS = [
  [14, -128, 6, 19],
  [2, -142, 3.6, 10],
  [-5, -150, 2.6, 3.5],
  [12, -46, 2.4, 1.7],
  [8.4, -43, 1.1, 0.6],
  [-3.3, -13, 1.25, 0.85],
  [-1.7, -11.8, 0.55, 0.35],
  [5.2, -19, 0.7, 0.45],
];

export function createLand(material: Material): Node {
  // The grid fans out from the camera, so its cells look about the same size.
  const ground = sheet(130, 170, (u, v) => {
    const range = 9 * Math.exp(3.75 * v);
    const turn = 1.9 * (u - 0.5) + 0.25 - 0.22 * Math.sin(2 * Math.PI * (u - 0.55));
    const [x, z] = [range * Math.sin(turn), 14 - range * Math.cos(turn)];
    return [x, groundHeight(x, z), z];
  });
  const hills = sheet(90, 6, (u, v) => {
    const height = 95 * ramp(0, 0.7, u) * fractal(7 * u, 3 + v) * Math.sin(Math.PI * v);
    return [-20 + 800 * u, height - 1, -760 - 160 * v];
  });
  const land = new Node('land').attachChild(new Geometry('ground', ground)).attachChild(new Geometry('hills', hills));
  land.setMaterial(material);
  const bare = material.clone().set('Bare', true);
  for (const [i, [x, z, radius, height]] of ROCKS.entries()) {
    land.attachChild(new Geometry('rock', rock(radius, height, 10 + 7 * i), bare).move(x, 0, z));
  }
  return land;
}
