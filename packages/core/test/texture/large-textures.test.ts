import { expect, test } from 'vitest';
import { DeviceLimitError } from '../../src/base/errors.js';
import {
  FrameBuffer,
  Texture2D,
  Texture3D,
  TextureArray,
  TextureCubeMap,
  TextureImage,
} from '../../src/data/texture/index.js';
import { Dice } from '../support/dice.js';
import { createEngine, UNSHADED } from '../support/headless-engine.js';
import { createDevice } from './device.js';

const small = (more = {}) => createDevice({ capabilities: { maxTextureSize: 8, maxTextureSize3D: 2, ...more } });
const sizeOf = ({ descriptor: { width, height, layers, levels } }) => [width, height, layers, levels];
const filled = (length, value) => Array.from({ length }, (_, index) => value(index));
const plain = { minFilter: 'BilinearNoMipMaps' };

test('an object whose texture is too large is drawn with a smaller copy, and one warning', async () => {
  const { engine, add, draw, errors } = await createEngine();
  const warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  const texture = new Texture2D({ name: 'wide', width: 9000, height: 4, data: new Uint8Array(144_000).fill(77) });
  add('box', (await engine.createMaterial(UNSHADED)).set('ColorMap', texture), 0, 0, -5);
  await draw();
  const shown = (await draw()).draws[0].bindGroups[1].textures.m_ColorMap.texture;
  expect([sizeOf(shown), new Set(shown.level(0)), errors]).toEqual([[2250, 1, 1, 12], new Set([77]), []]);
  expect(warnings).toEqual([expect.stringMatching(/"wide" is 9000×4, .* 4096 texels a side. It is shown at 2250×1/)]);
  expect([texture.image.width, engine.stats.textures]).toEqual([9000, 2]);
});

test('colour is averaged in linear light, and data and alpha as they are', async () => {
  const { settle } = await small();
  const data = new Uint8Array(filled(64, (index) => (index & 4 ? 255 : 0)));
  const texture = new Texture2D({ width: 16, height: 1, data, ...plain });
  expect([...(await settle(texture, true)).level(0).subarray(0, 4)]).toEqual([188, 188, 188, 128]);
  expect([...(await settle(texture, false)).level(0).subarray(0, 4)]).toEqual([128, 128, 128, 128]);
});

test.each([
  ['r32float', Float32Array.from(filled(16, (i) => i)), Float32Array.from(filled(8, (i) => 2 * i + 0.5))],
  ['r16float', Float32Array.from(filled(16, (i) => (i & 1 ? 3 : 1))), new Uint16Array(8).fill(0x4000)],
  ['rg11b10ufloat', Uint32Array.from(filled(16, (i) => i << 20)), Uint32Array.from(filled(8, (i) => i << 21))],
])('%s is scaled down', async (format, data, expected) => {
  const shown = await (await small()).settle(new Texture2D({ width: 16, height: 1, format, data, ...plain }));
  expect([...shown.level(0)]).toEqual([...new Uint8Array(expected.buffer)]);
});

test('layers and faces stay apart, slices merge, and a cube has a limit of its own', async () => {
  const { settle, driver } = await small();
  const layered = (count, texels) => ({
    format: 'r8unorm',
    data: filled(count, (i) => new Uint8Array(texels).fill(10 * i)),
    ...plain,
  });
  const array = await settle(new TextureArray({ width: 32, height: 1, ...layered(2, 32) }));
  expect([...array.level(0)]).toEqual(filled(16, (i) => (i < 8 ? 0 : 10)));
  const volume = await settle(new Texture3D({ width: 1, height: 1, depth: 4, ...layered(4, 1) }));
  expect([...volume.level(0)]).toEqual([5, 25]);
  driver.shortfalls = { maxCubeSize: 1 };
  const cube = await settle(new TextureCubeMap({ width: 2, height: 2, ...layered(6, 4) }));
  expect([...cube.level(0)]).toEqual([0, 10, 20, 30, 40, 50]);
});

test('after any writes the copy is that of a new texture, and only their part is uploaded', async () => {
  const { settle, stats } = await small();
  const dice = new Dice(5);
  const whole = (limit) => Math.floor(dice.number(0, limit));
  const shape = { width: 29, height: 19, format: 'r8unorm', ...plain };
  const texture = new Texture2D({ ...shape, data: new Uint8Array(29 * 19) });
  await settle(texture);
  for (let round = 0; round < 60; round++) {
    const before = stats.uploadedBytes;
    for (let count = 0; count <= round % 2; count++) {
      const patch = Uint8Array.from(filled(6, () => whole(256)));
      texture.image.write(patch, { x: whole(27), y: whole(18), width: 3, height: 2 });
    }
    const shown = await settle(texture);
    expect(stats.uploadedBytes - before).toBeLessThanOrEqual(8);
    expect(shown.level(0)).toEqual((await settle(new Texture2D({ ...shape, data: texture.image.getData() }))).level(0));
  }
});

test('an image with mipmaps of its own starts at the first that fits, even if it is compressed', async () => {
  const formats = { 'bc4-r-unorm': { filterable: true, renderable: false, blendable: false, multisample: false } };
  const { settle } = await small({ formats });
  const [data, ...mipmaps] = [512, 128, 32, 8].map((bytes, level) => new Uint8Array(bytes).fill(level));
  const shown = await settle(new Texture2D({ width: 32, height: 32, format: 'bc4-r-unorm', data, mipmaps }));
  expect([sizeOf(shown), shown.level(0), shown.level(1)]).toEqual([[8, 8, 1, 2], mipmaps[1], mipmaps[2]]);
});

test('a compressed image without them is decoded if it can be, and else refused, as is a frame buffer', async () => {
  const full = { filterable: true, renderable: true, blendable: true, multisample: true };
  const { settle, targets } = await small({ formats: { 'bc4-r-unorm': full, r8unorm: full, rgba8unorm: full } });
  const shape = { width: 16, height: 16, format: 'bc4-r-unorm', ...plain };
  const fallback = () => new TextureImage({ ...shape, format: 'r8unorm', data: new Uint8Array(256).fill(9) });
  expect([...(await settle(new Texture2D({ ...shape, fallback }))).level(0)]).toEqual(filled(64, () => 9));
  await expect(settle(new Texture2D(shape))).rejects.toThrow(/16×16, but this device allows at most 8/);
  const colors = [new Texture2D({ width: 16, height: 16 })];
  expect(() => targets.sync(new FrameBuffer({ colors }))).toThrow(DeviceLimitError);
});
