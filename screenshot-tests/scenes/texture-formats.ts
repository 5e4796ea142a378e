import { type Engine, type TexelData, Texture2D } from '@engine/core';
import type { TextureFormat } from '@engine/core/driver';
import type { ScreenshotScene } from '@engine/testing/screenshot';
import { type Cell, gridSize, type Rgba, showGrid } from '../support/texture-grid.js';

/** Every cell holds these, from the bottom left, in as many channels as it has. The last is half transparent. */
const QUARTERS: readonly Rgba[] = [
  [255, 136, 0, 255],
  [0, 255, 136, 255],
  [136, 0, 255, 255],
  [255, 255, 255, 136],
];

function cell(format: string, data: TexelData, size = 2): Cell {
  const texture = new Texture2D({
    width: size,
    height: size,
    format: format as TextureFormat,
    data,
    magFilter: 'Nearest',
  });
  if (!format.endsWith('int')) return { texture };
  const scale = `vec4(255.0, 255.0, 255.0, ${format.startsWith('rgba') ? 255 : 1}.0)`;
  return {
    texture,
    sampler: format.endsWith('uint') ? 'usampler2D' : 'isampler2D',
    show: `abs(vec4(texture(m_Map, uv))) / ${scale}`,
  };
}

function plainCells(channels: string): Cell[] {
  const values = QUARTERS.flatMap((color) => color.slice(0, channels.length));
  const floats = Float32Array.from(values, (value) => value / 255);
  return Object.entries({
    '8unorm': Uint8Array.from(values),
    '16float': floats,
    '32float': floats,
    '8uint': Uint8Array.from(values),
    '32uint': Uint32Array.from(values),
    '32sint': Int32Array.from(values, (value) => -value),
  }).map(([type, data]) => cell(channels + type, data));
}

/** Packs fields of the given widths, lowest bit first. */
function pack(bytes: number, ...fields: (readonly [value: number, bits: number])[]): number[] {
  const all = fields.reduceRight((rest, [value, bits]) => (rest << BigInt(bits)) | BigInt(Math.floor(value)), 0n);
  return Array.from({ length: bytes }, (_, i) => Number((all >> BigInt(8 * i)) & 255n));
}

function halfOf(byte: number): number {
  const exponent = Math.floor(Math.log2(byte / 255));
  return byte && (exponent + 14 + byte / 255 / 2 ** exponent) * 1024;
}

const bc1 = ([r, g, b]: Rgba): number[] => pack(8, [b >> 3, 5], [g >> 2, 6], [r >> 3, 5]);
const oneChannel = (value: number): number[] => pack(8, [value, 8]);
const etc = ([r, g, b]: Rgba): number[] => pack(8, [r, 8], [g, 8], [b, 8]);

/** One block of one colour in each format. */
const ENCODERS: Record<string, (color: Rgba) => number[]> = {
  'bc1-rgba-unorm': bc1,
  'bc2-rgba-unorm': (color) => [...Array(8).fill(color[3]), ...bc1(color)],
  'bc3-rgba-unorm': (color) => [...oneChannel(color[3]), ...bc1(color)],
  'bc7-rgba-unorm': (color) => pack(16, [64, 7], ...color.map((value) => [value >> 1, 14] as const)),
  'etc2-rgb8unorm': etc,
  'etc2-rgba8unorm': (color) => [...oneChannel(color[3]), ...etc(color)],
  'astc-4x4-unorm': (color) => [0xfc, 0xfd, ...Array(6).fill(0xff), ...color.flatMap((value) => [value, value])],
};

function compressed(format: string, encode: (color: Rgba) => number[]): Cell {
  return cell(format, Uint8Array.from(QUARTERS.flatMap(encode)), 8);
}

export default {
  size: gridSize(8, 5),
  options: { gammaCorrection: false },
  setup(engine: Engine): void {
    const packedFloats = QUARTERS.flatMap(([r, g, b]) =>
      pack(4, [halfOf(r) / 16, 11], [halfOf(g) / 16, 11], [halfOf(b) / 32, 10]),
    );
    const bc6 = (color: Rgba): number[] =>
      pack(16, [3, 5], ...color.slice(0, 3).map((value) => [halfOf(value) / 31, 10] as const));
    showGrid(engine, [
      [...plainCells('r'), compressed('bc4-r-unorm', ([r]) => oneChannel(r))],
      [...plainCells('rg'), compressed('bc5-rg-unorm', ([r, g]) => [...oneChannel(r), ...oneChannel(g)])],
      [...plainCells('rgba'), compressed('bc6h-rgb-ufloat', bc6), cell('rg11b10ufloat', Uint8Array.from(packedFloats))],
      Object.entries(ENCODERS).map(([format, encode]) => compressed(format, encode)),
      // An sRGB format is always decoded, which darkens the middle values here.
      [
        ...Object.entries(ENCODERS).map(([format, encode]) => compressed(`${format}-srgb`, encode)),
        cell('rgba8unorm-srgb', Uint8Array.from(QUARTERS.flat())),
      ],
    ]);
  },
} satisfies ScreenshotScene;
