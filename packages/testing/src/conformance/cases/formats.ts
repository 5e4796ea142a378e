import { type CompressedFormat, describeTextureFormat, type TextureFormat } from '@engine/core/driver';
import { expectTrue, expectValues } from '../expect.js';
import { type CaseBodies, type Rig, regionOf, type Texture } from '../rig.js';
import { bytesOf, decodeHalf, decodeSrgb, mapColor, times } from '../values.js';

/** Four channels of each encoding: as stored, and as a shader reads them. */
function encodings(): Record<
  string,
  [stored: Uint8Array | Uint16Array | Uint32Array | Int32Array | Float32Array, read: number[]]
> {
  const halves = [0x3c01, 0xc500, 0x0003, 0x7bff];
  return {
    '8unorm': [new Uint8Array([51, 102, 0, 255]), [0.2, 0.4, 0, 1]],
    '16float': [new Uint16Array(halves), halves.map(decodeHalf)],
    '32float': [new Float32Array([1.5, -2.25, 2 ** 40, 0.125]), [1.5, -2.25, 2 ** 40, 0.125]],
    '8uint': [new Uint8Array([1, 200, 3, 255]), [1, 200, 3, 255]],
    '32uint': [new Uint32Array([1, 2 ** 31, 70000, 4]), [1, 2 ** 31, 70000, 4]],
    '32sint': [new Int32Array([-1, 70000, -70000, 4]), [-1, 70000, -70000, 4]],
  };
}

function fetchTexels(rig: Rig, texture: Texture, places: string[]): Promise<Float32Array> {
  const prefix = { float: '', int: 'i', uint: 'u' }[describeTextureFormat(texture.format).scalar];
  const sampler = `${prefix}sampler2D${texture.layers > 1 ? 'Array' : ''}`;
  const unfilterable = rig.driver.capabilities.formats[texture.format]?.filterable || prefix ? [] : ['map'];
  const expressions = places.map((place) => `vec4(texelFetch(map, ${place}))`);
  return rig.evaluate(`uniform ${sampler} map;`, expressions, {
    bindings: { map: rig.sampled(texture) },
    unfilterable,
  });
}

/** Writes the texel to the last place of an odd-sized texture, so that any padding of rows would show. */
async function checkPlainFormat(
  rig: Rig,
  format: TextureFormat,
  texel: Uint8Array,
  read: number[],
  tolerance: number | readonly number[],
): Promise<void> {
  const support = rig.driver.capabilities.formats[format];
  expectTrue(support, `every device has ${format}`);
  // One byte in, the data is aligned for no wider type.
  const data = new Uint8Array(1 + 6 * texel.length).subarray(1);
  data.set(texel, 5 * texel.length);
  const texture = rig.texture({ format, width: 3, height: 2 }, data);
  for (const [channel, value] of (await fetchTexels(rig, texture, ['ivec2(2, 1), 0'])).entries()) {
    const allowed = typeof tolerance === 'number' ? tolerance : tolerance[channel];
    expectValues(`Channel ${channel} of ${format}`, [value], [read[channel]], allowed);
  }
  if (!rig.can(support.renderable, `readback of ${format}`)) return;
  expectValues(`The readback of ${format}`, await rig.read(texture), data);
  await rig.render(rig.surfaceOn([texture]), { clearColor: read });
  expectValues(`A clear of ${format}`, await rig.read(texture, { x: 1, width: 1, height: 1 }), texel);
}

/** 16 bytes from fields of [value, bits], lowest bit first. */
function packBits(...fields: [value: number, bits: number][]): number[] {
  const packed = fields.reduceRight((rest, [value, bits]) => (rest << BigInt(bits)) | BigInt(value), 0n);
  return times(16, (index) => Number((packed >> BigInt(8 * index)) & 255n));
}

/** A block of one colour for each compression scheme, and that colour out of 255. */
function solidBlocks(): Record<string, [block: number[], color: number[]]> {
  const bc1 = [0x10, 0xf8, 0, 0, 0, 0, 0, 0];
  const bc4 = (value: number): number[] => [value, 0, 0, 0, 0, 0, 0, 0];
  // Individual mode: each nibble is doubled, and index 0 of table 0 adds 2.
  const etc = [0x88, 0x44, 0xcc, 0, 0, 0, 0, 0];
  const endpoints = [100, 20, 64, 90].flatMap((value): [number, number][] => [
    [value, 7],
    [value, 7],
  ]);
  return {
    'bc1-rgba-unorm': [bc1, [255, 0, 132, 255]],
    'bc2-rgba-unorm': [
      [...times(8, () => 0x88), ...bc1],
      [255, 0, 132, 136],
    ],
    'bc3-rgba-unorm': [
      [...bc4(77), ...bc1],
      [255, 0, 132, 77],
    ],
    'bc4-r-unorm': [bc4(77), [77, 0, 0, 255]],
    'bc5-rg-unorm': [
      [...bc4(77), ...bc4(200)],
      [77, 200, 0, 255],
    ],
    // Mode 11. These ten-bit endpoints expand to the halves 1, 0.5 and 0.
    'bc6h-rgb-ufloat': [packBits([3, 5], [495, 10], [462, 10], [0, 10]), [255, 127.5, 0, 255]],
    'bc7-rgba-unorm': [packBits([64, 7], ...endpoints), [200, 40, 128, 180]],
    'etc2-rgb8unorm': [etc, [138, 70, 206, 255]],
    'etc2-rgba8unorm': [
      [100, 0x10, 0, 0, 0, 0, 0, 0, ...etc],
      [138, 70, 206, 97],
    ],
    // A void-extent block.
    'astc-4x4-unorm': [
      [0xfc, 0xfd, ...times(6, () => 0xff), 200, 200, 40, 40, 128, 128, 180, 180],
      [200, 40, 128, 180],
    ],
  };
}

