import { AnimComposer } from '@engine/animation';
import { AmbientLight, type Engine, MaterialVariants, MemoryLocator, Sphere } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import type { Example } from '../example.js';

const BEADS = 600;
const COLORS = { Ruby: [0.8, 0.05, 0.1, 1], Jade: [0.05, 0.6, 0.3, 1], Amber: [0.9, 0.5, 0.05, 1] };

/** A glTF file of a pearl that glows, in a spiral of beads that comes in three colours. A moon comes and goes. */
function generateFiles(): Record<string, string | Blob> {
  const ball = new Sphere(10, 20, 1);
  const beads = Array.from({ length: BEADS }, (_, i) => ({ angle: 2.4 * i, reach: 1.3 + 0.1 * Math.sqrt(i) }));
  const arrays = {
    positions: ['VEC3', ball.readPositions()],
    indices: ['SCALAR', ball.readTriangles()],
    places: [
      'VEC3',
      new Float32Array(beads.flatMap(({ angle, reach }) => [reach * Math.cos(angle), reach * Math.sin(angle), 0])),
    ],
    sizes: ['VEC3', new Float32Array(beads.flatMap(({ reach }) => Array(3).fill(0.035 * reach)))],
    times: ['SCALAR', Float32Array.of(0, 1, 2)],
    glow: ['VEC3', Float32Array.of(0, 0, 0, 0.1, 0.4, 1, 0, 0, 0)],
    shown: ['SCALAR', Uint8Array.of(0, 1, 0)],
  } as const;
  const at = (name: keyof typeof arrays): number => Object.keys(arrays).indexOf(name);
  const parts = Object.values(arrays);
  const shape = { attributes: { POSITION: at('positions'), NORMAL: at('positions') }, indices: at('indices') };
  const plastic = (baseColorFactor: number[]): object => ({
    pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0, roughnessFactor: 0.5 },
  });
  const animate = (pointer: string, sampler: number): object => ({
    sampler,
    target: { path: 'pointer', extensions: { KHR_animation_pointer: { pointer } } },
  });
  const mappings = Object.keys(COLORS).map((_, i) => ({ material: i + 1, variants: [i] }));
  const instances = { attributes: { TRANSLATION: at('places'), SCALE: at('sizes') } };
  const gltf = {
    asset: { version: '2.0' },
    extensionsUsed: [
      'EXT_mesh_gpu_instancing',
      'KHR_animation_pointer',
      'KHR_lights_punctual',
      'KHR_materials_variants',
      'KHR_node_visibility',
    ],
    extensions: {
      KHR_lights_punctual: { lights: [{ type: 'directional', intensity: 3 }] },
      KHR_materials_variants: { variants: Object.keys(COLORS).map((name) => ({ name })) },
    },
    scenes: [{ nodes: [0, 1, 2, 3] }],
    nodes: [
      { mesh: 0 },
      { mesh: 1, extensions: { EXT_mesh_gpu_instancing: instances } },
      {
        mesh: 0,
        translation: [4.4, 3, 0],
        scale: [0.4, 0.4, 0.4],
        extensions: { KHR_node_visibility: { visible: false } },
      },
      { rotation: [-0.34, -0.25, 0, 0.9], extensions: { KHR_lights_punctual: { light: 0 } } },
    ],
    meshes: [
      { primitives: [{ ...shape, material: 0 }] },
      { primitives: [{ ...shape, material: 0, extensions: { KHR_materials_variants: { mappings } } }] },
    ],
    materials: [[0.3, 0.3, 0.3, 1], ...Object.values(COLORS)].map(plastic),
    animations: [
      {
        name: 'Pulse',
        samplers: [
          { input: at('times'), output: at('glow') },
          { input: at('times'), output: at('shown'), interpolation: 'STEP' },
        ],
        channels: ['/materials/0/emissiveFactor', '/nodes/2/extensions/KHR_node_visibility/visible'].map(animate),
      },
    ],
    buffers: parts.map(([, data], i) => ({ uri: `${i}.bin`, byteLength: data.byteLength })),
    bufferViews: parts.map(([, data], buffer) => ({ buffer, byteLength: data.byteLength })),
    accessors: parts.map(([type, data], bufferView) => ({
      bufferView,
      type,
      componentType: data instanceof Float32Array ? 5126 : data instanceof Uint32Array ? 5125 : 5121,
      count: data.length / (type === 'VEC3' ? 3 : 1),
    })),
  };
  return {
    'Pearl/pearl.gltf': JSON.stringify(gltf),
    ...Object.fromEntries(parts.map(([, data], i) => [`Pearl/${i}.bin`, new Blob([data as BlobPart])])),
  };
}

function chooseVariant({ rootNode }: Engine, name: string): void {
  const variants = MaterialVariants.find(rootNode);
  if (variants) variants.selected = name;
}

export default {
  title: "glTF's scene extensions",
  description:
    '600 instances in one draw, three material variants, and a clip that animates a material and a visibility.',
  time: 1.2,
  inputs: [{ label: 'Variant', options: Object.keys(COLORS), apply: chooseVariant }],
  async setup(engine: Engine): Promise<void> {
    const { assets, rootNode } = engine;
    registerLoaders(assets).registerLocator(new MemoryLocator(generateFiles()));
    const model = await assets.loadModel('Pearl/pearl.gltf');
    model.getControl(AnimComposer)?.setCurrentAction('Pulse');
    rootNode.attachChild(model).addLight(new AmbientLight({ color: [0.12, 0.12, 0.15] }));
    chooseVariant(engine, 'Ruby');
    engine.viewPort.backgroundColor = [0.03, 0.04, 0.07, 1];
  },
} satisfies Example;
