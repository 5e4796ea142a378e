import { mat3, quat, vec3 } from 'gl-matrix';
import { defining, floats, glsl, mix, RAMP, scaled, unit } from '../support/glsl-values.js';
import { probe, testScenes } from '../support/shading-checks.js';

// The libraries that only definitions written for jME import.

function hdr() {
  const color = [3, 0.5, 0.25];
  const luminance = vec3.dot(color, [0.27, 0.67, 0.06]);
  // Reinhard et al. 2002, equations 2 and 4.
  const keyed = (0.18 / 0.4) * luminance;
  const shown = (keyed * (1 + keyed / 2 ** 2)) / (1 + keyed);
  // The specification of Khronos PBR Neutral.
  const neutral = (input) => {
    const least = Math.min(...input);
    const lowered = input.map((value) => value - (least <= 0.08 ? least - least ** 2 / 0.16 : 0.04));
    const peak = Math.max(...lowered);
    if (peak <= 0.76) return lowered;
    const top = 1 - 0.24 ** 2 / (peak + 1 - 2 * 0.76);
    return mix([top, top, top], scaled(lowered, top / peak), 1 / (0.15 * (peak - top) + 1));
  };
  const stops = 2 * Math.log2(5.0001) + 127;
  const [x, y, z] = vec3.transformMat3([], color, mat3.transpose([], LOG_LUV));
  return probe({
    name: 'Hdr',
    imports: ['Hdr'],
    source: `const vec3 C = ${glsl(color)}; vec4 bytes(vec4 v) { return round(v * 255.0) / 255.0; }`,
    values: () => ({
      'HDR_GetLum(C)': luminance,
      'HDR_EncodeLum(5.0)': [...Array(3).fill(Math.floor(stops) / 255), stops % 1],
      'HDR_DecodeLum(bytes(HDR_EncodeLum(900.0)))': 900,
      'HDR_LogLuvEncode(C).xy': [x / z, y / z],
      'HDR_LogLuvDecode(HDR_LogLuvEncode(C))': color,
      'HDR_ToneMap(C, 0.4, 0.18, 2.0)': scaled(color, shown / luminance),
      'HDR_ToneMap(vec3(0), 0.4, 0.18, 2.0)': [0, 0, 0],
      'HDR_ToneMap2(C, 0.399, 0.2, 2.0)': color.map((value) => (0.5 * value) / (1 + value)),
      'HDR_KHRToneMap(C, vec3(1), vec3(1))': neutral(scaled(color, 2)),
      'HDR_KHRToneMap(C, vec3(-3), vec3(0.5))': neutral(scaled(color, 1 / 8)).map(Math.sqrt),
    }),
    tolerance: 1e-3,
  });
}
const LOG_LUV = [0.2209, 0.339, 0.4184, 0.1138, 0.678, 0.7319, 0.0102, 0.113, 0.2969];

const smooth = (t) => t * t * (3 - 2 * t);

/** Its values are ours to choose, so this checks what value noise must be: even, unrelated, and smoothly blended. */
const noise = probe({
  name: 'Noise',
  imports: ['NoiseLib'],
  source: `vec3 moments() {
      vec3 sum;
      for (int i = 0; i < 4096; i++) {
        vec3 at = vec3(i & 15, i >> 4 & 15, i >> 8) - 8.0;
        float value = rand3D(at);
        sum += vec3(value, value * value, value * rand3D(at + vec3(1, 0, 0)));
      }
      return sum / 4096.0;
    }
    float along(float value, float from, float to) { return (value - from) / (to - from); }
    float corner(float x, float y, float z) { return rand3D(vec3(x, y, z)); }
    const vec3 P = vec3(3, 7, -2);`,
  values: () => ({
    // A tenth of each, for the mean of 4,096 values is only good to about 0.01.
    'moments() * 0.1': [0.05, 0.1 / 3, 0.025],
    'along(noise(vec2(-2.75, 4)), rand(vec2(-3, 4)), rand(vec2(-2, 4)))': smooth(0.25),
    'along(pnoise(vec2(8, 5), 4.0), prand(vec2(2, 1)), prand(vec2(2, 2)))': (1 - Math.cos(Math.PI / 4)) / 2,
    'along(Noise3D(vec3(2, 4, 6.6), 2.0), corner(1.0, 2.0, 3.0), corner(1.0, 2.0, 4.0))': smooth(0.3),
    'interpolatedNoise3D(0.5, 0.0, 0.0) - (corner(0.0, 0.0, 0.0) + corner(1.0, 0.0, 0.0)) / 2.0': 0,
    'rand(uintBitsToFloat(0x80000000u)) - rand(0.0), simple_interpolate(2.0, 4.0, 0.25)': [0, 2 + 2 * smooth(0.25)],
    'min(getStaticNoiseVar0(P, 0.0), 0.6) - min(0.4 * (Noise3D(P, 28.0) + Noise3D(P, 3.0)), 0.6)': 0,
  }),
  tolerance: 1e-3,
});

