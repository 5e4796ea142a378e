import { startOf } from '../error.js';
import { LIMITS } from '../limits.js';
import type { ShaderStage } from '../program.js';
import { range } from '../tree/arithmetic.js';
import type { Storage, Variable } from '../tree/nodes.js';
import { arrayOf, FLOAT, structOf, type Type, typeNamed } from '../tree/types.js';

const at = startOf('<built-in>');

/** The least that WebGL2 guarantees, so that a shader means the same on every device. */
const CONSTANTS = {
  MaxVertexAttribs: 16,
  MaxVertexUniformVectors: 256,
  MaxVertexOutputVectors: 16,
  MaxFragmentInputVectors: 15,
  MaxVaryingVectors: 15,
  MaxVertexTextureImageUnits: 16,
  MaxCombinedTextureImageUnits: 32,
  MaxTextureImageUnits: 16,
  MaxFragmentUniformVectors: 224,
  MaxDrawBuffers: 4,
  MinProgramTexelOffset: -8,
  MaxProgramTexelOffset: 7,
};

export const DEPTH_RANGE: Type = structOf(
  'gl_DepthRangeParameters',
  ['near', 'far', 'diff'].map((name) => ({ name, type: FLOAT, at })),
);

function variable(name: string, type: string, readonly: boolean, values?: number[]): Variable {
  return { name, type: typeNamed(type) ?? DEPTH_RANGE, storage: 'global', at, readonly, values };
}

function separateArray(name: string, storage: Storage, length: number, readonly: boolean): Variable {
  const type = typeNamed('vec4');
  const elements = range(length).map((index) => ({ name: `${name}[${index}]`, type, storage, at, readonly }));
  return { name, type: arrayOf(type, length), storage, at, elements };
}

function declare(stage: ShaderStage): Map<string, Variable> {
  const variables = [
    ...Object.entries(CONSTANTS).map(
      ([name, value]): Variable => ({ ...variable(`gl_${name}`, 'int', true, [value]), storage: 'const' }),
    ),
    variable('gl_DepthRange', DEPTH_RANGE.name, true, [0, 1, 1]),
    separateArray('gl_TexCoord', 'varying', 8, stage === 'fragment'),
  ];
  if (stage === 'vertex') {
    variables.push(
      variable('gl_Position', 'vec4', false),
      variable('gl_PointSize', 'float', false, [1]),
      variable('gl_VertexID', 'int', true),
      variable('gl_InstanceID', 'int', true),
    );
  } else {
    variables.push(
      variable('gl_FragCoord', 'vec4', true),
      variable('gl_FrontFacing', 'bool', true),
      variable('gl_PointCoord', 'vec2', true, [0.5, 0.5]),
      variable('gl_FragDepth', 'float', false),
      separateArray('gl_FragData', 'output', LIMITS['colour outputs'], false),
    );
  }
  const byName = new Map(variables.map((declared) => [declared.name, declared]));
  for (const [location, output] of byName.get('gl_FragData')?.elements?.entries() ?? []) {
    output.location = location;
    if (!location) byName.set('gl_FragColor', Object.assign(output, { name: 'gl_FragColor' }));
  }
  return byName;
}

const byStage: Partial<Record<ShaderStage, Map<string, Variable>>> = {};

/** The same objects serve every shader and prelude. A global that has `values` starts with them. */
export function builtinVariables(stage: ShaderStage): ReadonlyMap<string, Variable> {
  byStage[stage] ??= declare(stage);
  return byStage[stage];
}
