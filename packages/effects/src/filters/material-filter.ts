import {
  FULL_SCREEN_VERTEX,
  InvalidArgumentError,
  Material,
  MaterialDef,
  type MaterialDefOptions,
  type ParameterTypes,
} from '@engine/core';
import { Filter, type FilterFrame } from './filter.js';

/** A filter that is one material. It sets the parameter `Texture`, and `DepthTexture` and `Premultiplied` if it has them. */
export class MaterialFilter<Types extends ParameterTypes = ParameterTypes> extends Filter {
  readonly material: Material<Types>;

  constructor(material: Material<Types>) {
    super(material?.def?.name);
    if (!(material instanceof Material)) {
      throw new InvalidArgumentError(`A MaterialFilter needs a Material, not ${material}. Was an await forgotten?`);
    }
    const { def } = material;
    if (def.parameters.get('Texture')?.type !== 'Texture2D' || !def.getTechnique('Default')?.shaders) {
      throw new InvalidArgumentError(
        `${def.path ?? def.name} is not a filter: it needs a default technique, and the parameter "Texture2D Texture".`,
      );
    }
    this.material = material;
  }

  override get needsDepth(): boolean {
    return this.material.def.parameters.has('DepthTexture');
  }

  render(frame: FilterFrame): Material {
    const material: Material = this.material;
    if (this.needsDepth) material.set('DepthTexture', frame.depth);
    if (material.def.parameters.get('Premultiplied')?.type === 'Boolean')
      material.set('Premultiplied', frame.premultiplied);
    return material.set('Texture', frame.color);
  }
}

/** Options for the constructor of `ShaderFilter`. */
export interface ShaderFilterOptions<Types extends ParameterTypes>
  extends Pick<MaterialDefOptions<Types>, 'name' | 'parameters' | 'defaults' | 'defines' | 'linear'> {
  /** GLSL that defines `vec4 filterColor(vec4 color, vec2 uv)`, and declares the uniforms that it reads. */
  readonly glsl: string;
}

// It follows the user's text, so that errors have the user's line numbers.
const MAIN = /* glsl */ `
uniform sampler2D m_Texture;
in vec2 texCoord;
void main() { gl_FragColor = filterColor(texture(m_Texture, texCoord), texCoord); }`;

// Colour that exceeds its alpha, such as a glow over a clear background, is treated as coverage, so it keeps its
// brightness.
const STRAIGHT_MAIN = /* glsl */ `
uniform sampler2D m_Texture;
uniform bool m_Premultiplied;
in vec2 texCoord;
void main() {
  vec4 stored = texture(m_Texture, texCoord);
  float cover = max(stored.a, min(max(stored.r, max(stored.g, stored.b)), 1.0));
  gl_FragColor = filterColor(vec4(m_Premultiplied ? stored.rgb / max(cover, 1e-6) : stored.rgb, stored.a), texCoord);
  if (m_Premultiplied) gl_FragColor.rgb *= gl_FragColor.a + cover - stored.a;
}`;

/** A filter that is one GLSL function. */
export class ShaderFilter<const Types extends ParameterTypes = Record<never, never>> extends MaterialFilter<Types> {
  constructor(options: ShaderFilterOptions<Types>) {
    super(new Material(defineFilter(options)));
  }
}

/**
 * The filter gets depth if its source mentions the depth texture or its library. A function that samples the picture
 * itself sees the stored values; any other takes and returns colour that is not premultiplied.
 */
export function defineFilter<const Types extends ParameterTypes>(
  options: ShaderFilterOptions<Types>,
  alpha?: 'as stored',
): MaterialDef<Types> {
  const { glsl, parameters, name } = options ?? {};
  if (typeof glsl !== 'string' || !/\bfilterColor\b/.test(glsl)) {
    throw new InvalidArgumentError(`${name}: a filter's glsl must define vec4 filterColor(vec4 color, vec2 uv).`);
  }
  const depth = /\bm_DepthTexture\b|\bSceneDepth/.test(glsl) && { DepthTexture: 'Texture2D' };
  const straight = !alpha && !/\bm_Texture\b/.test(glsl) && { Premultiplied: 'Boolean' };
  return MaterialDef.define<Types>({
    ...options,
    parameters: { Texture: 'Texture2D', ...depth, ...straight, ...(parameters as Types) },
    vertex: FULL_SCREEN_VERTEX,
    fragment: glsl + (straight ? STRAIGHT_MAIN : MAIN),
  });
}
