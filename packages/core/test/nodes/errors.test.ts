import { describe, expect, test } from 'vitest';
import { checkGraph, NodeLibrary, readGraph, ShaderNodeError } from '../../src/nodes/index.js';
import { assetsWith, compile, j3sn, material, node, STOCK } from './support.js';

const MULT = `ColorMult : ${STOCK}/Basic/ColorMult.j3sn`;
const FETCH = `TextureFetch : ${STOCK}/Basic/TextureFetch.j3sn`;
const PASS = `AttributeToVarying : ${STOCK}/Basic/AttributeToVarying.j3sn`;
const OUT = 'Global.color = outColor';
const mult = (inputs, outputs = OUT, more = '') => node('A', MULT, inputs, outputs, more);
const faultOf = (parts, files?) =>
  compile(parts, files).then(
    () => undefined,
    (error) => error,
  );

describe('a fault in a technique names its file, line, node and port', () => {
  test.each([
    [
      mult('color1 = MatParam.Level'),
      'color1',
      'MatParam.Level is a float, but color1 is a vec4. A swizzle such as .xxxx',
    ],
    [mult('color1.rg = MatParam.Tint.rgb'), 'color1', 'MatParam.Tint.rgb is a vec3, but color1.rg is a vec2'],
    [mult('color1 = %% vec3(1.0) %%'), 'color1', 'is a vec3, but color1 is a vec4'],
    [mult('color1 = Vert.texCoord1.xyzw'), 'color1', 'Vert.texCoord1 is a vec2, which has no components "xyzw"'],
    [mult('color1 = MatParam.Tint.xgba'), 'color1', 'has no components "xgba"'],
    [mult('color1.xx = Vert.texCoord1'), 'color1', 'writes a component twice'],
    [mult('Color1 = MatParam.Tint'), 'Color1', 'no such input. Did you mean "color1"?'],
    [mult('color1 = MatParam.tint'), 'color1', 'no parameter "tint". Did you mean "Tint"?'],
    [mult('color1 = Ghost.color'), 'color1', 'no node or namespace "Ghost"'],
    [mult('color1 = Vert.modelPosition'), 'color1', 'Vert has no output "modelPosition"'],
    [mult('color1 = WorldParam.ViewPort'), 'color1', "List ViewPort in the technique's WorldParameters"],
    [mult('color1 = WorldParam.Weather'), 'color1', '"Weather" is not a world parameter'],
    [mult('color1 = Attr.inColor'), 'color1', 'Only a vertex node can read Attr.inColor'],
    [mult('color1 MatParam.Tint'), 'color1', 'is not a mapping'],
    [mult('color1 = Tint'), 'color1', 'is not a mapping'],
    [mult('color1 = A.outColor'), 'color1', 'cycle: A reads A'],
    [mult('color1 = B.outColor') + node('B', MULT, 'color1 = A.outColor'), 'color1', 'cycle: A reads B reads A'],
    [mult('color1 = B.outColor') + node('B', MULT), 'color1', 'B comes later'],
    [mult('color1 = MatParam.Tint : Day'), 'color1', 'names "Day", which is not a parameter'],
    [mult('', 'MatParam.Tint = outColor'), 'outColor', 'only be mapped to Global'],
    [mult('', 'Global.color = color1'), 'color1', 'no such output'],
    [mult('', 'Global.color = outColor.rgb'), 'outColor', 'outColor.rgb is a vec3, but Global.color is a vec4'],
    [mult('', OUT, 'Condition : Night &&'), undefined, 'is incomplete'],
    [mult('', OUT, 'Condition : (Night'), undefined, 'is incomplete'],
    [mult('', OUT, 'Condition : Night)'), undefined, 'unexpected ")"'],
    [mult('', OUT, 'Condition : Night & Tint'), undefined, 'unexpected "&"'],
    [mult('', OUT, 'Condition : Night Tint'), undefined, 'unexpected "Tint"'],
    [mult('', OUT, 'Colour : red'), undefined, 'not "Colour"'],
    [mult('') + mult(''), undefined, 'Another node has this name'],
    [
      node('A', `Nothing : ${STOCK}/Basic/ColorMult.j3sn`),
      undefined,
      'defines no node "Nothing". There are: ColorMult.',
    ],
    [node('A', 'Nothing : Missing.j3sn'), undefined, '"Missing.j3sn" was not found'],
    [node('A', 'Nothing'), undefined, 'The technique defines no "Nothing"'],
    [node('A', PASS), undefined, 'is a vertex node, among the fragment nodes'],
    ['ShaderNode A { }', undefined, 'needs a definition'],
    ['ShaderNode A { InputMappings { a = B.c } }', undefined, 'must come before its mappings'],
    [node('A', FETCH, 'textureMap = MatParam.Tint'), 'textureMap', 'is a vec4, but textureMap is a sampler2D'],
    [node('A', FETCH, 'textureMap = %% m_Map %%'), 'textureMap', 'only come from a texture parameter'],
    [
      node('A', `EnvMapping : ${STOCK}/Environment/envMapping.j3sn`, 'cubeMap = MatParam.Map'),
      'cubeMap',
      'is a sampler2D, but cubeMap is a samplerCube',
    ],
    [node('A', `SampleTexture : ${STOCK}/Library/Input.glsllib`), 'image', 'needs a texture'],
    [mult('color1 = %% unknown * 2.0 %%'), 'color1', "'unknown' is not declared"],
  ])('%#: %s', async (fragment, port, words) => {
    const error = await faultOf({ fragment });
    expect(error).toBeInstanceOf(ShaderNodeError);
    expect(error).toMatchObject({ file: 'Test.j3md', line: 8, node: 'A', port });
    expect(error.message).toContain(`Test.j3md:8: node "A"${port ? `, port "${port}"` : ''}: `);
    expect(error.problem).toContain(words);
  });

  test.each([
    [node('B', PASS, '', 'Global.other = vec4Variable'), 'share one Global'],
    [node('B', PASS, 'vec4Variable = Attr.inPosition'), 'Attr.inPosition is a vec3'],
    [node('B', PASS, 'vec4Variable = Attr.Color'), 'is not an attribute'],
    [node('B', PASS, 'vec4Variable = A.outColor'), 'cannot read A, which is a fragment node'],
    [node('B', `BasicGPUSkinning : ${STOCK}/HardwareSkinning/HardwareSkinning.j3sn`), 'Int NumberOfBones'],
  ])('in the vertex stage %#', async (vertex, words) => {
    expect((await faultOf({ vertex, fragment: mult('') })).message).toMatch(/^Test.j3md:7: node "B", port "\w+": /);
    expect((await faultOf({ vertex, fragment: mult('') })).message).toContain(words);
  });

  test('arrays must agree in kind and length', async () => {
    const files = {
      'Two.j3sn': j3sn('Two', 'float taps[2]', 'float more[2]'),
      'Three.j3sn': j3sn('Three', 'float taps[3]', 'None'),
    };
    const two = (inputs) => node('A', 'Two : Two.j3sn', inputs);
    const three = (inputs) => node('B', 'Three : Three.j3sn', inputs);
    const problem = async (fragment) => (await faultOf({ parameters: 'FloatArray Taps', fragment }, files)).problem;
    expect(await problem(two('taps = MatParam.Level'))).toContain('is a float, but taps is a float[2]');
    expect(await problem(two('') + three('taps = A.more'))).toContain('is a float[2], but taps is a float[3]');
    expect(await problem(two('taps = MatParam.Taps') + three('taps = MatParam.Taps'))).toContain('as a float[3] here');
  });
});

