import type { TextureDescriptor } from '@engine/core/driver';
import { expectValues } from '../expect.js';
import type { CaseBodies, Rig } from '../rig.js';
import { decodeHalf, decodeSrgb, encodeSrgb, mapColor, seededRandom, times } from '../values.js';

/** Halves one axis of a box of values by brute force: cut into equal slivers, each new cell is the mean of its own. */
function halveAxis(values: readonly number[], size: number, stride: number): number[] {
  const halved = Math.max(1, size >> 1);
  return times((values.length / size) * halved, (index) => {
    const cell = Math.floor(index / stride) % halved;
    const base = Math.floor(index / (stride * halved)) * stride * size + (index % stride);
    const slivers = times(size, (sliver) => values[base + stride * Math.floor((cell * size + sliver) / halved)]);
    return slivers.reduce((sum, value) => sum + value) / size;
  });
}

interface Codec {
  random(next: (limit: number) => number, count: number): ArrayBufferView;
  /** The stored numbers, in the unit of the tolerance. */
  numbers(bytes: ArrayBuffer): number[];
  readonly tolerance: number;
}

const CODECS: Record<string, Codec> = {
  '8unorm': {
    random: (next, count) => new Uint8Array(times(count, () => next(256))),
    numbers: (bytes) => Array.from(new Uint8Array(bytes), (byte) => byte / 255),
    tolerance: 1 / 255,
  },
  '16float': {
    random: (next, count) => new Uint16Array(times(count, () => 0x3000 + next(0x1400))),
    numbers: (bytes) => Array.from(new Uint16Array(bytes), decodeHalf),
    tolerance: 2 ** -8,
  },
  '32float': {
    random: (next, count) => new Float32Array(times(count, () => next(2000) - 1000)),
    numbers: (bytes) => [...new Float32Array(bytes)],
    tolerance: 1e-3,
  },
};

/** Checks each level against the level above it as the driver stored that, so that rounding does not add up. */
async function checkMipmaps(rig: Rig, options: Partial<TextureDescriptor>): Promise<void> {
  const { format = 'rgba8unorm', dimension = '2d', width = 1, height = 1, layers = 1 } = options;
  if (!rig.can(rig.driver.capabilities.formats[format]?.renderable, `mipmaps of ${format}`)) return;
  const [, channels, encoding] = /^([rgba]+)(\d+[a-z]+)/.exec(format) as string[];
  const codec = CODECS[encoding];
  const volume = dimension === '3d';
  const levels = 32 - Math.clz32(Math.max(width, height, volume ? layers : 1));
  const data = codec.random(seededRandom(width), width * height * layers * channels.length);
  const texture = rig.texture({ ...options, levels }, data);
  rig.driver.generateMipmaps(texture.handle);

  const srgb = format.endsWith('srgb');
  let above = codec.numbers(data.buffer as ArrayBuffer);
  for (let level = 1; level < levels; level++) {
    const shrunk = (size: number, by: number): number => Math.max(1, size >> by);
    let expected = srgb ? mapColor(above, decodeSrgb) : above;
    let stride = channels.length;
    for (const size of volume ? [width, height, layers] : [width, height]) {
      expected = halveAxis(expected, shrunk(size, level - 1), stride);
      stride *= shrunk(size, level);
    }
    const slices = times(volume ? shrunk(layers, level) : layers, (layer) => rig.read(texture, { level, layer }));
    const bytes = (await Promise.all(slices)).flatMap((slice) => [...slice]);
    const name = `Level ${level} of ${width} × ${height} × ${layers} ${dimension} ${format}`;
    above = codec.numbers(new Uint8Array(bytes).buffer);
    expectValues(name, above, srgb ? mapColor(expected, encodeSrgb) : expected, codec.tolerance);
    rig.evidence[name] = bytes;
  }
}

export const mipmapCases: CaseBodies = {
  async 'levels are box-filtered, at even and odd sizes'(rig) {
    for (const [width, height] of [
      [16, 8],
      [13, 7],
      [1, 11],
      [3, 3],
      [1, 1],
    ])
      await checkMipmaps(rig, { width, height });
    await checkMipmaps(rig, { format: 'r8unorm', width: 5, height: 6 });
  },

  async 'sRGB is filtered in linear light'(rig) {
    await checkMipmaps(rig, { format: 'rgba8unorm-srgb', width: 22, height: 16 });
  },

  async 'layers and faces are filtered apart, and slices together'(rig) {
    await checkMipmaps(rig, { dimension: '2d-array', width: 6, height: 5, layers: 3 });
    await checkMipmaps(rig, { dimension: 'cube', width: 10, height: 10, layers: 6 });
    await checkMipmaps(rig, { dimension: '3d', width: 4, height: 5, layers: 11 });
  },

  async 'floats are filtered, filterable or not'(rig) {
    for (const format of ['rgba16float', 'rg32float'] as const)
      await checkMipmaps(rig, { format, width: 7, height: 4 });
  },

  async 'a rendered texture can be mipmapped, sampled at any level and rendered to again'(rig) {
    const texture = rig.texture({ width: 4, height: 4, levels: 3 });
    const surface = rig.surfaceOn([texture]);
    for (const color of [
      [1, 0, 0, 1],
      [0, 1, 0, 0],
    ]) {
      await rig.render(surface, { clearColor: color });
      rig.driver.generateMipmaps(texture.handle);
      const lookups = times(3, (level) => `textureLod(map, vec2(0.5), ${level}.0)`);
      const values = await rig.evaluate('uniform sampler2D map;', lookups, { bindings: { map: rig.sampled(texture) } });
      expectValues('The levels', values, [color, color, color], 1e-4);
    }
  },
};
