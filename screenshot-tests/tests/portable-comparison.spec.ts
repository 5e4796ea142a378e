import { faultOf } from '../support/platforms/compare.js';
import { mesa } from '../support/platforms/mesa.js';
import { testOn } from '../support/platforms/test.js';
import type { Regression } from '../support/regressions.js';
import { scenes } from '../support/scene-list.js';
import { expect } from '../support/test.js';

/** A scene, what goes wrong in it, and with which geometry. Unspoilt, each passes in `platforms.spec.ts`. */
const REGRESSIONS: [scene: string, kind: Regression['kind'], name?: string][] = [
  ['sun-shadows', 'a lost shadow', 'ball'],
  ['sun-shadows', 'a lost shadow', 'pillar'],
  ['lamp-shadows', 'a lost shadow', 'box'],
  ['picking', 'a missing object', 'spike'],
  ['lit-scene', 'a missing object', 'moon'],
  ['lit-materials', 'a flipped normal map'],
  ['hello-box', 'wrong gamma'],
  ['textures', 'wrong gamma'],
  ['lamp-shadows', 'a light 10% brighter'],
  ['lit-scene', 'a light 10% brighter'],
  ['product-shot', 'a light 10% brighter'],
  ['shapes', 'a light 10% brighter'],
  ['terrain', 'a light 10% brighter'],
  ['hello-box', 'a shift of two pixels'],
  ['particles', 'a shift of two pixels'],
  ['terrain', 'a shift of two pixels'],
];

const test = testOn(mesa);

for (const [scene, kind, name] of REGRESSIONS) {
  test(
    `the portable comparison finds ${kind} in ${scene} ${name ?? ''}`.trim(),
    { tag: '@long' },
    async ({ remote }, info) => {
      const { url } = scenes.find((each) => each.name === scene);
      const capture = await remote.capture(url, 'webgl2', { kind, name });
      expect(capture.errors).toEqual([]);
      expect(await faultOf(scene, capture, 'portable', info)).toMatch('look different');
    },
  );
}
