import { FULL_QUAD, testScenes } from '../support/shading-checks.js';

// Bytes, so that the screen can be checked as well as a frame buffer.
const [WIDTH, HEIGHT] = [16, 12];
const BLANK = [0, 0, 0];

/** Positions are in pixels, and objects are moved in pixels. */
function scene(name, { vertex = '', varyings = '', fragment, renderState, ...rest }) {
  return {
    name,
    size: [WIDTH, HEIGHT],
    tolerance: 1.01 / 255,
    def: {
      renderState,
      vertex: `uniform mat4 g_WorldMatrix; in vec3 inPosition; ${varyings}
        void main() {
          vec3 place = (g_WorldMatrix * vec4(inPosition, 1)).xyz;
          float w = 1.0;
          ${vertex}
          gl_Position = vec4(place.xy / vec2(${WIDTH}, ${HEIGHT}) * 2.0 - 1.0, place.z, 1) * w;
        }`,
      fragment: `${varyings} void main() { vec3 color; ${fragment} gl_FragColor = vec4(color, 1); }`,
    },
    ...rest,
  };
}

const rectangle = (width, height, indices = FULL_QUAD.indices) => ({
  buffers: { Position: [2, [0, 0, width, 0, 0, height, width, height]] },
  indices,
});
const WHOLE = rectangle(WIDTH, HEIGHT);
const at = (x, y, z = 0) => ({ translation: [x, y, z] });
const HALVES = { mesh: rectangle(WIDTH / 2, HEIGHT), objects: [at(0, 0), at(WIDTH / 2, 0)], drawCalls: 1 };
const POINTS = [
  { x: 2, y: 3, size: 4 },
  { x: 6.5, y: 8.5, size: 1 },
  // Its centre is outside the picture.
  { x: 17, y: 6, size: 8 },
];

const SCENES = [
  scene('FragCoord', {
    ...HALVES,
    fragment: 'color = vec3(gl_FragCoord.xy / 16.0, fract(gl_FragCoord.y));',
    pixel: (x, y) => [(x + 0.5) / 16, (y + 0.5) / 16, 0.5],
  }),
  scene('FragCoordInViewPort', {
    mesh: WHOLE,
    area: { x: 0.25, y: 0.25, height: 0.5 },
    fragment: 'color = vec3(gl_FragCoord.xy / 16.0, 1);',
    pixel: (x, y) => (x >= 4 && y >= 3 && y < 9 ? [(x + 0.5) / 16, (y + 0.5) / 16, 1] : undefined),
  }),
  scene('FragCoordDepth', {
    mesh: WHOLE,
    vertex: 'place.z = place.x / 8.0 - 1.0; w = 4.0;',
    fragment: 'color.rg = gl_FragCoord.zw;',
    pixel: (x) => [(x + 0.5) / 16, 0.25],
  }),
  scene('Derivatives', {
    ...HALVES,
    varyings: 'varying float slope;',
    vertex: 'slope = dot(place.xy, vec2(-0.125, 0.25));',
    fragment: 'color = vec3(dFdx(slope), dFdy(slope), fwidth(slope)) + 0.5;',
    pixel: () => [0.375, 0.75, 0.875],
  }),
  scene('FrontFacing', {
    ...HALVES,
    mesh: {
      buffers: { Position: [2, [0, 0, 8, 0, 0, 6, 8, 6, 0, 12, 8, 12]] },
      indices: [0, 1, 2, 2, 1, 3, 2, 4, 3, 3, 4, 5],
    },
    renderState: { faceCull: 'Off' },
    fragment: 'color.rg = gl_FrontFacing ? vec2(1, 0) : vec2(0, 1);',
    pixel: (_, y) => (y < 6 ? [1, 0] : [0, 1]),
  }),
  scene('FragDepth', {
    mesh: WHOLE,
    objects: [at(0, 0, -0.5), at(0, 0, 0.5)],
    varyings: 'varying float far;',
    vertex: 'far = place.z + 0.5;',
    // The farther one comes to the front where its written depth is below the other's, which is 0.25.
    fragment: 'gl_FragDepth = far > 0.5 ? gl_FragCoord.y / 12.0 : gl_FragCoord.z; color.rg = vec2(far, 1);',
    pixel: (_, y) => [y < 3 ? 1 : 0, 1],
    drawCalls: 1,
  }),
  scene('Points', {
    mesh: { mode: 'Points', buffers: { Position: [3, POINTS.flatMap(({ x, y, size }) => [x, y, size])] } },
    varyings: 'flat varying int id;',
    vertex: 'gl_PointSize = place.z; place.z = 0.0; w = 3.0; id = gl_VertexID + 8 * gl_InstanceID;',
    fragment: 'color = vec3(gl_PointCoord, gl_FrontFacing ? float(id + 1) / 4.0 : 0.0);',
    pixel(x, y) {
      const coordinates = POINTS.map((point, id) => [
        0.5 + (x + 0.5 - point.x) / point.size,
        0.5 - (y + 0.5 - point.y) / point.size,
        (id + 1) / 4,
      ]);
      return coordinates.find((color) => color.every((value) => value > 0 && value < 1)) ?? BLANK;
    },
  }),
  ...[FULL_QUAD.indices, [3, 2, 1, 1, 2, 0]].map((indices) =>
    scene('VertexAndInstanceOfBatchedObjects', {
      ...HALVES,
      mesh: rectangle(WIDTH / 2, HEIGHT, indices),
      varyings: 'varying vec3 ids;',
      vertex: 'ids = vec3(gl_VertexID % 2, gl_VertexID / 2, 1 - gl_InstanceID);',
      fragment: 'color = ids;',
      pixel: (x, y) => [((x % 8) + 0.5) / 8, (y + 0.5) / HEIGHT, 1],
    }),
  ),
  scene('Instances', {
    mesh: { ...rectangle(4, 6), instanceCount: 3 },
    objects: [at(0, 0), at(0, 6)],
    varyings: 'varying vec2 ids;',
    vertex: 'place.x += 4.0 * float(gl_InstanceID); ids = vec2(gl_InstanceID + 1, 4 * (gl_VertexID % 2)) / 4.0;',
    fragment: 'color.rg = ids;',
    pixel: (x) => (x < 12 ? [((x >> 2) + 1) / 4, ((x % 4) + 0.5) / 4] : BLANK),
  }),
];

