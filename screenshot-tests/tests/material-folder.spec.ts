import { delimiter, resolve } from 'node:path';
import { AssetFolder } from '../../packages/material-tools/src/asset-folder.js';
import type * as Page from '../pages/material-folder.js';
import { repository } from '../support/folders.js';
import { backends, expect, test } from '../support/test.js';

const STOCK = ['Misc/Unshaded', 'Misc/ShowNormals', 'Gui/Gui'].map((name) => `Common/MatDefs/${name}.j3md`);

// The definitions of the first folder are built. Further folders only serve files.
const folders = (process.env.ENGINE_MATERIALS?.split(delimiter) ?? []).map(
  (root) => new AssetFolder(resolve(repository, root)),
);

async function readAsset(path) {
  const bytes = (await Promise.all(folders.map((folder) => folder.locate(path)))).find(Boolean);
  return bytes && [...bytes];
}

for (const path of folders[0]?.list('j3md') ?? STOCK) {
  test(`${path} builds pipelines on both backends`, async ({ open, page }) => {
    await page.exposeFunction('readAsset', readAsset);
    const { variants, ...faults } = await (await open<typeof Page>('material-folder')).build([...backends], path);
    if (folders.length > 0) console.log(`${path}: ${variants} variants`);
    expect(faults).toEqual({ shaderFaults: [], pipelineFaults: [] });
    expect(variants, 'It has no technique that can be drawn').toBeGreaterThan(0);
  });
}
