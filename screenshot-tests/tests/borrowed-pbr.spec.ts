import { vec3 } from 'gl-matrix';
import { defining, floats, mix, scaled, unit } from '../support/glsl-values.js';
import { FULL_QUAD, testScenes } from '../support/shading-checks.js';

// Copies of jME's PBR definitions, and the PBR terrains. Each draws the one pixel at the origin, seen along -z.
const stock = (file) => `#import "Common/MatDefs/${file}"`;
const everyVertex = (value) => [value.length, [...value, ...value, ...value, ...value]];
const texture = (texel) => floats('Texture2D', 1, 1, () => texel);
const array = (...texels) => floats('TextureArray', 1, 1, (layer) => texels[layer], texels.length);
const typeOf = (value) => value.class ?? (Array.isArray(value) ? 'Color' : 'Float');

const MESH = {
  indices: FULL_QUAD.indices,
  buffers: {
    Position: FULL_QUAD.buffers.Position,
    TexCoord: FULL_QUAD.buffers.Position,
    Normal: everyVertex([0, 0, 1]),
    Tangent: everyVertex([1, 0, 0, 1]),
  },
};
const AMBIENT = [0.1, 0.2, 0.3];
const LIGHTS = [
  { class: 'AmbientLight', color: AMBIENT },
  { class: 'DirectionalLight', color: [1, 0.5, 0.25], direction: unit([-1, -1, -2]) },
  { class: 'PointLight', color: [2, 3, 4], position: [0, -3, 4], radius: 10 },
];

/** jME's model: Lambert, GGX with Schlick's Fresnel and Smith's masking, and Karis's fit for even light. */
function shaded({ albedo, metallic, roughness, normal = [0, 0, 1], ao = 1, sun = 1, emission = [0, 0, 0] }) {
  const arriving = [
    [unit([1, 1, 2]), scaled(LIGHTS[1].color, sun)],
    [[0, -0.6, 0.8], scaled(LIGHTS[2].color, (1 - 5 / 10) / (1 + 25 / 10))],
  ];
  const [alpha, nv] = [roughness ** 2, normal[2]];
  const smith = (cosine) => 2 / (1 + Math.sqrt(1 + (alpha / 2) * (1 / cosine ** 2 - 1)));
  const fit = Math.min((1 - roughness) ** 2, 2 ** (-9.28 * nv)) * (1 - roughness) + 0.0425 - 0.0275 * roughness;
  return albedo.map((color, i) => {
    const [diffuse, f0] = [color * (1 - metallic), 0.04 + (color - 0.04) * metallic];
    const even = f0 * (1.04 - 0.572 * roughness - 1.04 * fit) + 0.022 * roughness - 0.04 + 1.04 * fit;
    let sum = emission[i] + AMBIENT[i] * ao * (diffuse + even);
    for (const [l, light] of arriving) {
      const h = unit([l[0], l[1], l[2] + 1]);
      const [nl, nh] = [vec3.dot(normal, l), vec3.dot(normal, h)];
      const distribution = alpha ** 2 / (Math.PI * (nh ** 2 * (alpha ** 2 - 1) + 1) ** 2);
      const fresnel = f0 + (1 - f0) * (1 - h[2]) ** 5;
      sum += light[i] * (diffuse * nl + (fresnel * distribution * smith(nl) * smith(nv)) / (4 * nv));
    }
    return sum;
  });
}

const scene = (name, def, parameters, expected) => ({
  name,
  def,
  size: [1, 1],
  mesh: MESH,
  lights: LIGHTS,
  objects: [{ parameters }],
  pixel: () => expected,
  tolerance: 2e-3,
});

/** A definition of one's own on stock stages. With a batch of one light, it is drawn twice. */
function copy(name, [vertex, fragment], macros, parameters, expected, { integers = [], ...def } = {}) {
  const types = Object.entries(parameters).map(([key, value]) => [key, integers.includes(key) ? 'Int' : typeOf(value)]);
  const stages = { vertex: stock(vertex), fragment: stock(fragment), lightMode: 'SinglePassAndImageBased' };
  const options = { ...stages, parameters: Object.fromEntries(types), defines: defining(...macros), ...def };
  return scene(name, options, parameters, expected);
}

const PBR_STAGES = ['Light/PBRLighting.vert', 'Light/PBRLighting.frag'];
const PBR = { BaseColor: [0.8, 0.6, 0.4, 1], Metallic: 0.5, Roughness: 0.8 };
const GLOW = { Emissive: [0.5, 1, 1, 1], EmissiveMap: texture([1, 0.5, 0.25, 1]) };

const lighting = [
  copy('Plain', PBR_STAGES, [], PBR, shaded({ albedo: [0.8, 0.6, 0.4], metallic: 0.5, roughness: 0.8 })),
  copy(
    'Mapped',
    PBR_STAGES,
    'BASECOLORMAP USE_PACKED_MR AO_PACKED_IN_MR_MAP NORMALMAP EMISSIVE EMISSIVEMAP STATIC_SUN_INTENSITY'.split(' '),
    {
      ...PBR,
      ...GLOW,
      EmissiveIntensity: 0.5,
      StaticSunIntensity: 0.25,
      BaseColorMap: texture([0.5, 1, 1, 1]),
      MetallicRoughnessMap: texture([0.75, 0.5, 0.25, 1]),
      NormalMap: texture([0.625, 0.75, 1, 1]),
    },
    shaded({
      albedo: [0.4, 0.6, 0.4],
      metallic: 0.125,
      roughness: 0.4,
      ao: 0.75,
      sun: 0.25,
      normal: unit([0.25, -0.5, 1]),
      emission: [0.25, 0.25, 0.125],
    }),
  ),
  copy(
    'Glow',
    ['Misc/Unshaded.vert', 'Light/PBRGlow.frag'],
    ['NEED_TEXCOORD1', 'HAS_EMISSIVEMAP', 'HAS_EMISSIVECOLOR'],
    GLOW,
    [0.5, 0.5, 0.25],
    {
      lightMode: 'Disable',
    },
  ),
  // Without a light mode, the fragment shader is the engine's own.
  copy('NoLightMode', PBR_STAGES, ['DEBUG_VALUES_MODE'], PBR, [0, 0, 1], { lightMode: 'Disable' }),
];

