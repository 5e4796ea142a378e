import { expect, test } from 'vitest';
import { boundsOf, load } from '../support/loading.js';
import { expectMutationsHandled } from '../support/mutations.js';
import { binaryStl, textStl } from './fixtures.js';

const TETRAHEDRON = [
  [0, 0, 0, 0, 2, 0, 1.5, 0, 0],
  [0, 0, 0, 1.5, 0, 0, 0, 0, 3],
  [0, 0, 0, 0, 0, 3, 0, 2, 0],
  [1.5, 0, 0, 0, 2, 0, 0, 0, 3],
];
const TEXT = textStl(TETRAHEDRON);
const BINARY = binaryStl(TETRAHEDRON);
const solid = binaryStl(TETRAHEDRON, { title: 'solid part\nfacet normal 0 0 1' });

test.each([
  ['text', TEXT],
  ['binary', BINARY],
  ['binary that starts with "solid"', solid],
  ['the same, with a line end added', Buffer.concat([solid, Buffer.from('\r\n')])],
  ['binary with blanks in its spare bytes', binaryStl(TETRAHEDRON, { extras: Array(4).fill(0x2020) })],
  ['capitals and CRLF', TEXT.toUpperCase().replaceAll('\n', '\r\n')],
  ['CR and tabs', TEXT.replaceAll('\n', '\r').replaceAll(' ', '\t')],
  ['each facet on one line', TEXT.replace(/\n +(?=outer|vertex|end)/g, ' ')],
  ['no name', TEXT.replaceAll(' part', '')],
  ['a name like a keyword', TEXT.replaceAll('part', 'vertex 1 2 3')],
  ['normals that are no numbers', TEXT.replaceAll('normal 0 0 0', 'normal -1.#IND00 -nan(ind) ?')],
  ['normals that point inwards', TEXT.replaceAll('normal 0 0 0', 'normal 0 0 1')],
  ['decimal commas and exponents', TEXT.replaceAll('1.5', '1,500000e+000')],
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
])('reads %s, also from an address with no extension', async (_, contents) => {
  for (const path of ['a.STL', 'download']) {
    const { mesh, warnings } = await load({ [path]: contents });
    expect([[...mesh.readPositions()], mesh.hasAttribute('Color'), warnings]).toEqual([TETRAHEDRON.flat(), false, []]);
    expect([...mesh.getAttribute('Normal').read().subarray(0, 3)].map((value) => value + 0)).toEqual([0, 0, -1]);
  }
});

test('each solid is a geometry of its name, and a facet may be a polygon', async () => {
  const square = [[0, 0, 5, 1, 0, 5, 1, 1, 5, 0, 1, 5]];
  const { geometries, model } = await load({ 'a.stl': TEXT + textStl([], 'empty') + textStl(square, 'the lid') });
  expect(geometries.map(({ name, triangleCount }) => `${name} ${triangleCount}`)).toEqual(['part 4', 'the lid 2']);
  expect(boundsOf(model)).toEqual([0, 0, 0, 1.5, 2, 5]);
});

test.each([
  ['VisCAM', '', [0x801f, 0xfc00, 0x83e0, 0], [0, 0, 1, 1, 0, 0, 0, 1, 0, 0.6, 0.6, 0.6]],
  ['Magics', 'COLOR=\xff\xff\0\xff', [0x001f, 0x7c00, 0, 0x8000], [1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0]],
  ['Magics, for the whole only', 'COLOR=\0\xff\0\xff', [], [0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0]],
])('reads the colours of %s', async (_, title, extras, expected) => {
  const { mesh } = await load({ 'a.stl': binaryStl(TETRAHEDRON, { title, extras }) });
  const firstCorners = [...mesh.getAttribute('Color').read()].filter((_, i) => i % 9 < 3);
  expect(firstCorners).toEqual(expected.map((value) => expect.closeTo(value)));
});

test.each([
  [binaryStl(TETRAHEDRON, { count: 0 }), 4, /promises no triangles, but it holds 4/],
  [binaryStl(TETRAHEDRON, { count: 3 }), 3, /what follows its 3 triangles is ignored/],
  [binaryStl(TETRAHEDRON.with(1, Array(9).fill(Number.NaN))), 3, /not finite are left out/],
  [TEXT.replace('endsolid part', ''), 4, /ends without "endsolid"/],
  [TEXT.replace('      vertex 0 2 0\n', ''), 3, /a.stl:7: a facet with fewer than three/],
  [TEXT.replace('\n', '\ncolor 1 0 0\n'), 4, /a.stl:2: "color" is not understood/],
])('warns of the fault %#', async (contents, triangles, message) => {
  const { model, warnings } = await load({ 'a.stl': contents });
  expect([model.triangleCount, warnings]).toEqual([triangles, [expect.stringMatching(message)]]);
});

test.each([
  [solid.subarray(0, 200), /promises 4 triangles, but it holds 2/],
  [binaryStl(TETRAHEDRON, { count: 2 ** 24 }), /promises 16777216 triangles/],
  [TEXT.slice(0, TEXT.lastIndexOf('vertex')), /ends within a facet/],
  [TEXT.replace('0 2 0', '0 two 0'), /a.stl:5: "two" is not a number/],
  ['v 0 0 0', /It is no STL file/],
  [textStl([]), /It has no triangles/],
])('names the fault %#', (contents, message) => expect(load({ 'a.stl': contents })).rejects.toThrow(message));

test('survives damage', async () => {
  await expectMutationsHandled({ 'a.stl': TEXT });
  await expectMutationsHandled({ 'a.stl': BINARY });
});
