import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import { DeviceLimitError, DisposedError } from '../../src/base/errors.js';
import { FrameBuffer, Texture2D, Texture3D, TextureArray, TextureCubeMap } from '../../src/data/texture/index.js';
import { blackTextureFor } from '../../src/gpu/compiler/black-texture.js';
import { Dice } from '../support/dice.js';
import { createDevice, samplerOf } from './device.js';

const picture = (options = {}) => new Texture2D({ width: 8, height: 8, data: new Uint8Array(256), ...options });
const blank = (options = {}) => new Texture2D({ width: 8, height: 8, ...options });

describe('uploads', () => {
  test('an unchanged texture costs nothing and gives the same object', async () => {
    const { sync, stats, driver } = await createDevice();
    const texture = picture();
    const first = sync(texture);
    expect(sync(texture)).toBe(first);
    expect([stats.uploadedBytes, first.texture.descriptor.levels, driver.currentFrame.mipmapped.length]).toEqual([
      256, 4, 1,
    ]);
    texture.magFilter = 'Nearest';
    expect(sync(texture).sampler.descriptor.magFilter).toBe('nearest');
    expect(sync(texture).texture).toBe(first.texture);
  });

  test('a partial write sends only its region', async () => {
    const { sync, stats } = await createDevice();
    const texture = picture();
    sync(texture);
    texture.image.write(new Uint8Array(24), { x: 1, y: 2, width: 3, height: 2 });
    sync(texture);
    expect(stats.uploadedBytes).toBe(256 + 24);
  });

  test.each([
    [Texture3D, 'rg8unorm', 2],
    [TextureArray, 'rgba32uint', 16],
    [TextureCubeMap, 'r16float', 2],
  ])('engines at different paces each see every write (%#)', async (Kind, format, texelBytes) => {
    const dice = new Dice(texelBytes);
    const below = (limit) => Math.floor(dice.number(0, limit));
    const texture = new Kind({ width: 13, height: 13, depth: 6, layers: 6, format, levels: 2 });
    const sizes = [
      [13, 13, 6],
      [6, 6, Kind === Texture3D ? 3 : 6],
    ];
    const expected = sizes.map(([w, h, d]) => new Uint8Array(w * h * d * texelBytes));
    const engines = await Promise.all([1, 7, 150].map(async (pace) => ({ pace, ...(await createDevice()) })));
    for (let step = 0; step <= 300; step++) {
      const level = below(2);
      const [x, y, layer] = sizes[level].map(below);
      const [width, height, layers] = [x, y, layer].map((start, axis) => 1 + below(sizes[level][axis] - start));
      const data = Uint8Array.from({ length: width * height * layers * texelBytes }, () => below(256));
      texture.image.write(data, { level, x, y, layer, width, height, layers });
      for (let i = 0; i < data.length; i++) {
        const texel = Math.floor(i / texelBytes);
        const row =
          (layer + Math.floor(texel / width / height)) * sizes[level][1] + y + (Math.floor(texel / width) % height);
        expected[level][(row * sizes[level][0] + x + (texel % width)) * texelBytes + (i % texelBytes)] = data[i];
      }
      for (const { sync } of engines.filter(({ pace }) => step % pace === 0)) {
        const held = sync(texture).texture;
        expect([0, 1].map((l) => Buffer.compare(held.level(l), expected[l]))).toEqual([0, 0]);
      }
    }
  });

  test('given mipmaps are sent, down to those smaller than a block, and none are generated', async () => {
    const support = { filterable: true, renderable: false, blendable: false, multisample: false };
    const { sync, driver } = await createDevice({ capabilities: { formats: { 'bc1-rgba-unorm-srgb': support } } });
    const block = (value, blocks = 1) => new Uint8Array(8 * blocks).fill(value);
    const texture = picture({ format: 'bc1-rgba-unorm', data: block(1, 4), mipmaps: [block(2), block(3), block(4)] });
    const held = sync(texture, true).texture;
    expect([0, 1, 2, 3].map((level) => held.level(level)[0])).toEqual([1, 2, 3, 4]);
    expect(driver.currentFrame.mipmapped).toEqual([]);
  });

  test('mipmaps are added when a filter first needs them, and the old copy lasts out the frame', async () => {
    const { sync, textures, stats } = await createDevice();
    const plain = picture({ minFilter: 'BilinearNoMipMaps' });
    expect(sync(plain).texture.descriptor.levels).toBe(1);
    const mipmapped = sync(plain.clone().setSampling({ minFilter: 'Trilinear' })).texture;
    expect([mipmapped.descriptor.levels, stats.textures]).toEqual([4, 2]);
    textures.collect();
    expect(sync(plain).texture).toBe(mipmapped);
    expect(stats.textures).toBe(1);
  });

  test('a canvas is sent when told or resized, and a video when its time moves', async () => {
    const { sync, driver } = await createDevice();
    const writes = () =>
      driver.currentFrame.textureWrites.splice(0).map(({ region, flipY }) => `${region.width} ${flipY}`);
    const canvas = { width: 4, height: 4, getContext() {} };
    const video = { videoWidth: 0, videoHeight: 0, readyState: 0, currentTime: 0, seeking: false };
    const both = [canvas, video].map((source) => new Texture2D({ source }));
    const frame = () => both.map((texture) => sync(texture)) && writes();
    expect([frame(), frame()]).toEqual([['4 true'], []]);
    both[0].image.setUpdateNeeded();
    Object.assign(video, { videoWidth: 6, videoHeight: 2, readyState: 2 });
    expect([frame(), frame()]).toEqual([['4 true', '6 true'], []]);
    canvas.width = 5;
    video.currentTime = 0.04;
    expect(frame()).toEqual(['5 true', '6 true']);
    expect(both.map(({ image }) => image.width)).toEqual([5, 6]);
  });

  test('a paused video is sent again when its picture comes later than the end of a seek', async () => {
    const { sync, driver } = await createDevice();
    const waiting = [];
    const requestVideoFrameCallback = (callback) => waiting.push(callback);
    const video = { videoWidth: 2, videoHeight: 2, readyState: 2, currentTime: 0, requestVideoFrameCallback };
    const texture = new Texture2D({ source: video });
    const frame = () => sync(texture) && driver.currentFrame.textureWrites.splice(0).length;
    expect([frame(), frame()]).toEqual([1, 0]);
    for (const time of [5, 4]) {
      video.currentTime = time;
      expect([frame(), frame()]).toEqual([1, 0]);
      waiting.pop()();
      expect([frame(), frame(), waiting.length]).toEqual([1, 0, 1]);
    }
  });
});

