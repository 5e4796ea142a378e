import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { Dice } from '../../packages/core/test/support/dice.js';
import { dds } from '../../packages/loaders/test/image-fixtures.js';
import { lettersOf, orientedFiles, SHOWN } from '../../packages/node/test/support/oriented-files.js';
import type * as Assets from '../pages/assets.js';
import { corpus } from '../support/folders.js';
import { backends, corpusUrl, expect, test } from '../support/test.js';

const TOP = [200, 100, 50, 0];
const BOTTOM = [10, 128, 250, 3];

/** 1×2 pixels with a gamma of 1. Unless given, they are ones that premultiplying or colour conversion would change. */
function png(top = TOP, bottom = BOTTOM): Uint8Array {
  const word = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const chunk = (type: string, ...parts: Uint8Array[]): Buffer => {
    const body = Buffer.concat([Buffer.from(type), ...parts]);
    return Buffer.concat([word(body.length - 4), body, word(crc32(body))]);
  };
  return new Uint8Array(
    Buffer.concat([
      Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
      chunk('IHDR', word(1), word(2), Uint8Array.of(8, 6, 0, 0, 0)),
      chunk('gAMA', word(100_000)),
      chunk('IDAT', deflateSync(Uint8Array.of(0, ...top, 0, ...bottom))),
      chunk('IEND'),
    ]),
  );
}

interface Entry {
  path: string;
  format: string;
  expect?: { width: number; cube?: boolean; topHalfMeanRGBA: number[] };
}

function readManifest(): Entry[] {
  return JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8'));
}

/** Upright quads that face the camera, whose normal map leans 45° up: with and without tangents, plain and mirrored. */
function leaningQuads(): Record<string, string | Uint8Array> {
  const corners = [
    [-1, -1],
    [1, -1],
    [-1, 1],
    [1, 1],
  ];
  const vertices = Float32Array.from(
    corners.flatMap(([x, y]) => [9 * x, 9 * y, 0, 0, 0, 1, 1, 0, 0, 1, (1 + x) / 2, (1 - y) / 2]),
  );
  const attributes = { POSITION: 0, NORMAL: 1, TEXCOORD_0: 3 };
  const gltf = {
    asset: { version: '2.0' },
    nodes: [0, 1].flatMap((mesh) => [{ mesh }, { mesh, scale: [-1, 1, 1] }]),
    meshes: [{ ...attributes, TANGENT: 2 }, attributes].map((attributes) => ({
      primitives: [{ attributes, mode: 5, material: 0 }],
    })),
    materials: [{ pbrMetallicRoughness: { metallicFactor: 0 }, normalTexture: { index: 0 } }],
    textures: [{ source: 0 }],
    images: [{ uri: 'up.png' }],
    buffers: [{ uri: 'quad.bin', byteLength: vertices.byteLength }],
    bufferViews: [{ buffer: 0, byteLength: vertices.byteLength, byteStride: 48 }],
    accessors: [
      [0, 3],
      [12, 3],
      [24, 4],
      [40, 2],
    ].map(([byteOffset, size]) => ({ bufferView: 0, byteOffset, type: `VEC${size}`, componentType: 5126, count: 4 })),
  };
  const up = [128, 218, 218, 255];
  return { 'quads.gltf': JSON.stringify(gltf), 'quad.bin': new Uint8Array(vertices.buffer), 'up.png': png(up, up) };
}

function expectNear(actual: ArrayLike<number>, expected: number[], slack: number, label: string): void {
  const errors = expected.map((value, i) => Math.abs(actual[i] - value));
  expect(Math.max(...errors), `${label}: ${Array.from(actual).slice(0, 4)} against ${expected}`).toBeLessThanOrEqual(
    slack,
  );
}

