import { type Geometry, Material, Mesh } from '@engine/core';
import { TerrainPatch, TerrainQuad } from '@engine/effects';
import { spendOnTerrain } from '../../j3o/costs.js';
import type { Input } from '../../j3o/input.js';
import { type Codec, type Codecs, readProperties, writeProperties } from '../codec.js';
import { fillSpatial, writeSpatial } from './scene.js';

const readHeights = (input: Input): Float32Array => input.require('heights', Float32Array);

const terrain: Codec<TerrainQuad> = {
  type: TerrainQuad,
  samples: () => [new TerrainQuad('', 3, 3)],
  write(terrain, output) {
    writeSpatial(terrain, output);
    writeProperties(terrain, ['patchSize', 'totalSize', 'pixelError'], output);
    output.write('heights', terrain.getHeightMap());
  },
  create(input) {
    const [patchSize, totalSize] = [input.readNumber('patchSize'), input.readNumber('totalSize')];
    spendOnTerrain(input, patchSize, totalSize);
    return new TerrainQuad('', patchSize, totalSize, readHeights(input));
  },
  fill(terrain, input) {
    // A subclass was made by its own constructor, so it lacks the saved heights.
    if (terrain.constructor !== TerrainQuad) terrain.setHeights(readHeights(input));
    fillSpatial(terrain, input);
    readProperties(terrain, ['pixelError'], input);
  },
};

/** Its mesh comes from its terrain's heights, unless it was edited. */
const patch: Codec<Geometry> = {
  type: TerrainPatch,
  samples: () => new TerrainQuad('', 3, 3).patches,
  write(patch, output) {
    const { parent, column, row, meshEdited } = patch as TerrainPatch;
    if (!(parent instanceof TerrainQuad)) throw new Error('A patch must be in its terrain. Save its mesh instead.');
    writeSpatial(patch, output);
    output.write('terrain', parent);
    output.write('column', column);
    output.write('row', row);
    output.writeUnless('material', patch.material, null);
    output.writeUnless('ignoreTransform', patch.ignoreTransform, false);
    if (meshEdited) output.write('mesh', patch.mesh);
  },
  create(input) {
    const terrain = input.require('terrain', TerrainQuad);
    const side = (terrain.totalSize - 1) / (terrain.patchSize - 1);
    // Patches are created before the terrain is filled, so its children are still in row order.
    const patch = terrain.children[input.readNumber('row') * side + input.readNumber('column')];
    return patch instanceof TerrainPatch ? patch : input.fail('it does not fit its terrain');
  },
  fill(patch, input) {
    fillSpatial(patch, input);
    patch.mesh = input.readSavable('mesh', Mesh) ?? patch.mesh;
    patch.ignoreTransform = input.readBoolean('ignoreTransform', false);
    patch.material = input.readSavable<Material>('material', Material) ?? null;
  },
};

export const terrainCodecs: Codecs = { 'engine.effects.TerrainQuad': terrain, 'engine.effects.TerrainPatch': patch };
