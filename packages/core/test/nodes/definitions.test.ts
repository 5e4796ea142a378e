import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { classicNodes, exportShaders, GraphBuilder, loadNodeDefinitions, stockNodes } from '../../src/nodes/index.js';
import { assetsWith, compile, j3sn, node, STOCK } from './support.js';

const corpus = resolve(import.meta.dirname, '../../../..', process.env.ENGINE_CORPUS || '../shared/corpus');

test('function nodes take their ports, defaults and documentation from the source', async () => {
  const text = `float helper(float x) { return x; }
/**
 * Dims a colour.
 * @input vec3 tint [color] What it is multiplied by
 * @param level [0..2.5] How much
 * @return The grey
 */
#pragma ShaderNode tint=vec3(1.0, 0.5, 0.0), level = -0.5 * 2.0
highp float Dim(const in vec3 tint, float level, inout vec4 color, out vec2 rest, float taps[4]) { return level; }

#pragma ShaderNode
/** Below the pragma.
 * alpha The opacity */
void Cut(float alpha) { discard; }`;
  const [dim, cut, ...others] = await loadNodeDefinitions(assetsWith({ 'a.frag': text }), 'a.frag');
  expect(others).toEqual([]);
  expect(dim).toMatchObject({ name: 'Dim', stage: 'fragment', documentation: 'Dims a colour.' });
  expect(dim.signatures).toEqual([
    {
      inputs: [
        {
          name: 'tint',
          type: 'vec3',
          default: 'vec3(1.0, 0.5, 0.0)',
          color: true,
          documentation: 'What it is multiplied by',
        },
        { name: 'level', type: 'float', default: '-0.5 * 2.0', range: [0, 2.5], documentation: 'How much' },
        { name: 'color', type: 'vec4', documentation: '' },
        { name: 'taps', type: 'float', size: '4', documentation: '' },
      ],
      outputs: [
        { name: 'result', type: 'float', documentation: 'The grey' },
        { name: 'color', type: 'vec4', documentation: '' },
        { name: 'rest', type: 'vec2', documentation: '' },
      ],
    },
  ]);
  expect(cut).toMatchObject({
    documentation: 'Below the pragma.',
    signatures: [{ inputs: [{ documentation: 'The opacity' }], outputs: [] }],
  });
});

test('a .j3sn file reads the same with any line ending, and gives its newest usable source', async () => {
  const text = `ShaderNodesDefinitions{\n ShaderNodeDefinition N\n{\n Type: Vertex\n Shader GLSL100: a b.vert\n Shader GLSL400: c.vert\n Shader GLSL150 : d.vert
    Documentation{\n Moves it\n @input vec3 p the point\n }\n Input{\n vec3 p vec3(1.0);\n }\n Output{\n None\n }\n}\n}`;
  for (const variant of [text, `\uFEFF${text.replaceAll('\n', '\r\n')}`, text.replaceAll('\n', '\r')]) {
    expect(await loadNodeDefinitions(assetsWith({ 'N.j3sn': variant }), 'N.j3sn')).toEqual([
      {
        name: 'N',
        kind: 'j3sn',
        stage: 'vertex',
        sourcePath: 'd.vert',
        documentation: 'Moves it',
        signatures: [
          { inputs: [{ name: 'p', type: 'vec3', default: 'vec3(1.0)', documentation: 'the point' }], outputs: [] },
        ],
      },
    ]);
  }
});

