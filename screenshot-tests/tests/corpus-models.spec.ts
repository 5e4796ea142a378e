import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { encodePng } from '@engine/testing/playwright';
import type { Picture } from '@engine/testing/screenshot';
import type * as CorpusModels from '../pages/corpus-models.js';
import { corpus } from '../support/folders.js';
import { backends, corpusUrl, expect, test } from '../support/test.js';

const SIZE = 128;
const COLUMNS = 10;

function contactSheet(pictures: Picture[]): Picture {
  const [width, height] = [COLUMNS * SIZE, Math.ceil(pictures.length / COLUMNS) * SIZE];
  const data = new Uint8Array(width * height * 4).fill(255);
  for (const [i, picture] of pictures.entries()) {
    for (let y = 0; y < SIZE; y++) {
      const start = (Math.floor(i / COLUMNS) * SIZE + y) * width + (i % COLUMNS) * SIZE;
      data.set(picture.data.subarray(y * SIZE * 4, (y + 1) * SIZE * 4), start * 4);
    }
  }
  return { width, height, data };
}

test(
  'every model of the corpus is drawn alike on both backends',
  { tag: '@long' },
  async ({ open, screenshots }, info) => {
    test.setTimeout(400_000);
    const url = corpusUrl('');
    const models = JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8')).filter(
      ({ expect: figures = {} }) =>
        figures.triangles || figures.storedTriangles || figures.terrainPatches || figures.entities,
    );
    const page = await open<typeof CorpusModels>('corpus-models');
    await page.start(backends, SIZE);
    const pictures: Picture[] = [];
    const faults: string[] = [];
    for (const model of models) {
      // jME's paths start at `assets` or `resources`.
      const [, root = '', path] = /^(.*\/(?:assets|resources)\/)?(.*)$/.exec(model.path) as string[];
      try {
        const captures = await page.draw(url + root, path);
        if (captures.length === 0) continue;
        pictures.push(captures[0].picture);
        await screenshots.agree(
          `${pictures.length}-${basename(path)}`,
          async (backend) => captures[backends.indexOf(backend)],
        );
      } catch (error) {
        faults.push(`${model.path}: ${error}`);
      }
    }
    const sheet = info.outputPath('contact-sheet.png');
    writeFileSync(sheet, encodePng(contactSheet(pictures)));
    await info.attach('contact-sheet.png', { path: sheet });
    console.log(`${pictures.length} of ${models.length} models: ${sheet}`);
    expect(faults).toEqual([]);
    expect(pictures.length).toBeGreaterThan(0);
  },
);
