// `npm test` runs a sample. `npm run test:long` runs it all, with `--mode long`.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { conformanceCases } from '@engine/testing/conformance';
import { expect, test, vi } from 'vitest';
import { matchScene, runConformanceCase } from '../src/testing/index.js';
import { adapter, hasSwiftShader } from './support/adapter.js';

if (!hasSwiftShader) vi.stubEnv('ENGINE_COMPARE', 'portable');

const root = join(import.meta.dirname, '../../..');
const long = import.meta.env.MODE === 'long';
const SAMPLE = ['hello-box', 'text-and-pictures', 'orientation', 'life cycle'];

for (const folder of ['apps/gallery/src/examples', 'screenshot-tests/scenes']) {
  for (const file of readdirSync(join(root, folder)).filter((file) => file.endsWith('.ts'))) {
    const name = basename(file, '.ts');
    if (!long && !SAMPLE.includes(name)) continue;
    test(`${name} matches the browsers' reference`, async ({ skip }) => {
      const { default: scene } = await import(join(root, folder, file));
      if (scene.needsBrowser) skip(`It needs ${scene.needsBrowser}.`);
      await matchScene(scene, `screenshot-tests/references/${name}.png`, { root });
    });
  }
}

for (const one of conformanceCases().filter(({ topic }) => long || SAMPLE.includes(topic))) {
  test(`the driver conforms over Dawn: ${one.topic}: ${one.name}`, async () => {
    const { skipped } = await runConformanceCase(one, adapter);
    expect(skipped).toHaveLength(one.topic === 'images' ? 1 : 0);
  });
}
