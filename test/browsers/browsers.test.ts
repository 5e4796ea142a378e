import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packages, repository } from '../workspace.js';
import { tooNewIn } from './check.js';
import { oldestBrowsers } from './support.js';

const { all, withWebGpu } = oldestBrowsers();
/** These run in Node, or in a test's own browser. */
const TOOLS = ['node', 'testing'];
/** Saving a texture that was drawn on a canvas needs Safari 16.4. */
const KNOWN = /read-sources\.ts:\d+: OffscreenCanvas/;

test('the oldest browsers are read from their page', () => {
  expect(all).toMatchObject({
    safari: '16',
    safari_ios: '16',
    chrome: expect.any(String),
    firefox: expect.any(String),
  });
  expect(Object.keys({ ...all, ...withWebGpu })).not.toContain('undefined');
});

// Do without the feature, or test for it and say so: `// compat Feature: why this is safe`. See docs/browsers.md.
test('the packages use nothing that one of the oldest browsers lacks', () => {
  const files = packages
    .filter(({ name }) => !TOOLS.includes(name))
    .flatMap(({ folder }) =>
      readdirSync(join(folder, 'src'), { recursive: true }).map((file) => join(folder, 'src', file)),
    )
    .filter((file) => /\.tsx?$/.test(file) && !readFileSync(file, 'utf8').includes(" from 'node:"));
  expect(files.length).toBeGreaterThan(300);
  const webgpu = join(repository, 'packages', 'webgpu');
  const faults = tooNewIn(files, (file) => (file.startsWith(webgpu) ? withWebGpu : all));
  expect(faults.filter((fault) => !KNOWN.test(fault))).toEqual([]);
});

test('the check finds what is too new, and only that', () => {
  const cases = [
    ['AbortSignal.any([]);', 'AbortSignal.any'],
    ['new OffscreenCanvas(1, 1);', 'OffscreenCanvas'],
    ['new globalThis.OffscreenCanvas(1, 1);', 'OffscreenCanvas'],
    ["new CompressionStream('gzip');", 'CompressionStream'],
    ['requestIdleCallback(() => {});', 'Window.requestIdleCallback'],
    ['Promise.withResolvers();', 'Promise.withResolvers'],
    ['const { groupBy } = Object;', 'Object.groupBy'],
    ['new Set([1]).union(new Set());', 'Set.union'],
    ['new Map().keys().map(String);', 'Iterator.map'],
    ["new Response('').bytes();", 'Response.bytes'],
    ['new Uint8Array(1).toBase64();', 'Uint8Array.toBase64'],
    ['(0 as any).checkVisibility();', 'Element.checkVisibility'],
    ["URL.canParse('é');", 'URL.canParse'],
    ["createImageBitmap(new Blob(), { resizeQuality: 'high' });", 'createImageBitmap.options_resizeQuality_parameter'],
    ['const stream = new ReadableStream(); for await (const _ of stream);', 'ReadableStream.@@asyncIterator'],
    ['/(?<!a)b/;', 'regular_expressions.lookbehind_assertion'],
    ["new RegExp('(?<=a)b');", 'regular_expressions.lookbehind_assertion'],
    ['/a/v;', 'RegExp.unicodeSets'],
    ['class A { static {} }', 'classes.static.initialization_blocks'],
    ['using a = null;', 'statements.using'],
    ["import a from './a.json' with { type: 'json' };", 'statements.import.import_attributes'],
    ["import.meta.resolve('a');", 'operators.import_meta.resolve'],
    ['// compat OffscreenCanvas: a reason.\nnew CompressionStream("gzip");', 'CompressionStream', 'allows nothing'],
    ['[1].map(String).toSorted().findLast(Boolean); /(?<name>a)/;'],
    ['(0 as any).camera;'],
    ['class Own { union() {} } new Own().union(); const scheduler = 1; scheduler;'],
    ['let canvas: OffscreenCanvas | undefined; canvas as OffscreenCanvas;'],
    ["typeof OffscreenCanvas; globalThis.requestIdleCallback?.(() => {}); Symbol.dispose ?? Symbol('');"],
    ['// compat OffscreenCanvas: a reason.\nnew OffscreenCanvas(1, 1).convertToBlob();'],
  ];
  const folder = mkdtempSync(join(tmpdir(), 'browsers-'));
  const files = cases.map((_, index) => join(folder, `case-${index}.ts`));
  for (const [index, [code]] of cases.entries()) writeFileSync(files[index], `/* ° */ ${code}\nexport {};`);
  const faults = tooNewIn(files, () => all);
  rmSync(folder, { recursive: true });
  for (const [index, [code, ...names]] of cases.entries()) {
    const found = faults.filter((fault) => fault.includes(`case-${index}.ts`));
    expect.soft(found, code).toEqual(names.map((name) => expect.stringContaining(` ${name}`)));
  }
});