testScenes(
  'built-in variables and derivatives mean what they do in OpenGL, on the screen and off it',
  SCENES.flatMap((each) => [
    { ...each, name: `${each.name}OnScreen`, formats: [] },
    { ...each, formats: ['rgba8unorm'] },
  ]),
  { gammaCorrection: false },
);

const BACKGROUND = [0.25, 0.5, 0.75, 1];

function outputs(name, fragment, expected, renderState?) {
  return {
    name,
    size: [2, 2],
    mesh: FULL_QUAD,
    formats: expected.map(() => 'rgba8unorm'),
    background: BACKGROUND,
    def: { vertex: 'in vec4 inPosition; void main() { gl_Position = inPosition; }', fragment, renderState },
    pixel: (_x, _y, target) => expected[target],
    tolerance: 1.01 / 255,
  };
}

testScenes(
  'outputs need not match their targets in width or in number',
  [
    outputs('Narrow', 'out float a; out vec2 b; out vec3 c; void main() { a = 0.2; b = vec2(0.4); c = vec3(0.6); }', [
      [0.2, 0, 0, 1],
      [0.4, 0.4, 0, 1],
      [0.6, 0.6, 0.6, 1],
    ]),
    outputs('NarrowAndBlended', 'out vec3 a; void main() { a = vec3(0.2); }', [[0.2, 0.2, 0.2, 1]], { blend: 'Alpha' }),
    outputs('Fewer', 'void main() { gl_FragColor = vec4(0.2); }', [[0.2, 0.2, 0.2, 0.2], BACKGROUND]),
    outputs('Gap', 'void main() { gl_FragData[1] = vec4(0.2); }', [BACKGROUND, [0.45, 0.7, 0.95, 1], BACKGROUND], {
      blend: 'Additive',
    }),
    outputs('More', 'out vec4 all[8]; void main() { for (int i = 0; i < 8; i++) all[i] = vec4(i + 1) / 10.0; }', [
      [0.1, 0.1, 0.1, 0.1],
    ]),
    outputs('Elsewhere', 'void main() { gl_FragData[2] = vec4(0.2); }', [BACKGROUND]),
    outputs('None', 'void main() {}', [BACKGROUND, BACKGROUND]),
  ],
  { gammaCorrection: false },
);
