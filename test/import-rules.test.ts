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
  expect(breachesIn({ [`${owner}/src/index.ts`]: text })).toEqual([`${owner}/src/index.ts ${breach}`]);
});

test('a cycle counts only if it exists at run time', () => {
  const withImport = (text) => breachesIn({ 'shader/src/a.ts': "import './b.js';", 'shader/src/b.ts': text });
  expect(withImport("import { A } from './a.js';")).toEqual([
    'cycle: shader/src/a.ts → shader/src/b.ts → shader/src/a.ts',
  ]);
  expect(withImport("import type { A } from './a.js';")).toEqual([]);
  expect(withImport("const load = () => import('./a.js');")).toEqual([]);
});

const inCore = (files) =>
  breachesIn(Object.fromEntries(Object.entries<string>(files).map(([path, text]) => [`core/src/${path}`, text])));

test.each([
  "import { B } from '%';",
  "import type { B } from '%';",
  "export * from '%';",
  "export type { B } from '%';",
  "const load = () => import('%');",
  "type B = import('%').B;",
])('in core, %j may point only to an earlier layer', (text) => {
  const fromScene = (target) => inCore({ 'scene/a.ts': text.replace('%', `../${target}.js`) });
  expect(fromScene('data/b')).toEqual([]);
  expect(fromScene('gpu/b')).toEqual(['core/src/scene/a.ts imports gpu/b.ts, which is in a later layer']);
  expect(fromScene('index')).toEqual(['core/src/scene/a.ts imports index.ts, which is in a later layer']);
});

test('a control may name a viewport, but only as a type', () => {
  const inControl = (text) => inCore({ 'scene/spatial/control.ts': text });
  expect(inControl("import type { ViewPort } from '../../view/view-port.js';")).toEqual([]);
  expect(inControl("import { ViewPort } from '../../view/view-port.js';")).toHaveLength(1);
  expect(inControl("import type { Engine } from '../../engine/engine.js';")).toHaveLength(1);
});

test('every file of core but its index is in a layer', () => {
  expect(inCore({ 'index.ts': "export * from './engine/a.js';", 'a.ts': '', 'misc/b.ts': '' })).toEqual([
    'core/src/a.ts is in no layer',
    'core/src/misc/b.ts is in no layer',
  ]);
});

test.each(['data', 'data/deep'])('the folders of %s may not import each other in a cycle', (parent) => {
  const chain = {
    [`${parent}/a/x.ts`]: "import type { Y } from '../b/inner/y.js';",
    [`${parent}/b/z.ts`]: "const load = () => import('../c/w.js');",
  };
  expect(inCore(chain)).toEqual([]);
  expect(inCore({ ...chain, [`${parent}/c/v.ts`]: "import '../a/u.js';" })).toEqual([
    `cycle of core's folders: ${parent}/a → ${parent}/b → ${parent}/c → ${parent}/a`,
  ]);
});
