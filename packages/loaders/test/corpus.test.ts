import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { createAssets, geometriesOf } from './gltf-fixture.js';

const repository = fileURLToPath(new URL('../../..', import.meta.url));
const corpus = resolve(repository, process.env.ENGINE_CORPUS || '../shared/corpus');
const present = existsSync(join(corpus, 'manifest.json'));
const manifest = present ? JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8')) : [];
const entriesOf = (...formats) => manifest.filter((entry) => formats.includes(entry.format) && entry.expect);

const folder = {
  describe: (path) => join(corpus, path),
  locate: async (path) => (existsSync(join(corpus, path)) ? readFileSync(join(corpus, path)) : undefined),
};

const DECODERS = /draco|meshopt|basisu/;

/** Of the vertices themselves, which is tighter than a box of boxes. */
function boundsOf(model) {
  const [min, max] = [Infinity, -Infinity].map((start) => [start, start, start]);
  for (const geometry of geometriesOf(model)) {
    const positions = geometry.mesh.readPositions();
    for (let i = 0; i < positions.length; i += 3) {
      for (const [axis, value] of geometry.localToWorld(positions.subarray(i, i + 3)).entries()) {
        min[axis] = Math.min(min[axis], value);
        max[axis] = Math.max(max[axis], value);
      }
    }
  }
  return [...min, ...max];
}

describe.skipIf(!present)('the corpus', () => {
  test.for(entriesOf('gltf', 'glb'))('$path', async ({ path, expect: figures }) => {
    const { assets, warnings } = createAssets(folder);
    if (figures.extensionsUsed?.some((name) => DECODERS.test(name))) {
      await expect(assets.loadModel(path)).rejects.toMatchObject({
        file: path,
        reason: expect.stringMatching(DECODERS),
      });
      return;
    }
    const model = await assets.loadModel(path);
    expect(model.triangleCount).toBe(figures.triangles);
    expect(warnings.filter((warning) => !warning.includes('the extension'))).toEqual([]);
    if (!figures.bounds) return;
    const expected = [...figures.bounds.min, ...figures.bounds.max];
    const size = Math.max(...expected.map(Math.abs));
    expect(boundsOf(model).map((value) => value / size)).toEqual(
      expected.map((value) => expect.closeTo(value / size, 4)),
    );
  });

  test('images have their size under Node', async () => {
    const { assets } = createAssets(folder);
    for (const { path, expect: figures } of entriesOf('png', 'jpg', 'gif', 'bmp')) {
      const { image } = await assets.loadTexture(path);
      expect([path, image.width, image.height]).toEqual([path, figures.width, figures.height]);
    }
  });
});
