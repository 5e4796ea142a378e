import { AssetManager, Spatial } from '@engine/core';
import { describe, expect, test } from 'vitest';
import { registerLoaders } from '../src/index.js';
import { hasCorpus, manifest, openCorpusFile } from './support/corpus.js';
import { boundsOf, geometriesOf } from './support/loading.js';

const known = registerLoaders(new AssetManager());
const entries = manifest.filter((entry) => entry.expect && known.getLoader(entry.path));

/** The first control of a model that plays clips. */
const clipNamesOf = (model) =>
  [...model].flatMap((spatial) => spatial.controls).find((control) => control.clipNames)?.clipNames ?? [];

/** By the figure's name. Figures without a check here describe the file, not what it becomes. */
const MODEL_CHECKS = {
  triangles: (model, count) => expect(model.triangleCount).toBe(count),
  submeshes: (model, count) => expect(geometriesOf(model)).toHaveLength(count),
  geometries: (model, count) => expect(geometriesOf(model)).toHaveLength(count),
  animationNames: (model, names) => expect([...clipNamesOf(model)].sort()).toEqual(names.toSorted()),
  bounds(model, { min, max }) {
    const size = Math.max(...[...min, ...max].map(Math.abs));
    expect(boundsOf(model).map((value) => value / size)).toEqual(
      [...min, ...max].map((value) => expect.closeTo(value / size, 4)),
    );
  },
};

const TEXTURE_CHECKS = {
  width: ({ image }, width) => expect(image.width).toBe(width),
  height: ({ image }, height) => expect(image.height).toBe(height),
  cube: ({ dimension }, cube) => expect(dimension === 'cube').toBe(cube),
  mipLevels: ({ image }, levels) => expect(image.levels).toBe(levels),
};

describe.skipIf(!hasCorpus)('every file of the corpus that has a loader meets its figures', () => {
  test.for(entries.map((entry) => [entry.path, entry]))('%s', async ([, entry], { skip }) => {
    skip(entry.expect.extensionsUsed?.some((name) => /draco|meshopt|basisu/.test(name)) ?? false);
    const { assets, path, warnings } = openCorpusFile(entry.path);
    const asset = await assets.loadAsset(path);
    const checks = asset instanceof Spatial ? MODEL_CHECKS : asset.image ? TEXTURE_CHECKS : {};
    for (const [figure, value] of Object.entries(entry.expect)) checks[figure]?.(asset, value);
    if ('triangles' in entry.expect) expect(asset).toBeInstanceOf(Spatial);
    if (/^gl/.test(entry.format)) expect(warnings.filter((text) => !text.includes('the extension'))).toEqual([]);
  });
});
