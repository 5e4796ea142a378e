import type * as Page from '../pages/effect-pairs.js';
import { backends, expect, test } from '../support/test.js';

const VISIBLE = ['occlusion', 'reflections', 'transparency', 'blur', 'shadows', 'alpha', 'decal'];

/** The rounds in which each is on. Any two are on together in some round, and each is on without the other in some. */
const ROUNDS = {
  occlusion: '012',
  reflections: '013',
  transparency: '014',
  blur: '023',
  shadows: '024',
  alpha: '034',
  multisampling: '123',
  deferred: '124',
  split: '134',
  temporal: '234',
  // The last round has all the others too.
  upscaling: '45',
  decal: '135',
  fog: '025',
  dither: '345',
};

for (const backend of backends) {
  test(`every two screen effects and ways of drawing work together, on ${backend}`, { tag: '@long' }, async ({
    open,
  }) => {
    const page = await open<typeof Page>('effect-pairs');
    for (const round of '012345') {
      const on = Object.keys(ROUNDS).filter((name) => round === '5' || ROUNDS[name].includes(round));
      expect.soft(await page.showing(backend, on), on.join(', ')).toEqual({
        ...Object.fromEntries(VISIBLE.map((name) => [name, on.includes(name)])),
        shadowInMirror: on.includes('shadows') && on.includes('reflections'),
        spills: false,
      });
    }
  });
}
