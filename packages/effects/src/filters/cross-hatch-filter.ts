import { type ColorInput, Material } from '@engine/core';
import type { ReadonlyVec4 } from 'gl-matrix';
import { applySettings, checkNumber, checkPositive, type Settings } from '../settings.js';
import type { FilterOptions } from './filter.js';
import { defineFilter, MaterialFilter } from './material-filter.js';

const CROSS_HATCH = /* @__PURE__ */ defineFilter({
  name: 'CrossHatch',
  parameters: {
    LineColor: 'Color',
    PaperColor: 'Color',
    ColorInfluenceLine: 'Float',
    ColorInfluencePaper: 'Float',
    Luminance1: 'Float',
    Luminance2: 'Float',
    Luminance3: 'Float',
    Luminance4: 'Float',
    Luminance5: 'Float',
    FillValue: 'Float',
    LineThickness: 'Float',
    LineDistance: 'Float',
  },
  defaults: {
    LineColor: [0, 0, 0, 1],
    PaperColor: [1, 1, 1, 1],
    ColorInfluenceLine: 0.8,
    ColorInfluencePaper: 0.1,
    Luminance1: 0.9,
    Luminance2: 0.7,
    Luminance3: 0.5,
    Luminance4: 0.3,
    Luminance5: 0,
    FillValue: 0.9,
    LineThickness: 1,
    LineDistance: 4,
  },
  glsl: /* glsl */ `
    uniform vec4 m_LineColor, m_PaperColor;
    uniform float m_ColorInfluenceLine, m_ColorInfluencePaper, m_FillValue, m_LineThickness, m_LineDistance;
    uniform float m_Luminance1, m_Luminance2, m_Luminance3, m_Luminance4, m_Luminance5;

    // 1 for each of the two diagonals that has a line here. The nudge keeps whole numbers clear of rounding.
    vec2 linesEvery(float spacing) {
      vec2 diagonals = gl_FragCoord.x + vec2(1.0, -1.0) * gl_FragCoord.y + 0.01;
      return vec2(lessThan(mod(diagonals, spacing), vec2(m_LineThickness)));
    }

    vec4 filterColor(vec4 color, vec2 uv) {
      float luminance = dot(color.rgb, vec3(0.2126, 0.7152, 0.0722));
      vec4 wanted = vec4(greaterThan(vec4(m_Luminance1, m_Luminance2, m_Luminance3, m_Luminance4), vec4(luminance)));
      float lines = dot(wanted, vec4(linesEvery(2.0 * m_LineDistance), linesEvery(m_LineDistance)));
      float ink = luminance < m_Luminance5 ? m_FillValue : min(lines, 1.0);
      vec3 own = mix(m_PaperColor.rgb * (1.0 - m_ColorInfluencePaper), m_LineColor.rgb * (1.0 - m_ColorInfluenceLine), ink);
      return vec4(own + mix(m_ColorInfluencePaper, m_ColorInfluenceLine, ink) * color.rgb, color.a);
    }`,
});

/** Options for the constructor of `CrossHatchFilter`. */
export interface CrossHatchOptions
  extends FilterOptions,
    Settings<
      CrossHatchFilter,
      | 'lineColor'
      | 'paperColor'
      | 'colorInfluenceLine'
      | 'colorInfluencePaper'
      | 'luminance1'
      | 'luminance2'
      | 'luminance3'
      | 'luminance4'
      | 'luminance5'
      | 'fillValue'
      | 'lineThickness'
      | 'lineDistance'
    > {}

/** Redraws the picture in diagonal pen lines, more of them where it is darker. */
export class CrossHatchFilter extends MaterialFilter {
  constructor(options: CrossHatchOptions = {}) {
    super(new Material(CROSS_HATCH));
    applySettings(this, 'CrossHatchFilter', options);
  }

  /** False, because the eyes cannot fuse lines that are fixed to each eye's picture. */
  override get suitsStereo(): boolean {
    return false;
  }

  /** Black by default. */
  get lineColor(): ReadonlyVec4 {
    return this.material.get('LineColor') as ReadonlyVec4;
  }

  set lineColor(value: ColorInput) {
    this.material.set('LineColor', value);
  }

  /** White by default. */
  get paperColor(): ReadonlyVec4 {
    return this.material.get('PaperColor') as ReadonlyVec4;
  }

  set paperColor(value: ColorInput) {
    this.material.set('PaperColor', value);
  }

  /** The share of the picture's colour in the lines. 0.8 by default. */
  get colorInfluenceLine(): number {
    return this.material.get('ColorInfluenceLine') as number;
  }

  set colorInfluenceLine(value: number) {
    this.material.set('ColorInfluenceLine', checkNumber('CrossHatchFilter: colorInfluenceLine', value));
  }

  /** The share of the picture's colour in the paper. 0.1 by default. */
  get colorInfluencePaper(): number {
    return this.material.get('ColorInfluencePaper') as number;
  }

  set colorInfluencePaper(value: number) {
    this.material.set('ColorInfluencePaper', checkNumber('CrossHatchFilter: colorInfluencePaper', value));
  }

  /** Pixels darker than this get falling lines. 0.9 by default. */
  get luminance1(): number {
    return this.material.get('Luminance1') as number;
  }

  set luminance1(value: number) {
    this.material.set('Luminance1', checkNumber('CrossHatchFilter: luminance1', value));
  }

  /** Pixels darker than this get rising lines too. 0.7 by default. */
  get luminance2(): number {
    return this.material.get('Luminance2') as number;
  }

  set luminance2(value: number) {
    this.material.set('Luminance2', checkNumber('CrossHatchFilter: luminance2', value));
  }

  /** Pixels darker than this get twice as many falling lines. 0.5 by default. */
  get luminance3(): number {
    return this.material.get('Luminance3') as number;
  }

  set luminance3(value: number) {
    this.material.set('Luminance3', checkNumber('CrossHatchFilter: luminance3', value));
  }

  /** Pixels darker than this get twice as many rising lines. 0.3 by default. */
  get luminance4(): number {
    return this.material.get('Luminance4') as number;
  }

  set luminance4(value: number) {
    this.material.set('Luminance4', checkNumber('CrossHatchFilter: luminance4', value));
  }

  /** Pixels darker than this are filled instead of hatched. 0 by default. */
  get luminance5(): number {
    return this.material.get('Luminance5') as number;
  }

  set luminance5(value: number) {
    this.material.set('Luminance5', checkNumber('CrossHatchFilter: luminance5', value));
  }

  /** The share of the lines' colour in areas darker than `luminance5`. 0.9 by default. */
  get fillValue(): number {
    return this.material.get('FillValue') as number;
  }

  set fillValue(value: number) {
    this.material.set('FillValue', checkNumber('CrossHatchFilter: fillValue', value));
  }

  /** In pixels along a row. 1 by default. */
  get lineThickness(): number {
    return this.material.get('LineThickness') as number;
  }

  set lineThickness(value: number) {
    this.material.set('LineThickness', checkNumber('CrossHatchFilter: lineThickness', value, 0));
  }

  /** Between the closest lines, in pixels along a row. 4 by default. */
  get lineDistance(): number {
    return this.material.get('LineDistance') as number;
  }

  set lineDistance(value: number) {
    this.material.set('LineDistance', checkPositive('CrossHatchFilter: lineDistance', value));
  }
}
