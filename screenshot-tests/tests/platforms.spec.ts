import { conformanceCases } from '@engine/testing/conformance';
import { expectKernels } from '../support/kernels/expect-kernels.js';
import { WRITTEN_KERNELS } from '../support/kernels/written-kernels.js';
import { faultOf } from '../support/platforms/compare.js';
import { firefox } from '../support/platforms/firefox.js';
import { mesa } from '../support/platforms/mesa.js';
import { testOn } from '../support/platforms/test.js';
import { webkit } from '../support/platforms/webkit.js';
import { scenes } from '../support/scene-list.js';
import { type Backend, expect } from '../support/test.js';

const topics = new Set(conformanceCases().map(({ topic }) => topic));
/** Each browser draws the glyphs of these with a rasteriser of its own, so none can be compared strictly. */
const FROM_FONT_FILES = ['labels'];

const PLATFORMS = [mesa, firefox, webkit];

/** WebGL2 runs on the same rasteriser in all three, so where time is short each draws a third of the scenes. */
function scenesFor(platform: (typeof PLATFORMS)[number], backend: Backend) {
  if (!process.env.ENGINE_SHARE_SCENES || backend !== 'webgl2') return scenes;
  return scenes.filter((_, index) => PLATFORMS[index % PLATFORMS.length] === platform);
}

for (const platform of PLATFORMS) {
  const test = testOn(platform);
  for (const [backend, comparison] of Object.entries(platform.comparisons) as [Backend, string][]) {
    test.describe(`${platform.name}, ${backend}`, { tag: '@long' }, () => {
      test('conforms', async ({ remote }) => {
        test.slow();
        expect(await remote.rasteriser()).toMatch(platform.rasteriser);
        for (const topic of topics) {
          for (const { name, failure, skipped = [] } of await remote.runTopic(backend, topic)) {
            expect.soft(failure, name).toBeUndefined();
            const unforeseen = skipped.filter((what) => !platform.lacks[backend]?.test(what));
            expect.soft(unforeseen, `skipped in: ${name}`).toEqual([]);
          }
        }
      });

      test('runs kernels', async ({ remote }) => {
        test.slow();
        await expectKernels(remote.runJobs, backend, WRITTEN_KERNELS);
      });

      for (const { name, url } of scenesFor(platform, backend)) {
        test(`draws ${name}`, async ({ remote }, info) => {
          const capture = await remote.capture(url, backend);
          expect(capture).toMatchObject({ backend, errors: [] });
          const how = FROM_FONT_FILES.includes(name) ? 'portable' : comparison;
          expect(await faultOf(name, capture, how, info)).toBeUndefined();
        });
      }
    });
  }
}
