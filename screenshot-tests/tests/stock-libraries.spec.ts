import { mat3, mat4, quat, vec3, vec4 } from 'gl-matrix';
import { defining, floats, glsl, mix, RAMP, scaled, unit } from '../support/glsl-values.js';
import { probe, testScenes } from '../support/shading-checks.js';

const [N, V, L] = [unit([0.1, 0.2, 1]), unit([0.9, -0.3, 0.6]), unit([-0.6, 0.5, 0.7])];
const H = unit(vec3.add([], V, L));
const [NL, NV, NH, VH] = [vec3.dot(N, L), vec3.dot(N, V), vec3.dot(N, H), vec3.dot(V, H)];
const VECTORS = `const vec3 N = ${glsl(N)}, V = ${glsl(V)}, L = ${glsl(L)};`;

/** The faces +x, -x, +y, -y, +z and -z hold 1 to 6. */
const CUBE = floats('TextureCubeMap', 8, 8, (i) => Array(4).fill(1 + (i >> 6)));

function sampling(name, library, macros, texture, values, rest = {}) {
  return probe({
    name,
    imports: [library],
    def: { parameters: { Map: texture.class }, defines: defining(...macros) },
    source: `${VECTORS} uniform ${texture === CUBE ? 'samplerCube' : 'sampler2D'} m_Map;`,
    objects: [{ parameters: { Map: texture } }],
    values: () => values,
    tolerance: 1e-3,
    ...rest,
  });
}

function lighting(srgb) {
  const reached = 5 / 8;
  const inside = (Math.cos(0.5) - 0.75) / (0.95 - 0.75);
  return probe({
    name: 'Lighting',
    imports: ['Lighting', 'BlinnPhongLighting'],
    source: `${VECTORS}
      vec4 direction; vec3 toLight;
      void aim(float type, vec4 light) { lightComputeDir(vec3(1, 1, 1), type, light, direction, toLight); }
      float spot(float angle) { return computeSpotFalloff(vec4(0, 0, -1, 950.75), 3.0 * vec3(sin(angle), 0, cos(angle))); }`,
    values: () => ({
      '(aim(0.0, vec4(0.6, 0, -0.8, -1)), direction)': [-0.6, 0, 0.8, 1],
      '(aim(1.0, vec4(4, 5, 1, 0.125)), direction)': [0.6, 0.8, 0, (1 - reached) / (srgb ? 1 + 25 / 8 : 1)],
      '(aim(2.0, vec4(4, 5, 1, 0.5)), toLight), direction.w': [3, 4, 0, 0],
      'spot(0.1), spot(0.5), spot(1.0)': [1, srgb ? inside ** 4 : inside, 0],
      'lightComputeDiffuse(N, L), lightComputeDiffuse(N, -L)': [NL, 0],
      'lightComputeSpecular(N, V, L, 9.0), lightComputeSpecular(-N, V, L, 9.0)': [NH ** 9, 0],
      'lightComputeSpecularPhong(N, V, L, 3.0)': (2 * NL * NV - vec3.dot(V, L)) ** 3,
      'computeLighting(N, V, L, 0.5, 9.0), computeLighting(N, V, L, 0.5, 1.0)': [NL / 2, (NL * NH ** 9) / 2, NL / 2, 0],
    }),
    tolerance: 1e-3,
  });
}

const TURN = quat.fromEuler([], 30, -50, 80);
const [CLEAR, FOG] = [
  [1, 0.5, 0, 1],
  [0.2, 0.2, 0.6, 0.5],
];

const math = probe({
  name: 'Math',
  imports: ['Math', 'MaterialFog', 'GLSLCompat'],
  def: { parameters: { FogColor: 'Color', ExpFog: 'Float' }, defines: defining('USE_FOG', 'FOG_EXP') },
  objects: [{ parameters: { FogColor: FOG, ExpFog: 0.1 } }],
  source: `const hvec4 CLEAR = ${glsl(CLEAR)}; const lvec4 FOG = ${glsl(FOG)};
    vec4 split(vec3 v) { hfloat size; lvec3 unit; Math_lengthAndNormalize(v, size, unit); return vec4(unit, size); }
    vec4 fogged() {
    #ifdef VERTEX_SHADER
      fogDistance = 4.0;
    #endif
      return MaterialFog_calculateFogColor(CLEAR);
    }`,
  values: () => ({
    [`Math_QuaternionMult(${glsl(TURN)}, vec3(1, 2, 3))`]: vec3.transformQuat([], [1, 2, 3], TURN),
    'split(vec3(0, 3, 4))': [0, 0.6, 0.8, 5],
    'split(vec3(0))': [0, 0, 0, 0],
    'getFogLinear(CLEAR, FOG, 2.0, 10.0, 4.0)': mix(CLEAR, FOG, 0.25),
    'getFogLinear(CLEAR, FOG, 2.0, 10.0, 1.0)': CLEAR,
    'getFogLinear(CLEAR, FOG, 2.0, 10.0, 40.0)': FOG,
    'getFogExp(CLEAR, FOG, 0.1, 4.0)': mix(FOG, CLEAR, Math.exp(-0.4)),
    'getFogExpSquare(CLEAR, FOG, 0.1, 4.0)': mix(FOG, CLEAR, Math.exp(-0.16)),
    'fogged()': mix(FOG, CLEAR, Math.exp(-0.4)),
    'mat3_sub(mat4(2.0))[2]': [0, 0, 2],
    'lvec4(hvec2(1, 2), hfloat(3), 4)': [1, 2, 3, 4],
  }),
  tolerance: 1e-3,
});

