import { test } from 'vitest';
import { expectLinear, many } from '../../core/test/support/count-work.js';
import { AnimClip, AnimComposer } from '../src/index.js';

test('adding and removing clips and layers is linear', () => {
  expectLinear((n) => {
    const [composer, names] = [new AnimComposer(), many(n, (i) => `${i}`)];
    for (const name of names) composer.addAnimClip(new AnimClip(name, [])).makeLayer(name);
    for (const name of names) composer.removeAnimClip(name);
    for (const name of names) composer.removeLayer(name);
  });
});
