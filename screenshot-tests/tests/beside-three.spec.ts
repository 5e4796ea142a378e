import { writeFileSync } from 'node:fs';
import { encodePng } from '@engine/testing/playwright';
import type * as Page from '../pages/beside-three.js';
import { corpusUrl, expect, test } from '../support/test.js';

for (const [backend, path, limit] of [
  // On its rough parts, three.js is itself that far from Khronos' renderer, which we follow: see docs/fidelity.md.
  ['webgl2', 'bevy/assets/models/FlightHelmet/FlightHelmet.gltf', 9],
  ['webgpu', 'playcanvas/examples/assets/models/ClearCoatTest.glb', 6],
]) {
  test(`${path.split('/').at(-1)} looks as it does in three.js`, { tag: '@long' }, async ({ open }, info) => {
    test.slow();
    const url = corpusUrl(path);
    const [ours, theirs] = await (await open<typeof Page>('beside-three')).drawBoth(backend, url);
    writeFileSync(info.outputPath('ours.png'), encodePng(ours));
    writeFileSync(info.outputPath('three.png'), encodePng(theirs));
    const shown = [...ours.data.keys()].filter((i) => i % 4 < 3 && ours.data[i] + theirs.data[i] > 0);
    const mean = shown.reduce((sum, i) => sum + Math.abs(ours.data[i] - theirs.data[i]), 0) / shown.length;
    expect(shown.length / ours.data.length).toBeGreaterThan(0.1);
    // The two blur their surroundings differently, and only one maps tones before it resolves edges.
    expect(mean).toBeLessThan(limit);
  });
}
