import { Box, Material, MaterialDef, Mesh, Node, PointLight, Sphere } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { noise } from '../landscape.js';
import { lathe, put, roundBox } from '../modelling.js';
import { GREEN_HEIGHT, PLACES, RADIUS } from './planet-glsl.js';

/** A colour, laid in courses of blocks if `Block` gives their width, their height and how much they vary. */
const PAINT = MaterialDef.define({
  name: 'Village',
  parameters: { Color: 'Color', Block: 'Vector3', Mottle: 'Float', Gloss: 'Float', Glow: 'Float' },
  vertex: /* glsl */ `
    uniform mat4 g_WorldMatrix, g_WorldViewProjectionMatrix;
    uniform mat3 g_WorldNormalMatrix;
    in vec3 inPosition, inNormal;
    out vec3 position, normal;
    void main() {
      position = (g_WorldMatrix * vec4(inPosition, 1.0)).xyz;
      normal = g_WorldNormalMatrix * inNormal;
      gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
    }`,
  fragment: /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"
    ${PLACES}
    uniform vec4 m_Color;
    uniform vec3 m_Block;
    uniform float m_Mottle, m_Gloss, m_Glow;
    uniform mat4 g_ProjectionMatrix;
    uniform vec2 g_Resolution;
    in vec3 position, normal;
    out vec4 color;

    void main() {
      vec3 facing = normalize(normal), place = placeOf(position), toViewer = Lights_toViewer(position);
      float blur = 2.0 * distance(position, g_CameraPosition) / (g_ProjectionMatrix[1][1] * g_Resolution.y);
      vec2 at = facing.y > 0.95 ? place.xz : vec2(dot(place.xz, normalize(vec2(facing.z, -facing.x) + 1e-6)), place.y);
      vec3 albedo = m_Color.rgb;
      if (m_Block.x > 0.0) {
        vec2 block = at / m_Block.xy + 0.37;
        block.x += 0.5 * floor(block.y);
        vec2 edge = (0.5 - abs(fract(block) - 0.5)) * m_Block.xy;
        float inside = smoothstep(0.0, 0.016 + blur, min(edge.x, edge.y)), seen = smoothstep(0.8, 0.25, blur / m_Block.y);
        albedo *= mix(0.92, mix(0.55, 1.0 + m_Block.z * chance(floor(block)).x, inside), seen);
      }
      if (m_Mottle > 0.0) {
        vec3 lumps = hills(m_Mottle * (place.xy + place.zz * vec2(0.7, -0.6))) * smoothstep(0.6, 0.2, blur * m_Mottle);
        albedo *= 1.0 + 0.9 * lumps.x;
        facing = normalize(facing + 0.45 * lumps.yzx);
      }

      vec3 light = albedo * (m_Glow + mix(vec3(0.1, 0.1, 0.06), vec3(0.17, 0.22, 0.32), 0.5 + 0.5 * facing.y));
      light += m_Gloss * vec3(0.03, 0.05, 0.09);
      LightWalk walk = Lights_at(position, normalize(normal));
      IncomingLight each;
      while (Lights_next(walk, each)) {
        float shine = m_Gloss * pow(max(dot(facing, normalize(each.direction + toViewer)), 0.0), 50.0);
        light += each.color * (walk.directional ? vec3(0.95, 0.89, 0.77) : vec3(1.0)) * (albedo + shine) * max(dot(facing, each.direction), 0.0);
      }
      color = develop(light);
    }`,
});

const paint = (color: string, more: Record<string, number | number[]> = {}): Material => {
  const material = new Material(PAINT).set('Color', color);
  for (const [name, value] of Object.entries(more)) (material as Material).set(name, value);
  return material;
};

/** The two triangular ends of a house's walls. */
function createGables(): Mesh {
  const corners = [1, -1].flatMap((side) => [4 * side, 3, 3 * side, 4 * side, 3, -3 * side, 4 * side, 5.3, 0]);
  const normals = [1, 1, 1, -1, -1, -1].flatMap((side) => [side, 0, 0]);
  return new Mesh().setBuffer('Position', 3, corners).setBuffer('Normal', 3, normals);
}

/** Its door is at its origin, and faces +z. */
function createCottage(): Node {
  const [wall, white] = [paint('#d9c7a5', { Block: [0.42, 0.2, 0.16] }), paint('#f4f1ea')];
  const [tiles, glass] = [paint('#b5573a', { Block: [0.24, 0.16, 0.2] }), paint('#16222e', { Gloss: 1 })];
  const [door, shutter] = [paint('#b3261e', { Gloss: 0.25 }), paint('#3f7a86', { Block: [9, 0.08, 0.04] })];
  const body = new Node('body').move(0, 0, -3);
  put(body, new Box(4, 1.5, 3), wall, 0, 1.5).name = 'wall';
  put(body, createGables(), wall).name = 'wall';
  put(body, new Box(0.35, 0.9, 0.35), wall, 2.6, 5.3).name = 'wall';
  const cottage = new Node('cottage').attachChild(body);
  const [slope, pane, bar, leaf] = [
    new Box(4.3, 0.07, 2.1),
    new Box(0.45, 0.55, 0.02),
    new Box(1, 1, 1),
    new Box(0.22, 0.58, 0.03),
  ];
  for (const side of [-1, 1]) {
    put(body, slope, tiles, 0, 4.1, 1.66 * side).rotate(0.654 * side, 0, 0);
    put(cottage, bar, white, 0.55 * side, 1.3).scale(0.06, 1.06, 0.07);
    const x = 2.15 * side;
    put(cottage, pane, glass, x, 1.65);
    for (const at of [-1, 0, 1]) {
      put(cottage, bar, white, x + 0.45 * at, 1.65).scale(at ? 0.04 : 0.018, 0.57, 0.045);
      put(cottage, bar, white, x, 1.65 + 0.56 * at).scale(0.5, at ? 0.04 : 0.018, at < 0 ? 0.11 : 0.046);
      if (at) put(cottage, leaf, shutter, x + 0.73 * at, 1.65);
    }
  }
  put(cottage, bar, white, 0, 2.42).scale(0.68, 0.07, 0.12);
  put(cottage, new Box(0.49, 1.04, 0.02), door, 0, 1.32);
  const panel = roundBox(0.16, 0.36, 0.02, 0.018, 1);
  for (const x of [-0.21, 0.21]) for (const y of [0.8, 1.82]) put(cottage, panel, door, x, y, 0.02);
  return cottage;
}

/** What only the nearest cottage has: steps, a path, a lantern, flowers and the morning's milk. */
function createDoorstep(leaves: Material): Node {
  const step = new Node('doorstep');
  const [stone, brass, iron] = [paint('#a9a49a', { Mottle: 0.6 }), paint('#c99a3a', { Gloss: 1.5 }), paint('#22242a')];
  const [ball, petal] = [new Sphere(7, 10, 1), new Sphere(3, 5, 1)];
  const flowers = new Node('flowers');
  flowers.shadowMode = 'Receive';
  put(step, roundBox(0.8, 0.14, 0.35, 0.025), stone, 0, 0.14, 0.3);
  put(step, roundBox(1, 0.07, 0.55, 0.025), stone, 0, 0.07, 0.5);
  put(step, new Box(0.75, 0.01, 4.5), paint('#a39a8c', { Block: [0.5, 0.34, 0.18] }), 0, 0.01, 5.5);
  put(step, new Box(0.4, 0.008, 0.2), paint('#8a6238', { Mottle: 40 }), 0, 0.288, 0.3);
  put(step, ball, brass, 0.39, 1.3, 0.07).scale(0.035);
  put(step, roundBox(0.13, 0.035, 0.012, 0.01), brass, 0, 1.31, 0.03);
  put(step, new Box(0.055, 0.085, 0.055), paint('#ffd08a', { Glow: 2.5 }), 0.9, 2, 0.16);
  put(
    step,
    lathe(
      [
        [0.06, -0.12],
        [0.08, -0.085],
        [0, -0.085],
        [0, 0.085],
        [0.11, 0.085],
        [0, 0.19],
      ],
      8,
    ),
    iron,
    0.9,
    2,
    0.16,
  );

  const bottle = lathe(
    [
      [0, 0],
      [0.038, 0],
      [0.04, 0.13],
      [0.02, 0.19],
      [0.022, 0.22],
      [0, 0.22],
    ],
    12,
  );
  for (const x of [0.56, 0.67]) put(step, bottle, paint('#ffffff', { Gloss: 0.6 }), x, 0.28, x - 0.15);
  const pot = lathe(
    [
      [0.14, 0],
      [0.21, 0.3],
      [0.235, 0.3],
      [0.235, 0.37],
      [0.19, 0.37],
      [0, 0.33],
    ],
    16,
  );
  const [clay, petals] = [paint('#b9623c'), ['#f2547d', '#ffd23f', '#ffffff', '#8f6be8'].map((color) => paint(color))];
  for (const [i, x] of [-3.3, -2.5, -1.32, 1.32, 2.3, 3.2].entries()) {
    const isPotted = Math.abs(x) < 2;
    const [y, size] = isPotted ? [0.52, 0.26] : [0.22, 0.42 + 0.1 * noise(i, 3)];
    if (isPotted) put(step, pot, clay, x, 0, 0.45);
    put(step, ball, leaves, x, y, 0.45).scale(size);
    for (let n = 0; n < 36; n++) {
      const [turn, rise] = [2.4 * n, 1 - n / 34];
      const out = size * Math.sqrt(1 - rise * rise);
      put(flowers, petal, petals[i % 4], x + out * Math.cos(turn), y + size * rise, 0.45 + out * Math.sin(turn)).scale(
        0.025 + 0.02 * noise(n, i),
      );
    }
  }
  return step.attachChild(flowers);
}

/** Where the lane is, as the ground's shader draws it. */
const laneAt = (x: number): number => 12 + (x * x) / 400;

export const DOOR: ReadonlyVec3 = [0, RADIUS + GREEN_HEIGHT + 1.15, 0];

export function createVillage(): Node {
  const village = new Node('village').move(0, RADIUS + GREEN_HEIGHT, 0);
  village.shadowMode = 'CastAndReceive';
  const cottage = createCottage();
  village.attachChild(cottage).attachChild(createDoorstep(paint('#3f7a2e', { Mottle: 16 })));
  village.addLight(new PointLight({ position: [0.9, DOOR[1] + 0.85, 0.35], radius: 2.5, color: [1, 0.6, 0.25] }));

  const walls = ['#f2ede2', '#e8c27a', '#dfa58f', '#b9cdd4'].map((color) => paint(color));
  const plots = [-88, -70, -51, -34, -17, 18, 36, 55, 74, 91].map((x) => [x, -1]);
  plots.push(...[-78, -58, -36, 30, 49, 70].map((x) => [x, 1]));
  for (const [i, [x, side]] of plots.entries()) {
    const neighbour = cottage.clone().move(x, 0, laneAt(x) + side * (8 + 4 * noise(i, 9)));
    for (const part of neighbour) if (part.name === 'wall') part.setMaterial(walls[i % 4]);
    village.attachChild(neighbour.rotate(0, (side > 0 ? Math.PI : 0) - Math.atan(x / 200), 0));
  }

  const [crown, trunk] = [new Sphere(5, 7, 1), new Box(0.2, 1.5, 0.2)];
  const greens = ['#4d7d2b', '#39692c', '#6b8c2e'].map((color) => paint(color, { Mottle: 1.6 }));
  const bark = paint('#54402e');
  for (let i = 0; i < 190; i++) {
    const [range, turn, size] = [9 * Math.sqrt(i + 2), 2.4 * i + noise(i, 1), 2 + 1.6 * noise(i, 2)];
    const [x, z] = [range * Math.cos(turn), range * Math.sin(turn)];
    if (Math.abs(z - laneAt(x)) < 21 || noise(x / 35, z / 35) < 0.35 || (z > 0 && Math.abs(x) < z)) continue;
    put(village, trunk, bark, x, 1.5, z);
    put(village, crown, greens[i % 3], x, 2 + size, z).scale(size, 1.1 * size, size);
    put(village, crown, greens[i % 3], x + 0.6 * size, 1.7 + 0.7 * size, z + 0.5).scale(0.7 * size);
  }
  return village;
}
