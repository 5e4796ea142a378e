import { expect, test } from 'vitest';
import { breachesIn } from './import-rules.js';
import { readSources } from './workspace.js';

test('the packages keep the import rules', () => {
  const sources = readSources();
  expect(sources).toHaveProperty(['core/src/base/errors.ts']);
  expect(breachesIn(sources)).toEqual([]);
});

test.each([
  ['core', "import '@engine/webgl2';", 'may not import @engine/webgl2'],
  ['core', "await import('@engine/loaders');", 'may not import @engine/loaders'],
  ['shader', "import type { Engine } from '@engine/core';", 'may not import @engine/core'],
  ['shader', "type E = import('@engine/core').Engine;", 'may not import @engine/core'],
  ['webgpu', "export * from '@engine/webgl2';", 'may not import @engine/webgl2'],
  [
    'loaders',
    "import '../../core/src/base/errors.js';",
    'reaches out of its package for ../../core/src/base/errors.js',
  ],
  ['core', 'let device: GPUDevice;', 'names GPUDevice'],
  ['core', 'let gl: WebGL2RenderingContext;', 'names WebGL2RenderingContext'],
  ['core', "if (backend === 'webgpu') flip();", "branches on 'webgpu'"],
])('in %s, %s is a breach', (owner, text, breach) => {
  expect(breachesIn({ [`${owner}/src/a.ts`]: text })).toEqual([`${owner}/src/a.ts ${breach}`]);
});

test('a cycle counts only if it exists at run time', () => {
  const withImport = (text) => breachesIn({ 'core/src/a.ts': "import './b.js';", 'core/src/b.ts': text });
  expect(withImport("import { A } from './a.js';")).toEqual(['cycle: core/src/a.ts → core/src/b.ts → core/src/a.ts']);
  expect(withImport("import type { A } from './a.js';")).toEqual([]);
  expect(withImport("const load = () => import('./a.js');")).toEqual([]);
});
