import { mat3, mat4, quat, vec3, vec4 } from 'gl-matrix';
import { probe, testScenes } from '../support/shading-checks.js';

const EYE = [3, 4, 12];
const VIEW = mat4.lookAt([], EYE, [0, 0, 0], [0, 1, 0]);
const MARGIN = [5, 2];
const OBJECTS = [
  { translation: [1, -2, 3], rotation: quat.fromEuler([], 20, 50, -70), scale: [2, 0.5, 3] },
  { translation: [-4, 1, 0], rotation: quat.fromEuler([], -100, 10, 35), scale: [1, 4, 0.25] },
];

function worldParameters({ translation, rotation, scale }, width, height) {
  const world = mat4.fromRotationTranslationScale([], rotation, translation, scale);
  const projection = mat4.perspective([], Math.PI / 4, width / height, 1, 1000);
  const worldView = mat4.mul([], VIEW, world);
  const direction = vec3.normalize([], vec3.negate([], EYE));
  const left = vec3.normalize([], vec3.cross([], [0, 1, 0], direction));
  const transforms = Object.entries({
    WorldMatrix: world,
    ViewMatrix: VIEW,
    ProjectionMatrix: projection,
    WorldViewMatrix: worldView,
    ViewProjectionMatrix: mat4.mul([], projection, VIEW),
    WorldViewProjectionMatrix: mat4.mul([], projection, worldView),
  });
  return {
    ...Object.fromEntries(transforms),
    ...Object.fromEntries(transforms.map(([name, matrix]) => [`${name}Inverse`, mat4.invert([], matrix)])),
    NormalMatrix: mat3.normalFromMat4([], worldView),
    NormalMatrixInverse: mat3.invert([], mat3.normalFromMat4([], worldView)),
    WorldNormalMatrix: mat3.normalFromMat4([], world),
    WorldMatrixInverseTranspose: mat3.normalFromMat4([], world),
    ViewPort: [...MARGIN, width, height],
    CameraPosition: EYE,
    CameraDirection: direction,
    CameraLeft: left,
    CameraUp: vec3.cross([], direction, left),
    Resolution: [width, height],
    ResolutionInverse: [1 / width, 1 / height],
    FrustumNearFar: [1, 1000],
    Aspect: [width / height],
    Time: [0.75],
    Tpf: [0.25],
    FrameRate: [4],
  };
}

/** One expression for each vector, and for each column of a matrix. */
function columnsOf(parameters) {
  return Object.entries(parameters).flatMap(([name, value]) => {
    if (value.length <= 4) return [[`g_${name}`, value]];
    const side = Math.sqrt(value.length);
    return Array.from({ length: side }, (_, i) => [`g_${name}[${i}]`, value.slice(i * side, (i + 1) * side)]);
  });
}

const sample = worldParameters(OBJECTS[0], 1, 1);
const TYPES = { 1: 'float', 2: 'vec2', 3: 'vec3', 4: 'vec4', 9: 'mat3', 16: 'mat4' };

testScenes('every world parameter has its value in both stages, for objects that share a draw', [
  probe({
    name: 'World',
    source: Object.entries(sample)
      .map(([name, { length }]) => `uniform ${TYPES[length]} g_${name};`)
      .join('\n'),
    values: (object) => Object.fromEntries(columnsOf(worldParameters(object, columnsOf(sample).length, 4))),
    objects: OBJECTS,
    eye: EYE,
    margin: MARGIN,
    frames: [0.5, 0.25],
    // One clears the viewport's area.
    drawCalls: 2,
    tolerance: 5e-4,
  }),
]);

// A light's red is its number, by which a shader picks it out of the passes that are added up.
const SUN = vec3.normalize([], [1, -2, 2]);
const BEAM = vec3.normalize([], [0, 3, -4]);
const LIGHTS = [
  { class: 'AmbientLight', color: [0.1, 0.2, 0.3] },
  { class: 'DirectionalLight', color: [1, 0.5, 0.25], direction: SUN },
  { class: 'PointLight', color: [2, 0.1, 0.7], position: [1, 2, 3], radius: 8 },
  { class: 'AmbientLight', color: [0.3, 0.3, 0.3] },
  {
    class: 'SpotLight',
    color: [3, 0.9, 0.4],
    position: [-2, 5, 1],
    direction: BEAM,
    spotRange: 20,
    spotInnerAngle: 0.3,
    spotOuterAngle: 0.6,
  },
];
const PACKED = [
  { color: [1, 0.5, 0.25, 0], position: [...SUN, -1], direction: [0, 0, 0, 0] },
  { color: [2, 0.1, 0.7, 1], position: [1, 2, 3, 1 / 8], direction: [0, 0, 0, 0] },
  {
    color: [3, 0.9, 0.4, 2],
    position: [-2, 5, 1, 1 / 20],
    direction: [...BEAM, Math.floor(1000 * Math.cos(0.3)) + Math.cos(0.6)],
  },
];

const inView = ([x, y, z, kept], w) => [...vec4.transformMat4([], [x, y, z, w], VIEW).slice(0, 3), kept];

