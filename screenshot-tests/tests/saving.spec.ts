import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type * as Saving from '../pages/saving.js';
import { corpus } from '../support/folders.js';
import { backends, corpusUrl, expect, test } from '../support/test.js';

/** 2×2, with colours under alphas of 0 and 3, which reading it back through a canvas would lose. */
const PNG = new Uint8Array(
  Buffer.from(
    'iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAYAAABytg0kAAAAG0lEQVR4nGM4kWLE8OvXr/8MXA2/mOXuaDQAAFE9CHUIc0L5AAAAAElFTkSuQmCC',
    'base64',
  ),
);

for (const [index, backend] of backends.entries()) {
  test(`random scenes draw the very same pixels after saving and loading, on ${backend}`, async ({ open }) => {
    test.slow();
    const seeds = [1, 2, 3, 4, 5].map((seed) => seed + 100 * index);
    expect(await (await open<typeof Saving>('saving')).roundTripFaults(backend, seeds, PNG)).toEqual([]);
  });

  test(`texts, pictures and processors draw the very same pixels, on ${backend}`, { tag: '@long' }, async ({
    open,
  }) => {
    const [bare, whole] = await (await open<typeof Saving>('saving')).dressedSceneDifferences(backend, PNG);
    expect([bare > 0.01, whole]).toEqual([true, 0]);
  });
}

test('the .j3o and .j3f files of the corpus are the same on both backends', { tag: '@long' }, async ({
  open,
  screenshots,
}) => {
  test.slow();
  const url = corpusUrl('');
  const saving = await open<typeof Saving>('saving');
  const faults: string[] = [];
  for (const { path, format, expect: figures } of JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8'))) {
    // Sounds, physics shapes and the like have nothing to show.
    if (!/^j3[of]$/.test(format) || figures.geometries === 0 || /bullet|bvh/.test(figures.rootClass)) continue;
    // The test of the corpus's models draws those that stand still.
    if ((figures.triangles || figures.terrainPatches) && !figures.animationNames) continue;
    const [, root = '', file] = /^(.*\/(?:assets|resources)\/)?(.*)$/.exec(path) ?? [];
    const agreed = screenshots.agree(basename(path), (backend) => saving.captureFile(backend, url + root, file, 256));
    await agreed.catch((error) => faults.push(String(error)));
  }
  expect(faults).toEqual([]);
});
