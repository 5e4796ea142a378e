import { expect, test } from 'vitest';
import { compileTechnique, reloadShader } from '../../src/authoring/index.js';
import { Material, MaterialDef, MemoryLocator } from '../../src/index.js';
import { classicNodes, exportShaders, GraphBuilder, readGraph, stockNodes, writeGraph } from '../../src/nodes/index.js';
import { Dice } from '../support/dice.js';
import { createEngine } from '../support/headless-engine.js';
import { assetsWith, j3sn, material, node, STOCK } from './support.js';

const { Add, Mix, Multiply, Noise, PBROutput, Time, UnlitOutput, VertexOutput } = stockNodes;
const withoutLines = (graph) =>
  JSON.parse(
    JSON.stringify(graph, (key, value) =>
      key === 'line' || (key === 'path' && value.endsWith('.j3md')) ? undefined : value,
    ),
  );

function tinted() {
  const graph = new GraphBuilder({ name: 'Tinted', parameters: { Tint: 'Color' }, defaults: { Tint: [1, 0.5, 0, 1] } });
  const { result } = graph.add(Multiply, { a: graph.parameter('Tint'), b: graph.add(Noise).result });
  graph.add(UnlitOutput, { baseColor: result });
  return graph;
}

test('the builder spreads floats, drops alpha, and places the mesh if nothing else does', async () => {
  expect(writeGraph(await tinted().toGraph()).replaceAll(STOCK, '…')).toMatchInlineSnapshot(`
    "MaterialDef Tinted {
        MaterialParameters {
            Color Tint : 1 0.5 0 1
        }
        Technique {
            VertexShaderNodes {
                ShaderNode VertexOutput {
                    Definition : VertexOutput : …/Library/Vertex.vert
                    OutputMappings {
                        Global.position = position
                    }
                }
            }
            FragmentShaderNodes {
                ShaderNode Noise {
                    Definition : Noise : …/Library/Pattern.glsllib
                }
                ShaderNode Multiply {
                    Definition : Multiply : …/Library/Math.glsllib
                    InputMappings {
                        a = MatParam.Tint
                        b = Noise.result.xxxx
                    }
                }
                ShaderNode UnlitOutput {
                    Definition : UnlitOutput : …/Library/Unlit.frag
                    InputMappings {
                        baseColor = Multiply.result.rgb
                    }
                    OutputMappings {
                        Global.color = color
                    }
                }
            }
        }
    }
    "
  `);
});

test('a node runs in the vertex stage if a vertex node reads it, or if it reads an attribute', async () => {
  const graph = new GraphBuilder({ name: 'Stages' });
  const tint = graph.add(Add, { a: graph.attribute('inColor') });
  const time = graph.add(Time);
  const noise = graph.add(Noise, { drift: graph.world('Time') });
  graph.add(PBROutput, { baseColor: tint.result, roughness: noise.result, metallic: time.pulse });
  graph.add(VertexOutput, { displacement: noise.result });
  const [{ nodes, worldParameters }] = (await graph.toGraph()).techniques;
  expect(nodes.map(({ name, stage }) => `${name} ${stage}`)).toEqual([
    'Add vertex',
    'Noise vertex',
    'VertexOutput vertex',
    'Time fragment',
    'PBROutput fragment',
  ]);
  expect(worldParameters).toEqual(['Time']);
  expect((await exportShaders(await graph.build())).source.fragment).toContain('in vec4 Add_result;');
});

test('random graphs compile, and load back from their text as they were', async () => {
  const assets = assetsWith();
  for (let seed = 1; seed <= 10; seed++) {
    const dice = new Dice(seed);
    const pick = (list) => list[Math.floor(dice.number(0, list.length))];
    const graph = new GraphBuilder({
      name: `Random ${seed}`,
      parameters: { Tint: 'Color', Level: 'Float', On: 'Boolean' },
      defaults: { Level: dice.number(), On: true },
      renderState: { blend: 'Alpha', depthWrite: false, polyOffset: [1, 2] },
    });
    const wires = [
      graph.parameter('Tint'),
      graph.parameter('Level'),
      graph.world('CameraPosition'),
      graph.expression('float', 'sin(g_Time)'),
      graph.parameter('Tint').swizzle('bgr'),
    ];
    for (let i = 0; i < 12; i++) {
      const input = () =>
        pick([pick(wires.slice(0, 3)), wires.at(-1), wires.at(-1).when('On && !Tint'), dice.number(-1e-7, 3)]);
      wires.push(
        graph.add(
          pick([Add, Multiply, Mix]),
          { a: input(), b: input() },
          { condition: pick([undefined, 'On || Level']) },
        ).result,
      );
    }
    graph.add(UnlitOutput, { baseColor: wires.at(-1), alpha: wires[3] });
    graph.add(VertexOutput, { offset: pick(wires.slice(4)) });
    const data = await graph.toGraph(assets);
    for (const item of [...data.parameters, ...data.techniques[0].nodes])
      item.position = [dice.number(-900, 900), dice.number(-900, 900)];
    data.parameters[1].range = [-1, 2.5];
    expect(withoutLines(readGraph(writeGraph(data), 'a.j3md'))).toEqual(withoutLines(data));
    const def = await graph.build(assets);
    expect(def.techniques[0].renderState).toEqual({ blend: 'Alpha', depthWrite: false, polyOffset: [1, 2] });
    expect((await exportShaders(def)).wgsl.fragment).toContain('@fragment');
  }
});

