import { comparePictures, isBlank } from '@engine/testing/screenshot';
import type * as Page from '../pages/shader-nodes.js';
import { nodeCases, nodeFiles } from '../support/node-cases.js';
import { backends, corpusUrl, expect, test } from '../support/test.js';

const differing = (a, b, levels) => comparePictures(a.picture, b.picture, levels).pixels;

for (const backend of backends) {
  test(`shader nodes compute what their rules say on ${backend}`, async ({ open }) => {
    const results = await (await open<typeof Page>('shader-nodes')).evaluate(backend, nodeFiles, nodeCases);
    for (const [index, { title, expected }] of nodeCases.entries()) {
      expect.soft(results[index], title).toEqual(expected.map((value) => expect.closeTo(value, 2)));
    }
  });

  test(`node materials equal their hand-written twins on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('shader-nodes');
    for (const name of ['unshaded', 'lit']) {
      const nodes = await page.captureTwin(backend, name, true);
      expect(isBlank(nodes.picture)).toBe(false);
      expect.soft(differing(nodes, await page.captureTwin(backend, name, false), 1), name).toBe(0);
    }
  });
}

test('node materials glow and are deferred as the stock ones are', async ({ open, screenshots }) => {
  const page = await open<typeof Page>('shader-nodes');
  const stock = await page.captureEffects('webgl2', false);
  await screenshots.agree('nodes-effects', async (backend) => {
    const nodes = await page.captureEffects(backend, true);
    expect(differing(nodes, stock, 2), backend).toBe(0);
    return nodes;
  });
  const { width, height, data } = stock.picture;
  const at = (x) => data.subarray(4 * ((height >> 1) * width + Math.round(x * width)));
  // Only the marker makes the lit ball this red, and only their halos light the gap between the balls.
  expect(at(0.28)[0]).toBeGreaterThan(140);
  expect([at(0.43)[2], at(0.57)[0]].map((level) => level > 15)).toEqual([true, true]);
});

test("JMEShaderNodesExample's node material draws as its hand-written one does", async ({ open, screenshots }) => {
  // This needs the whole of that repository's assets, shaders included.
  corpusUrl('shader-nodes-example/assets/naive material');
  const url = corpusUrl('shader-nodes-example/assets/');
  const page = await open<typeof Page>('shader-nodes');
  await screenshots.agree('nodes-example', async (backend) => {
    const nodes = await page.captureExample(backend, url, 'better material/Better.j3md');
    expect(differing(nodes, await page.captureExample(backend, url, 'naive material/Naive.j3md'), 0)).toBe(0);
    return nodes;
  });
});
