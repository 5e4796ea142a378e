import { GraphBuilder, type NodeGraph, stockNodes } from '@engine/core/nodes';

const {
  Add,
  Bump,
  Fresnel,
  Gradient,
  MixColors,
  Multiply,
  Noise,
  PBROutput,
  SmoothStep,
  Stripes,
  Time,
  UnlitOutput,
  VertexOutput,
  Voronoi,
} = stockNodes;

export interface Sample {
  readonly title: string;
  readonly description: string;
  build(): Promise<NodeGraph>;
}

async function withRanges(graph: Promise<NodeGraph>, ranges: Record<string, [number, number]>): Promise<NodeGraph> {
  for (const parameter of (await graph).parameters) parameter.range = ranges[parameter.name];
  return graph;
}

export function blank(): Promise<NodeGraph> {
  const graph = new GraphBuilder({ name: 'Untitled' });
  graph.add(PBROutput);
  return graph.toGraph();
}

export const SAMPLES: readonly Sample[] = [
  {
    title: 'Lava',
    description: 'Plates of rock over glowing cracks',
    build() {
      const graph = new GraphBuilder({
        name: 'Lava',
        parameters: { Density: 'Float', Glow: 'Color' },
        defaults: { Density: 2.6, Glow: [1, 0.55, 0.05, 1] },
      });
      const { edge } = graph.add(Voronoi, { scale: graph.parameter('Density') });
      const noise = graph.add(Noise, { scale: 5, detail: 4, drift: graph.add(Time, { speed: 0.25 }).time }).result;
      const rock = graph.add(SmoothStep, {
        value: graph.add(Multiply, { a: edge, b: noise }).result,
        low: 0,
        high: 0.13,
      }).result;
      const glow = graph.add(Gradient, {
        factor: rock,
        low: graph.parameter('Glow'),
        middle: [0.75, 0.03, 0],
        high: [0, 0, 0],
        midpoint: 0.3,
      });
      graph.add(PBROutput, {
        baseColor: [0.035, 0.03, 0.033],
        roughness: 0.8,
        normal: graph.add(Bump, { height: rock, strength: 0.02 }).result,
        emission: glow.result,
      });
      return withRanges(graph.toGraph(), { Density: [1, 8] });
    },
  },
  {
    title: 'Hologram',
    description: 'Rim light and running scan lines',
    build() {
      const graph = new GraphBuilder({
        name: 'Hologram',
        parameters: { Tint: 'Color', Lines: 'Float' },
        defaults: { Tint: [0.02, 0.55, 1, 1], Lines: 11 },
        renderState: { blend: 'Alpha' },
      });
      const rim = graph.add(Fresnel, { power: 2 }).result;
      const stripes = graph.add(Stripes, { count: graph.parameter('Lines'), drift: graph.add(Time).time }).result;
      const lines = graph.add(SmoothStep, { value: stripes, low: 0.4, high: 1.6 }).result;
      graph.add(UnlitOutput, {
        baseColor: graph.add(MixColors, { factor: rim, a: graph.parameter('Tint'), b: [0.7, 1, 1] }).result,
        alpha: graph.add(Add, { a: rim, b: lines }).result,
      });
      return withRanges(graph.toGraph(), { Lines: [1, 40] });
    },
  },
  {
    title: 'Planet',
    description: 'Displaced mountains, seas and air',
    build() {
      const graph = new GraphBuilder({
        name: 'Planet',
        parameters: { Height: 'Float', Air: 'Color' },
        defaults: { Height: 0.14, Air: [0.1, 0.35, 1, 1] },
      });
      const land = graph.add(SmoothStep, {
        value: graph.add(Noise, { scale: 1.5, detail: 4 }).result,
        low: 0.47,
        high: 0.95,
      }).result;
      const height = graph.add(Multiply, { a: land, b: graph.parameter('Height') }).result;
      const shore = graph.add(SmoothStep, { value: land, low: 0, high: 0.02 }).result;
      const ground = graph.add(Gradient, {
        factor: land,
        low: [0.06, 0.3, 0.03],
        middle: [0.3, 0.2, 0.08],
        high: [1, 1, 1],
        midpoint: 0.45,
      });
      graph.add(VertexOutput, { displacement: height });
      graph.add(PBROutput, {
        baseColor: graph.add(MixColors, { factor: shore, a: [0.005, 0.06, 0.25], b: ground.result }).result,
        roughness: graph.add(stockNodes.Mix, { a: 0.3, b: 0.9, factor: shore }).result,
        normal: graph.add(Bump, { height: land, strength: 0.08 }).result,
        emission: graph.add(Multiply, { a: graph.add(Fresnel, { power: 4 }).result, b: graph.parameter('Air') }).result,
      });
      return withRanges(graph.toGraph(), { Height: [0, 0.5] });
    },
  },
];
