import { type Engine, Node } from '@engine/core';
import {
  ColorMaps,
  EyeDomeLighting,
  GpuPicker,
  Labels,
  OrbitCameraAppState,
  PointCloud,
  type PointShape,
  Polyline,
} from '@engine/toolkit';
import type { Example } from '../example.js';
import { LINEAGES, lineageOf, measureCells } from './shared/cell-atlas.js';

const CELLS = 1_000_000;
/** The first picture does not wait for them all: they arrive a batch a frame, as they would from a server. */
const BATCH = 25_000;
const [LEFT, FLOOR, BACK] = [-4, -2.5, -3];
const TICKS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

/** A ruled floor and back wall, with numbers along their edges. */
function createAxes(labels: Labels, pixel: number): Polyline {
  const positions: number[] = [];
  const tick = (value: number, x: number, y: number, z: number): void =>
    void labels.add({ text: String(value), position: [x, y, z], size: 10, color: '#8c98b8', outline: 0 });
  for (const at of TICKS) {
    positions.push(at, FLOOR, -BACK, at, FLOOR, BACK, at, FLOOR, BACK, at, -FLOOR, BACK);
    if (Math.abs(at) <= -BACK) positions.push(LEFT, FLOOR, at, -LEFT, FLOOR, at);
    if (Math.abs(at) <= -FLOOR) positions.push(LEFT, at, BACK, -LEFT, at, BACK);
    if (at % 2 !== 0) continue;
    tick(at, at, FLOOR, 0.4 - BACK);
    if (Math.abs(at) <= -BACK) tick(at, 0.4 - LEFT, FLOOR, at);
    if (Math.abs(at) <= -FLOOR) tick(at, 0.3 - LEFT, at, BACK);
  }
  return new Polyline({ positions, mode: 'Segments', width: pixel, color: '#8c98b830' });
}

/** Returns a function that marks a cell with a ring, a line to the floor and a label, or takes those away. */
function addPointer(plot: Node, cloud: PointCloud, labels: Labels, pixel: number): (cell: number | undefined) => void {
  const ring = new PointCloud({ positions: [0, 0, 0], shape: 'Ring', size: 14 * pixel, color: '#fffffffa' });
  ring.material?.additionalRenderState.set({ depthTest: false });
  const plumb = new Polyline({ width: pixel, dash: [4 * pixel, 3 * pixel] });
  const pointer = new Node('pointer').attachChild(ring).attachChild(plumb);
  const label = labels.add({ text: '', priority: 2, size: 12, alignment: 'Left', offset: [13, 0] });
  plot.attachChild(pointer);
  return (cell) => {
    label.visible = cell !== undefined;
    pointer.cullHint = label.visible ? 'Inherit' : 'Always';
    if (cell === undefined) return;
    const position = cloud.getPosition(cell);
    pointer.setLocalTranslation(position);
    plumb.setPoints({ positions: [0, 0, 0, 0, FLOOR - position[1], 0] });
    label.position = position;
    label.text = `${lineageOf(cell).name}, no. ${cell.toLocaleString('en')}\n${cloud.getValue(cell)?.toFixed(1)} hours old`;
  };
}

const cloudOf = (engine: Engine): PointCloud => engine.rootNode.getChild('cells') as PointCloud;

export default {
  title: 'A million points',
  description:
    'A scatter plot of made-up blood cells, coloured by age. Point at a cell, or tap it, to read its values.',
  size: [480, 360],
  inputs: [
    {
      label: 'Size',
      min: 1,
      max: 8,
      value: 2,
      apply: (engine: Engine, size: number): void =>
        void Object.assign(cloudOf(engine), { size: size * engine.pixelRatio }),
    },
    {
      label: 'Shape',
      options: ['Circle', 'Sphere', 'Square', 'Diamond', 'Triangle', 'Cross', 'Ring'],
      apply(engine: Engine, shape: string): void {
        cloudOf(engine).shape = shape as PointShape;
      },
    },
    {
      label: 'Colours',
      options: ['Plasma', 'Viridis', 'Inferno', 'CoolWarm'],
      apply(engine: Engine, name: string): void {
        cloudOf(engine).colorMap = ColorMaps[name as keyof typeof ColorMaps];
      },
    },
  ],
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort, pixelRatio: pixel } = engine;
    viewPort.backgroundColor = '#0d101c';
    viewPort.addProcessor(new EyeDomeLighting({ strength: 0.3, radius: Math.max(pixel, 1) }));
    engine.camera.setLocation(2.8, 2.2, 10).lookAt([0, -0.55, 0]);
    engine.states.attach(new OrbitCameraAppState({ target: [0, -0.55, 0], minDistance: 1, maxDistance: 30 }));

    const cloud = new PointCloud({
      name: 'cells',
      ...measureCells(0, BATCH),
      capacity: CELLS,
      size: 2 * pixel,
      colorMap: ColorMaps.Plasma,
      valueRange: [-25, 115],
    });
    const labels = new Labels({ outline: 0.15, outlineColor: '#0d101c' });
    for (const { name, curve, spread } of LINEAGES) {
      const [x, y, z] = curve[2];
      labels.add({ text: name, position: [x, y + 2 * spread + 0.15, z], priority: 1, size: 12 });
    }
    const counter = new Labels({ size: 11, color: '#8c98b8', alignment: 'Left', verticalAlignment: 'Bottom' });
    const total = counter.add({ text: '', offset: [8, 6] });
    rootNode.attachChild(cloud).attachChild(labels).attachChild(createAxes(labels, pixel));
    engine.guiNode.attachChild(counter);
    const report = (): void => {
      total.text = `${cloud.count.toLocaleString('en')} of ${CELLS.toLocaleString('en')} cells`;
    };
    report();
    cloud.addControl({
      update(tpf: number): void {
        if (tpf === 0 || cloud.count === CELLS) return;
        cloud.addPoints(measureCells(cloud.count, BATCH));
        report();
      },
    });

    const show = addPointer(rootNode, cloud, labels, pixel);
    show(20_006);
    if (!('ownerDocument' in engine.canvas)) return;
    new GpuPicker(engine, { scenes: [cloud] }).onHover((hit) => show(hit?.pointIndex), { radius: 6 });
  },
} satisfies Example;
