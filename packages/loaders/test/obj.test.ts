import { describe, expect, test } from 'vitest';
import { tga } from './image-fixtures.js';
import { load } from './support/loading.js';
import { expectMutationsHandled } from './support/mutations.js';

const picture = (width) => tga({ type: 3, bits: 8, width, height: 1 }, Array(width).fill(9));
const loadText = (text, files = {}) => load({ 'a.obj': text, ...files });
const near = (values) => values.map((value) => expect.closeTo(value, 5));

/** An attribute's values, corner by corner. */
function cornersOf(mesh, name, components) {
  const values = mesh.getAttribute(name).read(components);
  return [...mesh.indices.read()].flatMap((index) => [
    ...values.subarray(index * components, (index + 1) * components),
  ]);
}

const OBJ = `# Two squares
mtllib my library.mtl
o Café
v 0 0 0
v 1.5 0 0
v 1.5 1e0 0
v 0 1 -0.25
vt 0 0
vt 1 0.5
vn 0 0 1
usemtl Material #2
f 1/1/1 2/2/1 3/2/1 4/1/1
g lid
usemtl glass
f -1//-1 -2//-1 \\
  -3//-1
`;
const MTL = `newmtl Material #2
Kd 0.5 0.25 1
Ks 0.1
Ns 40
map_Kd -s 2 3 1 -o 0.5 0 0 -clamp on Textures\\Fine Wood.tga
newmtl glass
Kd 1 1 1
d 0.25
illum 1
`;
const FILES = { 'Models/a.obj': OBJ, 'Models/my library.mtl': MTL, 'Models/Textures/Fine Wood.tga': picture(3) };

async function summaryOf(files) {
  const { geometries, warnings } = await load(files);
  expect(warnings).toEqual([]);
  return geometries.map(({ name, mesh, material }) => ({
    name,
    positions: cornersOf(mesh, 'Position', 3),
    uvs: mesh.hasAttribute('TexCoord') && cornersOf(mesh, 'TexCoord', 2),
    material: [material.name, material.transparent, material.get('Shininess')],
    colors: [...material.get('Diffuse'), material.get('Specular')[1]],
    map: material.get('DiffuseMap') && [material.get('DiffuseMap').image.width, material.get('DiffuseMap').wrapS],
  }));
}

const EXPECTED = [
  {
    name: 'Café',
    positions: [0, 0, 0, 1.5, 0, 0, 1.5, 1, 0, 0, 0, 0, 1.5, 1, 0, 0, 1, -0.25],
    uvs: [0.5, 0, 2.5, 1.5, 2.5, 1.5, 0.5, 0, 2.5, 1.5, 0.5, 0],
    material: ['Material #2', false, 40],
    colors: near([0.5, 0.25, 1, 1, 0.1]),
    map: [3, 'EdgeClamp'],
  },
  {
    name: 'lid',
    positions: [0, 1, -0.25, 1.5, 1, 0, 1.5, 0, 0],
    uvs: false,
    material: ['glass', true, 16],
    colors: [1, 1, 1, 0.25, 0],
    map: undefined,
  },
];

