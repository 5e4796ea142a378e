import { AssetLoadError } from '@engine/core';
import { describe, expect, test } from 'vitest';
import { image } from '../gltf-fixture.js';
import { boundsOf, load } from '../support/loading.js';
import { expectMutationsHandled } from '../support/mutations.js';
import { ply } from './fixtures.js';

const XYZ = 'float x y z';
const INDICES = 'list uchar int vertex_indices';
const SQUARE = [
  [0, 0, 0],
  [2, 0, 0],
  [2, 1.5, 0],
  [0, 1.5, 0],
];
const square = (format = 'ascii') => ply(format, { vertex: [XYZ, SQUARE], face: [INDICES, [[[0, 1, 2, 3]]]] });
const valuesOf = (mesh, name) =>
  [...mesh.getAttribute(name).read()].map((value) => Math.round(value * 1000) / 1000 + 0);
const loadText = (elements) => load({ 'a.ply': ply('ascii', elements) });

describe.each(['ascii', 'binary_little_endian', 'binary_big_endian'])('%s', (format) => {
  const mixed = ply(format, {
    vertex: [
      'double x, short y, char z, ushort quality, list uchar float extra, float nx ny nz s t, uchar red green blue',
      [
        [0.5, -300, -3, 9, [], 0, 0.6, 0.8, 0, 0, 255, 0, 188],
        [2, -300, -3, 9, [1, 2], 0, 0.6, 0.8, 1, 0, 0, 255, 0],
        [2, 7, 4, 9, [3], 0, 0.6, 0.8, 1, 0.5, 0, 0, 255],
      ],
    ],
    face: ['uchar flags, list ushort uint vertex_index', [[1, [0, 1, 2]]]],
  });

  test('reads every type, and passes over properties that it does not know', async () => {
    const { mesh, material, warnings } = await load({ 'a.ply': mixed });
    expect(valuesOf(mesh, 'Position')).toEqual([0.5, -300, -3, 2, -300, -3, 2, 7, 4]);
    expect(valuesOf(mesh, 'Normal').slice(0, 3)).toEqual([0, 0.6, 0.8]);
    expect(valuesOf(mesh, 'TexCoord')).toEqual([0, 0, 1, 0, 1, 0.5]);
    expect(valuesOf(mesh, 'Color').slice(0, 3)).toEqual([1, 0, 0.503]);
    expect([material.get('UseVertexColor'), warnings]).toEqual([true, []]);
  });

  test('cuts polygons and works out normals', async () => {
    const { mesh, model } = await load({ 'a.ply': square(format) });
    expect([mesh.triangleCount, mesh.vertexCount, boundsOf(model)]).toEqual([2, 4, [0, 0, 0, 2, 1.5, 0]]);
    expect(valuesOf(mesh, 'Normal').slice(0, 3)).toEqual([0, 0, 1]);
  });

  test('refuses a count that the file cannot hold, before it takes the memory', async () => {
    const file = Buffer.from(
      Buffer.from(square(format)).toString('latin1').replace('vertex 4', 'vertex 4000000000'),
      'latin1',
    );
    await expect(load({ 'a.ply': file })).rejects.toThrow(/promises 4000000000 of "vertex", but the file ends/);
  });

  test('survives damage', async () => {
    await expectMutationsHandled({ 'a.ply': mixed }, { rounds: 200 });
    await expectMutationsHandled({ 'a.ply': square(format) }, { rounds: 200, seed: 2 });
  });
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['blank lines and tabs', (text) => `\n${text.replaceAll('\n', ' \n\n').replaceAll(' ', '\t ')}`],
  ['capitals', (text) => text.toUpperCase()],
  ['decimal commas', (text) => text.replaceAll('1.5', '1,5')],
  ['exponents', (text) => text.replaceAll('1.5', '+15E-001')],
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['no last line end', (text) => text.trimEnd()],
  ['sized type names', (text) => text.replaceAll('float', 'float32').replace('uchar int', 'uint8 int32')],
])('text with %s reads the same', async (_, change) => {
  const { model, warnings } = await load({ 'a.ply': change(square()) });
  expect([model.triangleCount, boundsOf(model), warnings]).toEqual([2, [0, 0, 0, 2, 1.5, 0], []]);
});

test.each(['\n', '\r\n', '\r'])('binary data may start with a line feed, after lines that end in %j', async (end) => {
  const file = ply('binary_little_endian', { vertex: ['uchar x y z', [[10, 13, 10]]] });
  const header = Buffer.from(String(file.subarray(0, -3)).replaceAll('\n', end));
  const { mesh } = await load({ 'a.ply': Buffer.concat([header, file.subarray(-3)]) });
  expect(valuesOf(mesh, 'Position')).toEqual([10, 13, 10]);
});

test('points lose those that a scanner did not see', async () => {
  const rows = [
    [1, 2, 3, 255, 0, 0],
    ['nan', 'nan', 'nan', 0, 255, 0],
    [4, 5, 6, 0, 0, 255],
  ];
  const { mesh, warnings } = await loadText({ vertex: [`${XYZ}, uchar r g b`, rows], face: [INDICES, []] });
  expect([mesh.mode, valuesOf(mesh, 'Position')]).toEqual(['Points', [1, 2, 3, 4, 5, 6]]);
  expect(warnings).toEqual([expect.stringMatching(/1 points are left out/)]);
});

