import { AssetLoadError, MemoryLocator } from '@engine/core';
import { ColorTableFilter } from '@engine/effects';
import { expect, test } from 'vitest';
import { createAssets } from './support/loading.js';
import { expectMutationsHandled } from './support/mutations.js';

const ROWS = ['0 0 0', '1 0 0', '0 .75 0', '1 .75 0', '0 0 1', '1 0 1', '-0.5 1 1', '1 1 2.5e0'];
const VALUES = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 0.75, 0, 1, 0.75, 0, 0, 0, 1, 1, 0, 1, -0.5, 1, 1, 1, 1, 2.5);
const CUBE = ['# A grade', 'TITLE "Warm #2"', 'LUT_3D_SIZE 2', 'DOMAIN_MAX 1 2 3', '', ...ROWS].join('\n');

async function read(text) {
  const { assets, warnings } = createAssets(new MemoryLocator({ 'a.cube': text }));
  return { table: await assets.loadAsset('a.cube'), warnings };
}

test.each([
  ['as it is', CUBE],
  ['from Windows', `\ufeff${CUBE.replaceAll('\n', '\r\n')}\r\n\x1a`],
  ['from an old Mac', CUBE.replaceAll('\n', '\r')],
  ['with tabs, indents and remarks', CUBE.replace(/^([\d-].*)$/gm, (row) => `  ${row.replaceAll(' ', '\t')} # so`)],
  ['in lower case', CUBE.replace(/^[A-Z_3]{5,}/gm, (word) => word.toLowerCase())],
])('a cube reads %s', async (_, text) => {
  const { table, warnings } = await read(text);
  expect(table).toEqual({ title: 'Warm #2', cube: { size: 2, values: VALUES, min: [0, 0, 0], max: [1, 2, 3] } });
  expect([new ColorTableFilter({ table }).table, warnings]).toEqual([table, []]);
});

test("Resolve's curves come before its cube, each with its range", async () => {
  const head = ['LUT_1D_SIZE 2', 'LUT_1D_INPUT_RANGE -1 4', 'LUT_3D_SIZE 2', 'LUT_IN_VIDEO_RANGE', '1 1 1', '0 0 0'];
  const { table, warnings } = await read([...head, ...ROWS].join('\n'));
  expect(table.curves).toEqual({
    size: 2,
    values: Float32Array.of(1, 1, 1, 0, 0, 0),
    min: [-1, -1, -1],
    max: [4, 4, 4],
  });
  expect(table.cube).toEqual({ size: 2, values: VALUES, min: [0, 0, 0], max: [1, 1, 1] });
  expect(warnings).toEqual([expect.stringContaining('LUT_IN_VIDEO_RANGE')]);
});

test.each([
  ['0 .75 0', '0 0,75 0', 8, 'not "0 0,75 0"'],
  ['0 .75 0', 'nan 0 0', 8, '3 numbers'],
  ['0 .75 0', '1e99 0 0', 8, '3 numbers'],
  ['0 .75 0\n', '', undefined, '8 rows of colours, but it has 7'],
  ['SIZE 2', 'SIZE 9000', 3, 'from 2 to 256'],
  ['LUT_3D_SIZE 2', '', undefined, 'neither'],
  ['MAX 1 2 3', 'MAX 1 0 3', 4, 'upwards'],
  ['DOMAIN_MAX 1 2 3', 'LUT_3D_SIZE 2', 4, 'already given on line 3'],
])('"%s" as "%s" is refused', async (good, bad, line, reason) => {
  const error = await read(CUBE.replace(good, bad)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(AssetLoadError);
  expect(error).toMatchObject({ line, reason: expect.stringContaining(reason) });
});

test('a damaged file loads or fails by name', () => expectMutationsHandled({ 'a.cube': CUBE }, { rounds: 100 }));
