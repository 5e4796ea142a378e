import { Material } from '@engine/core';
import type { FilterFrame, FilterOptions } from '../filters/filter.js';
import { defineFilter, MaterialFilter } from '../filters/material-filter.js';
import { applySettings, checkInteger, type Settings } from '../settings.js';
import { DISPLAY_VALUES } from './srgb.js';

const DITHER = /* @__PURE__ */ defineFilter({
  name: 'Dither',
  parameters: { Bits: 'Int' },
  defaults: { Bits: 8 },
  glsl: /* glsl */ `${DISPLAY_VALUES}
    uniform int m_Bits;

    vec4 filterColor(vec4 color, vec2 uv) {
      // Roberts's R2 sequence, whose values are spread evenly in any small patch. In integers it is the same on every GPU.
      uvec2 pixel = uvec2(gl_FragCoord.xy);
      float threshold = float((pixel.x * 3242174889u + pixel.y * 2447445414u) >> 8) / 16777216.0;
      // The margin lets a colour that is exactly a level stay so, though half floats have rounded it.
      threshold = mix(0.06, 0.94, threshold);
      float steps = float((1 << m_Bits) - 1);
      vec3 level = floor(steps * clamp(toDisplay(color.rgb), 0.0, 1.0) + threshold);
      return vec4(fromDisplay(level / steps), color.a);
    }`,
});

/** Options for the constructor of `DitherFilter`. */
export interface DitherOptions extends FilterOptions, Settings<DitherFilter, 'bits'> {}

/** Rounds each pixel up or down in a fine pattern, so that gradients show no bands. It belongs last. */
export class DitherFilter extends MaterialFilter {
  constructor(options: DitherOptions = {}) {
    super(new Material(DITHER));
    applySettings(this, 'DitherFilter', options);
  }

  /** Bits for each channel. 8, the default, matches most screens. Fewer give a retro look. */
  get bits(): number {
    return this.material.get('Bits') as number;
  }

  set bits(bits: number) {
    this.material.set('Bits', checkInteger('DitherFilter: bits', bits, 1, 8));
  }

  override render(frame: FilterFrame): Material {
    if (!frame.highDynamicRange && this.bits === 8) {
      frame.warn(
        'This device has no float targets, so the picture is rounded before a DitherFilter can hide its bands.',
      );
    }
    return super.render(frame);
  }
}
