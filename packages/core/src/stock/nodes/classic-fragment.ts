// jME's stock fragment nodes, under its paths and port names.
import type { ClassicEntry, PortTable } from './node-table.js';

const COLOR = ['vec4', '[color] A colour.'] as const;
const WHITE = ['vec4', '[color] A colour.', 'vec4(1.0)'] as const;
const NUMBER = ['float', 'A number.'] as const;
const VEC2 = ['vec2', 'A vector.'] as const;
const VEC3 = ['vec3', 'A vector.'] as const;
const UV = ['vec2', 'Texture coordinates.'] as const;
const MAP = ['sampler2D', 'A texture parameter.'] as const;
const CHANNELS = { red: NUMBER, green: NUMBER, blue: NUMBER, alpha: NUMBER } as const;
const OUT_COLOR = { outColor: ['vec4', 'The resulting colour.'] } as const;
const SAME_COLOR = { color: ['vec4', 'The resulting colour.'] } as const;
const OUT_FLOAT = { outFloat: NUMBER } as const;

function node<const Inputs extends PortTable, const Outputs extends PortTable>(
  file: string,
  doc: string,
  inputs: Inputs,
  outputs: Outputs,
  code: string,
): ClassicEntry & { readonly inputs: Inputs; readonly outputs: Outputs } {
  return { type: 'Fragment', file, doc, inputs, outputs, code };
}