describe('colour space', () => {
  test('one image serves as colour and as data, and both follow a write', async () => {
    const { sync } = await createDevice();
    const texture = picture();
    const uses = () => [true, false].map((color) => sync(texture, color).texture);
    expect(uses().map((held) => held.descriptor.format)).toEqual(['rgba8unorm-srgb', 'rgba8unorm']);
    texture.image.write(Uint8Array.of(7, 7, 7, 7), { width: 1, height: 1 });
    expect(uses().map((held) => held.level(0)[0])).toEqual([7, 7]);
  });

  test('nothing is decoded without gamma correction, or if the image is linear', async () => {
    expect((await createDevice({ gamma: false })).sync(picture(), true).texture.descriptor.format).toBe('rgba8unorm');
    expect((await createDevice()).sync(picture({ colorSpace: 'Linear' }), true).texture.descriptor.format).toBe(
      'rgba8unorm',
    );
  });
});

describe('samplers', () => {
  test('anisotropy is clamped, and needs linear filters throughout', async () => {
    const { sync } = await createDevice();
    const of = (options) => sync(picture({ anisotropicFilter: 64, ...options })).sampler.descriptor.anisotropy;
    expect([of({}), of({ magFilter: 'Nearest' }), of({ minFilter: 'BilinearNearestMipMap' })]).toEqual([16, 1, 1]);
  });

  test('depth is filtered only when compared, and integers never', async () => {
    const { sync } = await createDevice();
    const depth = blank({ format: 'depth24plus', shadowCompareMode: 'Greater' });
    const summary = ({ filterable, sampler: { descriptor } }) => [filterable, descriptor.magFilter, descriptor.compare];
    expect(summary(sync(depth))).toEqual([false, 'nearest', undefined]);
    expect(summary(sync(depth, false, { shadow: true }))).toEqual([true, 'linear', 'greater']);
    expect(summary(sync(blank({ format: 'r8uint', minFilter: 'Trilinear' })))).toEqual([false, 'nearest', undefined]);
  });

  test('a texture of the wrong kind is refused with the sampler’s place', async () => {
    const { sync } = await createDevice();
    expect(() => sync(blank({ name: 'sky' }), true, { dimension: 'cube' })).toThrow(
      'The sampler m_Map (a.frag:3) needs a cube float texture, but "sky" is 2d and "rgba8unorm".',
    );
    expect(() => sync(blank(), true, { scalar: 'uint' })).toThrow(/needs a 2d uint texture/);
    expect(() => sync(blank(), true, { shadow: true })).toThrow(/needs a 2d depth texture/);
  });

  test('placeholders are opaque black, for every kind of sampler', async () => {
    const { textures } = await createDevice();
    const placeholder = (sampler) => textures.sync(blackTextureFor(sampler), sampler, false);
    for (const dimension of ['2d', '2d-array', '3d', 'cube']) {
      const texel = (scalar) => placeholder(samplerOf({ dimension, scalar })).texture.level(0);
      expect([...texel('float').slice(-4)]).toEqual([0, 0, 0, 255]);
      expect([...new Int32Array(texel('int').buffer).slice(-4)]).toEqual([0, 0, 0, 1]);
    }
    expect(placeholder(samplerOf({ shadow: true })).sampler.descriptor.compare).toBe('less-equal');
  });
});