test.each([
  ['N.j3sn', j3sn('N', 'vec4 a; float a', 'None'), 'N.j3sn:3: node "N", port "a": This port is declared twice'],
  ['N.j3sn', j3sn('N', 'vec5 a', 'None'), 'N.j3sn:3: node "N", port "a": "vec5" is not'],
  ['N.j3sn', j3sn('N', 'vec4', 'None'), 'N.j3sn:3: node "N": "vec4" is not a port'],
  ['N.j3sn', j3sn('N', '', 'sampler2D a'), 'port "a": A sampler cannot be an output'],
  ['N.j3sn', j3sn('N', 'vec3 a', 'vec4 a'), 'port "a": It is both an input and an output'],
  ['N.j3sn', j3sn('N', '', 'None', 'Geometry'), 'N.j3sn:2: node "N": The type is Vertex or Fragment'],
  ['N.j3sn', 'ShaderNodeDefinitions { ShaderNodeDefinition N { Type : Fragment } }', 'needs its source'],
  ['N.frag', '\n#pragma ShaderNode\nfloat x;', 'N.frag:2: #pragma ShaderNode must stand right before a function'],
  ['N.frag', '#pragma ShaderNode b=1.0\nvoid N(float a) {}', "N.frag:1: the node 'N' has no input 'b'"],
  ['N.frag', '#pragma ShaderNode a=\nvoid N(float a) {}', "the default of 'a' is incomplete"],
  ['N.frag', '#pragma ShaderNode\nfloat N(float result) { return 1.0; }', 'N.frag:2: node "N", port "result"'],
  ['N.frag', '#pragma ShaderNode\nvoid N(float a) {', 'N.frag:2: a bracket in this declaration is never closed'],
])('a faulty definition is refused at its own line: %#', async (path, text, words) => {
  const error = await faultOf({ fragment: node('A', `N : ${path}`) }, { [path]: text });
  expect(error.message).toContain('Test.j3md:8: node "A": Its definition cannot be loaded.');
  expect(error.message).toContain(words);
});