const SLOPE = unit([0.5, 0.8, -0.4]);
const BUMP = unit([0.3, -0.2, 1]);
const leaned = (bump) => vec3.transformQuat([], bump, quat.rotationTo([], [0, 0, 1], SLOPE));

function projections() {
  const weights = SLOPE.map((part) => Math.abs(part) - 0.2);
  const [x, y, z] = scaled(weights, 1 / (weights[0] + weights[1] + weights[2]));
  // The ramp shows the coordinates at which it is read: yz, xz and xy of (0.2, 0.4, 0.7).
  const [u, v] = [0.4 * x + 0.2 * y + 0.2 * z, 0.7 * x + 0.7 * y + 0.4 * z];
  const normal = [...unit([2 * u - 1, 1 - 2 * v, -1]), 1 - u];
  const Maps = floats('TextureArray', 16, 16, (i) => (i < 256 ? [9, 9, 9, 9] : RAMP.data.slice(4 * (i - 256))), 2);
  return probe({
    name: 'Projections',
    imports: ['TangentUtils', 'TriPlanarUtils'],
    def: { parameters: { Map: 'Texture2D', Maps: 'TextureArray' } },
    objects: [{ parameters: { Map: RAMP, Maps } }],
    source: `uniform sampler2D m_Map; uniform sampler2DArray m_Maps;
      const vec3 N = ${glsl(SLOPE)};
      vec3 at() { TriPlanarUtils_calculateBlending(N); return vec3(2, 4, 7); }`,
    values: () => ({
      '(at(), triBlending)': [x, y, z],
      'getTriPlanarBlend(at(), m_Map, 0.1)': [u, v, 0, 1 - u],
      'getTriPlanarBlendFromTexArray(at(), 1, 0.1, m_Maps)': [u, v, 0, 1 - u],
      'getTriPlanarNormalBlend(at(), m_Map, 0.1)': normal,
      'getTriPlanarNormalBlendFromTexArray(at(), 1, 0.1, m_Maps)': normal,
      [`calculateTangentsAndApplyToNormals(${glsl(BUMP)}, N)`]: leaned([BUMP[0], -BUMP[1], BUMP[2]]),
      'calculateTangentsAndApplyToNormals(vec3(0, 0, 1), vec3(0, 0, -1))': [0, 0, -1],
    }),
    tolerance: 2e-3,
  });
}

function affliction() {
  const color = [0.3, 0.6, 0.1];
  const shifted = (rates, amount) => color.map((value, i) => value + value * rates[i] * amount);
  const greyed = (rgb, share) => mix(rgb, Array(3).fill(vec3.dot(rgb, [0.2126, 0.7152, 0.0722])), share);
  const withered = (decay) => greyed(shifted([1.8, -1, -5], 0.34 * decay), decay);
  return probe({
    name: 'Affliction',
    def: { defines: defining('USE_FOG') },
    source: `#import "Common/MatDefs/Terrain/AfflictionLib.glsllib"
      #import "Common/ShaderLib/MaterialFog.glsllib"
      float fogDistance;
      const vec4 C = ${glsl([...color, 1])};
      float rough(float amount) { return alterAfflictionRoughness(amount, 0.0, 1.0, 0.5); }
      float ao(float amount) { return alterAfflictionAo(amount, vec3(0), vec3(1), 0.5).r; }`,
    values: () => ({
      'alterLiveliness(C.rgb, 0.6)': withered(0.4),
      'alterLiveliness(C.rgb, 0.6, 2)': withered(0.4 - 0.066),
      'alterLiveliness(C.rgb, 0.6, 0)': color,
      'alterPlantLiveliness(C, 0.9)': [...shifted([1.8, -1, -5], 0.077), 1],
      'alterBarkLiveliness(C, 0.5).rgb': scaled(shifted([0.21, 0.84, -1.9], 0.485), 0.55),
      'alterStoneLiveliness(C, 0.5).rgb': greyed(shifted([1.2, 1, -3.14], 0.22), 0.374),
      // Outside a patch, on its rim and inside it.
      'rough(0.1), rough(0.4), rough(0.6)': [0, 1 - 0.1 / 0.4, 1],
      'ao(0.1), ao(0.4), ao(0.6)': [0.1, 0.75, 1],
      'alterAfflictionColor(0.6, C, vec4(1), 0.5).rgb': mix(color, [1, 1, 1], 0.92),
      'getAdjustedAfflictionVar(0.01), getAdjustedAfflictionVar(1.0)': [0, 0.53],
      [`calculateTangentsAndApplyToNormals(0.5 + 0.5 * ${glsl(BUMP)}, ${glsl(SLOPE)})`]: leaned(BUMP),
      [`alterAfflictionNormalsForTerrain(1.0, C.rgb, 0.5 + 0.5 * ${glsl(BUMP)}, 0.5, ${glsl(SLOPE)})`]: leaned(BUMP),
    }),
    tolerance: 1e-3,
  });
}

