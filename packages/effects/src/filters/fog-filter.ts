import { type ColorInput, Material } from '@engine/core';
import type { ReadonlyVec4 } from 'gl-matrix';
import { applySettings, checkNumber, checkPositive, type Settings } from '../settings.js';
import type { FilterOptions } from './filter.js';
import { defineFilter, MaterialFilter } from './material-filter.js';

const FOG = /* @__PURE__ */ defineFilter({
  name: 'Fog',
  parameters: { FogColor: 'Color', FogDensity: 'Float', FogDistance: 'Float', CoversSky: 'Boolean' },
  defaults: { FogColor: [1, 1, 1, 1], FogDensity: 0.7, FogDistance: 1000, CoversSky: true },
  glsl: /* glsl */ `
    #import "Common/MatDefs/Post/SceneDepth.glsllib"
    uniform vec4 m_FogColor;
    uniform float m_FogDensity;
    uniform float m_FogDistance;
    uniform bool m_CoversSky;

    vec4 filterColor(vec4 color, vec2 uv) {
      if (!m_CoversSky && SceneDepth_isSky(uv)) return color;
      // By range, not by depth, so that turning the camera moves no fog.
      float thickness = m_FogDensity * length(SceneDepth_viewPosition(uv)) / m_FogDistance;
      return vec4(mix(m_FogColor.rgb, color.rgb, exp(-thickness * thickness)), color.a);
    }`,
});

/** Options for the constructor of `FogFilter`. */
export interface FogOptions
  extends FilterOptions,
    Settings<FogFilter, 'fogColor' | 'fogDensity' | 'fogDistance' | 'coversSky'> {}

/** Distance fog. Each pixel keeps exp(-(fogDensity × range / fogDistance)²) of its own colour. */
export class FogFilter extends MaterialFilter {
  constructor(options: FogOptions = {}) {
    super(new Material(FOG));
    applySettings(this, 'FogFilter', options);
  }

  /** White by default. */
  get fogColor(): ReadonlyVec4 {
    return this.material.get('FogColor') as number[];
  }

  set fogColor(color: ColorInput) {
    this.material.set('FogColor', color);
  }

  /** How thick the fog is. 0.7 by default. */
  get fogDensity(): number {
    return this.material.get('FogDensity') as number;
  }

  set fogDensity(density: number) {
    this.material.set('FogDensity', checkNumber('FogFilter: fogDensity', density, 0));
  }

  /** The distance at which a `fogDensity` of 1 leaves 37% of a colour, in world units. 1000 by default. */
  get fogDistance(): number {
    return this.material.get('FogDistance') as number;
  }

  set fogDistance(distance: number) {
    this.material.set('FogDistance', checkPositive('FogFilter: fogDistance', distance));
  }

  /** Whether the sky and the background are fogged, as if they stood at the far plane. On by default. */
  get coversSky(): boolean {
    return this.material.get('CoversSky') as boolean;
  }

  set coversSky(covers: boolean) {
    this.material.set('CoversSky', covers);
  }
}