export const CLASSIC_FRAGMENT_NODES = {
  AlphaDiscard: node(
    'Basic/AlphaDiscard',
    'Discards the pixel unless its alpha is above a threshold.',
    { alpha: NUMBER, threshold: NUMBER },
    {},
    'if (alpha <= threshold) discard;',
  ),
  ColorAdd: node(
    'Basic/ColorAdd',
    'Adds two colours.',
    { color1: COLOR, color2: COLOR },
    OUT_COLOR,
    'outColor = color1 + color2;',
  ),
  ColorMult: node(
    'Basic/ColorMult',
    'Multiplies two colours.',
    { color1: COLOR, color2: COLOR },
    OUT_COLOR,
    'outColor = color1 * color2;',
  ),
  ColorMix: node(
    'Basic/ColorMix',
    'Blends two colours.',
    { color1: WHITE, color2: WHITE, factor: ['float', '[0..1] The share of color2.', '0.5'] },
    OUT_COLOR,
    'outColor = mix(color1, color2, factor);',
  ),
  TextureFetch: node(
    'Basic/TextureFetch',
    'Reads a texture.',
    { textureMap: MAP, texCoord: UV },
    OUT_COLOR,
    'outColor = texture(textureMap, texCoord);',
  ),
  ColorSplitter: node(
    'Basic/ColorSplitter',
    'Takes a colour apart.',
    { color: COLOR },
    CHANNELS,
    'red = color.r;\ngreen = color.g;\nblue = color.b;\nalpha = color.a;',
  ),
  ConstructColor: node(
    'Basic/ConstructColor',
    'Makes a colour of four numbers.',
    CHANNELS,
    OUT_COLOR,
    'outColor = vec4(red, green, blue, alpha);',
  ),
  ColorToGrey: node(
    'Basic/ColorToGrey',
    'The mean of red, green and blue.',
    { color: COLOR },
    { grey: NUMBER },
    'grey = (color.r + color.g + color.b) / 3.0;',
  ),
  Unshaded: node(
    'Common/Unshaded',
    'Multiplies a colour by whichever of a texture, a vertex colour and a material colour are mapped.',
    { texCoord: UV, vertColor: COLOR, matColor: COLOR, color: WHITE, colorMap: MAP },
    SAME_COLOR,
    `#ifdef colorMap
color *= texture(colorMap, texCoord);
#endif
#ifdef vertColor
color *= vertColor;
#endif
#ifdef matColor
color *= matColor;
#endif`,
  ),
  DashedPattern: {
    ...node(
      'Common/DashedPattern',
      'Cuts gaps along the first texture coordinate.',
      { texCoord: UV, inColor: COLOR, size: ['float', 'The length of a dash, and of a gap.'] },
      OUT_COLOR,
      'if (mod(texCoord.x, 2.0 * size) >= size) discard;\noutColor = inColor;',
    ),
    name: 'Dashed',
  },
  EnvMapping: node(
    'Environment/envMapping',
    'Reads a cube map in a direction.',
    { refVec: VEC3, cubeMap: ['samplerCube', 'A cube map parameter.'] },
    SAME_COLOR,
    'color = texture(cubeMap, refVec);',
  ),
  FogOutput: node(
    'Fog/Fog',
    'Fades a colour into fog.',
    { fogFactor: ['float', 'From FogFactor.'], fogColor: COLOR, color: COLOR },
    SAME_COLOR,
    'color = mix(fogColor, color, fogFactor);',
  ),
  LightMapping: node(
    'LightMapping/LightMapping',
    'Multiplies a colour by baked light.',
    { texCoord: UV, lightMap: MAP, color: COLOR },
    SAME_COLOR,
    'color.rgb *= texture(lightMap, texCoord).rgb;',
  ),
  AddVec2: node(
    'Math/AddVec2',
    'Adds two vectors.',
    { coord1: VEC2, coord2: VEC2 },
    { outCoord: VEC2 },
    'outCoord = coord1 + coord2;',
  ),
  MultVec2: node(
    'Math/MultVec2',
    'Multiplies two vectors.',
    { coord1: VEC2, coord2: VEC2 },
    { outCoord: VEC2 },
    'outCoord = coord1 * coord2;',
  ),
  MultVec3: node(
    'Math/MultVec3',
    'Multiplies two vectors.',
    { pos1: VEC3, pos2: VEC3 },
    { outPos: VEC3 },
    'outPos = pos1 * pos2;',
  ),
  Mult: node(
    'Math/Mult',
    'Multiplies two numbers.',
    { float1: NUMBER, float2: NUMBER },
    OUT_FLOAT,
    'outFloat = float1 * float2;',
  ),
  OneMinus: node(
    'Math/OneMinus',
    'Subtracts a number from 1.',
    { value: NUMBER },
    OUT_FLOAT,
    'outFloat = 1.0 - value;',
  ),
  Pow: node(
    'Math/Pow',
    'Raises a number to a power.',
    { value: NUMBER, factor: ['float', 'The power.'] },
    OUT_FLOAT,
    'outFloat = pow(value, factor);',
  ),
  ConstructVec2: node(
    'Math/ConstructVec2',
    'Makes a vector of two numbers.',
    { x: NUMBER, y: NUMBER },
    { outVec: VEC2 },
    'outVec = vec2(x, y);',
  ),
  ConstructVec3: node(
    'Math/ConstructVec3',
    'Makes a vector of three numbers.',
    { x: NUMBER, y: NUMBER, z: NUMBER },
    { outVec: VEC3 },
    'outVec = vec3(x, y, z);',
  ),
  Dashed: node(
    'Misc/Dashed',
    'Cuts a line into dashes of four pixels.',
    {
      texCoord: UV,
      resolution: ['vec2', 'WorldParam.Resolution.'],
      inColor: COLOR,
      startPos: ['vec4', 'Where the line starts, from PerspectiveDivide.'],
    },
    OUT_COLOR,
    'if (mod(distance(gl_FragCoord.xy, (startPos.xy * 0.5 + 0.5) * resolution), 8.0) >= 4.0) discard;\noutColor = inColor;',
  ),
  FakeLighting: node(
    'Misc/fakeLighting',
    'Shades a colour as if light came from above.',
    { inColor: COLOR, normal: VEC3 },
    OUT_COLOR,
    'outColor = vec4(inColor.rgb * (normalize(normal).y * 0.5 + 0.5), inColor.a);',
  ),
};
