import { AmbientLight, type Engine, MemoryLocator, Sphere } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import type { Example } from '../example.js';

/** A PNG of `size` squared pixels, each of which `colorAt` gives as bytes. The top row comes first, as in glTF. */
function png(size: number, colorAt: (x: number, y: number) => number[]): Promise<Blob> {
  const image = new ImageData(size, size);
  for (let i = 0; i < size * size; i++) image.data.set(colorAt(i % size, Math.floor(i / size)), 4 * i);
  const canvas = new OffscreenCanvas(size, size);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas.convertToBlob();
}

/** The files of a model: six balls that share their vertices and differ in material, under a light of their own. */
async function generateFiles(): Promise<Record<string, string | Blob>> {
  const sphere = new Sphere(24, 48, 1.3);
  const uvs = sphere.getAttribute('TexCoord')?.read(2) as Float32Array;
  const parts = [
    { type: 'VEC3', size: 3, data: sphere.readPositions() },
    { type: 'VEC3', size: 3, data: sphere.getAttribute('Normal')?.read(3) as Float32Array },
    { type: 'VEC2', size: 2, data: uvs.map((value, i) => (i % 2 ? 4 - 4 * value : 8 * value)) },
    { type: 'SCALAR', size: 1, data: sphere.readTriangles() },
  ];
  const plastic = (baseColorFactor: number[], more = {}): object => ({
    pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0, roughnessFactor: 0.45, ...more },
  });
  const dots = { baseColorTexture: { index: 0 } };
  const materials = [
    plastic([0.9, 0.25, 0.1, 1], dots),
    { ...plastic([0.2, 0.45, 0.9, 1]), normalTexture: { index: 1 } },
    { ...plastic([0.3, 0.8, 0.3, 1], dots), alphaMode: 'MASK', doubleSided: true },
    { ...plastic([0.9, 0.9, 1, 0.35]), alphaMode: 'BLEND' },
    { ...plastic([0.05, 0.05, 0.05, 1]), emissiveFactor: [1, 0.5, 0.05], emissiveTexture: { index: 0 } },
    { ...plastic([0.7, 0.3, 0.9, 1], dots), extensions: { KHR_materials_unlit: {} } },
  ];
  const nodes = [
    ...materials.map((_, mesh) => ({ mesh, translation: [3.2 * ((mesh % 3) - 1), mesh < 3 ? 1.6 : -1.6, 0] })),
    { rotation: [-0.34, -0.25, 0, 0.9], extensions: { KHR_lights_punctual: { light: 0 } } },
  ];
  const gltf = {
    asset: { version: '2.0' },
    extensionsUsed: ['KHR_lights_punctual', 'KHR_materials_unlit'],
    extensions: { KHR_lights_punctual: { lights: [{ type: 'directional', intensity: 3 }] } },
    scenes: [{ nodes: [...nodes.keys()] }],
    nodes,
    meshes: materials.map((_, material) => ({
      primitives: [{ attributes: { POSITION: 0, NORMAL: 1, TEXCOORD_0: 2 }, indices: 3, material }],
    })),
    materials,
    textures: [{ source: 0 }, { source: 1 }],
    images: [{ uri: 'dots.png' }, { uri: 'bumps.png' }],
    buffers: parts.map(({ data }, i) => ({ uri: `${i}.bin`, byteLength: data.byteLength })),
    bufferViews: parts.map(({ data }, buffer) => ({ buffer, byteLength: data.byteLength })),
    accessors: parts.map(({ type, size, data }, bufferView) => ({
      bufferView,
      type,
      componentType: data instanceof Float32Array ? 5126 : 5125,
      count: data.length / size,
    })),
  };

  const inDot = (x: number, y: number): boolean => Math.hypot(x - 31.5, y - 31.5) < 22;
  const bump = (x: number, y: number): number[] => {
    const [right, up] = inDot(x, y) ? [(x - 31.5) / 32, (31.5 - y) / 32] : [0, 0];
    return [right, up, Math.sqrt(1 - right ** 2 - up ** 2), 1].map((value) => 127.5 + 127.5 * value);
  };
  return {
    'Balls/balls.gltf': JSON.stringify(gltf),
    'Balls/dots.png': await png(64, (x, y) => (inDot(x, y) ? [0, 0, 0, 0] : [255, 255, 255, 255])),
    'Balls/bumps.png': await png(64, bump),
    ...Object.fromEntries(parts.map(({ data }, i) => [`Balls/${i}.bin`, new Blob([data as BlobPart])])),
  };
}

export default {
  title: 'A glTF model',
  description: 'Generated in memory, then loaded: colour and normal maps, mask, blending, emission and unlit.',
  needsBrowser: 'a 2D canvas',
  async setup(engine: Engine): Promise<void> {
    const { assets, rootNode } = engine;
    registerLoaders(assets);
    assets.registerLocator(new MemoryLocator(await generateFiles()));
    rootNode.attachChild(await assets.loadModel('Balls/balls.gltf'));
    rootNode.addLight(new AmbientLight({ color: [0.12, 0.12, 0.15] }));
    engine.viewPort.backgroundColor = [0.03, 0.04, 0.07, 1];
  },
} satisfies Example;
