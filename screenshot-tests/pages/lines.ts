import { Geometry, Material, MaterialDef, Mesh, Quad, Sphere, WireBox } from '@engine/core';
import { Polyline } from '@engine/toolkit';
import { createStage } from '../support/stage.js';

const SIZE = 96;

const ring = (count, radius) =>
  Array.from({ length: count }, (_, i) => [
    48 + radius * Math.cos((2 * Math.PI * i) / count),
    48 + radius * Math.sin((2 * Math.PI * i) / count),
    0,
  ]);
const zigzag = [
  [12, 14, 0],
  [28, 72, 0],
  [46, 22, 0],
  [64, 60, 0],
  [84, 60, 0],
  [84, 20, 0],
];
const straight = [
  [8, 20, 0],
  [40, 40, 0],
  [40, 40, 0],
  [88, 70, 0],
];

/** What the browser's own 2D canvas covers of each pixel, top row first. */
function strokeOf({ positions, mode, width, join = 'Round', cap = 'Butt', miterLimit = 4, dash = [], dashOffset = 0 }) {
  const context = new OffscreenCanvas(SIZE, SIZE).getContext('2d', { willReadFrequently: true });
  const style = { lineWidth: width, lineJoin: join.toLowerCase(), lineCap: cap.toLowerCase(), miterLimit };
  Object.assign(context, style, { lineDashOffset: dashOffset }).setLineDash(dash);
  for (const [i, [x, y]] of positions.entries()) {
    const starts = mode === 'Segments' ? i % 2 === 0 : i === 0 || Number.isNaN(positions[i - 1][0]);
    context[starts ? 'moveTo' : 'lineTo'](x, SIZE - y);
  }
  if (mode === 'Loop') context.closePath();
  context.stroke();
  return Array.from(
    context.getImageData(0, 0, SIZE, SIZE).data.filter((_, i) => i % 4 === 3),
    (byte) => byte / 255,
  );
}

function compare(drawn, expected) {
  const gaps = drawn.map((value, i) => Math.abs(value - expected[i]));
  const area = expected.reduce((sum, value) => sum + value);
  return {
    wrong: gaps.filter((gap) => gap > 0.5).length,
    error: gaps.reduce((sum, gap) => sum + gap) / area,
    most: Math.max(...drawn),
  };
}

