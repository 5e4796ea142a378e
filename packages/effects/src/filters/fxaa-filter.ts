import { Material } from '@engine/core';
import { applySettings, checkNumber, type Settings } from '../settings.js';
import type { FilterOptions } from './filter.js';
import { defineFilter, MaterialFilter } from './material-filter.js';

// Timothy Lottes's method: find the edge through a pixel, walk to its ends, and blend across it by the pixel's place.
const FXAA = /* @__PURE__ */ defineFilter({
  name: 'FXAA',
  parameters: { EdgeThreshold: 'Float', Softness: 'Float', Premultiplied: 'Boolean' },
  defaults: { EdgeThreshold: 0.125, Softness: 0.5 },
  glsl: /* glsl */ `
    uniform sampler2D m_Texture;
    uniform vec2 g_ResolutionInverse;
    uniform float m_EdgeThreshold;
    uniform float m_Softness;
    uniform bool m_Premultiplied;

    vec4 colorAt(vec2 uv, vec2 pixels) { return textureLod(m_Texture, uv + pixels * g_ResolutionInverse, 0.0); }

    // Over nothing, the edge of a black object shows in alpha alone.
    float light(vec2 uv, vec2 pixels) {
      vec4 color = clamp(colorAt(uv, pixels), 0.0, 1.0);
      return dot(color.rgb, vec3(0.299, 0.587, 0.114)) + (m_Premultiplied ? 2.0 * (1.0 - color.a) : 0.0);
    }

    float perceived(float light) {
    #ifdef SRGB
      return sqrt(light);
    #else
      return light;
    #endif
    }

    // How many pixels away the edge ends, and how the light there differs from that on the edge.
    vec2 walk(vec2 uv, vec2 start, vec2 along, float onEdge, float tolerance) {
      vec2 end = vec2(0.0);
      for (int i = 0; i < 12 && abs(end.y) < tolerance; i++) {
        end.x += i < 6 ? 1.0 : i < 10 ? 2.0 : 4.0;
        end.y = light(uv, start + along * end.x) - onEdge;
      }
      return end;
    }

    vec4 filterColor(vec4 color, vec2 uv) {
      float here = light(uv, vec2(0.0));
      // Left, right, below, above.
      vec4 sides = vec4(light(uv, vec2(-1, 0)), light(uv, vec2(1, 0)), light(uv, vec2(0, -1)), light(uv, vec2(0, 1)));
      float most = max(here, max(max(sides.x, sides.y), max(sides.z, sides.w)));
      float least = min(here, min(min(sides.x, sides.y), min(sides.z, sides.w)));
      if (perceived(most) - perceived(least) < max(0.04, m_EdgeThreshold * perceived(most))) return color;

      vec2 below = vec2(light(uv, vec2(-1, -1)), light(uv, vec2(1, -1)));
      vec2 above = vec2(light(uv, vec2(-1, 1)), light(uv, vec2(1, 1)));
      vec2 columns = abs(below + above - 2.0 * sides.xy);
      vec2 rows = abs(vec2(below.x + below.y, above.x + above.y) - 2.0 * sides.zw);
      float bendY = columns.x + columns.y + 2.0 * abs(sides.z + sides.w - 2.0 * here);
      float bendX = rows.x + rows.y + 2.0 * abs(sides.x + sides.y - 2.0 * here);
      // The margins settle ties the same way on every device.
      bool horizontal = bendY >= 0.99 * bendX;
      vec2 steps = (horizontal ? sides.zw : sides.xy) - here;
      bool backwards = abs(steps.x) >= 0.99 * abs(steps.y);
      float rise = backwards ? steps.x : steps.y;
      vec2 along = horizontal ? vec2(1, 0) : vec2(0, 1);
      vec2 across = backwards ? -along.yx : along.yx;

      vec2 first = walk(uv, 0.5 * across, -along, here + 0.5 * rise, 0.25 * abs(rise));
      vec2 second = walk(uv, 0.5 * across, along, here + 0.5 * rise, 0.25 * abs(rise));
      vec2 nearer = first.x < second.x ? first : second;
      // Only towards an end where the other side takes over is this pixel partly covered by it.
      float coverage = nearer.y * rise > 0.0 ? 0.5 - (nearer.x - 0.5) / (first.x + second.x - 1.0) : 0.0;

      float around = (2.0 * dot(sides, vec4(1.0)) + dot(below + above, vec2(1.0))) / 12.0;
      float speck = smoothstep(0.0, 1.0, abs(around - here) / (most - least));
      return colorAt(uv, across * max(coverage, speck * speck * m_Softness));
    }`,
});

/** Options for the constructor of `FXAAFilter`. */
export interface FXAAOptions extends FilterOptions, Settings<FXAAFilter, 'edgeThreshold' | 'softness'> {}

/** Smooths jagged edges. It belongs after tone mapping. */
export class FXAAFilter extends MaterialFilter {
  constructor(options: FXAAOptions = {}) {
    super(new Material(FXAA));
    applySettings(this, 'FXAAFilter', options);
  }

  /** The contrast, as a share of the brightness, from which a pixel is on an edge. 0.125 by default. */
  get edgeThreshold(): number {
    return this.material.get('EdgeThreshold') as number;
  }

  set edgeThreshold(threshold: number) {
    this.material.set('EdgeThreshold', checkNumber('FXAAFilter: edgeThreshold', threshold, 0, 1));
  }

  /** How far details of a single pixel are blurred, from 0 to 1. 0.5 by default. */
  get softness(): number {
    return this.material.get('Softness') as number;
  }

  set softness(softness: number) {
    this.material.set('Softness', checkNumber('FXAAFilter: softness', softness, 0, 1));
  }
}
