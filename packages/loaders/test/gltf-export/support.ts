import { Geometry, Material, MemoryLocator, Quad, Texture2D, TextureKey } from '@engine/core';
import { decode, encode } from 'fast-png';
import { expect } from 'vitest';
import { exportGltf } from '../../src/index.js';
import { createAssets, load } from '../support/loading.js';
import { errorsOf } from './validate.js';

export const { assets } = createAssets(new MemoryLocator({}));
const DEFS = {
  pbr: 'Light/PBRLighting',
  phong: 'Light/Lighting',
  unshaded: 'Misc/Unshaded',
  particle: 'Misc/Particle',
  terrain: 'Terrain/Terrain',
  litTerrain: 'Terrain/TerrainLighting',
  pbrTerrain: 'Terrain/PBRTerrain',
};

export async function material(kind, values = {}) {
  const made = new Material(await assets.loadMaterialDef(`Common/MatDefs/${DEFS[kind]}.j3md`));
  for (const [name, value] of Object.entries(values)) made.set(name, value);
  return made;
}

export const quad = async (kind, values) => new Geometry('quad', new Quad(1, 1), await material(kind, values));

/** One column of RGBA texels, from v = 0. */
export const column = (texels, options = {}) =>
  new Texture2D({ width: 1, height: texels.length, data: Uint8Array.from(texels.flat()), ...options });

/** The same as a PNG file, top first, which nothing decodes under Node. */
export async function pngColumn(texels, options = {}) {
  const bytes = encode({ width: 1, height: texels.length, data: Uint8Array.from(texels.flat()), channels: 4 });
  return { bytes, texture: await assets.loadAssetFromBytes(new TextureKey('column.png', options), bytes) };
}

/** Exports, validates and loads again. */
export async function exported(spatial) {
  const warnings = [];
  const glb = await exportGltf(spatial, { onWarning: (message) => warnings.push(message) });
  expect(await errorsOf(glb)).toEqual([]);
  const length = new DataView(glb.buffer).getUint32(12, true);
  const json = JSON.parse(new TextDecoder().decode(glb.subarray(20, 20 + length)));
  const loaded = await load({ 'exported.glb': glb });
  expect(loaded.warnings).toEqual([]);
  const bytesOf = (view) => glb.slice(28 + length + view.byteOffset, 28 + length + view.byteOffset + view.byteLength);
  const fileOf = ({ index }) => bytesOf(json.bufferViews[json.images[json.textures[index].source].bufferView]);
  const texelsOf = (info) => {
    const { data, channels } = decode(fileOf(info));
    return Array.from({ length: data.length / channels }, (_, i) => [
      ...data.subarray(i * channels, (i + 1) * channels),
    ]);
  };
  return { ...loaded, glb, json, warnings, fileOf, texelsOf };
}

export const near = (values, digits = 4) => [...values].map((value) => expect.closeTo(value, digits));
export const saying = (...parts) => parts.map((part) => expect.stringContaining(part));
