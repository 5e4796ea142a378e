import type { ColorInput } from '../../base/color.js';
import { InvalidArgumentError } from '../../base/errors.js';
import { checkOption } from '../../base/options.js';
import { Material } from '../../data/material/material.js';
import { MaterialDef } from '../../data/material/material-def.js';

const CAP = /* @__PURE__ */ MaterialDef.define({
  name: 'Cap',
  parameters: { Color: 'Color', HatchColor: 'Color', HatchSpacing: 'Float', HatchAngle: 'Float', Glow: 'Float' },
  defaults: { Color: [0.8, 0.1, 0.05, 1], HatchColor: [0, 0, 0, 0.6], HatchAngle: Math.PI / 4, Glow: 0.25 },
  vertex: /* glsl */ `
    uniform mat4 g_WorldMatrix, g_WorldViewProjectionMatrix;
    uniform mat3 g_WorldNormalMatrix;
    uniform float m_HatchSpacing, m_HatchAngle;
    in vec3 inPosition, inNormal;
    in vec2 inTexCoord;
    out vec3 position, normal;
    out float lines;

    void main() {
      position = (g_WorldMatrix * vec4(inPosition, 1.0)).xyz;
      normal = g_WorldNormalMatrix * inNormal;
      lines = m_HatchSpacing > 0.0 ? dot(inTexCoord, vec2(-sin(m_HatchAngle), cos(m_HatchAngle))) / m_HatchSpacing : 0.5;
      gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
    }`,
  fragment: /* glsl */ `
    #import "Common/ShaderLib/PBRShading.glsllib"
    uniform vec4 m_Color, m_HatchColor;
    uniform float m_Glow;
    in vec3 position, normal;
    in float lines;
    out vec4 color;

    // How much ink lies before a place. The difference across a pixel gives smooth lines, and an even tone far away.
    float inkUpTo(float at) { return 0.15 * floor(at) + min(fract(at), 0.15); }

    void main() {
      float reach = max(0.6 * fwidth(lines), 1e-4), at = fract(lines);
      float ink = (inkUpTo(at + reach) - inkUpTo(at - reach)) / (2.0 * reach);
      vec3 paint = mix(m_Color.rgb, m_HatchColor.rgb, ink * m_HatchColor.a);
      PBRSurface surface = PBR_surface(position, normalize(normal));
      surface.albedo = paint * (1.0 - m_Glow);
      surface.emissive = paint * m_Glow;
      surface.roughness = 0.85;
      surface.metallic = 0.0;
      color = vec4(PBR_shade(surface), 1.0);
    }`,
});

/** Each is the material's parameter of that name, with a capital first letter. */
export interface CapMaterialOptions {
  /** Red by default. */
  readonly color?: ColorInput;
  /** The distance between hatching lines, in the units of the node that is cut. The default, 0, gives none. */
  readonly hatchSpacing?: number;
  /** Radians from the cutter's x axis. The default is 45 degrees. */
  readonly hatchAngle?: number;
  /** Its alpha is the ink's strength. A translucent black by default. */
  readonly hatchColor?: ColorInput;
  /** The share of its colour that shows without light, up to 1 for a scene that has no lights. 0.25 by default. */
  readonly glow?: number;
}

const OPTIONS = ['color', 'hatchSpacing', 'hatchAngle', 'hatchColor', 'glow'];

/** A matte material for the caps of a section, hatched as in an engineering drawing if you wish. */
export function createCapMaterial(options: CapMaterialOptions = {}): Material {
  if (typeof options !== 'object' || Array.isArray(options)) {
    throw new InvalidArgumentError("createCapMaterial takes options, such as { color: 'red' }.");
  }
  const material: Material = new Material(CAP);
  for (const [name, value] of Object.entries(options)) {
    checkOption(name, OPTIONS, 'an option', 'createCapMaterial');
    if (value !== undefined) material.set(name[0].toUpperCase() + name.slice(1), value);
  }
  return material;
}
