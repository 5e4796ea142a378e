import { j3sn, material, node, STOCK } from '../../packages/core/test/nodes/texts.js';

const MULT = `ColorMult : ${STOCK}/Basic/ColorMult.j3sn`;
const PASS = `AttributeToVarying : ${STOCK}/Basic/AttributeToVarying.j3sn`;
const OUT = 'Global.color = outColor';
const TINT = [0.5, 0.25, 2, 1];

const files = {
  'Show.j3sn': j3sn('Show', 'vec4 color; vec4 plus vec4(0.0)', 'vec4 outColor'),
  'Show.glsl': 'void main() { outColor = color + plus; }',
  'Preset.j3sn': j3sn('Preset', 'vec4 color vec4(1.0,2.0,3.0,4.0)', 'vec4 color'),
  'Preset.glsl': '',
  // Both declare the same macro, struct, global, helper and local, and overload the same built-in function.
  'Twice.j3sn': j3sn('Twice', 'float input; float length 3.0', 'float output'),
  'Twice.glsl': `#define GAIN 2.0
    struct Pair { float input; float total; };
    float total = 0.0, unused[2];
    vec2 pow(vec2 v, float p) { return pow(v, vec2(p)); }
    float helper(float length) { total += length; return total * GAIN; }
    void main() {
      Pair pair = Pair(input, 0.0);
      float local = helper(pair.input) + pair.total;
      output = local + length(pow(vec2(length, 0.0), 1.0)) - 3.0;
      return;
      output = -1.0;
    }`,
  'Thrice.j3sn': j3sn('Thrice', 'float input', 'float output'),
  'Thrice.glsl': `#define GAIN 3.0
    struct Pair { vec2 both; };
    const float total = 100.0;
    vec2 pow(vec2 v, float p) { return v * p; }
    float helper(float x) { return x * GAIN + total; }
    void main() {
    #ifdef input
      if (input > 0.0) {
    #else
      if (true) {
    #endif
        vec2 local = pow(Pair(vec2(input)).both, 1.0);
        output = helper(local.x);
      }
    }`,
  'Flags.j3sn': j3sn('Flags', 'float a; float b; float c', 'vec4 outColor'),
  'Flags.glsl': `void main() {
    #ifdef a
      outColor.x = 1.0;
    #endif
    #if defined(b) && !defined c
      outColor.y = 1.0;
    #endif
    #ifndef b
      outColor.z = 1.0;
    #endif
    }`,
  'Sum.j3sn': j3sn('Sum', 'float taps[TapCount]; vec2 pair[2]', 'vec4 outColor; float doubled[2]'),
  'Sum.glsl': `void main() {
      for (int i = 0; i < TapCount; i++) outColor.x += taps[i];
      outColor.yz = pair[1];
      doubled = float[2](2.0 * taps[0], 2.0 * taps[1]);
    }`,
  'Functions.frag': `const float HALF = 0.5;
    float helper(float x) { return x + 10.0; }
    #pragma ShaderNode scale=HALF
    float Scale(float value, float scale, inout vec2 both, out float extra) {
      both = both.yx;
      extra = helper(value);
      return value * scale;
    }
    #pragma ShaderNode
    float Second(float pair[2]) { return pair[1]; }`,
  'Other/Functions.glsllib': `float helper(float x) { return x + 1000.0; }
    #pragma ShaderNode
    float Scale(float value) { return helper(value); }
    #pragma ShaderNode
    vec2 Scale(vec2 value) { return -value; }
    #pragma ShaderNode
    int Count(mat3 matrix, out mat3 same) { same = matrix; return 7; }
    #pragma ShaderNode
    vec4 Spread(int count, mat3 matrix) { return vec4(matrix[1], count); }`,
};

const show = (inputs, outputs = OUT, more = '') => node('Show', 'Show : Show.j3sn', inputs, outputs, more);
const stock = (file, name, inputs = '', components = '') =>
  node(name, `${name} : ${STOCK}/Library/${file}.glsllib`, inputs, components && `Global.color.${components} = result`);
const placed = node('Placed', `VertexOutput : ${STOCK}/Library/Vertex.vert`, '', 'Global.position = position');
const fetchEither = node(
  'A',
  `TextureFetch : ${STOCK}/Basic/TextureFetch.j3sn`,
  'textureMap = MatParam.Map : !Night; textureMap = MatParam.NightMap : Night',
  OUT,
);
const maps = { Map: [1, 2, 3, 4], NightMap: [5, 6, 7, 8] };
const byCondition = show(
  'color = %% 1 %%; color.r = MatParam.Level : Level; color.gb = %% vec2(8.0, 9.0) %% : Night && !(Level || Map)',
);
const optional =
  node('P', 'Preset : Preset.j3sn', 'color = MatParam.Tint', '', 'Condition : Night') +
  node('Q', 'Preset : Preset.j3sn', 'color = P.color', 'Global.color = color');
