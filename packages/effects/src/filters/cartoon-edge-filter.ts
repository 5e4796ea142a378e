import { type ColorInput, Material } from '@engine/core';
import type { ReadonlyVec4 } from 'gl-matrix';
import { applySettings, checkNumber, type Settings } from '../settings.js';
import type { FilterOptions } from './filter.js';
import { defineFilter, MaterialFilter } from './material-filter.js';

const CARTOON_EDGE = /* @__PURE__ */ defineFilter(
  {
    name: 'CartoonEdge',
    parameters: {
      EdgeColor: 'Color',
      EdgeWidth: 'Float',
      EdgeIntensity: 'Float',
      NormalThreshold: 'Float',
      NormalSensitivity: 'Float',
      DepthThreshold: 'Float',
      DepthSensitivity: 'Float',
    },
    defaults: {
      EdgeColor: [0, 0, 0, 1],
      EdgeWidth: 1,
      EdgeIntensity: 1,
      NormalThreshold: 0.5,
      NormalSensitivity: 1,
      DepthThreshold: 0.1,
      DepthSensitivity: 10,
    },
    glsl: /* glsl */ `
    uniform sampler2D m_DepthTexture;
    uniform sampler2D g_Normals;
    uniform vec2 g_ResolutionInverse;
    uniform vec4 m_EdgeColor;
    uniform float m_EdgeWidth, m_EdgeIntensity;
    uniform float m_NormalThreshold, m_NormalSensitivity, m_DepthThreshold, m_DepthSensitivity;

    // How much the normal and the depth differ between the two ends of a diagonal.
    vec2 changeAcross(vec2 uv, vec2 diagonal) {
      vec2 reach = diagonal * m_EdgeWidth * g_ResolutionInverse;
      vec3 turn = abs(texture(g_Normals, uv + reach).xyz - texture(g_Normals, uv - reach).xyz);
      float drop = texture(m_DepthTexture, uv + reach).r - texture(m_DepthTexture, uv - reach).r;
      return vec2(turn.x + turn.y + turn.z, abs(drop));
    }

    vec4 filterColor(vec4 color, vec2 uv) {
      vec2 change = changeAcross(uv, vec2(1.0)) + changeAcross(uv, vec2(1.0, -1.0));
      vec2 ink = max(change - vec2(m_NormalThreshold, m_DepthThreshold), 0.0) * vec2(m_NormalSensitivity, m_DepthSensitivity);
      return mix(color, vec4(m_EdgeColor.rgb, 1.0), min(min(ink.x + ink.y, 1.0) * m_EdgeIntensity, 1.0));
    }`,
  },
  'as stored',
);

/** Options for the constructor of `CartoonEdgeFilter`. */
export interface CartoonEdgeOptions
  extends FilterOptions,
    Settings<
      CartoonEdgeFilter,
      | 'edgeColor'
      | 'edgeWidth'
      | 'edgeIntensity'
      | 'normalThreshold'
      | 'normalSensitivity'
      | 'depthThreshold'
      | 'depthSensitivity'
    > {}

/** Inks the creases and outlines of everything opaque. */
export class CartoonEdgeFilter extends MaterialFilter {
  constructor(options: CartoonEdgeOptions = {}) {
    super(new Material(CARTOON_EDGE));
    applySettings(this, 'CartoonEdgeFilter', options);
  }

  /** Black by default. */
  get edgeColor(): ReadonlyVec4 {
    return this.material.get('EdgeColor') as ReadonlyVec4;
  }

  set edgeColor(value: ColorInput) {
    this.material.set('EdgeColor', value);
  }

  /** How many pixels a line reaches to either side. 1 by default. */
  get edgeWidth(): number {
    return this.material.get('EdgeWidth') as number;
  }

  set edgeWidth(value: number) {
    this.material.set('EdgeWidth', checkNumber('CartoonEdgeFilter: edgeWidth', value, 0));
  }

  /** How opaque the ink is. 1 by default. */
  get edgeIntensity(): number {
    return this.material.get('EdgeIntensity') as number;
  }

  set edgeIntensity(value: number) {
    this.material.set('EdgeIntensity', checkNumber('CartoonEdgeFilter: edgeIntensity', value, 0));
  }

  /** The change of the normal around a pixel at which ink starts. A right angle is about 2. 0.5 by default. */
  get normalThreshold(): number {
    return this.material.get('NormalThreshold') as number;
  }

  set normalThreshold(value: number) {
    this.material.set('NormalThreshold', checkNumber('CartoonEdgeFilter: normalThreshold', value));
  }

  /** The ink for each unit of change beyond `normalThreshold`. 1 by default. */
  get normalSensitivity(): number {
    return this.material.get('NormalSensitivity') as number;
  }

  set normalSensitivity(value: number) {
    this.material.set('NormalSensitivity', checkNumber('CartoonEdgeFilter: normalSensitivity', value, 0));
  }

  /** The change of depth, as the depth buffer holds it, at which ink starts. 0.1 by default. */
  get depthThreshold(): number {
    return this.material.get('DepthThreshold') as number;
  }

  set depthThreshold(value: number) {
    this.material.set('DepthThreshold', checkNumber('CartoonEdgeFilter: depthThreshold', value));
  }

  /** The ink for each unit of change beyond `depthThreshold`. 10 by default. */
  get depthSensitivity(): number {
    return this.material.get('DepthSensitivity') as number;
  }

  set depthSensitivity(value: number) {
    this.material.set('DepthSensitivity', checkNumber('CartoonEdgeFilter: depthSensitivity', value, 0));
  }
}