test('a survey far from the origin keeps its millimetres', async () => {
  const rows = [
    [512345.001, 5412345.002, 300],
    [512347.004, 5412346.008, 301],
  ];
  const { geometries, mesh } = await load({ 'a.ply': ply('binary_little_endian', { vertex: ['double x y z', rows] }) });
  const positions = [...mesh.readPositions()].map((value, i) => value + geometries[0].localTranslation[i % 3]);
  expect(positions).toEqual(rows.flat().map((value) => expect.closeTo(value, 5)));
});

test.each([
  ['float red green blue', [1, 0.5, 0], [1, 0.214, 0]],
  ['float red green blue', [255, 188, 0], [1, 0.503, 0]],
  ['ushort red green blue', [65535, 32768, 0], [1, 0.214, 0]],
  ['uchar diffuse_red diffuse_green diffuse_blue', [1, 0, 0], [0, 0, 0]],
  ['uchar red green blue alpha', [255, 0, 0, 255], [1, 0, 0]],
  ['uchar red green blue alpha', [255, 0, 0, 0], [1, 0, 0]],
  ['uchar red green blue alpha', [255, 0, 0, 51], [1, 0, 0, 0.2]],
])('colours as %s of %j', async (properties, color, expected) => {
  const vertex = [`${XYZ}, ${properties}`, SQUARE.map((position) => [...position, ...color])];
  const { mesh, material } = await loadText({ vertex, face: [INDICES, [[[0, 1, 2]]]] });
  expect(valuesOf(mesh, 'Color')).toEqual([...expected, ...expected, ...expected]);
  expect(material.transparent).toBe(expected.length === 4);
});

test('faces bring their own colours, coordinates and textures', async () => {
  const rows = [
    [[0, 1, 2], [0, 0, 1, 0, 1, 1], 1, 255, 0, 0],
    [[0, 2, 3], [0, 0, 1, 1, 0, 0.5], 0, 0, 0, 255],
  ];
  const face = [`${INDICES}, list uchar float texcoord, int texnumber, uchar red green blue`, rows];
  const file = ply('ascii', { vertex: [XYZ, SQUARE], face }, ['TextureFile First Map.png', 'TextureFile second.png']);
  const { geometries, warnings } = await load({ 'a.ply': file, 'First Map.png': image(1), 'second.png': image(2) });
  expect(geometries.map(({ material }) => material.get('DiffuseMap').image.width)).toEqual([2, 1]);
  expect(geometries.map(({ mesh }) => valuesOf(mesh, 'TexCoord'))).toEqual(rows.map((row) => row[1]));
  expect([valuesOf(geometries[1].mesh, 'Color').slice(0, 3), warnings]).toEqual([[0, 0, 1], []]);
});

test('strips keep their winding, and edges become lines', async () => {
  const { geometries } = await loadText({
    vertex: [XYZ, SQUARE],
    tristrips: ['list int int vertex_indices', [[[0, 1, 3, 2, -1, 0, 1, 2]]]],
    edge: ['int vertex1 vertex2', [[0, 2]]],
  });
  const [strips, edges] = geometries.map(({ mesh }) => mesh);
  expect(strips.triangleCount).toBe(3);
  expect(valuesOf(strips, 'Normal').every((value, i) => value === (i % 3 === 2 ? 1 : 0))).toBe(true);
  expect([edges.mode, valuesOf(edges, 'Position')]).toEqual(['Lines', [0, 0, 0, 2, 1.5, 0]]);
});

test.each([
  ['ply', 'solid', /a.ply:1: It is no PLY file/],
  ['ascii', 'binary', /a.ply:2: The format is "binary"/],
  ['float y', 'real y', /a.ply:5: "real" is not a type/],
  ['float z', 'float w', /lack one of the properties x, y and z/],
  ['end_header\n', '', /a.ply:9: Numbers come before "end_header"/],
  ['2 0 0', '2 0', /a.ply:11: A number is missing/],
  ['2 0 0', '2 zero 0', /a.ply:11: "zero" is not a number/],
  ['4 0 1 2 3', '4 1 2 3 4', /Face 0 names the vertex 4, but there are 4/],
  ['4 0 1 2 3', '-1', /a.ply:14: .* a list whose length is -1/],
  ['face 1', 'face 2', /promises 2 of "face", but the file ends after 1/],
  ['ply\n', `ply\n${'comment\n'.repeat(140_000)}`, /longer than 1 MiB/],
])('names the fault %#', async (from, to, message) => {
  const error = await load({ 'a.ply': square().replace(from, to) }).catch((error) => error);
  expect(error).toBeInstanceOf(AssetLoadError);
  expect(error.message).toMatch(message);
});

test.each([
  ['2 0 0', '2 0 0 7', /a.ply:11: values beyond/],
  ['2 3\n', '2 3\n3 0 1 2\n', /a.ply:15: it has more data than its header promises/],
  ['end_header', 'Made by a tool\nend_header', /a.ply:9: "Made by a tool" is not understood/],
])('warns of the fault %#', async (from, to, message) => {
  const { model, warnings } = await load({ 'a.ply': square().replace(from, to) });
  expect([model.triangleCount, warnings]).toEqual([2, [expect.stringMatching(message)]]);
});