test.each([
  ['clean', (text) => text],
  ['with a byte-order mark', (text) => `\ufeff${text}`],
  ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['with CR', (text) => text.replaceAll('\n', '\r')],
  ['in UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['in UTF-16BE without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['in Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['with blanks', (text) => text.replace(/^(\w+) (.*)$/gm, ' \t$1\t $2  ')],
  ['with comments', (text) => text.replace(/[\w\d]$/gm, '$& # note')],
  ['with decimal commas', (text) => text.replace(/^(v|K|d).*/gm, (line) => line.replaceAll('.', ','))],
  ['with keywords in capitals', (text) => text.replace(/^\w+/gm, (word) => word.toUpperCase())],
  ['without a last newline', (text) => text.trimEnd()],
])('a model and its library, %s', async (_, change) => {
  expect(await summaryOf({ ...FILES, 'Models/a.obj': change(OBJ), 'Models/my library.mtl': change(MTL) })).toEqual(
    EXPECTED,
  );
});

describe('textures', () => {
  const naming = (path) => ({ ...FILES, 'Models/my library.mtl': MTL.replace('Textures\\Fine Wood.tga', path) });

  test.each([
    'textures/FINE WOOD.TGA',
    'Textures/Fine%20Wood.tga',
    '"Textures/Fine Wood.tga"',
    'C:\\Users\\me\\Desktop\\Textures\\Fine Wood.tga',
    '/home/me/work/Fine Wood.tga',
    'file:///D:/art/Textures/Fine%20Wood.tga',
    '..\\..\\..\\Textures\\Fine Wood.tga',
    'Models/Textures/Fine Wood.tga',
  ])('are found as %s', async (path) => {
    expect(await summaryOf(naming(path))).toEqual(EXPECTED);
  });

  test.each([
    ['-bm 1.0 01 wood.tga', '01 wood.tga', [1, 0.5]],
    ['-s 2,5 4 1 -mm 0 1 2 x.tga', '2 x.tga', [2.5, 2]],
    ['-s 2 -o -1 1e0 a - b.tga', 'a - b.tga', [1, 1.5]],
    ['wood.tga -s 2 2 -bm 0.5 #oak', 'wood.tga', [2, 1]],
    ['-CLAMP OFF -wood.tga', '-wood.tga', [1, 0.5]],
  ])('each option takes only its own values in %s', async (text, name, uv) => {
    const { material, mesh, warnings } = await loadText('mtllib a.mtl\nv 0 0 0\nvt 1 0.5\nusemtl m\nf 1/1 1/1 1/1', {
      'a.mtl': `newmtl m\nmap_Kd ${text}`,
      [name]: picture(7),
    });
    expect([warnings, material.get('DiffuseMap').image.width]).toEqual([[], 7]);
    expect([...mesh.getAttribute('TexCoord').read(2)]).toEqual(uv);
  });

  test('are relative to their library', async () => {
    const { material } = await load({
      'Models/a.obj': OBJ.replace('my library', '../Materials/b'),
      'Materials/b.mtl': MTL,
      'Materials/Textures/Fine Wood.tga': picture(5),
    });
    expect(material.get('DiffuseMap').image.width).toBe(5);
  });

  test('that are missing give a placeholder and a warning', async () => {
    const { material, warnings } = await load(naming('gone.png'));
    expect(material.get('DiffuseMap').image.name).toBe('placeholder');
    expect(warnings).toEqual([expect.stringMatching(/^Models\/a.obj: a placeholder.*"Models\/gone.png"/)]);
  });

  test('a bump map counts as normals only if it looks so', async () => {
    const withMap = (line) =>
      load({ ...FILES, 'Models/my library.mtl': `${MTL}${line}`, 'Models/a_n.tga': picture(2) });
    expect((await withMap('bump -bm 0.5 a_n.tga')).geometries[1].material.get('NormalMap').image.width).toBe(2);
    expect((await withMap('map_Bump rough.tga')).warnings).toEqual([
      expect.stringContaining('"rough.tga" is left out'),
    ]);
  });
});

test('a missing library or material warns once', async () => {
  expect((await loadText(OBJ)).warnings).toEqual([expect.stringContaining('my library.mtl')]);
  const { warnings } = await loadText(OBJ.replace('my library.mtl', 'b.mtl c.mtl'), {
    'b.mtl': '',
    'c.mtl': 'newmtl glass',
  });
  expect(warnings).toEqual([expect.stringContaining('"Material #2"')]);
});

test('smoothing groups give the normals that a file lacks', async () => {
  const roof = (first, second) => `v 0 0 0\nv 0 0 1\nv 1 -1 0\nv -1 -1 0\ns ${first}\nf 1 2 3\ns ${second}\nf 1 4 2`;
  const ridgeOf = async (text) => cornersOf((await loadText(text)).mesh, 'Normal', 3).slice(0, 3);
  expect(await ridgeOf(roof(1, 1))).toEqual(near([0, 1, 0]));
  expect(await ridgeOf(roof(1, 2))).toEqual(near([Math.SQRT1_2, Math.SQRT1_2, 0]));
  expect(await ridgeOf(roof('off', 'off'))).toEqual(near([Math.SQRT1_2, Math.SQRT1_2, 0]));
  expect((await loadText(roof(1, 1))).mesh.vertexCount).toBe(4);
});

test.each([1, -1])('a concave face keeps its area and its side, %i', async (side) => {
  const outline = [
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
    [0, 0],
    [2, 0],
  ];
  const { mesh } = await loadText(`${outline.map(([x, y]) => `v ${x * side} ${y} 0\n`).join('')}f 1 2 3 4 5 6`);
  const corners = cornersOf(mesh, 'Position', 3);
  const areas = [0, 9, 18, 27].map((at) => {
    const [ax, ay, , bx, by, , cx, cy] = corners.slice(at);
    return (((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2) * side;
  });
  expect([mesh.triangleCount, areas.reduce((a, b) => a + b), Math.min(...areas) >= 0]).toEqual([4, 3, true]);
});

test('lines, points, clouds and vertex colours', async () => {
  const vertices = 'v 0 0 0 1 0.5 0\nv 1 0 0 1\nv 0 1 0\n';
  const { geometries } = await loadText(`${vertices}l 1 2 3\np 2\nf 1 2 3`);
  expect(geometries.map(({ mesh }) => [mesh.mode, mesh.indices.count])).toEqual([
    ['Lines', 4],
    ['Points', 1],
    ['Triangles', 3],
  ]);
  expect(cornersOf(geometries[2].mesh, 'Color', 3)).toEqual(near([1, 0.214041, 0, 1, 1, 1, 1, 1, 1]));
  const { mesh } = await loadText(vertices);
  expect([mesh.mode, mesh.vertexCount]).toEqual(['Points', 3]);
});

describe('bad input', () => {
  const triangle = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
  test.each([
    [`${triangle}f 1 2 9\nf 1 2 3`, 4, /refers to 9, but there are only 3 vertices/],
    [`${triangle}f 1 2 -4`, 4, /refers to -4/],
    [`${triangle}f 0 1 2`, 4, /counted from 1/],
    [`${triangle}f 1 2`, 4, /truncated/],
    [`${triangle}f 1 2 x`, 4, /A corner must be/],
    [`${triangle}f 1/1/1/2 3`, 4, /A corner must be/],
    ['v 0 0 0\r\nv 1 0', 2, /number is missing/],
    ['v 0 1.2.3 0', 1, /"1.2.3" is not a number/],
    ['v 0 nan 0', 1, /NaN/],
    ['', 1, /no vertices/],
  ])('%j is refused with its line', async (text, line, reason) => {
    await expect(loadText(text)).rejects.toMatchObject({ file: 'a.obj', line, reason: expect.stringMatching(reason) });
  });

  test('a fault that repeats is told once, and no more than twenty are', async () => {
    const others = Array.from({ length: 50 }, (_, i) => `odd${i}\n`).join('');
    const { warnings } = await loadText(`${triangle}${'vn nan 0 0\n'.repeat(50)}${others}`);
    expect([warnings.length, warnings[0], warnings[20]]).toEqual([
      21,
      'a.obj:4: a number that is not finite is read as 0.',
      'a.obj: it has more than 20 faults, and the rest are not listed.',
    ]);
  });

  test('an error in a library names both files', async () => {
    await expect(load({ ...FILES, 'Models/my library.mtl': 'newmtl a\nKd red' })).rejects.toMatchObject({
      chain: ['Models/a.obj', 'Models/my library.mtl'],
      line: 2,
    });
  });

  test.each(['Models/a.obj', 'Models/my library.mtl'])('damage to %s', (target) =>
    expectMutationsHandled(FILES, { target, rounds: 200 }),
  );
});