describe('limits and lifetime', () => {
  test.each([
    [() => blank({ width: 4097, format: 'r8uint' }), /4097×8, but this device allows at most 4096 texels a side/],
    [() => new Texture3D({ width: 1, height: 1, depth: 257, format: 'r8uint' }), /at most 256 texels a side/],
    [() => new TextureArray({ width: 1, height: 1, layers: 257 }), /at most 256 layers/],
    [() => blank({ format: 'astc-4x4-unorm' }), /lacks the format "astc-4x4-unorm"/],
  ])('%s is beyond the device', async (make, message) => {
    const { sync, stats } = await createDevice();
    expect(() => sync(make())).toThrow(DeviceLimitError);
    expect(() => sync(make())).toThrow(message);
    expect(stats.textures).toBe(0);
  });

  test('a format that the device has, but not for arrays, falls back or is named', async () => {
    const plain = { filterable: true, renderable: false, blendable: false, multisample: false };
    const formats = { rgba8unorm: plain, 'bc4-r-unorm': { ...plain, arrays: false } };
    const { sync } = await createDevice({ capabilities: { formats } });
    const shape = { width: 4, height: 4, layers: 2 };
    const array = (options = {}) => new TextureArray({ ...shape, format: 'bc4-r-unorm', ...options });
    expect(sync(blank({ format: 'bc4-r-unorm' })).texture.descriptor.format).toBe('bc4-r-unorm');
    expect(() => sync(array())).toThrow('lacks arrays of the format "bc4-r-unorm"');
    expect(sync(array({ fallback: () => new TextureArray(shape).image })).texture.descriptor.format).toBe('rgba8unorm');
  });

  test('an ASTC level is sent whole, even after a write to a part', async () => {
    const plain = { filterable: true, renderable: false, blendable: false, multisample: false };
    const { sync, driver } = await createDevice({ capabilities: { formats: { 'astc-4x4-unorm': plain } } });
    const texture = blank({ format: 'astc-4x4-unorm', data: new Uint8Array(64) });
    sync(texture);
    texture.image.write(new Uint8Array(16), { x: 4, y: 4, width: 4, height: 4 });
    sync(texture);
    expect(driver.currentFrame.textureWrites.map(({ region }) => region.width)).toEqual([8, 8]);
  });

  test('an image is uploaded once, and freed with its last texture', async () => {
    const { sync, textures, driver, stats } = await createDevice();
    const texture = picture();
    const clone = texture.clone().setWrap('Repeat');
    expect(sync(clone).texture).toBe(sync(texture).texture);
    texture.dispose();
    textures.collect();
    expect(() => sync(texture)).toThrow(DisposedError);
    expect(driver.live.textures).toEqual([sync(clone).texture]);
    clone.dispose();
    textures.collect();
    expect([driver.live.textures, stats.textures]).toEqual([[], 0]);
  });

  test('what is garbage-collected is freed', async () => {
    setFlagsFromString('--expose-gc');
    const { driver, textures, targets } = await createDevice();
    targets.sync(new FrameBuffer({ width: 4, height: 4 }));
    await vi.waitFor(() => {
      runInNewContext('gc')();
      targets.collect();
      textures.collect();
      expect([driver.live.textures, driver.live.targets]).toEqual([[], []]);
    }, 10_000);
  });

  test('a source from another origin is named', async () => {
    const { sync, driver } = await createDevice();
    vi.spyOn(driver, 'writeImage').mockImplementation(() => {
      throw new DOMException('Tainted canvases may not be loaded.', 'SecurityError');
    });
    expect(() => sync(new Texture2D({ source: { width: 2, height: 2, getContext() {} } }))).toThrow(
      /another origin.*CORS/,
    );
  });

  test('a closed bitmap is named', async () => {
    const source = { width: 2, height: 2, close() {} };
    const texture = new Texture2D({ source });
    source.width = source.height = 0;
    const { sync } = await createDevice();
    expect(() => sync(texture)).toThrow(/source was closed/);
  });
});