const EYE = [2, 3, 9];
const PLACED = { translation: [1, -2, 3], rotation: TURN, scale: [2, 0.5, 3] };
const INSTANCE = mat4.fromRotationTranslationScale([], quat.fromEuler([], 10, 20, 30), [3, 2, 1], [1, 2, 4]);

function instancing(instance) {
  const object = mat4.fromRotationTranslationScale([], PLACED.rotation, PLACED.translation, PLACED.scale);
  const world = mat4.mul([], object, instance ?? mat4.create());
  const worldView = mat4.mul([], mat4.lookAt([], EYE, [0, 0, 0], [0, 1, 0]), world);
  const projected = mat4.mul([], mat4.perspective([], Math.PI / 4, 5 / 2, 1, 1000), worldView);
  const scene = probe({
    name: 'Instancing',
    source: `${VECTORS} const vec4 P = vec4(1, 2, 3, 1);`,
    objects: [PLACED],
    eye: EYE,
    values: () => ({
      'TransformWorld(P)': vec4.transformMat4([], [1, 2, 3, 1], world),
      'TransformWorldView(P)': vec4.transformMat4([], [1, 2, 3, 1], worldView),
      'TransformWorldViewProjection(P)': vec4.transformMat4([], [1, 2, 3, 1], projected),
      'TransformNormal(N)': vec3.transformMat3([], N, mat3.normalFromMat4([], worldView)),
      'TransformWorldNormal(N)': vec3.transformMat3([], N, mat3.normalFromMat4([], world)),
    }),
  });
  scene.def.vertex = `#define INSTANCING\n#import "Common/ShaderLib/Instancing.glsllib"\n${scene.def.vertex}`;
  scene.def.fragment = 'flat in vec4 early; void main() { gl_FragColor = early; }';
  if (instance) scene.mesh.buffers.InstanceData = [16, instance, 'Instance'];
  return scene;
}

const F0 = [0.04, 0.5, 0.9];
const SH = Array.from({ length: 9 }, (_, i) => (i === 0 ? 3 : 0.1 * i));
const schlick = (cosine) => F0.map((f0) => f0 + (1 - f0) * (1 - cosine) ** 5);
const harmonics = ([x, y, z]) =>
  [1, y, z, x, x * y, y * z, 3 * z * z - 1, z * x, x * x - y * y].reduce((sum, basis, i) => sum + basis * SH[i], 0);

/** Karis's fit, in the form in which he gives it. */
function environmentBrdf(roughness, cosine) {
  const [x, y, z, w] = vec4.scaleAndAdd([], [1, 0.0425, 1.04, -0.04], [-1, -0.0275, -0.572, 0.022], roughness);
  const a004 = Math.min(x * x, 2 ** (-9.28 * cosine)) * x + y;
  return F0.map((f0) => f0 * (z - 1.04 * a004) + w + 1.04 * a004);
}

