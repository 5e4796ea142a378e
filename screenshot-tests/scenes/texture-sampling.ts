import {
  type Engine,
  type MinFilter,
  type SamplerOptions,
  Texture2D,
  Texture3D,
  TextureArray,
  TextureCubeMap,
} from '@engine/core';
import type { ScreenshotScene } from '@engine/testing/screenshot';
import { type Cell, COLORS, gridSize, letter, type Rgba, showGrid, texels } from '../support/texture-grid.js';

const BLACK: Rgba = [0, 0, 0, 255];
const WHITE: Rgba = [255, 255, 255, 255];
const WRAP_MODES = ['EdgeClamp', 'Repeat', 'MirroredRepeat'] as const;
const MIN_FILTERS: MinFilter[] = [
  'NearestNoMipMaps',
  'BilinearNoMipMaps',
  'NearestNearestMipMap',
  'BilinearNearestMipMap',
  'NearestLinearMipMap',
  'Trilinear',
];

function checks(size: number, color: Rgba): Uint8Array {
  return texels(size, size, (x, y) => ((x + y) % 2 ? color : BLACK));
}

/** The three wrap modes, a different one for each axis, then the two magnification filters. */
function wrapCells(): Cell[] {
  const base = new Texture2D({ width: 8, height: 8, data: letter(COLORS[2]), magFilter: 'Nearest' });
  const wide = (options: SamplerOptions): Cell => ({
    texture: base.clone().setSampling(options),
    show: 'texture(m_Map, uv * 4.0 - 1.0)',
  });
  return [
    ...WRAP_MODES.map((wrap) => wide({ wrap })),
    wide({ wrapS: 'Repeat', wrapT: 'MirroredRepeat' }),
    { texture: base },
    { texture: base.clone().setSampling({ magFilter: 'Bilinear' }) },
  ];
}

/** Given levels of red, green, blue and yellow checks. The level rises from left to right. */
function minFilterCells(): Cell[] {
  const [data, ...mipmaps] = [16, 8, 4, 2].map((size, level) => checks(size, COLORS[level]));
  const base = new Texture2D({ width: 16, height: 16, data, mipmaps });
  const show = 'textureLod(m_Map, uv, 0.1 + floor(uv.x * 16.0) / 5.1)';
  return MIN_FILTERS.map((minFilter) => ({ texture: base.clone().setSampling({ minFilter }), show }));
}

/** Checks average to half the light as colour and as data alike. Then an odd size, and each other kind. */
function generatedCells(): Cell[] {
  const shape = { width: 8, height: 8 };
  const layers = (count: number): Uint8Array[] => COLORS.slice(0, count).map((color) => checks(8, color));
  const texture = new Texture2D({ ...shape, data: checks(8, WHITE) });
  const odd = new Texture2D({
    width: 21,
    height: 13,
    data: texels(21, 13, (x, y) => COLORS[((x >> 2) + (y >> 2)) % 6]),
  });
  const show = 'textureLod(m_Map, uv, floor(uv.x * 4.0))';
  return [
    { texture, show },
    { texture, show, linear: true },
    { texture: odd, show },
    {
      texture: new TextureArray({ ...shape, data: layers(4) }),
      show: 'textureLod(m_Map, vec3(uv, floor(uv.y * 4.0)), floor(uv.x * 4.0))',
    },
    {
      texture: new Texture3D({ ...shape, data: layers(4) }),
      show: 'textureLod(m_Map, vec3(uv, uv.y), floor(uv.x * 4.0))',
    },
    { texture: new TextureCubeMap({ ...shape, data: layers(6) }), show: 'textureLod(m_Map, around(uv), 2.0)' },
  ];
}

/** The wrap modes of a third axis, then stripes at a slant: blurred away, and kept by anisotropy. */
function otherCells(): Cell[] {
  const volume = new Texture3D({
    width: 1,
    height: 1,
    data: COLORS.slice(0, 4).map((color) => Uint8Array.from(color)),
    magFilter: 'Nearest',
  });
  const stripes = new Texture2D({
    width: 64,
    height: 64,
    data: texels(64, 64, (x) => (x & 4 ? WHITE : BLACK)),
    wrap: 'Repeat',
  });
  const slanted = 'texture(m_Map, uv * vec2(1.0, 12.0))';
  return [
    ...WRAP_MODES.map((wrapR) => ({
      texture: volume.clone().setSampling({ wrapR }),
      show: 'textureLod(m_Map, vec3(0.5, 0.5, uv.x * 4.0 - 1.0), 0.0)',
    })),
    ...[1, 4, 16].map((anisotropicFilter) => ({
      texture: stripes.clone().setSampling({ anisotropicFilter }),
      // No specification says how sharp they stay, so this shows only whether they do.
      show: anisotropicFilter > 1 ? `step(0.55, ${slanted})` : slanted,
    })),
  ];
}

export default {
  size: gridSize(6, 4),
  setup(engine: Engine): void {
    showGrid(engine, [wrapCells(), minFilterCells(), generatedCells(), otherCells()]);
  },
} satisfies ScreenshotScene;
