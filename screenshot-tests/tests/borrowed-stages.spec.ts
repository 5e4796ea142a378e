import { vec3 } from 'gl-matrix';
import { FULL_QUAD, testScenes } from '../support/shading-checks.js';

// Definitions that pair stock shaders with their own, as third-party ones do. Each draws the one pixel at the origin.
const unit = (v) => vec3.normalize([], v);
const stock = (file) => `#import "Common/MatDefs/${file}"`;
const everyVertex = (value) => [value.length, [...value, ...value, ...value, ...value]];
const texture = (texel) => ({
  class: 'Texture2D',
  width: 1,
  height: 1,
  format: 'rgba16float',
  data: Float32Array.from(texel),
});

const NORMAL = [0.6, 0, 0.8];
const MESH = {
  indices: FULL_QUAD.indices,
  buffers: {
    Position: [2, FULL_QUAD.buffers.Position[1].map((side) => 5 * side)],
    Normal: everyVertex(NORMAL),
    Tangent: everyVertex([0.8, 0, -0.6, 1]),
    Color: everyVertex([0.5, 1, 1, 1]),
  },
};
const AMBIENT = [0.1, 0.2, 0.3];
const SUNS = [
  { class: 'DirectionalLight', color: [1, 0.5, 0.25], direction: unit([-1, -1, -2]) },
  { class: 'DirectionalLight', color: [0.2, 0.4, 0.6], direction: unit([-2, 0.5, -1]) },
];
const COLORS = { Ambient: [1, 0.5, 1, 1], Diffuse: [0.9, 0.8, 0.7, 1], Specular: [0.5, 0.5, 1, 1] };
const MAPS = ['DiffuseMap', 'SpecularMap', 'NormalMap', 'LightMap'];
const CUT = { BaseColorMap: 'Texture2D', AlphaDiscardThreshold: 'Float' };

function blinnPhong({ normal = NORMAL, shininess, paint = [1, 1, 1], gloss = 1, shade = 1 }) {
  return [0, 1, 2].map((i) => {
    let sum = AMBIENT[i] * COLORS.Ambient[i] * paint[i];
    for (const { color, direction } of SUNS) {
      const facing = -vec3.dot(normal, direction);
      const highlight = shininess > 1 ? vec3.dot(normal, unit(vec3.sub([], [0, 0, 1], direction))) ** shininess : 0;
      sum += color[i] * facing * (COLORS.Diffuse[i] * paint[i] + COLORS.Specular[i] * gloss * highlight);
    }
    return sum * shade;
  });
}

function scene(name, def, macros, parameters, expected) {
  return {
    name,
    size: [1, 1],
    mesh: MESH,
    lights: [{ class: 'AmbientLight', color: AMBIENT }, ...SUNS],
    def: {
      parameters: {
        ...Object.fromEntries([...Object.keys(COLORS), 'BaseColor'].map((color) => [color, 'Color'])),
        ...Object.fromEntries(MAPS.map((map) => [map, 'Texture2D'])),
        Shininess: 'Float',
        ...CUT,
      },
      defines: Object.fromEntries(['MATERIAL_COLORS', ...macros].map((macro) => [macro, true])),
      ...def,
    },
    objects: [{ parameters: { ...COLORS, ...parameters } }],
    pixel: () => expected,
    tolerance: 2e-3,
  };
}

const PHONG = Object.entries({ MultiPass: 'Lighting', SinglePass: 'SPLighting' }).flatMap(([lightMode, stem]) => {
  const def = { lightMode, vertex: stock(`Light/${stem}.vert`), fragment: stock(`Light/${stem}.frag`) };
  const maps = {
    DiffuseMap: texture([1, 0.5, 0.25, 1]),
    SpecularMap: texture([0.5, 0.5, 0.5, 1]),
    LightMap: texture([0.75, 0.75, 0.75, 1]),
    // Tilted against the bitangent, which is +y.
    NormalMap: texture([0.5, 0.625, 1, 1]),
  };
  const mapped = { normal: unit([0.6, -0.25, 0.8]), shininess: 6, paint: [0.5, 0.5, 0.25], gloss: 0.5, shade: 0.75 };
  const macros = ['VERTEX_COLOR', ...MAPS.map((map) => map.toUpperCase())];
  return [
    scene(stem, def, [], { Shininess: 6 }, blinnPhong({ shininess: 6 })),
    scene(`${stem}Mapped`, def, macros, { ...maps, Shininess: 6 }, blinnPhong(mapped)),
    scene(`${stem}ByVertex`, def, ['VERTEX_LIGHTING'], { Shininess: 1 }, blinnPhong({ shininess: 1 })),
  ];
});

