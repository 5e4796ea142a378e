import { MemoryLocator, TextureKey } from '@engine/core';
import { describe, expect, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { basisKtx2, dds, hdr, ktx2, pfm, tga } from './image-fixtures.js';
import { createAssets } from './support/loading.js';
import { expectMutationsHandled } from './support/mutations.js';

async function loadImage(path, bytes, options, deviceFormats) {
  const { assets } = createAssets(new MemoryLocator({ [path]: bytes }));
  assets.deviceFormats = deviceFormats;
  return (await assets.loadTexture(path, options)).image;
}

const texelsOf = (image, level = 0) => [...image.standIn.getData(level)];
const noise = (length, dice = new Dice(5)) => Uint8Array.from({ length }, () => dice.number(0, 256));

const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];
const bgr = (...colors) => colors.flatMap(([r, g, b]) => [b, g, r]);
const square = { width: 2, height: 2 };
const rgba = [RED, GREEN, BLUE, WHITE].flat();

/** Each shows red and green above blue and white. */
const SQUARES = {
  'bottom first.tga': tga({ type: 2, bits: 24, id: 'note', ...square }, bgr(BLUE, WHITE, RED, GREEN)),
  'top right first.TGA': tga({ type: 2, bits: 24, descriptor: 0x30, ...square }, bgr(GREEN, RED, WHITE, BLUE)),
  'runs.tga': tga({ type: 10, bits: 24, ...square }, [0x80, ...bgr(BLUE), 2, ...bgr(WHITE, RED, GREEN)]),
  'palette.tga': tga(
    { type: 1, bits: 8, paletteStart: 7, palette: bgr(RED, GREEN, BLUE, WHITE), ...square },
    [9, 10, 7, 8],
  ),
  '16 bits.tga': tga({ type: 2, bits: 16, ...square }, [0x1f, 0, 0xff, 0x7f, 0, 0x7c, 0xe0, 3]),
  'unused alpha.tga': tga(
    { type: 2, bits: 32, ...square },
    [BLUE, WHITE, RED, GREEN].flatMap((c) => [...bgr(c), 0]),
  ),
  'masks.dds': dds({ format: [0x40, 24, 0xff0000, 0xff00, 0xff, 0], ...square }, bgr(RED, GREEN, BLUE, WHITE)),
  '565.dds': dds({ format: 85, ...square }, [0, 0xf8, 0xe0, 7, 0x1f, 0, 0xff, 0xff]),
  'dx10.dds': dds({ format: 28, ...square }, rgba),
  'plain.ktx2': ktx2({ vkFormat: 43, ...square }, [rgba]),
  'zstd.ktx2': ktx2({ vkFormat: 43, scheme: 2, ...square }, [rgba]),
  'zlib.ktx2': ktx2({ vkFormat: 36, scheme: 3, ...square }, [bgr(RED, GREEN, BLUE, WHITE)]),
  'upwards.ktx2': ktx2({ vkFormat: 43, note: 'KTXorientation\0ru\0', ...square }, [[BLUE, WHITE, RED, GREEN].flat()]),
};

test.each(Object.keys(SQUARES))('%s is the right way up, flipped or not', async (path) => {
  expect(texelsOf(await loadImage(path, SQUARES[path]))).toEqual([BLUE, WHITE, RED, GREEN].flat());
  expect(texelsOf(await loadImage(path, SQUARES[path], { flipY: false }))).toEqual(rgba);
});

