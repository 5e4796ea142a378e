import { Material } from '@engine/core';

import { applySettings, checkInteger, checkNumber, checkPositive, type Settings } from '../settings.js';
import type { FilterOptions } from './filter.js';
import { defineFilter, MaterialFilter } from './material-filter.js';

const POSTERIZATION = /* @__PURE__ */ defineFilter({
  name: 'Posterization',
  parameters: { NumColors: 'Int', Gamma: 'Float', Strength: 'Float' },
  defaults: { NumColors: 8, Gamma: 0.6, Strength: 1 },
  glsl: /* glsl */ `
    uniform int m_NumColors;
    uniform float m_Gamma, m_Strength;

    vec4 filterColor(vec4 color, vec2 uv) {
      float steps = float(m_NumColors);
      // The power of an exact level, such as white, may come out just under it.
      vec3 level = floor(steps * pow(max(color.rgb, 1e-20), vec3(m_Gamma)) + 1e-4);
      return vec4(mix(color.rgb, pow(max(level / steps, 1e-20), vec3(1.0 / m_Gamma)), m_Strength), color.a);
    }`,
});

/** Options for the constructor of `PosterizationFilter`. */
export interface PosterizationOptions
  extends FilterOptions,
    Settings<PosterizationFilter, 'numColors' | 'gamma' | 'strength'> {}

/** Rounds each channel down to a few levels. */
export class PosterizationFilter extends MaterialFilter {
  constructor(options: PosterizationOptions = {}) {
    super(new Material(POSTERIZATION));
    applySettings(this, 'PosterizationFilter', options);
  }

  /** The number of steps from black to white. 8 by default. */
  get numColors(): number {
    return this.material.get('NumColors') as number;
  }

  set numColors(value: number) {
    this.material.set('NumColors', checkInteger('PosterizationFilter: numColors', value, 1, 65536));
  }

  /** The steps are even in the colour raised to this power. 0.6 by default. */
  get gamma(): number {
    return this.material.get('Gamma') as number;
  }

  set gamma(value: number) {
    this.material.set('Gamma', checkPositive('PosterizationFilter: gamma', value));
  }

  /** From 0, no change, to 1, the default. */
  get strength(): number {
    return this.material.get('Strength') as number;
  }

  set strength(value: number) {
    this.material.set('Strength', checkNumber('PosterizationFilter: strength', value));
  }
}
