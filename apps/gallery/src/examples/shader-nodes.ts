import {
  AmbientLight,
  DirectionalLight,
  type Engine,
  Geometry,
  Material,
  type MaterialDef,
  Sphere,
} from '@engine/core';
import { GraphBuilder, stockNodes } from '@engine/core/nodes';
import type { Example } from '../example.js';

const {
  Bump,
  FlatShading,
  Fresnel,
  Gradient,
  MixColors,
  Multiply,
  Noise,
  PBROutput,
  SmoothStep,
  Time,
  VertexOutput,
  Voronoi,
} = stockNodes;

function lava(): Promise<MaterialDef> {
  const graph = new GraphBuilder({ name: 'Lava', parameters: { Tint: 'Color' } });
  const flicker = graph.add(Noise, { scale: 4, drift: graph.add(Time, { speed: 0.3 }).time }).result;
  const cracks = graph.add(Multiply, { a: graph.add(Voronoi, { scale: 2.2 }).edge, b: flicker }).result;
  const rock = graph.add(SmoothStep, { value: cracks, low: 0, high: 0.14 }).result;
  graph.add(PBROutput, {
    baseColor: [0.04, 0.04, 0.045],
    normal: graph.add(Bump, { height: rock, strength: 0.04 }).result,
    emission: graph.add(Gradient, {
      factor: rock,
      low: [1, 0.9, 0.6],
      middle: graph.parameter('Tint'),
      high: 0,
      midpoint: 0.15,
    }).result,
  });
  return graph.build();
}

function crystal(): Promise<MaterialDef> {
  const graph = new GraphBuilder({ name: 'Crystal', parameters: { Tint: 'Color' } });
  const swell = graph.add(Noise, { scale: 1.6, detail: 1, drift: graph.add(Time, { speed: 0.4 }).time }).result;
  graph.add(VertexOutput, { displacement: graph.add(Multiply, { a: swell, b: 0.45 }).result });
  const normal = graph.add(FlatShading).result;
  graph.add(PBROutput, {
    baseColor: graph.parameter('Tint'),
    roughness: 0.4,
    normal,
    emission: graph.add(MixColors, { factor: graph.add(Fresnel, { normal }).result, a: 0, b: [0.7, 0.8, 1] }).result,
  });
  return graph.build();
}

export default {
  title: 'Shader nodes',
  description: 'Two materials wired from nodes, with no GLSL. Each row is one draw call.',
  time: 1,
  async setup({ rootNode, viewPort }: Engine): Promise<void> {
    const rows = [
      { def: await lava(), mesh: new Sphere(24, 48, 1), y: 1.75, scale: 1.55 },
      { def: await crystal(), mesh: new Sphere(12, 18, 1), y: -1.75, scale: 1.25 },
    ];
    const tints = [
      [1, 0.1, 0.01, 1],
      [0.05, 0.7, 0.2, 1],
      [0.1, 0.2, 1, 1],
    ];
    for (const { def, mesh, y, scale } of rows) {
      tints.forEach((tint, i) => {
        const ball = new Geometry('ball', mesh, new Material(def).set('Tint', tint));
        rootNode.attachChild(
          ball
            .move(3.4 * (i - 1), y, 0)
            .setLocalScale(scale, scale, scale)
            .rotate(0.4, 2 * i, 0),
        );
      });
    }
    rootNode.addLight(new DirectionalLight({ direction: [0.5, -0.6, -0.6] }));
    rootNode.addLight(new AmbientLight({ color: [0.12, 0.12, 0.15] }));
    viewPort.backgroundColor = [0.012, 0.014, 0.024, 1];
  },
} satisfies Example;