test("a fault in a node's GLSL is placed in its own file, in its author's words", async () => {
  const files = {
    'N.j3sn': j3sn('N', '', 'vec4 outColor'),
    'N.glsl': '// Comment\nvoid main() {\n  outColor = vec3(1.0);\n}',
    'F.frag':
      '#pragma ShaderNode\nvec4 Good() { return vec4(1.0); }\n\n#pragma ShaderNode\nvec4 Bad(vec4 c) {\n  return missing;\n}',
  };
  const classic = await faultOf({ fragment: node('A', 'N : N.j3sn', '', OUT) }, files);
  expect(classic).toMatchObject({ name: 'ShaderNodeError', file: 'N.glsl', line: 3, node: 'A' });
  expect(classic.message).toMatch(/\noutColor = vec3\(1.0\);$/);
  const fragment = node('A', 'Good : F.frag') + node('B', 'Bad : F.frag', 'c = A.result', 'Global.color = result');
  expect(await faultOf({ fragment }, files)).toMatchObject({ file: 'F.frag', line: 6, node: 'B' });
  const { 'N.glsl': _, ...withoutSource } = files;
  expect((await faultOf({ fragment: node('A', 'N : N.j3sn', '', OUT) }, withoutSource)).message).toMatch(
    /^Test.j3md:8: node "A": The asset "N.glsl" was not found/,
  );
});

test('readGraph refuses a missing brace, which would hide nodes', () => {
  expect(() => readGraph(material({}).replace('Time }', 'Time'), 'a.j3md')).toThrow(
    'a.j3md:1: The braces do not match',
  );
});

test('checkGraph finds every fault, and does not blame the readers of an unknown node', async () => {
  const fragment = [
    mult('color1 = MatParam.Level; color2 = MatParam.Nothing'),
    node('B', 'X : Missing.j3sn'),
    node('C', MULT, 'color1 = B.color'),
  ].join('\n');
  const graph = readGraph(material({ fragment }), 'Test.j3md');
  const library = new NodeLibrary(assetsWith());
  await library.load(graph);
  const [{ problems }] = checkGraph(graph, library);
  expect(problems.map(({ node, port, line }) => [node, port, line])).toEqual([
    ['A', 'color1', 8],
    ['A', 'color2', 8],
    ['B', undefined, 9],
  ]);
});