for (const backend of backends) {
  test(`images and videos reach a shader unchanged on ${backend}`, async ({ open }) => {
    const assets = await open<typeof Assets>('assets');
    const decoded = await assets.decode(backend, {
      'a.png': png(),
      'cut.png': png().slice(0, 40),
      'a.webp': await assets.encode('image/webp'),
      'a.jpg': await assets.encode('image/jpeg'),
    });
    expect(decoded['a.png']).toEqual([...TOP, ...BOTTOM]);
    expect(decoded['cut.png']).toMatch(/^AssetLoadError: cut.png: .*truncated or corrupt/);
    for (const name of ['a.webp', 'a.jpg']) expectNear(decoded[name] as number[], [255, 0, 0, 255], 4, name);
    expect(await assets.decode(backend, { 'a.png': png() }, false)).toEqual({ 'a.png': [...BOTTOM, ...TOP] });

    const [before, red, green] = await assets.playVideo(backend, ['#f00', '#0f0']);
    expect(before).toEqual([0, 0, 0, 0]);
    expectNear(red, [255, 0, 0, 255], 4, 'first colour');
    expectNear(green, [0, 255, 0, 255], 4, 'second colour');
    const empty = [0, 0, 0, 0];
    expect(await assets.readOddSources(backend)).toEqual([empty, empty, empty, [10, 128, 250, 255]]);
  });

  test(`a JPEG is turned as its Exif data asks, and a PNG is not, on ${backend}`, async ({ open }) => {
    const assets = await open<typeof Assets>('assets');
    const files = await orientedFiles();
    for (const flipY of [true, false]) {
      const decoded = await assets.decode(backend, files, flipY);
      for (const [name, expected] of Object.entries(SHOWN)) {
        // These rows start at v = 1.
        const rows = lettersOf(decoded[name] as number[], expected[0].length);
        expect(flipY ? rows : rows.reverse(), `${name}, flipY ${flipY}`).toEqual(expected);
      }
    }
  });

  test(`a device that lacks compressed formats gets the same texels on ${backend}`, async ({ open }) => {
    const dice = new Dice(3);
    const noise = () => Uint8Array.from({ length: 256 * 256 }, () => dice.number(0, 256));
    // A block's first set bit gives its mode in BC7, so noise alone would seldom reach the later ones.
    const bc7 = noise().map((byte, i) => (i % 16 === 0 ? (byte | 1) << ((i >> 4) % 8) : byte));
    const formats = { DXT1: noise(), DXT3: noise(), DXT5: noise(), ATI1: noise(), ATI2: noise(), 95: noise(), 98: bc7 };
    const files = Object.entries(formats).map(([code, bytes]) => [
      `${code}.dds`,
      new Uint8Array(dds({ format: Number(code) || code, width: 256, height: 256 }, bytes)),
    ]);
    const assets = await open<typeof Assets>('assets');
    const differences = await assets.compareWithoutCompression(backend, Object.fromEntries(files));
    // BC6H and BC7 are defined to the bit. The older formats leave rounding to the device.
    for (const [name, { format, largest }] of Object.entries(differences)) {
      expect(format, name).toMatch(/^bc/);
      expect(largest, name).toBeLessThanOrEqual(/^bc[67]/.test(format) ? 0 : 2);
    }
  });

  test(`green points up in a glTF normal map on ${backend}`, async ({ open }) => {
    const assets = await open<typeof Assets>('assets');
    // The light falls along the leaning normal, so a white matte surface is white. With green reversed it is black.
    expectNear(await assets.shadeNodes(backend, leaningQuads(), [0, -1, -1]), [255, 255, 255, 255], 6, 'quads');
  });
}

test('the images of the corpus are the right way up', async ({ open }) => {
  const root = corpusUrl('');
  const images = readManifest().filter(
    ({ format, expect: figures }) =>
      /^(png|jpg|gif|bmp|tga|dds)$/.test(format) && figures && figures.width <= 256 && !figures.cube,
  );
  const assets = await open<typeof Assets>('assets');
  const means = await assets.topHalfMeans(
    'webgl2',
    images.map(({ path }) => root + path),
  );
  expect(new Set(images.map(({ format }) => format)).size).toBe(6);
  for (const [i, image] of images.entries()) expectNear(means[i], image.expect?.topHalfMeanRGBA ?? [], 1, image.path);
});