test('writing a file back keeps embedded definitions, other statements and other techniques', () => {
  const technique = `LightMode SinglePass; Defines { A : Night }; ${j3sn('N', 'float k 0.5', 'vec4 color')}`;
  const text = material({
    parameters: 'Texture2D Bumps -LINEAR : Repeat "My bumps.png"',
    technique,
    fragment: node('A', 'N', 'k = %% Level > 0.0 ? 1.0 : 2.0 %% : Night', 'Global.color.rg = color.ba : !Night'),
  });
  const graph = readGraph(
    text.replace(/}\s*$/, 'Technique Glow { VertexShader GLSL100 : a.vert; FragmentShaderNodes { Unread } } }'),
    'a.j3md',
  );
  expect(withoutLines(readGraph(writeGraph(graph), 'a.j3md'))).toEqual(withoutLines(graph));
  for (const words of [
    'LightMode SinglePass',
    'A : Night',
    'float k 0.5',
    '"My bumps.png"',
    '1.0 : 2.0 %% : Night',
    'a.vert',
    'Unread',
  ])
    expect(writeGraph(graph)).toContain(words);
});

test('the exported source is an ordinary pair of shaders', async () => {
  const { source } = await exportShaders(await tinted().build());
  expect(source.fragment.slice(source.fragment.indexOf('void main'))).toMatchInlineSnapshot(`
    "void main() {
      Global_color = vec4(1.0);

      // Noise
      float Noise_result = Pattern_Noise(Mesh_position(), 3.0, 3.0, 0.0);

      // Multiply
      vec4 Multiply_result = Math_Multiply(m_Tint, vec4(Noise_result));

      // UnlitOutput
      vec4 UnlitOutput_color;
      Unlit_UnlitOutput(Multiply_result.rgb, 1.0, 0.0, vec3(0.0, 0.0, 0.0), UnlitOutput_color);
      Global_color = UnlitOutput_color;
    }
    "
  `);
  expect(source.fragment).not.toContain('Voronoi');
  const { add, draw, errors } = await createEngine();
  add('box', new Material(MaterialDef.define({ name: 'Plain', parameters: { Tint: 'Color' }, ...source })));
  expect((await draw()).draws).toHaveLength(1);
  expect(errors).toEqual([]);
});

test('the stock vertex output is skinned and morphed as a stock material is', async () => {
  const def = await tinted().build();
  const attributes = async (set) =>
    (await compileTechnique(def, def.techniques[0], set)).program.attributes.map(({ name }) => name);
  expect(await attributes({})).not.toContain('inHWBoneWeight');
  expect(await attributes({ NumberOfBones: 3 })).toContain('inHWBoneWeight');
  expect((await exportShaders(def, { set: { NumberOfMorphTargets: 2 } })).glsl.vertex).toContain('Morph_Compute');
});

test('node materials that differ in their numbers are one draw', async () => {
  const def = await tinted().build();
  const { add, draw, instances } = await createEngine();
  for (let i = 0; i < 50; i++) add(`box ${i}`, new Material(def).set('Tint', [i, 0, 0, 1]), i / 50);
  expect((await draw()).draws).toHaveLength(1);
  expect(
    instances()
      .map(({ row }) => row[0])
      .sort((a, b) => a - b),
  ).toEqual([...Array(50).keys()]);
});

test("an edit to a node's source is compiled again while it is drawn", async () => {
  const { engine, add, draw, errors } = await createEngine();
  engine.assets.registerLocator(
    new MemoryLocator({ 'Own.frag': '#pragma ShaderNode\nvec4 Own() { return vec4(1.0); }' }),
  );
  const graph = new GraphBuilder({ name: 'Live' });
  graph.setGlobal(
    'color',
    graph.add({ name: 'Own', path: 'Own.frag', inputs: {}, outputs: { result: 'vec4' } }).result,
  );
  add('box', new Material(await graph.build(engine.assets)));
  await draw();
  await reloadShader(engine, { path: 'Own.frag', text: '#pragma ShaderNode\nvec4 Own() { return oops; }' });
  expect((await draw()).draws).toHaveLength(1);
  expect(errors).toMatchObject([{ file: 'Own.frag', line: 2, node: 'Own' }]);
});

test('the builder refuses what a file cannot hold or what is not its own', async () => {
  const graph = new GraphBuilder({ name: 'Bad' });
  expect(() => graph.add(Add, { a: new GraphBuilder({ name: 'Other' }).global('color') })).toThrow(
    'not one of its own wires',
  );
  expect(() => graph.add(Add, { a: Number.NaN })).toThrow('finite numbers');
  expect(() => graph.setGlobal('color', graph.global('color'))).toThrow('takes the output of a node');
  expect(() => new GraphBuilder({ name: 'Bad', defaults: { Tint: 1 } })).toThrow('no parameter "Tint"');
  graph.add(classicNodes.ColorAdd, { color1: graph.world('Resolution') });
  await expect(graph.build()).rejects.toMatchObject({ node: 'ColorAdd', port: 'color1' });
  graph.add(Add, { a: graph.expression('float', '1.0; 2.0') });
  await expect(graph.build()).rejects.toThrow('cannot hold ";"');
});
