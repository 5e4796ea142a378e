import { AssetManager } from '@engine/core';
import { compileTechnique } from '@engine/core/authoring';
import { assembleShaders, classicNodes, GraphBuilder, loadGraph, type NodeGraph, stockNodes } from '@engine/core/nodes';
import { race } from '../race.js';

const NODES = 200;
const assets = new AssetManager();
const { Add, Mix, Multiply, Noise, PBROutput, Sine, UnlitOutput } = stockNodes;

/** Each node reads the one before it, so that none is left out. With the two outputs there are 200. */
function functionGraph(lit: boolean): Promise<NodeGraph> {
  const graph = new GraphBuilder({ name: 'Functions', parameters: { Level: 'Float' } });
  const level = graph.parameter('Level');
  let last = level;
  for (let i = 0; i < NODES - 2; i++) {
    const steps = [
      () => graph.add(Noise, { drift: last, scale: i }),
      () => graph.add(Multiply, { a: last, b: level }),
      () => graph.add(Sine, { value: last }),
      () => graph.add(Add, { a: last, b: i }),
      () => graph.add(Mix, { a: last, factor: level }),
    ];
    last = steps[i % steps.length]().result;
  }
  if (lit) graph.add(PBROutput, { baseColor: last });
  else graph.add(UnlitOutput, { baseColor: last });
  return graph.toGraph(assets);
}

function classicGraph(): Promise<NodeGraph> {
  const graph = new GraphBuilder({ name: 'Classic', parameters: { Tint: 'Color' } });
  const { ColorAdd, ColorMix, ColorMult } = classicNodes;
  let last = graph.parameter('Tint');
  for (let i = 0; i < NODES - 1; i++) {
    last = graph.add([ColorAdd, ColorMix, ColorMult][i % 3], {
      color1: last,
      color2: graph.parameter('Tint'),
    }).outColor;
  }
  return graph.setGlobal('color', last).toGraph(assets);
}

/** Writes the graph, parses and checks it, and generates its GLSL. */
async function regenerate(graph: NodeGraph): Promise<unknown> {
  return assembleShaders(await loadGraph(graph, assets));
}

/** The same, and then what any shader costs on its way to the driver. */
async function compile(graph: NodeGraph): Promise<unknown> {
  const def = await loadGraph(graph, assets);
  return emitWgsl((await compileTechnique(def, def.techniques[0])).program);
}

const { emitWgsl } = await import('@engine/shader/wgsl');
const graphs = Object.entries({
  'function nodes, unlit': await functionGraph(false),
  'function nodes, lit': await functionGraph(true),
  '.j3sn nodes': await classicGraph(),
});
for (const [title, run] of Object.entries({ regenerated: regenerate, 'regenerated and compiled to WGSL': compile })) {
  await race(
    `${NODES} nodes, ${title}`,
    Object.fromEntries(graphs.map(([name, graph]) => [name, () => run(graph)])),
    40,
  );
}
