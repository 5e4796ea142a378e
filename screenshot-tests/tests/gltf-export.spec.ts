import { decodePng } from '@engine/testing/compare';
import type * as GltfExport from '../pages/gltf-export.js';
import { expect, test } from '../support/test.js';

test('what the browser has decoded or drawn is read back the right way up', async ({ open }) => {
  const page = await open<typeof GltfExport>('gltf-export');
  for (const type of ['canvas', 'image/png', 'image/jpeg', 'image/webp']) {
    const glb = Buffer.from(await page.exportRoughness(type));
    const { data } = decodePng(glb.subarray(glb.indexOf('\x89PNG', 'latin1'), glb.indexOf('IEND') + 8));
    // A file keeps its top first, and the mesh's v is turned over. A canvas has its row at v = 0 first: the bottom.
    const greens = [data[1], data.at(-3)].map((value) => Math.round(value / 255));
    expect(greens, type).toEqual(type === 'canvas' ? [0, 1] : [1, 0]);
  }
});
