import { Material, type Texture, Texture2D, Texture3D } from '@engine/core';
import type { FilterOptions } from '../filters/filter.js';
import { defineFilter, MaterialFilter } from '../filters/material-filter.js';
import { applySettings, checkNumber, checkWord, type Settings } from '../settings.js';
import { type ColorGrid, type ColorTable, checkTable } from './color-table.js';
import { DISPLAY_VALUES } from './srgb.js';

const GRADE = /* @__PURE__ */ defineFilter({
  name: 'ColorTable',
  parameters: {
    Curves: 'Texture2D',
    CurvesSize: 'Float',
    CurvesRange: 'Vector3Array',
    Cube: 'Texture3D',
    CubeSize: 'Float',
    CubeRange: 'Vector3Array',
    Intensity: 'Float',
    Linear: 'Boolean',
  },
  defaults: { Intensity: 1, Linear: false },
  defines: { CURVES: 'Curves', CUBE: 'Cube' },
  glsl: /* glsl */ `${DISPLAY_VALUES}
    uniform sampler2D m_Curves;
    uniform sampler3D m_Cube;
    uniform vec3 m_CurvesRange[2], m_CubeRange[2];
    uniform float m_CurvesSize, m_CubeSize, m_Intensity;
    uniform bool m_Linear;

    // The entry below a colour, and how far the colour lies towards the next.
    ivec3 locate(vec3 value, vec3 low, vec3 high, float size, out vec3 share) {
      vec3 place = clamp((value - low) / (high - low), 0.0, 1.0) * (size - 1.0);
      vec3 below = min(floor(place), size - 2.0);
      share = place - below;
      return ivec3(below);
    }

    vec3 curvesAt(ivec3 entries) {
      ivec3 column = entries & 255, row = entries >> 8;
      return vec3(
        texelFetch(m_Curves, ivec2(column.r, row.r), 0).r,
        texelFetch(m_Curves, ivec2(column.g, row.g), 0).g,
        texelFetch(m_Curves, ivec2(column.b, row.b), 0).b);
    }

    // Within the tetrahedron around the colour, so that greys depend on the table's greys alone.
    vec3 cubeAt(ivec3 corner, vec3 share) {
      ivec3 beats = ivec3(share.r >= share.g, share.g >= share.b, share.b > share.r);
      ivec3 wins = beats + 1 - beats.brg;
      float most = max(share.r, max(share.g, share.b));
      float least = min(share.r, min(share.g, share.b));
      float middle = share.r + share.g + share.b - most - least;
      return (1.0 - most) * texelFetch(m_Cube, corner, 0).rgb
        + (most - middle) * texelFetch(m_Cube, corner + wins / 2, 0).rgb
        + (middle - least) * texelFetch(m_Cube, corner + min(wins, 1), 0).rgb
        + least * texelFetch(m_Cube, corner + 1, 0).rgb;
    }

    vec4 filterColor(vec4 color, vec2 uv) {
      vec3 given = m_Linear ? toLight(color.rgb) : toDisplay(color.rgb);
      vec3 value = given;
      vec3 share;
    #ifdef CURVES
      ivec3 entries = locate(value, m_CurvesRange[0], m_CurvesRange[1], m_CurvesSize, share);
      value = mix(curvesAt(entries), curvesAt(entries + 1), share);
    #endif
    #ifdef CUBE
      ivec3 corner = locate(value, m_CubeRange[0], m_CubeRange[1], m_CubeSize, share);
      value = cubeAt(corner, share);
    #endif
      value = mix(given, value, m_Intensity);
      return vec4(m_Linear ? fromLight(value) : fromDisplay(value), color.a);
    }`,
});

/** Filters with one table share its textures. */
const textures = /* @__PURE__ */ new WeakMap<ColorGrid, Texture>();

/** Options for the constructor of `ColorTableFilter`. */
export interface ColorTableOptions
  extends FilterOptions,
    Settings<ColorTableFilter, 'table' | 'intensity' | 'colorSpace'> {}

/** Grades the picture through a look-up table, such as a `.cube` file's. */
export class ColorTableFilter extends MaterialFilter {
  #table: ColorTable | null = null;

  constructor(options: ColorTableOptions = {}) {
    super(new Material(GRADE));
    applySettings(this, 'ColorTableFilter', options);
  }

  /** While null, as by default, the picture is left as it is. */
  get table(): ColorTable | null {
    return this.#table;
  }

  set table(table: ColorTable | null) {
    this.#table = table === null ? null : checkTable('ColorTableFilter: table', table);
    this.#setGrid('Curves', table?.curves);
    this.#setGrid('Cube', table?.cube);
  }

  /** From 0, no change, to 1, the default. */
  get intensity(): number {
    return this.material.get('Intensity') as number;
  }

  set intensity(intensity: number) {
    this.material.set('Intensity', checkNumber('ColorTableFilter: intensity', intensity, 0, 1));
  }

  /** The colour space of the table's input and output. `sRGB`, the default, suits tables from an image editor. */
  get colorSpace(): 'sRGB' | 'Linear' {
    return this.material.get('Linear') ? 'Linear' : 'sRGB';
  }

  set colorSpace(space: 'sRGB' | 'Linear') {
    this.material.set('Linear', checkWord('ColorTableFilter: colorSpace', space, ['sRGB', 'Linear']) === 'Linear');
  }

  #setGrid(part: 'Curves' | 'Cube', grid: ColorGrid | undefined): void {
    if (grid && !textures.has(grid)) textures.set(grid, createTexture(grid));
    this.material.set(part, (grid && textures.get(grid)) ?? null).set(`${part}Size`, grid?.size ?? 0);
    this.material.set(`${part}Range`, [...(grid?.min ?? [0, 0, 0]), ...(grid?.max ?? [1, 1, 1])]);
  }
}

/** Curves are folded into rows, as they may be longer than a texture is wide. */
function createTexture({ size, values }: ColorGrid): Texture {
  const isCube = values.length > 3 * size;
  const rows = Math.ceil(size / 256);
  const data = new Float32Array(4 * (isCube ? size ** 3 : 256 * rows));
  for (let i = 0; i < values.length; i++) data[i + Math.floor(i / 3)] = values[i];
  const options = { data, format: 'rgba32float', minFilter: 'NearestNoMipMaps', magFilter: 'Nearest' } as const;
  return isCube
    ? new Texture3D({ width: size, height: size, depth: size, ...options })
    : new Texture2D({ width: 256, height: rows, ...options });
}