/** A map of 16 texels whose left half has a caster at depth 0.25, and one with none. */
function ownShadowMaps() {
  const map = (depthAt) => ({
    ...floats('Texture2D', 16, 16, (i) => Array(4).fill(depthAt(i % 16))),
    minFilter: 'NearestNoMipMaps',
    magFilter: 'Nearest',
  });
  const [on, off] = ['m_ShadowMap0', 'm_ShadowMap1'];
  const sun = (depth) => `getDirectionalLightShadows(vec4(1, 2, 3, 4), ${depth}, ${[off, on, off, on]}, L, L, L, L)`;
  const lamp = (ray) =>
    `getPointLightShadows(vec4(${ray}, 1), vec3(0), ${[off, on, off, on, on, off]}, ${Array(6).fill('2.0 * L')})`;
  return probe({
    name: 'Shadows',
    imports: ['Shadows15'],
    def: {
      parameters: { ShadowMap0: 'Texture2D', ShadowMap1: 'Texture2D', FilterMode: 'Int' },
      defines: { FILTER_MODE: 'FilterMode', ...defining('SHADOWMAP_SIZE') },
    },
    objects: [{ parameters: { ShadowMap0: map((x) => (x < 8 ? 0.25 : 1)), ShadowMap1: map(() => 1), FilterMode: 3 } }],
    source: `vec4 at(float texel) { return vec4(texel / 16.0, 0.5, 0.5, 1); } vec4 L = at(3.5);
      #define MAP ${on}`,
    values: () => ({
      'Shadow_Nearest(MAP, at(7.9)), Shadow_Nearest(MAP, at(8.1)), Shadow_Nearest(MAP, at(-1.0))': [0, 1, 1],
      'Shadow_Nearest(MAP, vec4(0.2, 0.5, 0.1, 1)), Shadow_DoBilinear_2x2(MAP, at(7.75))': [1, 0.25],
      'GETSHADOW(MAP, at(7.1)), GETSHADOW(MAP, at(8.1)), GETSHADOW(MAP, at(9.1))': [0.25, 0.5, 0.75],
      'Shadow_DoDither_2x2(MAP, at(8.2)), Shadow_DoDither_2x2(MAP, L)': [0.5, 0],
      'Shadow_DoPCFPoisson(MAP, L), round(Shadow_DoPCFPoisson(MAP, at(8.0)) * 2.0)': [0, 1],
      'getSpotLightShadows(MAP, 3.0 * L), getSpotLightShadows(MAP, at(0.4))': [0, 0.5],
      [['0.5', '1.5', '3.5', '4.5'].map(sun).join()]: [1, 0, 0, 1],
      [['0, -2, 1', '1, 2, 0', '0, 1, -2'].map(lamp).join()]: [1, 0, 1],
      [['0, 1, 2', '-2, 1, 1', '2, 0, 0'].map(lamp).join()]: [0, 0, 1],
    }),
    tolerance: 1e-3,
  });
}

testScenes("the libraries that jME's users import give the values of their formulas", [
  hdr(),
  noise,
  projections(),
  affliction(),
  ownShadowMaps(),
]);