describe('floats', () => {
  const [HALF, ONE, TWO, LARGEST] = [0x3800, 0x3c00, 0x4000, 0x7bff];
  const pixel = [64, 128, 0, 129];
  const runs = [2, 2, 0, 8, 0x88, 64, 0x87, 128, 1, 128, 0x88, 0, 0x88, 129];

  test.each([
    ['plain', Array(8).fill(pixel).flat()],
    ['in runs of channels', runs],
    ['in old runs of pixels', [...pixel, 1, 1, 1, 7]],
  ])('HDR rows that are %s', async (_, row) => {
    const image = await loadImage('a.hdr', hdr('-Y 1 +X 8', row));
    expect([image.format, image.width, image.height]).toEqual(['rgba16float', 8, 1]);
    expect(texelsOf(image)).toEqual(Array(8).fill([HALF, ONE, 0, ONE]).flat());
  });

  test('HDR follows its axes, and a sun stays finite', async () => {
    const pixels = [128, 128, 128, 130, 255, 0, 1, 200];
    const [two, sun] = [
      [TWO, TWO, TWO, ONE],
      [LARGEST, 0, LARGEST, ONE],
    ];
    expect(texelsOf(await loadImage('a.hdr', hdr('-Y 2 +X 1', pixels)))).toEqual([...sun, ...two]);
    expect(texelsOf(await loadImage('a.hdr', hdr('+Y 2 +X 1', pixels)))).toEqual([...two, ...sun]);
    expect(texelsOf(await loadImage('a.hdr', hdr('+Y 1 -X 2', pixels)))).toEqual([...sun, ...two]);
  });

  test.each(['Pf \r\n1 1 \r\n-1,0 \r\n', 'Pf 1 1 -1 ', `Pf\n${'# '.repeat(200)}\n1\n# the height\n1\n-1.0\n`])(
    'PFM with an untidy header (%#)',
    async (header) => {
      const file = Buffer.concat([Buffer.from(header), Buffer.from(Float32Array.of(0.3).buffer)]);
      expect(texelsOf(await loadImage('a.pfm', file))[0]).toBe(Math.fround(0.3));
    },
  );

  test('PFM, in colour and grey, in both byte orders', async () => {
    expect(texelsOf(await loadImage('a.pfm', pfm('PF', 1, 2, [1, 2, 3, 4, 5, 6])))).toEqual([1, 2, 3, 1, 4, 5, 6, 1]);
    const grey = await loadImage('a.pfm', pfm('Pf', 1, 2, [0.5, 300], false), { flipY: false });
    expect(texelsOf(grey)).toEqual([300, 300, 300, 1, 0.5, 0.5, 0.5, 1]);
  });

  test('a shared exponent', async () => {
    const word = Buffer.from(Uint32Array.of((17 << 27) | (256 << 18) | (128 << 9) | 64).buffer);
    const image = await loadImage('a.ktx2', ktx2({ vkFormat: 123, width: 1, height: 1 }, [word]));
    expect(texelsOf(image)).toEqual([HALF, ONE, TWO, ONE]);
  });

  test('damage is handled', async () => {
    await expectMutationsHandled({ 'a.hdr': hdr('-Y 2 +X 8', [...runs, ...runs]) }, { rounds: 150 });
    await expectMutationsHandled({ 'a.pfm': pfm('PF', 1, 2, [1, 2, 3, 4, 5, 6]) }, { rounds: 100 });
  });
});

describe('DDS', () => {
  test.each([
    ['DXT1', 8, 8, 'bc1-rgba-unorm'],
    ['DXT3', 16, 8, 'bc2-rgba-unorm'],
    ['DXT5', 16, 8, 'bc3-rgba-unorm'],
    ['ATI1', 8, 8, 'bc4-r-unorm'],
    ['ATI2', 16, 8, 'bc5-rg-unorm'],
    // These cannot be flipped in blocks.
    ['DXT5', 16, 12, 'rgba8unorm'],
    ['DXT1', 8, 10, 'rgba8unorm'],
    [98, 16, 8, 'rgba8unorm'],
    [95, 16, 8, 'rgba16float'],
  ])(
    'flipping %s of %i-byte blocks, %i high, reverses the rows of each level',
    async (format, size, height, result) => {
      const file = dds({ format, width: 8, height, levels: 4 }, noise(size * 12));
      const [flipped, plain] = [await loadImage('a.dds', file), await loadImage('a.dds', file, { flipY: false })];
      expect([flipped.format, flipped.levels]).toEqual([result, 4]);
      for (let level = 0; level < 4; level++) {
        const length = (8 >> level) * 4;
        const rows = (texels) =>
          Array.from({ length: height >> level }, (_, y) => texels.slice(y * length, (y + 1) * length));
        expect(rows(texelsOf(flipped, level)).reverse()).toEqual(rows(texelsOf(plain, level)));
      }
    },
  );

  const LUMINANCE = [0x20000, 8, 0xff, 0, 0, 0];
  const redsOf = (image, level) => texelsOf(image, level).filter((_, i) => i % 4 === 0);

  test('the faces of a cube keep their order and their top row first', async () => {
    const faces = [0, 10, 20, 30, 40, 50];
    const bytes = faces.flatMap((face) => [face, face + 1, face + 2, face + 3, face + 9]);
    const image = await loadImage('a.dds', dds({ format: LUMINANCE, ...square, levels: 2, caps: 0xfe00 }, bytes));
    expect(image.dimension).toBe('cube');
    expect(redsOf(image, 0)).toEqual(faces.flatMap((face) => [face, face + 1, face + 2, face + 3]));
    expect(redsOf(image, 1)).toEqual(faces.map((face) => face + 9));
  });

  test('volumes and arrays', async () => {
    const size = { width: 1, height: 2, levels: 2 };
    const volume = await loadImage(
      'a.dds',
      dds({ format: LUMINANCE, ...size, depth: 2, caps: 0x200000 }, [1, 2, 3, 4, 5]),
    );
    expect([volume.dimension, redsOf(volume, 0), redsOf(volume, 1)]).toEqual(['3d', [2, 1, 4, 3], [5]]);
    const array = await loadImage('a.dds', dds({ format: 61, ...size, layers: 2 }, [1, 2, 3, 4, 5, 6]));
    expect([array.dimension, texelsOf(array), texelsOf(array, 1)]).toEqual(['2d-array', [2, 1, 5, 4], [3, 6]]);
  });
});

