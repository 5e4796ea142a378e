import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AssetManager, Spatial, TextureKey } from '@engine/core';
import { describe, expect, test } from 'vitest';
import { registerLoaders } from '../src/index.js';
import { corpus, hasCorpus, manifest, openCorpusFile } from './support/corpus.js';
import { boundsOf, geometriesOf } from './support/loading.js';

const known = registerLoaders(new AssetManager());
const entries = manifest.filter((entry) => entry.expect && known.getLoader(entry.path));

/** The first control of a model that plays clips. */
const clipNamesOf = (model) =>
  [...model].flatMap((spatial) => spatial.controls).find((control) => control.clipNames)?.clipNames ?? [];

/** By the figure's name. Figures without a check here describe the file, not what it becomes. */
const MODEL_CHECKS = {
  triangles: (model, count) => expect(model.triangleCount).toBe(count),
  // No file of the corpus shows a mesh twice or not at all.
  storedTriangles: (model, count) => expect(model.triangleCount).toBe(count),
  objects: (model, count) => expect([...model].length).toBeGreaterThan(count),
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

/** Over the first face, without a share of its rows from the bottom. What browsers decode is blank under Node. */
function expectMean({ image }, leftOut, expected, slack = 1) {
  if (!image.levelData[0]) return;
  const { width, height, dimension } = image;
  const rows = Math.floor(height * (1 - leftOut));
  const start = dimension === 'cube' ? 0 : height - rows;
  const texels = image.standIn.getData().subarray(start * width * 4, (start + rows) * width * 4);
  for (const [channel, mean] of expected.entries()) {
    let sum = 0;
    for (let i = channel; i < texels.length; i += 4) sum += texels[i];
    expect(Math.abs(sum / (rows * width) - mean), `channel ${channel}`).toBeLessThan(slack);
  }
}

const TEXTURE_CHECKS = {
  width: ({ image }, width) => expect(image.width).toBe(width),
  height: ({ image }, height) => expect(image.height).toBe(height),
  cube: ({ dimension }, cube) => expect(dimension === 'cube').toBe(cube),
  meanRGBA: (texture, mean) => expectMean(texture, 0, mean),
  topHalfMeanRGBA: (texture, mean) => expectMean(texture, 0.5, mean),
  meanFloat: (texture, mean) => expectMean(texture, 0, mean, 1e-4),
  mipLevels: ({ image }, levels) => expect(image.levels).toBe(levels),
};

const FONT_AND_SOUND_CHECKS = {
  chars: ({ characters }, count) => expect(characters.size).toBe(count),
  // The figure counts lines, and one font repeats some.
  kernings({ characters }, count, { path }) {
    const lines = [...readFileSync(join(corpus, path), 'latin1').matchAll(/first=(\d+) +second=(\d+) +amount=(\S+)/g)];
    expect(lines).toHaveLength(count);
    expect(lines.map(([, a, b]) => characters.get(+a).kerning.get(+b))).toEqual(lines.map((line) => +line[3]));
  },
  pages: ({ pages }, count) => expect(pages).toHaveLength(count),
  lineHeight: (font, height) => expect(font.lineHeight).toBe(height),
  duration: (sound, seconds) => expect(sound.duration).toBeCloseTo(seconds, 3),
  sampleRate: (sound, rate) => expect(sound.sampleRate).toBe(rate),
  channels: (sound, count) => expect(sound.channels).toBe(count),
  bitsPerSample: (sound, bits) => expect(sound.bitsPerSample).toBe(bits),
};

describe.skipIf(!hasCorpus)('every file of the corpus that has a loader meets its figures', () => {
  test.for(entries.map((entry) => [entry.path, entry]))('%s', async ([, entry]) => {
    const { assets, path, warnings } = openCorpusFile(entry.path);
    const asset = await assets.loadAsset(path);
    const checks = asset instanceof Spatial ? MODEL_CHECKS : asset.image ? TEXTURE_CHECKS : FONT_AND_SOUND_CHECKS;
    for (const [figure, value] of Object.entries(entry.expect)) checks[figure]?.(asset, value, entry);
    if ('triangles' in entry.expect) expect(asset).toBeInstanceOf(Spatial);
    if (/^gl/.test(entry.format)) expect(warnings.filter((text) => !text.includes('the extension'))).toEqual([]);
  });
});

test.skipIf(!hasCorpus)('half of an image is refused, though Node decodes none', async () => {
  for (const { path } of manifest.filter(({ format }) => /^(png|jpg|gif|bmp)$/.test(format))) {
    const bytes = readFileSync(join(corpus, path));
    const half = known.loadAssetFromBytes(new TextureKey(path), bytes.subarray(0, bytes.length >> 1));
    await expect(half, path).rejects.toThrow(/truncated|ends inside/);
  }
});

test.skipIf(!hasCorpus)('an armature that was saved without a pose stands as it was bound', async () => {
  const { assets, path } = openCorpusFile(manifest.find((entry) => entry.path.endsWith('/Jaime-new.j3o')).path);
  const { armature } = (await assets.loadModel(path)).controls.find((control) => control.armature);
  const strays = armature.skinningMatrices.map((value, i) => Math.abs(value - Number((i % 16) % 5 === 0)));
  expect(Math.max(...strays)).toBeLessThan(1e-3);
});