export async function drawLines(backend) {
  const { engine, after } = await createStage(backend, SIZE, { samples: 4 });
  const { camera } = engine;
  const show = async (options, parent = engine.guiNode) => {
    const line = new Polyline(options);
    parent.attachChild(line);
    const picture = await after(1);
    line.dispose();
    return picture;
  };
  const coverage = async (options, parent?) =>
    (await show({ ...options, color: [1, 1, 1, 0.5] }, parent)).filter((_, i) => i % 4 === 0).map((red) => 2 * red);

  const flat = {
    round: { positions: zigzag, width: 11, cap: 'Round' },
    miter: { positions: zigzag, width: 9, join: 'Miter', cap: 'Square' },
    limited: { positions: zigzag, width: 9, join: 'Miter', miterLimit: 2 },
    bevel: { positions: zigzag, width: 12, join: 'Bevel' },
    loop: { positions: ring(3, 30), width: 8, mode: 'Loop', join: 'Miter' },
    'segments far shorter than the width': { positions: ring(1500, 30), width: 16, mode: 'Loop' },
    pairs: { positions: zigzag, width: 6, mode: 'Segments', cap: 'Round' },
    broken: { positions: zigzag.with(2, [Number.NaN, 0, 0]), width: 6 },
    dashes: { positions: straight, width: 6, dash: [11, 5], dashOffset: 3 },
    'dashes and dots': { positions: straight, width: 6, dash: [14, 9, 1, 9], cap: 'Round' },
  };
  const strokes = {};
  for (const [name, options] of Object.entries(flat))
    strokes[name] = compare(await coverage(options), strokeOf(options));

  // From far behind the camera to in front of it. Its visible part is a straight stroke through two known points.
  const along = (z) => [1, -1, z];
  const pixelsOf = (z) => [...camera.getScreenCoordinates(along(z)).slice(0, 2), 0];
  const through = { positions: [along(5000), along(-10), along(-20)], width: 7 };
  const beside = strokeOf({ positions: [pixelsOf(8.9), pixelsOf(-20)], width: 7 });
  strokes['from behind the camera'] = compare(await coverage(through, engine.rootNode), beside);
  // The near plane is at z = 9, where this one is in view.
  const centred = (z) => [0.2, 0.1, z];
  const ends = [9, 0].map((z) => [...camera.getScreenCoordinates(centred(z)).slice(0, 2), 0]);
  strokes['cut by the near plane'] = compare(
    await coverage({ positions: [centred(0), centred(30)], width: 7 }, engine.rootNode),
    strokeOf({ positions: ends, width: 7 }),
  );
  const across = [
    [-3, 0.3, -5],
    [3, 2, -5],
  ];
  const unit = camera.getScreenCoordinates([0, 1, -5])[1] - SIZE / 2;
  strokes['in world units'] = compare(
    await coverage({ positions: across, width: 1, units: 'World', dash: [1, 0.5] }, engine.rootNode),
    strokeOf({ positions: across.map((p) => camera.getScreenCoordinates(p)), width: unit, dash: [unit, unit / 2] }),
  );

  // Red near the camera and blue far off. Half way in the world is well past half way on the screen.
  const receding = [
    [-1.5, 0, 6],
    [8, 0, -20],
  ];
  const colored = await show({ positions: receding, width: 5, colors: ['red', 'blue'] }, engine.rootNode);
  const [x] = camera.getScreenCoordinates([3.25, 0, -7]);
  const middle = colored.slice(4 * (48 * SIZE + Math.floor(x))).slice(0, 3);

  // The near stroke comes first, so its edge could hide the far one.
  const cross = [
    [-3, -0.4, 1],
    [3, 0.4, 1],
    [0, -3, 0],
    [0, 3, 0],
  ];
  const crossing = await show({ positions: cross, width: 8, mode: 'Segments' }, engine.rootNode);
  const column = Array.from({ length: 40 }, (_, i) => crossing[4 * ((28 + i) * SIZE + 46)]);
  const hairline = await coverage({ positions: [straight[0], [88, 20, 0]], width: 0.25 });
  engine.dispose();
  return { strokes, middle, dimmest: Math.min(...column), hairline: hairline.reduce((a, b) => a + b) / 80 };
}

/** Reads gl_VertexID, as morphs do, so a wireframe must number its vertices as the mesh does. */
const Swelling = MaterialDef.define({
  name: 'Swelling',
  renderState: { wireframe: true, blend: 'Alpha', depthTest: false },
  vertex: `uniform mat4 g_WorldViewProjectionMatrix;
    in vec3 inPosition;
    void main() { gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition * (gl_VertexID == 2 ? 1.5 : 1.0), 1); }`,
  fragment: 'out vec4 color; void main() { color = vec4(1, 1, 1, 0.5); }',
});

/** The red of two shapes and of a floor that runs behind the camera, and how one triangle compares with a stroke. */
export async function drawWireframes(backend, samples) {
  const { engine, after } = await createStage(backend, SIZE, { samples });
  const material = new Material(Swelling);
  const red = async (...geometries) => {
    engine.rootNode.detachAllChildren();
    for (const geometry of geometries) engine.rootNode.attachChild(geometry);
    return (await after(1)).filter((_, i) => i % 4 === 0);
  };
  const sphere = new Geometry('sphere', new Sphere(8, 10, 2.5), material).rotate(0.3, 0.2, 0.1);
  const floor = new Geometry('floor', new Quad(3, 60), material).rotate(Math.PI / 2, 0, 0).move(-1.3, -1, -20);
  const picture = await red(sphere, floor, new Geometry('box', new WireBox(2, 3, 1), material).rotate(0.2, 0.4, 0));

  const corners = [-3.3, -2.9, 0, 3.1, -2.6, 0, -2, 2.2, 0];
  const drawn = await red(new Geometry('triangle', new Mesh().setBuffer('Position', 3, corners), material));
  const positions = [0, 3, 6].map((at) =>
    engine.camera.getScreenCoordinates(corners.slice(at, at + 3).map((value) => value * (at === 6 ? 1.5 : 1))),
  );
  engine.dispose();
  const stroke = strokeOf({ positions, mode: 'Loop', width: 1 });
  const sum = (values) => values.reduce((a, b) => a + b);
  return {
    picture,
    ink: (2 * sum(drawn)) / sum(stroke),
    strays: drawn.filter((value, i) => Math.abs(2 * value - stroke[i]) > 0.6).length,
  };
}
