import { Node } from '@engine/core';
import { expect, test, vi } from 'vitest';
import { exportGltf } from '../../src/index.js';

const fetched = vi.hoisted(() => []);
const watch = vi.hoisted(() => (name) => (original) => fetched.push(name) && original());
vi.mock('../../src/gltf-export/export-scene.js', watch('export'));
vi.mock('jpeg-js', watch('jpeg'));

test('the code is fetched by the first export, and the JPEG decoder only if it is needed', async () => {
  expect(fetched).toEqual([]);
  await exportGltf(new Node());
  expect(fetched).toEqual(['export']);
});
