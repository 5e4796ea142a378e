// Loading glTF and OBJ from memory, beside three.js, and at ten times the size. Both sides end with a scene graph whose
// bounds are known. Theirs needs a string for OBJ, so it decodes the bytes too.
import { AssetManager, ModelKey, type Spatial } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { race } from '../race.js';

declare const gc: () => void;
declare const process: { memoryUsage(): { heapUsed: number; arrayBuffers: number } };

const ATTRIBUTES = { POSITION: 'position', NORMAL: 'normal', TEXCOORD_0: 'uv' };
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
const knotOf = (triangles: number): THREE.BufferGeometry => new THREE.TorusKnotGeometry(1, 0.3, triangles / 20, 10);

function objOf(triangles: number): Uint8Array {
  const knot = knotOf(triangles);
  const lines: string[] = [];
  for (const [i, name] of Object.values(ATTRIBUTES).entries()) {
    const { array, itemSize } = knot.getAttribute(name);
    for (let at = 0; at < array.length; at += itemSize) {
      lines.push([['v', 'vn', 'vt'][i], ...Array.from(array.slice(at, at + itemSize), (x) => x.toFixed(6))].join(' '));
    }
  }
  const corners = Array.from(knot.index?.array ?? [], (index) => `${index + 1}/${index + 1}/${index + 1}`);
  for (let at = 0; at < corners.length; at += 3) lines.push(`f ${corners.slice(at, at + 3).join(' ')}`);
  return encode(lines.join('\n'));
}

/** Each node has its own mesh, and every tenth a new material. */
async function glbOf(nodes: number, triangles: number): Promise<Uint8Array> {
  const knot = knotOf(triangles);
  const parts: BlobPart[] = [];
  const [bufferViews, accessors]: object[][] = [[], []];
  let byteOffset = 0;
  const add = (values: Float32Array | Uint32Array, size: number, members: object = {}): number => {
    const componentType = values instanceof Float32Array ? 5126 : 5125;
    const bufferView = bufferViews.push({ buffer: 0, byteOffset, byteLength: values.byteLength }) - 1;
    parts.push(values as BlobPart);
    byteOffset += values.byteLength;
    const type = size > 1 ? `VEC${size}` : 'SCALAR';
    return accessors.push({ bufferView, componentType, type, count: values.length / size, ...members }) - 1;
  };
  const meshes = Array.from({ length: nodes }, (_, i) => {
    const attributes = Object.entries(ATTRIBUTES).map(([semantic, name]) => {
      const { array, itemSize } = knot.getAttribute(name);
      return [
        semantic,
        add(array as Float32Array, itemSize, name === 'position' ? { min: [-2, -2, -2], max: [2, 2, 2] } : {}),
      ];
    });
    const indices = add(Uint32Array.from(knot.index?.array ?? []), 1);
    return { primitives: [{ attributes: Object.fromEntries(attributes), indices, material: Math.floor(i / 10) }] };
  });
  const text = JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: meshes.map((_, i) => i) }],
    nodes: meshes.map((_, mesh) => ({ name: `part${mesh}`, mesh, translation: [mesh, 0, 0] })),
    materials: Array.from({ length: Math.ceil(nodes / 10) }, () => ({ pbrMetallicRoughness: { metallicFactor: 0 } })),
    buffers: [{ byteLength: byteOffset }],
    meshes,
    bufferViews,
    accessors,
  });
  const json = text.padEnd(Math.ceil(text.length / 4) * 4);
  const header = Uint32Array.of(2, 28 + json.length + byteOffset, json.length);
  const blob = new Blob(['glTF', header, 'JSON', json, Uint32Array.of(byteOffset), 'BIN\0', ...parts]);
  return new Uint8Array(await blob.arrayBuffer());
}

const assets = registerLoaders(new AssetManager());

async function loadOurs(path: string, bytes: Uint8Array): Promise<Spatial> {
  const model = await assets.loadAssetFromBytes(new ModelKey(path), bytes);
  if (!model.worldBound) throw new Error(`${path} is empty.`);
  return model;
}

async function loadTheirs(path: string, bytes: Uint8Array): Promise<unknown> {
  const scene = path.endsWith('.obj')
    ? new OBJLoader().parse(new TextDecoder().decode(bytes))
    : (await new GLTFLoader().parseAsync(bytes.buffer as ArrayBuffer, '')).scene;
  return [scene, new THREE.Box3().setFromObject(scene)];
}

/** The megabytes that a loaded model keeps. */
async function memoryOf(path: string, bytes: Uint8Array): Promise<string> {
  const used = async (): Promise<number> => {
    gc();
    await new Promise((resolve) => setTimeout(resolve, 50));
    gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = await used();
  const model = await loadOurs(path, bytes);
  return `${(((await used()) - before) / 1e6).toFixed(1)} MB for ${model.triangleCount} triangles`;
}

const CASES: [title: string, path: string, make: (scale: number) => Uint8Array | Promise<Uint8Array>][] = [
  ['GLB, 1 mesh of 500,000 triangles', 'a.glb', (scale) => glbOf(1, 500_000 * scale)],
  ['GLB, 2,000 meshes of 200', 'a.glb', (scale) => glbOf(2000 * scale, 200)],
  ['OBJ, 100,000 triangles', 'a.obj', (scale) => objOf(100_000 * scale)],
];

for (const [title, path, make] of CASES) {
  const [whole, tenth] = [await make(1), await make(0.1)];
  const contenders = {
    ours: () => loadOurs(path, whole),
    'three.js': () => loadTheirs(path, whole),
    'ours, a tenth of the size': () => loadOurs(path, tenth),
  };
  await race(title, contenders, 7);
  console.log(`Kept: ${await memoryOf(path, whole)}; ${await memoryOf(path, tenth)}`);
}

// Above, each model is dropped at once, and whichever load comes next pays for collecting it. An application keeps them.
const large = await glbOf(1, 500_000);
const kept: unknown[] = [];
await race('GLB, 1 mesh of 500,000 triangles, kept', {
  ours: async () => kept.push(await loadOurs('a.glb', large)),
  'three.js': async () => kept.push(await loadTheirs('a.glb', large)),
});
