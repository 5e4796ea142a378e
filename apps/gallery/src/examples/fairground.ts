import { AmbientLight, Box, DirectionalLight, type Engine, Geometry, Node, Sphere, Torus } from '@engine/core';
import { FilterPostProcessor, MotionBlurFilter, OrderIndependentTransparency, TemporalAAFilter } from '@engine/effects';
import type { Example } from '../example.js';
import { matte } from './shared/still-life.js';

const COLORS = [
  [0.85, 0.06, 0.05],
  [0.95, 0.6, 0.03],
  [0.04, 0.3, 0.85],
] as const;

const filtersOf = ({ viewPort }: Engine): FilterPostProcessor => viewPort.processors[0] as FilterPostProcessor;

export default {
  title: 'Temporal antialiasing, motion blur and crossing glass',
  description:
    'Thin spokes stay smooth, the pinwheel smears, and panes that pass through each other blend in the right order.',
  time: 0.1,
  steps: 6,
  inputs: [
    {
      label: 'Antialiasing',
      options: ['temporal', 'temporal, from half size', 'multisampling'],
      apply(engine: Engine, option: string): void {
        const filter = filtersOf(engine).getFilter(TemporalAAFilter) as TemporalAAFilter;
        filter.enabled = option.startsWith('temporal');
        filter.renderScale = option.endsWith('half size') ? 0.5 : 1;
      },
    },
    {
      label: 'Shutter',
      min: 0,
      max: 2,
      value: 0.5,
      apply(engine: Engine, shutter: number): void {
        (filtersOf(engine).getFilter(MotionBlurFilter) as MotionBlurFilter).shutter = shutter;
      },
    },
  ],
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort, camera } = engine;
    viewPort.addProcessor(new FilterPostProcessor({ filters: [new TemporalAAFilter(), new MotionBlurFilter()] }));
    viewPort.addProcessor(new OrderIndependentTransparency());

    const white = await matte(engine, [0.9, 0.9, 0.88]);
    const paints = await Promise.all(COLORS.map((color) => matte(engine, color)));
    const spin = (node: Node, x: number, y: number, z: number): Node => {
      node.addControl({ update: (tpf: number) => node.rotate(x * tpf, y * tpf, z * tpf) });
      rootNode.attachChild(node);
      return node;
    };

    const wheel = spin(new Node('wheel'), 0, 0, 0.1).move(0, 5, -9);
    const [spoke, cabin] = [new Box(4, 0.02, 0.02), new Sphere(8, 16, 0.3)];
    wheel.attachChild(new Geometry('rim', new Torus(64, 6, 0.06, 4), white));
    for (let i = 0; i < 18; i++) {
      const angle = (Math.PI * i) / 9;
      wheel.attachChild(new Geometry('spoke', spoke, white).rotate(0, 0, angle / 2));
      wheel.attachChild(new Geometry('cabin', cabin, paints[i % 3]).move(4 * Math.cos(angle), 4 * Math.sin(angle), 0));
    }
    for (const side of [-1, 1]) {
      rootNode.attachChild(
        new Geometry('leg', new Box(0.08, 2.7, 0.08), white).move(side, 2.5, -9.3).rotate(0, 0, 0.38 * side),
      );
    }

    const pinwheel = spin(new Node('pinwheel'), 0, 0, -25).move(-2.1, 1.9, 1);
    for (const [i, paint] of paints.entries()) {
      pinwheel.attachChild(
        new Geometry('blade', new Box(0.85, 0.1, 0.01), paint).move(0, 0, 0.03 * i).rotate(0, 0, (Math.PI * i) / 3),
      );
    }
    rootNode.attachChild(new Geometry('stick', new Box(0.025, 0.95, 0.025), white).move(-2.1, 0.95, 0.9));

    const star = spin(new Node('star'), 0, 0.4, 0).move(2, 1.3, 1).rotate(0.5, 0.6, 0);
    for (const [i, color] of COLORS.entries()) {
      const glass = (await matte(engine, color)).set('BaseColor', [...color, 0.6]);
      glass.transparent = true;
      glass.additionalRenderState.set({ blend: 'Alpha' });
      const [x, y, z] = [0, 1, 2].map((axis) => (axis === i ? 0.005 : 0.8));
      star.attachChild(new Geometry('pane', new Box(x, y, z), glass));
    }

    rootNode.attachChild(
      new Geometry('lawn', new Box(80, 0.1, 40), await matte(engine, [0.1, 0.24, 0.06])).move(0, -0.1, 0),
    );
    rootNode.addLight(new DirectionalLight({ direction: [-0.4, -0.6, -0.7], color: [0.85, 0.8, 0.7] }));
    rootNode.addLight(new AmbientLight({ color: [0.3, 0.35, 0.45] }));
    viewPort.backgroundColor = [0.08, 0.22, 0.55, 1];
    camera.setLocation(0, 1.7, 7.5).lookAt([0, 2.4, 0]);
  },
} satisfies Example;
