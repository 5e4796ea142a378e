import { mat4 } from 'gl-matrix';
import { FULL_QUAD, testScenes } from '../support/shading-checks.js';

const [UNSHADED, NORMALS, GUI] = ['Misc/Unshaded', 'Misc/ShowNormals', 'Gui/Gui'].map(
  (name) => `Common/MatDefs/${name}.j3md`,
);
const [WHITE, BLANK] = [1, 0].map((level) => Array(4).fill(level));
const TINT = [0.9, 0.6, 0.3, 0.8];
const PAINT = [0.5, 0.25, 1, 0.5];
const TEXELS = [255, 128, 64, 255, 32, 200, 100, 51];
const MAP = { class: 'Texture2D', width: 2, height: 1, data: Uint8Array.from(TEXELS), magFilter: 'Nearest' };

const decode = (level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
const texel = (x) => TEXELS.slice(4 * x, 4 * x + 4).map((byte, i) => (i < 3 ? decode(byte / 255) : byte / 255));
const opaque = (color) => color.with(3, 1);
const product = (...colors) => WHITE.map((_, i) => colors.reduce((all, color) => all * color[i], 1));
const everyVertex = (value) => [value.length, [...value, ...value, ...value, ...value]];

/** It just fills a picture of 2 by 1 pixels from the camera's starting place. */
const HALF_HEIGHT = 10 * Math.tan(Math.PI / 8);
const QUAD = {
  indices: FULL_QUAD.indices,
  buffers: {
    Position: [2, FULL_QUAD.buffers.Position[1].map((side, i) => side * HALF_HEIGHT * (i % 2 ? 1 : 2))],
    TexCoord: [2, [0, 0, 1, 0, 0, 1, 1, 1]],
    TexCoord2: [2, [1, 0, 0, 0, 1, 1, 0, 1]],
    Color: everyVertex(PAINT),
    Normal: everyVertex([0.6, 0, 0.8]),
  },
};

function scene(def, parameters, pixel, { buffers, ...rest } = {}) {
  const name = `${def} with ${Object.keys(parameters).join(', ') || 'nothing'}`;
  const mesh = { ...QUAD, buffers: { ...QUAD.buffers, ...buffers } };
  return { name, def, size: [2, 1], mesh, objects: [{ parameters }], pixel, tolerance: 2e-3, ...rest };
}

/** Each moves the quad one pixel to the right. */
const STEP = [2 * HALF_HEIGHT, 0, 0];
const SHIFT = mat4.fromTranslation([], STEP);
const DEFORMATIONS = [
  [{ UseInstancing: true }, { InstanceData: [16, SHIFT, 'Instance'] }],
  [
    { NumberOfBones: 2, BoneMatrices: [mat4.identity([]), SHIFT] },
    { HWBoneIndex: everyVertex([1, 0, 0, 0]), HWBoneWeight: everyVertex([1, 0, 0, 0]) },
  ],
  [
    { NumberOfMorphTargets: 1, NumberOfTargetsBuffers: 1, MorphWeights: [0.5] },
    { MorphTarget0: everyVertex(STEP.map((length) => 2 * length)) },
  ],
];
const deformed = (def, color) =>
  DEFORMATIONS.map(([parameters, buffers]) => scene(def, parameters, (x) => (x ? color : BLANK), { buffers }));
const toSecondTarget = (def, color) =>
  scene(def, { BoundDrawBuffer: 1 }, (_x, _y, target) => (target ? color : BLANK), {
    formats: ['rgba32float', 'rgba32float'],
  });

const GREY = 0.2126 * TINT[0] + 0.7152 * TINT[1] + 0.0722 * TINT[2];

testScenes('every parameter of Unshaded acts', [
  scene(UNSHADED, {}, () => WHITE),
  scene(UNSHADED, { Color: TINT }, () => TINT),
  scene(UNSHADED, { ColorMap: MAP }, texel),
  scene(UNSHADED, { VertexColor: true }, () => PAINT),
  scene(UNSHADED, { LightMap: MAP }, (x) => opaque(texel(x))),
  scene(UNSHADED, { Color: TINT, ColorMap: MAP, VertexColor: true, LightMap: MAP, SeparateTexCoord: true }, (x) =>
    product(TINT, texel(x), PAINT, opaque(texel(1 - x))),
  ),
  scene(UNSHADED, { ColorMap: MAP, AlphaDiscardThreshold: 0.5 }, (x) => (x ? BLANK : texel(0))),
  scene(UNSHADED, { Color: TINT, DesaturationValue: 0.75 }, () =>
    TINT.map((level, i) => (i < 3 ? 0.25 * level + 0.75 * GREY : level)),
  ),
  scene(UNSHADED, { PointSize: 4 }, (x, y) => ([x, y].every((at) => at > 0 && at < 5) ? WHITE : BLANK), {
    size: [6, 6],
    mesh: { mode: 'Points', buffers: { Position: [3, [0, 0, 0]] } },
  }),
  scene(UNSHADED, { Color: TINT }, () => BLANK, { technique: 'Glow' }),
  scene(UNSHADED, { GlowColor: TINT }, () => TINT, { technique: 'Glow' }),
  scene(UNSHADED, { GlowMap: MAP }, texel, { technique: 'Glow' }),
  scene(UNSHADED, { GlowMap: MAP, GlowColor: TINT }, (x) => product(texel(x), TINT), { technique: 'Glow' }),
  scene(UNSHADED, { ColorMap: MAP, AlphaDiscardThreshold: 0.5 }, (x) => (x ? BLANK : [0.8, 0.5, 0.9]), {
    technique: 'PreNormalPass',
  }),
  toSecondTarget(UNSHADED, WHITE),
  ...deformed(UNSHADED, WHITE),
]);

testScenes('every parameter of ShowNormals and Gui acts', [
  scene(NORMALS, {}, () => [0.8, 0.5, 0.9, 1]),
  toSecondTarget(NORMALS, [0.8, 0.5, 0.9, 1]),
  ...deformed(NORMALS, [0.8, 0.5, 0.9, 1]),
  scene(GUI, {}, () => WHITE),
  scene(GUI, { Color: TINT }, () => TINT),
  scene(GUI, { Color: TINT, Texture: MAP, VertexColor: true }, (x) => product(TINT, texel(x), PAINT)),
  toSecondTarget(GUI, WHITE),
]);
