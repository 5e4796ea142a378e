import { Material } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { applySettings, checkInteger, checkNumber, checkVector, type Settings } from '../settings.js';
import type { FilterOptions } from './filter.js';
import { defineFilter, MaterialFilter } from './material-filter.js';

const LIGHT_SCATTERING = /* @__PURE__ */ defineFilter({
  name: 'LightScattering',
  parameters: {
    LightPosition: 'Vector3',
    LightRounding: 'Vector3',
    LightDensity: 'Float',
    BlurStart: 'Float',
    BlurWidth: 'Float',
    NbSamples: 'Int',
    Adaptative: 'Boolean',
  },
  defaults: {
    LightPosition: [0, 0, 0],
    LightDensity: 1.4,
    BlurStart: 0.02,
    BlurWidth: 0.9,
    NbSamples: 50,
    Adaptative: true,
  },
  glsl: /* glsl */ `
    uniform sampler2D m_Texture;
    uniform sampler2D m_DepthTexture;
    uniform mat4 g_ViewMatrix, g_ProjectionMatrix;
    // The second is what a float loses of the first.
    uniform vec3 m_LightPosition, m_LightRounding, g_WorldOrigin;
    uniform float m_LightDensity, m_BlurStart, m_BlurWidth;
    uniform int m_NbSamples;
    uniform bool m_Adaptative;

    vec4 filterColor(vec4 color, vec2 uv) {
      vec4 seen = g_ViewMatrix * vec4(m_LightPosition - g_WorldOrigin + m_LightRounding, 1.0);
      if (seen.z >= 0.0) return color;
      vec4 clip = g_ProjectionMatrix * seen;
      vec2 light = 0.5 + 0.5 * clip.xy / clip.w;
      vec2 nearness = m_Adaptative ? max(1.0 - abs(light - 0.5), 0.0) : vec2(1.0);
      float strength = m_LightDensity * nearness.x * nearness.y;
      if (strength == 0.0) return color;

      int count = m_NbSamples;
      vec2 at = mix(light, uv, m_BlurStart);
      vec2 stride = (uv - light) * m_BlurWidth / float(count - 1);
      vec2 size = vec2(textureSize(m_Texture, 0)), depthSize = vec2(textureSize(m_DepthTexture, 0));
      vec4 rays = vec4(0.0);
      for (int i = 0; i < count; i++, at += stride) {
        // Unfiltered, or the edge of what stands before the sky would shine too.
        vec2 inside = clamp(at, 0.0, 0.99999);
        rays += step(1.0, texelFetch(m_DepthTexture, ivec2(inside * depthSize), 0).r) * texelFetch(m_Texture, ivec2(inside * size), 0);
      }
      rays /= float(count);
      float share = strength * min(dot(rays.rgb, vec3(1.0 / 3.0)), 1.0);
      return vec4(max(mix(color.rgb, rays.rgb, share), 0.0), max(color.a, min(share, 1.0) * rays.a));
    }`,
});

/** Options for the constructor of `LightScatteringFilter`. */
export interface LightScatteringOptions
  extends FilterOptions,
    Settings<
      LightScatteringFilter,
      'lightPosition' | 'lightDensity' | 'blurStart' | 'blurWidth' | 'nbSamples' | 'adaptative'
    > {}

/** Draws rays of the sky from a light, past whatever stands in front of it. */
export class LightScatteringFilter extends MaterialFilter {
  constructor(options: LightScatteringOptions = {}) {
    super(new Material(LIGHT_SCATTERING));
    applySettings(this, 'LightScatteringFilter', options);
  }

  /** Where the rays come from, in the world. For a sun, a point far along the way towards it. */
  get lightPosition(): ReadonlyVec3 {
    return this.material.get('LightPosition') as ReadonlyVec3;
  }

  set lightPosition(value: ReadonlyVec3) {
    const position = checkVector('LightScatteringFilter: lightPosition', value, 3);
    this.material.set('LightPosition', position).set(
      'LightRounding',
      position.map((each) => each - Math.fround(each)),
    );
  }

  /** The strength of the rays. 1.4 by default. */
  get lightDensity(): number {
    return this.material.get('LightDensity') as number;
  }

  set lightDensity(value: number) {
    this.material.set('LightDensity', checkNumber('LightScatteringFilter: lightDensity', value, 0));
  }

  /**
   * Each pixel samples the sky along its line to the light. This is where the samples begin: 0 is at the light, and 1
   * at the pixel. 0.02 by default.
   */
  get blurStart(): number {
    return this.material.get('BlurStart') as number;
  }

  set blurStart(value: number) {
    this.material.set('BlurStart', checkNumber('LightScatteringFilter: blurStart', value));
  }

  /** The length of the sampled stretch, in the same measure as `blurStart`. 0.9 by default. */
  get blurWidth(): number {
    return this.material.get('BlurWidth') as number;
  }

  set blurWidth(value: number) {
    this.material.set('BlurWidth', checkNumber('LightScatteringFilter: blurWidth', value));
  }

  /** The number of samples for each pixel. 50 by default. */
  get nbSamples(): number {
    return this.material.get('NbSamples') as number;
  }

  set nbSamples(value: number) {
    this.material.set('NbSamples', checkInteger('LightScatteringFilter: nbSamples', value, 2, 1000));
  }

  /** Whether the rays fade as the light leaves the picture's middle. On by default. */
  get adaptative(): boolean {
    return this.material.get('Adaptative') as boolean;
  }

  set adaptative(value: boolean) {
    this.material.set('Adaptative', value);
  }
}