// Two layers, of which the second has a share of a quarter, a finish and a glow.
const [GRASS, ROCK, BUMPS, FINISH] = [
  [0.25, 0.5, 0.125, 1],
  [0.5, 0.5, 0.5, 1],
  [0.8, 0.5, 0.9, 1],
  [0.5, 0.5, 0.5, 0.5],
];
const GROUND = {
  AlphaMap: texture([1, 0.25, 0, 0]),
  ...{ AlbedoMap_0_scale: 1, Roughness_0: 0.8, Metallic_0: 0, AfflictionMode_0: 1 },
  ...{ AlbedoMap_1_scale: 1, Roughness_1: 0.8, Metallic_1: 1, AfflictionMode_1: 0, EmissiveColor_1: [1, 0, 0, 1] },
};
const MAPS = {
  AlbedoMap_0: texture(GRASS),
  AlbedoMap_1: texture(ROCK),
  NormalMap_1: texture(BUMPS),
  MetallicRoughnessMap_1: texture(FINISH),
};
const NUMBERS = { AlbedoMap_0: 1, AlbedoMap_1: 0, NormalMap_1: 0, MetallicRoughnessMap_1: 0 };
const ARRAYS = {
  ...NUMBERS,
  AlbedoTextureArray: array(ROCK, GRASS),
  NormalParallaxTextureArray: array(BUMPS),
  MetallicRoughnessAoEiTextureArray: array(FINISH),
};
const ground = (grass) => ({
  albedo: mix(grass, ROCK, 0.25).slice(0, 3),
  normal: unit(mix([0, 0, 1], [0.6, 0, 0.8], 0.25)),
  roughness: 0.7,
  metallic: 0.125,
  ao: 0.875,
  emission: [0.125, 0, 0],
});

// Half alive, and a quarter afflicted, which without noise is outside any patch.
const AFFLICTION = {
  AfflictionAlphaMap: texture([0.5, 0.25, 0, 0]),
  SplatAlbedoMap: texture([1, 0, 1, 1]),
  AfflictionSplatScale: 8,
  AfflictionEmissiveColor: [0, 0, 1, 1],
};
function afflicted() {
  const decay = 0.5 - 0.033;
  const shifted = [1.8, -1, -5].map((rate, i) => GRASS[i] * (1 + 0.34 * decay * rate));
  const plain = ground(mix(shifted, Array(3).fill(vec3.dot(shifted, [0.2126, 0.7152, 0.0722])), decay));
  return {
    ...plain,
    albedo: mix(plain.albedo, [1, 0, 1], 0.25),
    normal: unit(mix(plain.normal, [0, 0, 1], 0.25)),
    ao: 0.875 + 0.125 / 4,
    emission: mix(plain.emission, [0, 0, 1], 0.25),
  };
}

const LAYER_MACROS = ['ALPHAMAP', 'ALBEDOMAP_0', 'ALBEDOMAP_1', 'NORMALMAP_1', 'METALLICROUGHNESSMAP_1'];
const INTEGERS = ['AfflictionMode_0', 'AfflictionMode_1', 'AfflictionSplatScale'];
const terrainStages = (name) => ['Terrain/PBRTerrain.vert', `Terrain/${name}.frag`];

const terrainCopies = [
  copy('Terrain', terrainStages('PBRTerrain'), LAYER_MACROS, { ...GROUND, ...MAPS }, shaded(ground(GRASS)), {
    integers: INTEGERS,
  }),
  copy(
    'AdvancedTerrain',
    terrainStages('AdvancedPBRTerrain'),
    [...LAYER_MACROS, 'TRI_PLANAR_MAPPING', 'AFFLICTIONTEXTURE', 'AFFLICTIONALBEDOMAP'],
    { ...GROUND, ...ARRAYS, ...AFFLICTION },
    shaded(afflicted()),
    { integers: [...INTEGERS, ...Object.keys(NUMBERS)] },
  ),
];

/** The stock terrains light as PBRLighting does, so this reads the surface that they hand to it. */
const terrainValues = (name, parameters, surface) =>
  ['albedo', 'normal', 'roughness', 'metallic', 'ao', 'emission'].map((field, DebugValuesMode) =>
    scene(
      `${name} ${field}`,
      `Common/MatDefs/Terrain/${name}.j3md`,
      { ...GROUND, ...parameters, DebugValuesMode },
      [surface[field]].flat(),
    ),
  );

testScenes("copies of jME's PBR definitions draw as its formulas say, with each light once", [
  ...lighting,
  ...terrainCopies,
]);

testScenes('a probe of one colour lights such a copy as an ambient light does @long', [
  {
    ...lighting[0],
    lights: LIGHTS.slice(1),
    surroundings: floats('TextureCubeMap', 8, 8, () => [...AMBIENT, 1]),
    tolerance: 5e-3,
  },
]);

testScenes('the PBR terrains blend their layers, and paint afflictions over them @long', [
  ...terrainValues('PBRTerrain', MAPS, ground(GRASS)),
  ...terrainValues('AdvancedPBRTerrain', { ...ARRAYS, ...AFFLICTION }, afflicted()),
]);
