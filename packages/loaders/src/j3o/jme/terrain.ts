import { Spatial } from '@engine/core';
import { TerrainQuad } from '@engine/effects';
import { checkDepth } from '../../shared/limits.js';
import { spendOnTerrain } from '../costs.js';
import type { Reader, Readers } from '../importer.js';
import type { Input } from '../input.js';
import { ONE, readTransform } from './math.js';
import { fillSpatial, loadNamedMaterial, NEEDLESS, readMaterial } from './scene.js';

// jME's terrain is a tree of quads over patches that each hold their heights. Ours is one quad with one height map.

const QUAD = 'com.jme3.terrain.geomipmap.TerrainQuad';
const PATCH = 'com.jme3.terrain.geomipmap.TerrainPatch';

interface Placed {
  readonly patch: Input;
  /** Of its first sample, in the whole map. */
  readonly column: number;
  readonly row: number;
}

function findPatches(root: Input): Placed[] {
  const [stepX, , stepZ] = root.readNumbers('stepScale', ONE);
  const half = (root.readNumber('size') - 1) / 2;
  const found: Placed[] = [];
  const seen = new Set([root.stored]);
  const visit = (quad: Input, x: number, z: number, depth: number): void => {
    checkDepth(depth, root.file.path, 'A terrain');
    for (const child of quad.parts('children').filter(({ className }) => className === QUAD || className === PATCH)) {
      if (seen.has(child.stored)) root.fail('it has a part twice');
      seen.add(child.stored);
      const { translation } = readTransform(child.part('transform'));
      const [column, row] = [x + translation[0] / stepX, z + translation[2] / stepZ];
      if (child.className === QUAD) visit(child, column, row, depth + 1);
      else found.push({ patch: child, column: Math.round(column), row: Math.round(row) });
    }
  };
  visit(root, half, half, 0);
  return found;
}

/** Each of three generations of jME has its own name for them. */
function readHeights(patch: Input): Float32Array {
  const geomap = patch.part('geomap');
  if (!geomap) return patch.require('heightMap', Float32Array);
  return geomap.require(geomap.has('hdata') ? 'hdata' : 'hdataarray', Float32Array);
}

function isInnerQuad({ importer, stored }: Input): boolean {
  const inner = importer.once('inner quads', () => {
    const quads = importer.container.objects.filter(({ type }) => type.name === QUAD);
    return new Set(quads.flatMap(({ fields }) => fields.get('children')));
  });
  return inner.has(stored);
}

const terrain: Reader<TerrainQuad> = {
  create(input) {
    const placed = isInnerQuad(input) ? [] : findPatches(input);
    if (placed.length === 0) return undefined;
    const [size, patchSize] = [input.readNumber('size'), placed[0].patch.readNumber('size')];
    spendOnTerrain(input, patchSize, size);
    const heights = new Float32Array(size * size);
    for (const { patch, column, row } of placed) {
      const own = readHeights(patch);
      const fits = Math.min(column, row) >= 0 && Math.max(column, row) + patchSize <= size;
      if (!fits || own.length !== patchSize ** 2) patch.fail('it does not fit its terrain');
      for (let z = 0; z < patchSize; z++)
        heights.set(own.subarray(z * patchSize, (z + 1) * patchSize), (row + z) * size + column);
    }
    const terrain = new TerrainQuad(input.readString('name', ''), patchSize, size, heights);
    const byPlace = new Map(
      placed.map(({ patch, column, row }) => [`${column / (patchSize - 1)} ${row / (patchSize - 1)}`, patch]),
    );
    for (const patch of terrain.patches) {
      const stored = byPlace.get(`${patch.column} ${patch.row}`);
      if (stored) Object.assign(patch, { name: stored.readString('name', ''), material: readMaterial(stored) });
      else patch.removeFromParent();
    }
    return terrain;
  },
  fill(terrain, input) {
    fillSpatial(terrain, input, [...terrain.patches, ...input.readList('children', Spatial)]);
    const [x, y, z] = input.readNumbers('stepScale', ONE);
    terrain.scale(x, y, z);
  },
};

export const readers: Readers = {
  [QUAD]: terrain,
  [PATCH]: { ...NEEDLESS, load: loadNamedMaterial },
  // Our terrain looks after its normals and its detail.
  'com.jme3.terrain.geomipmap.NormalRecalcControl': NEEDLESS,
  'com.jme3.terrain.geomipmap.TerrainLodControl': NEEDLESS,
  'com.jme3.terrain.geomipmap.MultiTerrainLodControl': NEEDLESS,
};
