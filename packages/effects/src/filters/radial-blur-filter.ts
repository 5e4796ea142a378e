import { Material } from '@engine/core';

import { applySettings, checkNumber, type Settings } from '../settings.js';
import type { FilterOptions } from './filter.js';
import { defineFilter, MaterialFilter } from './material-filter.js';

const RADIAL_BLUR = /* @__PURE__ */ defineFilter({
  name: 'RadialBlur',
  parameters: { SampleDistance: 'Float', SampleStrength: 'Float' },
  defaults: { SampleDistance: 1, SampleStrength: 2.2 },
  glsl: /* glsl */ `
    uniform sampler2D m_Texture;
    uniform float m_SampleDistance, m_SampleStrength;

    vec4 filterColor(vec4 color, vec2 uv) {
      float range = distance(uv, vec2(0.5));
      vec2 hundredth = 0.01 * m_SampleDistance * (uv - 0.5) / max(range, 1e-6);
      vec4 sum = color;
      // The samples lie 1, 2, 3, 5 and 8 hundredths away.
      for (vec2 pair = vec2(1.0, 2.0); pair.x < 9.0; pair = vec2(pair.y, pair.x + pair.y)) {
        sum += textureLod(m_Texture, uv + pair.x * hundredth, 0.0) + textureLod(m_Texture, uv - pair.x * hundredth, 0.0);
      }
      return mix(color, sum / 11.0, min(range * m_SampleStrength, 1.0));
    }`,
});

/** Options for the constructor of `RadialBlurFilter`. */
export interface RadialBlurOptions
  extends FilterOptions,
    Settings<RadialBlurFilter, 'sampleDistance' | 'sampleStrength'> {}

/** Smears the picture along the lines from its middle, as speed does. */
export class RadialBlurFilter extends MaterialFilter {
  constructor(options: RadialBlurOptions = {}) {
    super(new Material(RADIAL_BLUR));
    applySettings(this, 'RadialBlurFilter', options);
  }

  /** False. A blur that follows the head makes people sick. */
  override get suitsStereo(): boolean {
    return false;
  }

  /** The smear reaches 0.08 × this of the picture's size to either side. 1 by default. */
  get sampleDistance(): number {
    return this.material.get('SampleDistance') as number;
  }

  set sampleDistance(value: number) {
    this.material.set('SampleDistance', checkNumber('RadialBlurFilter: sampleDistance', value));
  }

  /** The smear is full at 1 / this of the picture's size from the middle. 2.2 by default. */
  get sampleStrength(): number {
    return this.material.get('SampleStrength') as number;
  }

  set sampleStrength(value: number) {
    this.material.set('SampleStrength', checkNumber('RadialBlurFilter: sampleStrength', value, 0));
  }
}