test('every stock node is documented, has the ports that the builder promises, and compiles in every form', async () => {
  const assets = assetsWith();
  const SOURCES = { sampler2D: 'Map', samplerCube: 'Cube', 'mat4[NumberOfBones]': 'Bones' };
  const graph = new GraphBuilder({
    name: 'All',
    parameters: { Map: 'Texture2D', Cube: 'TextureCubeMap', Bones: 'Matrix4Array', NumberOfBones: 'Int' },
  });
  let added = 0;
  for (const type of [...Object.values(stockNodes), ...Object.values(classicNodes)]) {
    const definition = (await loadNodeDefinitions(assets, type.path)).find(({ name }) => name === type.name);
    expect(definition.documentation, type.name).toMatch(/\.$/);
    for (const [index, { inputs, outputs }] of definition.signatures.entries()) {
      const generic = ['float', 'vec2', 'vec3', 'vec4'][index];
      const actual = (ports) =>
        Object.fromEntries(ports.map((port) => [port.name, port.type + (port.size ? `[${port.size}]` : '')]));
      const promised = (ports) => JSON.parse(JSON.stringify(ports).replaceAll('genType', generic));
      expect([actual(inputs), actual(outputs)]).toEqual([promised(type.inputs), promised(type.outputs)]);
      for (const port of [...inputs, ...outputs])
        expect(port.documentation, `${type.name}.${port.name}`).toMatch(/^[^[].*\.$/);

      for (const global of definition.stage
        ? [definition.stage === 'vertex' ? 'position' : 'color']
        : ['color', 'position']) {
        const given = Object.entries(type.inputs).flatMap(([port, glsl]) => {
          if (glsl === 'genType') return [[port, index === 0 ? 1 : Array(index + 1).fill(1)]];
          return glsl in SOURCES ? [[port, graph.parameter(SOURCES[glsl])]] : [];
        });
        const [first] = Object.values(graph.add(type, Object.fromEntries(given)));
        if (first && !type.global) graph.setGlobal(global, first.swizzle('x'), 'x');
        added++;
      }
    }
  }
  const { source } = await exportShaders(await graph.build(assets), { set: { NumberOfBones: 2 } });
  expect(`${source.vertex}${source.fragment}`.match(/^ {2}\/\/ \w+$/gm)).toHaveLength(added);
});

describe('generation', () => {
  const MULT = `ColorMult : ${STOCK}/Basic/ColorMult.j3sn`;

  test('leaves out nodes that reach no Global, and keeps those with no outputs', async () => {
    const fragment = [
      node(
        'Unread',
        `TextureFetch : ${STOCK}/Basic/TextureFetch.j3sn`,
        'textureMap = MatParam.Map',
        '',
        'Condition : Night',
      ),
      node('Dead', MULT, 'color1 = Unread.outColor'),
      node('Cut', `AlphaDiscard : ${STOCK}/Basic/AlphaDiscard.j3sn`, 'alpha = MatParam.Level'),
    ].join('\n');
    const { def, source } = await compile({ fragment });
    expect(source.fragment).toContain('discard');
    expect(source.fragment).not.toMatch(/Unread|Dead|m_Map/);
    expect(def.techniques[0].defines).toEqual([]);
  });

  test('binds a define to each parameter of a condition, and names varyings as jME does', async () => {
    const fragment = node(
      'A',
      MULT,
      'color1.xy = Vert.texCoord1 : Map',
      'Global.color = outColor',
      'Condition : !(Night || Tint)',
    );
    const { def, source } = await compile({ fragment });
    expect(def.techniques[0].defines.map(({ macro, parameter }) => `${macro}:${parameter}`)).toEqual([
      'NIGHT:Night',
      'TINT:Tint',
      'MAP:Map',
    ]);
    expect(source.fragment).toContain('#if !(defined(NIGHT) || defined(TINT))');
    expect(source.vertex).toContain('out vec2 Vert_texCoord1;');
    expect(source.fragment).toContain('in vec2 Vert_texCoord1;');
  });

  test("compiles a function node with and without its array's length", async () => {
    const files = { 'a.frag': '#pragma ShaderNode\nfloat Last(float taps[Count]) { return taps[Count - 1]; }' };
    const parts = {
      parameters: 'Int Count; FloatArray Taps',
      fragment: node('A', 'Last : a.frag', 'taps = MatParam.Taps', 'Global.color.r = result'),
    };
    expect((await compile(parts, files, { Count: 5 })).glsl.fragment).toContain('[4]');
    expect((await compile(parts, files)).glsl.fragment).not.toContain('Last');
  });

  test('lets the input choose the sampler of a texture', async () => {
    const files = {
      'S.j3sn': j3sn('S', 'sampler2DShadow map', 'float lit'),
      'S.glsl': 'void main() { lit = texture(map, vec3(0.5)); }',
    };
    const { wgsl } = await compile(
      { fragment: node('A', 'S : S.j3sn', 'map = MatParam.Map', 'Global.color.r = lit') },
      files,
    );
    expect(wgsl.fragment).toContain('texture_depth_2d');
  });

  test('takes definitions from the technique, and ignores nodes beside shader files', async () => {
    const technique = j3sn('N', '', 'vec4 color').replace('ShaderNodeDefinitions', 'ShaderNodesDefinitions');
    const files = { 'N.glsl': 'void main() { color = vec4(0.25); }' };
    expect(
      (await compile({ technique, fragment: node('A', 'N', '', 'Global.color = color') }, files)).glsl.fragment,
    ).toContain('0.25');
    const bypassed = compile({
      technique: 'VertexShader GLSL100 : a.vert; FragmentShader GLSL100 : a.frag',
      fragment: 'Nonsense',
    });
    await expect(bypassed).rejects.toThrow('has no technique "Default" that is made of nodes');
  });
});

test.skipIf(!existsSync(corpus))(
  'every .j3sn file of the corpus parses, and the materials that use them load',
  async () => {
    const manifest = JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8'));
    const paths = (manifest.files ?? manifest).map(({ path }) => path).filter((path) => path.endsWith('.j3sn'));
    const below = (root) =>
      assetsWith().registerLocator({
        describe: (path) => path,
        locate: async (path) =>
          existsSync(join(corpus, root, path)) ? readFileSync(join(corpus, root, path)) : undefined,
      });
    expect(paths.length).toBeGreaterThanOrEqual(7);
    for (const path of paths) {
      const [{ name, signatures }] = await loadNodeDefinitions(below(''), path);
      expect(path).toContain(`/${name}.j3sn`);
      expect(signatures[0].outputs).toHaveLength(1);
    }
    const better = await below('shader-nodes-example/assets').loadMaterialDef('better material/Better.j3md');
    expect(better.techniques[0].defines.map(({ macro }) => macro)).toEqual(['ROTATIONSPEED', 'MESHSCALE', 'TEX']);
    const dashed = await below('jme-sdk/jme3-scenecomposer/src').loadMaterialDef(
      'com/jme3/gde/scenecomposer/gizmo/mat/dashed/dashed.j3md',
    );
    expect(dashed.getTechnique('Default').shaders).toBeDefined();
  },
);