async function checkCompressedFormat(
  rig: Rig,
  format: CompressedFormat,
  block: number[],
  color: number[],
): Promise<void> {
  if (!rig.can(rig.driver.capabilities.formats[format], format)) return;
  const unit = color.map((value) => value / 255);
  const expected = format.endsWith('srgb') ? mapColor(unit, decodeSrgb) : unit;
  for (const layers of [1, 2]) {
    if (layers > 1 && !rig.can(rig.driver.capabilities.formats[format]?.arrays ?? true, `arrays of ${format}`)) return;
    const texture = rig.texture({
      format,
      dimension: layers > 1 ? '2d-array' : '2d',
      width: 8,
      height: 8,
      layers,
      levels: 4,
    });
    const layer = layers - 1;
    // Levels smaller than a block may be given at their own size or at the block's.
    for (const part of [{ level: 2 }, { level: 3, width: 4, height: 4 }]) {
      rig.driver.writeTexture(texture.handle, regionOf(texture, { ...part, layer }), new Uint8Array(block));
    }
    const [corner, blocks] = format.startsWith('astc') ? [{}, 4] : [{ x: 4, y: 4, width: 4, height: 4 }, 1];
    const data = new Uint8Array(times(blocks, () => block).flat());
    rig.driver.writeTexture(texture.handle, regionOf(texture, { ...corner, layer }), data);
    const at = (xy: string): string => (layers > 1 ? `ivec3(${xy}, 1)` : `ivec2(${xy})`);
    const texels = await fetchTexels(rig, texture, [`${at('5, 6')}, 0`, `${at('1, 1')}, 2`, `${at('0, 0')}, 3`]);
    expectValues(`${layers} layers of ${format}`, texels, [expected, expected, expected], 1.5 / 255);
  }
}

export const formatCases: CaseBodies = {
  async 'each plain format is written, sampled, read back and cleared'(rig) {
    for (const [encoding, [stored, read]] of Object.entries(encodings())) {
      for (const name of ['r', 'rg', 'rgba']) {
        const filled = [0, 0, 0, 1].map((fallback, channel) => (channel < name.length ? read[channel] : fallback));
        const texel = bytesOf(stored.subarray(0, name.length));
        await checkPlainFormat(
          rig,
          (name + encoding) as TextureFormat,
          texel,
          filled,
          encoding === '8unorm' ? 1e-4 : 0,
        );
      }
    }
    const srgb = [10, 128, 200, 128];
    const linear = mapColor(
      srgb.map((value) => value / 255),
      decodeSrgb,
    );
    // Decoding sRGB may be approximate, as long as the result is nearest to the level that was stored.
    const halfLevels = srgb.map((value, channel) =>
      channel < 3 ? linear[channel] - decodeSrgb((value - 0.5) / 255) : 1e-4,
    );
    await checkPlainFormat(rig, 'rgba8unorm-srgb', new Uint8Array(srgb), linear, halfLevels);
    const packed = new Uint32Array([(15 << 6) | 32 | ((17 << 6) << 11) | (((13 << 5) | 8) << 22)]);
    await checkPlainFormat(rig, 'rg11b10ufloat', bytesOf(packed), [1.5, 4, 0.3125, 1], 0);
  },

  async 'every finite half float is read back bit for bit'(rig) {
    if (!rig.can(rig.driver.capabilities.formats.r16float?.renderable, 'readback of r16float')) return;
    const halves = new Uint16Array(times(2 * 0x7c00, (index) => (index >> 1) | ((index & 1) << 15)));
    const texture = rig.texture({ format: 'r16float', width: 256, height: halves.length / 256 }, halves);
    expectValues('The halves', await rig.read(texture), bytesOf(halves));
  },

  async 'each compressed format decodes, down to its smallest level'(rig) {
    for (const [name, [block, color]] of Object.entries(solidBlocks())) {
      await checkCompressedFormat(rig, name as CompressedFormat, block, color);
      if (!/^bc[456]/.test(name)) await checkCompressedFormat(rig, `${name}-srgb` as CompressedFormat, block, color);
    }
  },
};