function pbr() {
  const alpha = 0.6 ** 2;
  const distribution = alpha ** 2 / (Math.PI * (NH ** 2 * (alpha ** 2 - 1) + 1) ** 2);
  const smith = (cosine) => 2 / (1 + Math.sqrt(1 + (alpha / 2) * (1 / cosine ** 2 - 1)));
  const highlight = (distribution * smith(NL) * smith(NV)) / (4 * NV);
  // Seen from the probe's centre, what a surface near its +x side mirrors straight up lies on the +x face.
  const lit = (face) => environmentBrdf(0.1, 1).map((share) => 0.5 * (0.25 * harmonics([0, 1, 0]) + face * share));
  return sampling(
    'PBR',
    'PBR',
    [],
    CUBE,
    {
      'F_Shlick(0.3, F0)': schlick(0.3),
      'sphericalHarmonics(V, SH).r': harmonics(V),
      '(direct(), diffuse), direct()': [NL, 2 * NL, 3 * NL, VH],
      '(direct(), specular)': schlick(VH).map((fresnel, i) => fresnel * highlight * (i + 1)),
      '(PBR_ComputeDirectLight(N, L, V, vec3(2), F0.g, 0.6, dot(N, V), diffuse, specular), specular.r)':
        2 * schlick(VH)[1] * highlight,
      '(PBR_ComputeDirectLightWithSpecularAA(N, L, V, vec3(2), F0, 0.6, 1.0, 0.0, dot(N, V), diffuse, specular), specular.g)':
        2 * schlick(VH)[1] * highlight,
      'integrateBRDFApprox(F0, 0.4, 0.2)': environmentBrdf(0.4, 0.2),
      'getSpecularDominantDir(N, L, 0.36)': mix(N, L, 0.64 * (0.8 + 0.36)),
      'ApproximateSpecularIBLPolynomial(m_Map, F0, 0.4, 0.2, vec3(0, 0, -1), 1.0)': scaled(
        environmentBrdf(0.4, 0.2),
        6,
      ),
      'probed(vec3(0), vec3(1, 0, 0))': [...lit(3), 0.1],
      'probed(vec3(0), vec3(9, 0, 0))': [...lit(1), 0.9],
      'probed(vec3(4, 1, 4), vec3(3, 0, 0))': [...lit(1), 0.75],
      'probed(vec3(4, 9, 4), vec3(3, 0, 0))': [...lit(3), 0.75],
    },
    {
      source: `${VECTORS} const vec3 F0 = ${glsl(F0)}, UP = vec3(0, 1, 0), SH[9] = vec3[](${SH.map((c) => `vec3(${c})`)});
        uniform samplerCube m_Map;
        vec3 diffuse, specular;
        float direct() { return PBR_ComputeDirectLight(N, L, V, vec3(1, 2, 3), F0, 0.6, dot(N, V), diffuse, specular); }
        vec4 probed(vec3 extents, vec3 offset) {
          mat4 data = mat4(1, 0, 0, extents.x, 0, 1, 0, extents.y, 0, 0, 1, extents.z, 5, 5, 5, 1.1);
          vec3 color;
          float edge = renderProbe(UP, offset + 5.0, UP, UP, 0.1, vec4(0.25), vec4(F0, 1), 1.0, vec3(0.5), data, SH, m_Map, color);
          return vec4(color, edge);
        }`,
    },
  );
}

const mirrorBall = ([x, y, z]) => [x, y].map((side) => 0.5 + side / (2 * Math.hypot(x, y, z + 1)));
const lonLat = ([x, y, z]) => [(Math.atan2(z, x) + Math.PI) / (2 * Math.PI), Math.acos(y) / Math.PI];

function parallax(macros, heightAt, slope) {
  const run = scaled(V.slice(0, 2), (0.3 * 0.5) / V[2]);
  // On a ramp, the ray meets the surface at the depth d for which 1 - d = height(u - d * run).
  const depth = (1 - heightAt(0.7)) / (1 - slope * run[0]);
  const shift = (heightAt(0.7) - 0.6) * 0.5 * V[2];
  const values = {
    'classicParallaxOffset(m_Map, 2.0 * V, vec2(0.7, 0.5), 0.5)': [0.7 + shift * V[0], 0.5 + shift * V[1]],
    'steepParallaxOffset(m_Map, 2.0 * V, vec2(0.7, 0.5), 0.5)': [0.7 - depth * run[0], 0.5 - depth * run[1]],
  };
  return sampling('Parallax', 'Parallax', macros, RAMP, values);
}

testScenes('the functions of the stock libraries give the values of their formulas', [
  lighting(true),
  math,
  instancing(undefined),
  instancing(INSTANCE),
  pbr(),
  sampling('Cube', 'Optics', [], CUBE, {
    'Optics_GetEnvColor(m_Map, vec3(0.1, -1, 0)).r, TEXENV(m_Map, vec3(0, 0, 1)).r': [4, 5],
    'Optics_SphereCoord(V), Optics_LonLatCoords(m_Map, L)': [...mirrorBall(V), ...lonLat(L)],
  }),
  sampling('Sphere', 'Optics', ['SPHERE_MAP'], RAMP, { 'Optics_GetEnvColor(m_Map, V).rg': mirrorBall(V) }),
  sampling('Equirect', 'Optics', ['EQUIRECT_MAP'], RAMP, { 'Optics_GetEnvColor(m_Map, V).rg': lonLat(V) }),
  sampling('MultiSample', 'MultiSample', ['RESOLVE_MS'], RAMP, {
    'getColor(m_Map, vec2(0.25, 0.5)).rg, getColorSingle(m_Map, vec2(0.75, 0.25)).rg': [0.25, 0.5, 0.75, 0.25],
    'getDepth(m_Map, vec2(0.25)).r, fetchTextureSample(m_Map, vec2(0.5), 1).r, textureFetch(m_Map, vec2(0.75), 4).r': [
      0.25, 0.5, 0.75,
    ],
  }),
  parallax(['PARALLAXMAP'], (u) => u, 1),
  parallax(['NORMALMAP', 'NORMALMAP_PARALLAX'], (u) => 1 - u, -1),
]);

testScenes('stock lights fade linearly without gamma correction', [lighting(false)], { gammaCorrection: false });
