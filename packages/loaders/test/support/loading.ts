import { AssetManager, Geometry, MemoryLocator } from '@engine/core';
import { registerLoaders } from '../../src/index.js';

export function createAssets(locator) {
  const assets = registerLoaders(new AssetManager().registerLocator(locator));
  const warnings = [];
  assets.on('warning', (message) => warnings.push(message));
  return { assets, warnings };
}

export const geometriesOf = (model) => [...model].filter((spatial) => spatial instanceof Geometry);

/** Loads the first of the files as a model. */
export async function load(files) {
  const { assets, warnings } = createAssets(new MemoryLocator(files));
  const model = await assets.loadModel(Object.keys(files)[0]);
  const geometries = geometriesOf(model);
  return { assets, warnings, model, geometries, mesh: geometries[0]?.mesh, material: geometries[0]?.material };
}

/** The least and the greatest world coordinates of the vertices that are drawn, as six numbers. */
export function boundsOf(model) {
  const [min, max] = [Infinity, -Infinity].map((start) => [start, start, start]);
  for (const geometry of geometriesOf(model)) {
    const positions = (geometry.deformer?.mesh ?? geometry.mesh).readPositions();
    for (let i = 0; i < positions.length; i += 3) {
      for (const [axis, value] of geometry.localToWorld(positions.subarray(i, i + 3)).entries()) {
        min[axis] = Math.min(min[axis], value);
        max[axis] = Math.max(max[axis], value);
      }
    }
  }
  return [...min, ...max];
}