const flags = node(
  'A',
  'Flags : Flags.j3sn',
  'a = %% 1.0 %%; b = MatParam.Level : Level; c = MatParam.Level : Night',
  OUT,
);
const sum =
  node('A', 'Sum : Sum.j3sn', 'taps = MatParam.Taps; pair = MatParam.Pair', OUT) +
  node('B', 'Second : Functions.frag', 'pair = A.doubled', 'Global.color.a = result');

/** The title, the nodes, the parameters that are set, and the colour outputs as worked out from the rules. */
const TABLE = [
  [
    'a Global starts white',
    { fragment: node('A', MULT, 'color1 = MatParam.Tint; color2 = Global.color', OUT) },
    { Tint: TINT },
    TINT,
  ],
  ['a left swizzle fills with zero', { fragment: show('color.wy = MatParam.Tint.br') }, { Tint: TINT }, [0, 0.5, 0, 2]],
  [
    'a default lies under a swizzle',
    { fragment: node('A', 'Preset : Preset.j3sn', 'color.g = MatParam.Level', 'Global.color = color') },
    { Level: 9 },
    [1, 9, 3, 4],
  ],
  [
    'a float spreads',
    { fragment: show('color = MatParam.Level.xxxx', 'Global.color.gb = outColor.st') },
    { Level: 3 },
    [1, 3, 3, 1],
  ],
  [
    'expressions read parameters',
    { fragment: show('color = %% m_Tint * 2.0 + g_Time %%') },
    { Tint: TINT },
    [1, 0.5, 4, 2],
  ],
  ['no condition holds', { fragment: byCondition }, { Night: false }, [1, 1, 1, 1]],
  ['a number of 0 is set', { fragment: byCondition }, { Level: 0, Night: true }, [0, 1, 1, 1]],
  ['a compound condition holds', { fragment: byCondition }, { Night: true }, [1, 8, 9, 1]],
  ['a node that is off feeds nothing', { fragment: optional }, { Tint: TINT }, [1, 2, 3, 4]],
  ['a node that is on feeds', { fragment: optional }, { Tint: TINT, Night: true }, TINT],
  [
    'an output under a condition',
    {
      fragment: show('color = %% 5.0 %%', 'Global.color.r = outColor.r : Night; Global.color.g = outColor.r : !Night'),
    },
    {},
    [1, 5, 1, 1],
  ],
  ['#ifdef on an input, off', { fragment: flags }, {}, [1, 0, 1, 0]],
  ['#ifdef on an input, on', { fragment: flags }, { Level: 1 }, [1, 1, 0, 0]],
  ['one of two textures', { fragment: fetchEither }, maps, maps.Map],
  ['the other texture', { fragment: fetchEither }, { ...maps, Night: true }, maps.NightMap],
  ['arrays', { fragment: sum }, { TapCount: 3, Taps: [1, 2, 4], Pair: [1, 2, 3, 4] }, [7, 3, 4, 4]],
  ['an array without a length', { fragment: sum }, {}, [1, 1, 1, 0]],
  [
    'several outputs',
    {
      fragment: show(
        'color = MatParam.Tint; plus = Global.second',
        'Global.first = outColor; Global.second.r = outColor.b',
      ),
    },
    { Tint: TINT },
    [3, 1, 1, 1, 1.5, 1.25, 3, 2],
  ],
  [
    'an attribute at two widths',
    {
      vertex: node('V', PASS, 'floatVariable = Attr.inTexCoord; vec4Variable = Attr.inTexCoord'),
      fragment: show('color = V.vec4Variable; plus.z = V.floatVariable; plus.yx = Vert.texCoord1'),
    },
    {},
    [0.75, 0.75, 0.25, 1],
  ],
  [
    'nothing collides',
    {
      fragment: [
        node('A', 'Twice : Twice.j3sn', 'input = %% 1.0 %%', 'Global.color.r = output'),
        node('A_total', 'Twice : Twice.j3sn', 'input = A.output', 'Global.color.g = output'),
        node('gl', 'Thrice : Thrice.j3sn', 'input = A_total.output', 'Global.color.b = output'),
      ].join('\n'),
    },
    {},
    [2, 4, 112, 1],
  ],
  [
    'function nodes of one name in two files, beside a .j3sn node',
    {
      fragment: [
        node('A', 'Scale : Functions.frag', 'value = MatParam.Level; both = MatParam.Tint.rg'),
        node('B', 'Scale : Other/Functions.glsllib', 'value = A.extra'),
        node('C', 'Scale : Other/Functions.glsllib', 'value = A.both'),
        show('color.x = A.result; color.y = B.result; color.zw = C.result'),
      ].join('\n'),
    },
    { Level: 6, Tint: TINT },
    [3, 1016, -0.25, -0.5],
  ],
  [
    'an int and a matrix as varyings',
    {
      vertex: node('V', 'Count : Other/Functions.glsllib', 'matrix = MatParam.Basis'),
      fragment: node(
        'F',
        'Spread : Other/Functions.glsllib',
        'count = V.result; matrix = V.same',
        'Global.color = result',
      ),
    },
    { Basis: [1, 2, 3, 4, 5, 6, 7, 8, 9] },
    [4, 5, 6, 7],
  ],
  [
    'stock math',
    {
      fragment: [
        stock('Math', 'Remap', 'value = %% 3.0 %%; fromLow = %% 2.0 %%; fromHigh = %% 6.0 %%; toHigh = %% 7.0 %%', 'r'),
        stock('Math', 'Power', 'value = %% 3.0 %%', 'g'),
        stock('UV', 'Rotate', 'uv = %% vec2(1.5, 0.5) %%; degrees = %% 90.0 %%', 'ba'),
      ].join('\n'),
      vertex: placed,
    },
    {},
    [1, 9, 0.5, 1.5],
  ],
  [
    'stock colours: a third of the wheel turns red to green',
    {
      fragment: [
        stock('Color', 'Gradient', 'factor = %% 0.75 %%; middle = %% 0 %%; high = %% vec3(1.0, 0.0, 0.0) %%'),
        stock('Color', 'AdjustColor', 'color = Gradient.result; hue = %% 120.0 %%', 'rgb'),
        stock('Color', 'Luminance', 'color = AdjustColor.result', 'a'),
      ].join('\n'),
    },
    {},
    [0, 0.5, 0, 0.3576],
  ],
  [
    'a bump with a slope of 1 leans by 45°',
    {
      fragment: [
        stock('Input', 'Position'),
        node(
          'Bump',
          `Bump : ${STOCK}/Library/Surface.frag`,
          'height = Position.world.x; strength = %% 1.0 %%',
          'Global.color.rgb = result',
        ),
        stock('Input', 'Fresnel', 'normal = Bump.result; power = %% 1.0 %%', 'a'),
      ].join('\n'),
      vertex: placed,
    },
    {},
    [-Math.SQRT1_2, 0, Math.SQRT1_2, 1 - Math.SQRT1_2],
  ],
  [
    "jME's scale, fog and skinning, 10 units from a camera that is 45° and 63 pixels high",
    {
      technique:
        'WorldParameters { ViewPort; CameraDirection; CameraPosition; WorldMatrix; ProjectionMatrix; WorldViewMatrix }',
      vertex: [
        node(
          'S',
          `FixedScale : ${STOCK}/Common/FixedScale.j3sn`,
          'viewport = WorldParam.ViewPort; cameraDir = WorldParam.CameraDirection; cameraPos = WorldParam.CameraPosition; worldMatrix = WorldParam.WorldMatrix; projectionMatrix = WorldParam.ProjectionMatrix',
        ),
        node(
          'F',
          `FogFactor : ${STOCK}/Fog/Fog.j3sn`,
          'modelPosition = %% vec4(0, 0, 0, 1) %%; modelViewMatrix = WorldParam.WorldViewMatrix; fogDensity = %% 0.1 %%',
        ),
        node(
          'B',
          `BasicGPUSkinning : ${STOCK}/HardwareSkinning/HardwareSkinning.j3sn`,
          'modelPosition = %% 1 %%; boneWeight.xy = %% vec2(0.25, 0.75) %%; boneIndex.x = %% 1 %%; boneMatrices = MatParam.Bones',
        ),
      ].join('\n'),
      fragment: show('color.r = S.scale; color.g = F.fogFactor; color.ba = B.modModelPosition.xw'),
    },
    { NumberOfBones: 2, Bones: [Array(16).fill(1), Array(16).fill(2)] },
    [(10 * 20 * Math.tan(Math.PI / 8)) / 63, Math.exp(-1), 5, 5],
  ],
] as const;

const parameters =
  'Texture2D NightMap; Int TapCount; FloatArray Taps; Vector2Array Pair; Matrix3 Basis; Int NumberOfBones; Matrix4Array Bones';

export const nodeCases = TABLE.map(([title, , values, expected], index) => ({
  title,
  path: `${index}.j3md`,
  values,
  expected,
  targets: expected.length / 4,
}));
export const nodeFiles = {
  ...files,
  ...Object.fromEntries(TABLE.map(([, parts], index) => [`${index}.j3md`, material({ ...parts, parameters })])),
};
