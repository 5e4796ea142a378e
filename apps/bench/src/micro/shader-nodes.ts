import { AssetManager } from '@engine/core';
import { compileTechnique } from '@engine/core/authoring';
import { classicNodes, GraphBuilder, loadGraph, type NodeGraph, stockNodes } from '@engine/core/nodes';
import { emitWgsl } from '@engine/shader/wgsl';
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

/** All that happens between an edit and the driver: write, parse, check, generate, compile and emit. */
function regenerate(graph: NodeGraph): () => Promise<unknown> {
  return async () => {
    const def = await loadGraph(graph, assets);
    return emitWgsl((await compileTechnique(def, def.techniques[0])).program);
  };
}

await race(
  `A graph of ${NODES} nodes to WGSL`,
  {
    'function nodes, unlit': regenerate(await functionGraph(false)),
    'function nodes, lit': regenerate(await functionGraph(true)),
    '.j3sn nodes': regenerate(await classicGraph()),
  },
  30,
);