describe('Basis Universal', () => {
  const file = basisKtx2(RED, BLUE);
  const halves = (first, second) => [first, second].flatMap((color) => Array(16).fill(color).flat());

  test('becomes RGBA where no device is known, or where it must be flipped', async () => {
    expect(texelsOf(await loadImage('a.ktx2', file, { flipY: false }))).toEqual(halves(RED, BLUE));
    expect(texelsOf(await loadImage('a.ktx2', file, {}, ['bc7-rgba-unorm']))).toEqual(halves(BLUE, RED));
    const packed = basisKtx2(RED, BLUE, { scheme: 2, transfer: 1 });
    const image = await loadImage('a.ktx2', packed);
    expect([image.colorSpace, texelsOf(image)]).toEqual(['Linear', halves(BLUE, RED)]);
  });

  test.each(['bc7-rgba-unorm', 'astc-4x4-unorm', 'etc2-rgba8unorm'])(
    'becomes %s for a device with it',
    async (format) => {
      const image = await loadImage('a.ktx2', file, { flipY: false }, ['rgba8unorm', format]);
      expect([image.format, image.getData().length]).toEqual([format, 32]);
      if (format.startsWith('bc7')) expect(texelsOf(image)).toEqual(halves(RED, BLUE));
    },
  );

  test('damage is handled', () => expectMutationsHandled({ 'a.ktx2': file }, { rounds: 80 }));
});

describe('bad input', () => {
  test.each([
    ['a.tga', tga({ type: 10, bits: 32, width: 9000, height: 9000 }, [0xff, 1, 2, 3, 4]), /truncated or corrupt/],
    ['a.tga', tga({ type: 2, bits: 24, width: 60000, height: 1 }, []), /each side must be from 1 to 16384/],
    ['a.tga', 'plain text, and no picture', /not a TGA image/],
    ['a.hdr', hdr('-Y 16384 +X 16384', [1, 2, 3, 4]), /more than 512 MiB/],
    ['a.hdr', hdr('-Y 2 +X 1', [1, 2, 3, 4, 5]), /truncated or corrupt/],
    ['a.dds', dds({ format: 'UYVY', ...square }, rgba), /UYVY, is not supported/],
    ['a.dds', dds({ format: 28, ...square, levels: 2 ** 31 }, rgba), /too small for its 2147483648 levels/],
    ['a.dds', dds({ format: 'DXT1', ...square, caps: 0x600 }, rgba), /lacks some of its six faces/],
    ['a.ktx2', ktx2({ vkFormat: 43, scheme: 3, ...square }, [[1, 2, 3]]), /has 3 bytes, but needs 16/],
    ['a.pfm', '', /not a PFM image/],
  ])('%s is refused by name: %#', async (path, bytes, message) => {
    await expect(loadImage(path, bytes)).rejects.toMatchObject({ file: path, reason: expect.stringMatching(message) });
  });

  test.each(['runs.tga', 'palette.tga', 'masks.dds', 'dx10.dds', 'zstd.ktx2', 'zlib.ktx2'])('damage to %s', (path) =>
    expectMutationsHandled({ [path]: SQUARES[path] }, { rounds: 150 }),
  );
});

test('a cut KTX2 image does not read on into the rest of its buffer', async () => {
  const cut = new Uint8Array(SQUARES['plain.ktx2']).subarray(0, -4);
  const loading = createAssets(new MemoryLocator({})).assets.loadAssetFromBytes(new TextureKey('a.ktx2'), cut);
  await expect(loading).rejects.toThrow('a.ktx2: The file is truncated or corrupt');
});