function lightScene(lightMode, lightBatchSize, positionsInView, directionsInView) {
  const passes = Math.ceil(PACKED.length / lightBatchSize);
  const values = { 'g_AmbientLightColor.rgb': [0.4, 0.5, 0.6], '1.0': passes };
  for (const [index, { color, position, direction }] of PACKED.entries()) {
    const parts = [
      color,
      positionsInView ? inView(position, Math.min(color[3], 1)) : position,
      directionsInView ? inView(direction, 0) : direction,
    ];
    for (const [part, value] of parts.entries()) {
      const text = `picked[${index + 1}][${part}]`;
      values[`${text}.xyz`] = value.slice(0, 3);
      values[`floor(${text}.w), fract(${text}.w)`] = [Math.floor(value[3]), value[3] - Math.floor(value[3])];
    }
  }
  if (lightMode !== 'MultiPass') {
    values['float(NB_LIGHTS * SINGLE_PASS_LIGHTING)'] = 3 * lightBatchSize * passes;
    values['picked[0][0].w, picked[0][1].w, picked[0][2].w'] = [0, 0, 0];
  }
  return probe({
    name: `${lightMode}${lightBatchSize}`,
    def: { lightMode },
    source: `uniform vec4 g_AmbientLightColor;
      #ifdef SINGLE_PASS_LIGHTING
      uniform vec4 g_LightData[NB_LIGHTS];
      #else
      uniform vec4 g_LightColor, g_LightPosition, g_LightDirection;
      #define g_LightData vec4[](g_LightColor, g_LightPosition, g_LightDirection)
      #define NB_LIGHTS 3
      #endif
      mat3x4[4] pick() {
        mat3x4 lights[4];
        for (int i = 0; i < NB_LIGHTS; i += 3) {
          lights[int(g_LightData[i].r)] = mat3x4(g_LightData[i], g_LightData[i + 1], g_LightData[i + 2]);
        }
        return lights;
      }
      mat3x4 picked[4] = pick();`,
    values: () => values,
    objects: OBJECTS,
    lights: LIGHTS,
    lightBatchSize,
    eye: EYE,
  });
}

testScenes("the three light modes feed jME's light uniforms, and add up their passes", [
  lightScene('MultiPass', 1, false, true),
  lightScene('SinglePass', 2, true, true),
  lightScene('SinglePassAndImageBased', 1, false, false),
  probe({
    name: 'NoLight',
    def: { lightMode: 'MultiPass' },
    source: 'uniform vec4 g_LightColor, g_LightPosition, g_AmbientLightColor;',
    values: () => ({
      g_LightColor: [0, 0, 0, 0],
      g_LightPosition: [0, -1, 0, -1],
      'g_AmbientLightColor.rgb': [0, 0, 0],
    }),
  }),
]);

const counting = (length) => Array.from({ length }, (_, i) => i + 1);

testScenes('every type of parameter reaches its uniform, and an unset one is zero', [
  probe({
    name: 'Types',
    def: {
      parameters: Object.fromEntries(
        ['Boolean', 'Int', 'Float', 'Vector2', 'Vector3', 'Vector4', 'Color', 'Matrix3', 'Matrix4']
          .flatMap((type) => (type === 'Boolean' || type === 'Color' ? type : [type, `${type}Array`]))
          .map((type) => [type, type]),
      ),
    },
    source: `uniform bool m_Boolean; uniform int m_Int, m_IntArray[3]; uniform float m_Float, m_FloatArray[3];
      uniform vec2 m_Vector2, m_Vector2Array[2]; uniform vec3 m_Vector3, m_Vector3Array[2], m_Color;
      uniform vec4 m_Vector4, m_Vector4Array[2];
      uniform mat3 m_Matrix3, m_Matrix3Array[2]; uniform mat4 m_Matrix4, m_Matrix4Array[2];`,
    objects: [
      {
        parameters: {
          Boolean: true,
          Int: -7,
          Float: 0.5,
          Vector2: counting(2),
          Vector3: counting(3),
          Vector4: counting(4),
          Color: counting(4),
          Matrix3: counting(9),
          Matrix4: counting(16),
          IntArray: counting(3),
          FloatArray: counting(2),
          Vector2Array: counting(4),
          Vector3Array: counting(6),
          Vector4Array: counting(12),
          Matrix3Array: counting(18),
          Matrix4Array: counting(32),
        },
      },
      {},
    ],
    values: ({ parameters }) =>
      Object.fromEntries(
        Object.entries({
          'm_Boolean, m_Int, m_Float, m_IntArray[2]': [1, -7, 0.5, 3],
          'm_FloatArray[1], m_FloatArray[2], m_Vector2': [2, 0, 1, 2],
          m_Vector3: [1, 2, 3],
          m_Vector4: [1, 2, 3, 4],
          m_Color: [1, 2, 3],
          'm_Matrix3[2]': [7, 8, 9],
          'm_Matrix4[1]': [5, 6, 7, 8],
          'm_Vector2Array[1]': [3, 4],
          'm_Vector3Array[1]': [4, 5, 6],
          'm_Vector4Array[1]': [5, 6, 7, 8],
          'm_Matrix3Array[1][1]': [13, 14, 15],
          'm_Matrix4Array[1][3]': [29, 30, 31, 32],
        }).map(([text, value]) => [text, parameters ? value : value.map(() => 0)]),
      ),
    drawCalls: 1,
  }),
]);