testScenes("stock lighting stages keep jME's varyings and light modes", [
  ...PHONG,
  ...[0.25, 0.75].map((alpha) =>
    scene(
      'PbrCaster',
      { vertex: stock('Shadow/PreShadow.vert'), fragment: stock('Shadow/PreShadowPBR.frag') },
      ['DISCARD_ALPHA'],
      { BaseColorMap: texture([1, 1, 1, alpha]), AlphaDiscardThreshold: 0.5 },
      [Math.round(alpha)],
    ),
  ),
  scene(
    'OwnFragment',
    {
      lightMode: 'MultiPass',
      vertex: stock('Light/Lighting.vert'),
      fragment: `varying vec3 AmbientSum, vNormal; varying vec4 DiffuseSum, vLightDir;
        void main() { gl_FragColor = vec4(AmbientSum + DiffuseSum.rgb * dot(vNormal, vLightDir.xyz), 1); }`,
    },
    [],
    {},
    blinnPhong({ shininess: 1 }),
  ),
  scene(
    'OwnPbrFragment',
    {
      vertex: stock('Light/PBRLighting.vert'),
      fragment: `varying vec3 wPosition, wNormal; varying vec4 wTangent, Color;
        void main() { gl_FragColor = vec4(wPosition.x, wNormal.z, wTangent.z, Color.r); }`,
    },
    ['NORMALMAP', 'VERTEX_COLOR'],
    { BaseColor: [0.5, 1, 1, 1] },
    [0, 0.8, -0.6, 0.25],
  ),
]);

/** A row of pixels on a wall that a lamp lights from 15 units away. The ramp has four bands. */
function toon(name, def, parameters) {
  const bands = [0.125, 0.25, 0.5, 1];
  const data = Float32Array.from(bands.flatMap((band) => [band, band, band, 1]));
  const sampling = { minFilter: 'NearestNoMipMaps', magFilter: 'Nearest' };
  const ColorRamp = { class: 'Texture2D', width: 4, height: 1, format: 'rgba16float', data, ...sampling };
  const pixelSide = 20 * Math.tan(Math.PI / 8);
  return {
    name,
    def,
    size: [9, 1],
    mesh: { ...MESH, buffers: { Position: [2, [-50, -50, 50, -50, -50, 50, 50, 50]], Normal: everyVertex([0, 0, 1]) } },
    lights: [{ class: 'PointLight', color: [2, 1, 0.5], position: [0, 0, 15], radius: 400 }],
    objects: [{ parameters: { ColorRamp, ...parameters } }],
    pixel(x) {
      const range = Math.hypot((x - 4) * pixelSide, 15);
      const band = bands[Math.floor((4 * (15 / range) * (1 - range / 400)) / (1 + range ** 2 / 400))];
      return [2 * band, band, 0.5 * band];
    },
  };
}

testScenes("a light's fade chooses a toon ramp's band, and leaves the band flat", [
  toon('Lighting', 'Common/MatDefs/Light/Lighting.j3md', {}),
  toon('VertexLighting', 'Common/MatDefs/Light/Lighting.j3md', { VertexLighting: true }),
  toon(
    'SPLighting',
    {
      lightMode: 'SinglePass',
      vertex: stock('Light/SPLighting.vert'),
      fragment: stock('Light/SPLighting.frag'),
      parameters: { ColorRamp: 'Texture2D' },
      defines: { COLORRAMP: 'ColorRamp' },
    },
    {},
  ),
]);
