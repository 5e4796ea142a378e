import { expect, test } from 'vitest';
import { exportShaders } from '../../src/nodes/index.js';
import { assetsWith, node, STOCK } from './support.js';

const PBR = `PBROutput : ${STOCK}/Library/Lit.frag`;
const UNLIT = `UnlitOutput : ${STOCK}/Library/Unlit.frag`;
const MULT = `ColorMult : ${STOCK}/Basic/ColorMult.j3sn`;
const OUT = 'Global.color = color';
const lit = node('Out', PBR, 'emission = MatParam.Tint.rgb', OUT);
const dim = (source) => node('Dim', MULT, `color1 = ${source}`, 'Global.color = outColor');
const written = (name) => `Technique ${name} { VertexShader GLSL100 : a.vert; FragmentShader GLSL100 : a.frag }`;

function load(fragment, statements = '', others = '') {
  const vertex = node('Place', `VertexOutput : ${STOCK}/Library/Vertex.vert`, '', 'Global.position = position');
  const text = `MaterialDef Test { MaterialParameters { Color Tint : 1 1 1 1; Boolean Night }
    Technique { ${statements}; VertexShaderNodes { ${vertex} } FragmentShaderNodes { ${fragment} } } ${others} }`;
  return assetsWith({ 'Test.j3md': text }).loadMaterialDef('Test.j3md');
}

test.each([
  ['a lit output', 'Glow GBuffer', lit],
  ['an unlit output', 'Glow', node('Out', UNLIT, 'glow = MatParam.Tint.rgb', OUT)],
  ['a surface that blends', 'Glow', lit, 'RenderState { Blend Alpha }'],
  ['a surface that leaves no depth', 'Glow', lit, 'RenderState { DepthWrite Off }'],
  ['a node that reads the lit colour', 'Glow', node('Out', PBR) + dim('Out.color')],
  ['a node that reads the Global', 'Glow', lit + dim('Global.color')],
  ['an output under a condition', 'Glow', node('Out', PBR, '', OUT, 'Condition : Night')],
  ['a second colour target', 'Glow', node('Out', PBR, '', `${OUT}; Global.copy = color`)],
  ['no stock output', '', dim('MatParam.Tint')],
])('%s implies "%s"', async (_, names, fragment, statements?) => {
  const def = await load(fragment, statements);
  const [first, ...implied] = def.techniques;
  expect(implied.map(({ name }) => name).join(' ')).toBe(names);
  for (const { name, renderState } of implied) {
    expect(renderState).toEqual(first.renderState);
    const { glsl } = await exportShaders(def, { technique: name });
    const outputs = glsl.fragment.match(/(?<=\) out (highp )?)u?vec4/g);
    expect(outputs).toEqual(name === 'Glow' ? ['vec4'] : ['uvec4', 'uvec4']);
    if (name === 'Glow') expect(glsl.fragment).not.toContain('PBR_shade');
  }
});

test('a technique that is written wins over the implied one, and a rival Default leaves none', async () => {
  const def = await load(lit, '', written('Glow'));
  expect(def.techniques.map(({ name }) => name)).toEqual(['Default', 'Glow', 'GBuffer']);
  expect(def.getTechnique('Glow').shaders.fragment).toBe('a.frag');
  expect((await load(lit, '', written(''))).techniques).toHaveLength(2);
});
