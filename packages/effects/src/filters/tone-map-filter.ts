import { Material } from '@engine/core';
import { applySettings, checkNumber, checkWord, type Settings } from '../settings.js';
import type { FilterOptions } from './filter.js';
import { defineFilter, MaterialFilter } from './material-filter.js';

/** `Neutral` is Khronos PBR Neutral, which keeps base colours. `ACES` is filmic, with more contrast. */
export type ToneMapOperator = 'Neutral' | 'ACES';

const TONE_MAP = /* @__PURE__ */ defineFilter({
  name: 'ToneMap',
  parameters: { Exposure: 'Float', Aces: 'Boolean' },
  defaults: { Exposure: 1 },
  glsl: /* glsl */ `
    uniform float m_Exposure;
    uniform bool m_Aces;

    vec3 neutral(vec3 light) {
      const float FRESNEL = 0.04, KNEE = 0.8 - FRESNEL, DESATURATION = 0.15;
      float least = min(min(light.r, light.g), min(light.b, 2.0 * FRESNEL));
      light -= least - least * least / (4.0 * FRESNEL);
      float peak = max(light.r, max(light.g, light.b));
      if (peak <= KNEE) return light;
      float compressed = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
      return compressed * mix(vec3(1.0), light / peak, 1.0 / (DESATURATION * (peak - compressed) + 1.0));
    }

    // Stephen Hill's fit of the reference and sRGB output transforms, brightened as glTF viewers do.
    vec3 aces(vec3 light) {
      vec3 v = light / 0.6 * mat3(0.59719, 0.35458, 0.04823, 0.076, 0.90834, 0.01566, 0.0284, 0.13383, 0.83777);
      v = (v * (v + 0.0245786) - 0.000090537) / (v * (0.983729 * v + 0.432951) + 0.238081);
      return v * mat3(1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602);
    }

    vec4 filterColor(vec4 color, vec2 uv) {
      // A highlight can overflow a half float.
      vec3 light = clamp(color.rgb, 0.0, 65504.0);
    #ifndef SRGB
      light = mix(light / 12.92, pow((light + 0.055) / 1.055, vec3(2.4)), step(0.04045, light));
    #endif
      light *= m_Exposure;
      light = clamp(m_Aces ? aces(light) : neutral(light), 0.0, 1.0);
    #ifndef SRGB
      light = mix(light * 12.92, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light));
    #endif
      return vec4(light, color.a);
    }`,
});

/** Options for the constructor of `ToneMapFilter`. */
export interface ToneMapOptions extends FilterOptions, Settings<ToneMapFilter, 'operator' | 'exposure'> {}

/** Brings light of any strength into the range of the display. */
export class ToneMapFilter extends MaterialFilter {
  constructor(options: ToneMapOptions = {}) {
    super(new Material(TONE_MAP));
    applySettings(this, 'ToneMapFilter', options);
  }

  /** `Neutral` by default. */
  get operator(): ToneMapOperator {
    return this.material.get('Aces') ? 'ACES' : 'Neutral';
  }

  set operator(operator: ToneMapOperator) {
    this.material.set('Aces', checkWord('ToneMapFilter: operator', operator, ['Neutral', 'ACES']) === 'ACES');
  }

  /** Multiplies the light first. 1 by default. */
  get exposure(): number {
    return this.material.get('Exposure') as number;
  }

  set exposure(exposure: number) {
    this.material.set('Exposure', checkNumber('ToneMapFilter: exposure', exposure, 0));
  }
}