describe('frame buffers', () => {
  test('a rendered image has one copy, however it is sampled', async () => {
    const { sync, targets } = await createDevice();
    const frameBuffer = new FrameBuffer({ colors: [blank(), blank({ colorSpace: 'Linear' })], samples: 4 });
    const target = targets.sync(frameBuffer);
    expect(target.format).toEqual({ colors: ['rgba8unorm-srgb', 'rgba8unorm'], depth: 'depth24plus', samples: 4 });
    expect(sync(frameBuffer.texture, false).texture).toBe(target.colors[0]);
    expect(targets.sync(frameBuffer)).toBe(target);
  });

  test('mipmaps follow a pass, unless the levels are the user’s own', async () => {
    const { targets, driver } = await createDevice();
    const automatic = new FrameBuffer({ colors: [blank({ minFilter: 'Trilinear' })] });
    const manual = new FrameBuffer({ colors: [{ texture: blank({ levels: 3 }), level: 2 }] });
    for (const frameBuffer of [automatic, manual]) targets.rendered(frameBuffer);
    expect(driver.currentFrame.mipmapped).toEqual(targets.sync(automatic).colors);
    expect(targets.sync(manual).width).toBe(2);
  });

  test('read gives the attached layer', async () => {
    const { targets } = await createDevice();
    const texture = new TextureArray({
      width: 1,
      height: 1,
      format: 'r8unorm',
      data: [Uint8Array.of(1), Uint8Array.of(2)],
    });
    const frameBuffer = new FrameBuffer({ colors: [{ texture, layer: 1 }] });
    expect([...(await targets.read(frameBuffer, 0))]).toEqual([2]);
    await expect(targets.read(frameBuffer, 1)).rejects.toThrow(/no colour 1/);
  });

  test('the limits of both APIs hold', async () => {
    const { targets } = await createDevice();
    const withFormats =
      (...formats) =>
      () =>
        targets.sync(new FrameBuffer({ colors: formats.map((format) => blank({ format })) }));
    expect(withFormats(...Array(5).fill('r8unorm'))).toThrow(/5 colour textures.*at most 4/);
    expect(withFormats('rgba32float', 'rgba8unorm', 'rgba8unorm', 'r8unorm')).toThrow(/33 bytes a sample/);
    // Alignment pads the first byte to four.
    expect(withFormats('r8unorm', 'r32float', 'rgba8unorm', 'rgba32float')).not.toThrow();
    expect(withFormats('r8unorm', 'rgba32float', 'rg32float', 'rgba16float')).toThrow(/36 bytes/);
  });

  test('dispose frees its own storage and leaves the textures that it was given', async () => {
    const { targets, textures, driver } = await createDevice();
    const own = new FrameBuffer({ width: 8, height: 8 });
    const given = new FrameBuffer({ colors: [blank()] });
    targets.sync(own);
    const { colors } = targets.sync(given);
    own.dispose();
    given.dispose();
    targets.collect();
    textures.collect();
    expect([driver.live.targets, driver.live.textures]).toEqual([[], colors]);
    expect(() => targets.sync(given)).toThrow(DisposedError);
  });
});
