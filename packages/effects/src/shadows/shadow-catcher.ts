import { Material, MaterialDef } from '@engine/core';

/** `Color` is that of a full shadow, and its alpha how much that hides. */
export type ShadowCatcherParameters = { readonly Color: 'Color' };

const SHADOW_CATCHER = /* @__PURE__ */ MaterialDef.define<ShadowCatcherParameters>({
  name: 'ShadowCatcher',
  parameters: { Color: 'Color' },
  defaults: { Color: [0, 0, 0, 1] },
  renderState: { blend: 'PremultAlpha', depthWrite: false },
  vertex: /* glsl */ `
uniform mat4 g_WorldMatrix, g_ViewProjectionMatrix;
uniform mat3 g_WorldNormalMatrix;
in vec3 inPosition, inNormal;
out vec3 position, normal;
void main() {
  position = (g_WorldMatrix * vec4(inPosition, 1.0)).xyz;
  normal = g_WorldNormalMatrix * inNormal;
  gl_Position = g_ViewProjectionMatrix * vec4(position, 1.0);
}`,
  fragment: /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"
uniform vec4 m_Color;
in vec3 position, normal;
out vec4 color;

float brightness(vec3 up, bool shadowed) {
  vec3 sum = Lights_ambient() + Lights_irradiance(position, up);
  LightWalk walk = Lights_at(position, up);
  walk.shadowed = walk.shadowed && shadowed;
  IncomingLight light;
  while (Lights_next(walk, light)) sum += light.color * max(dot(up, light.direction), 0.0);
  return dot(sum, vec3(0.2126, 0.7152, 0.0722));
}

void main() {
  vec3 up = normalize(normal);
  float unshadowed = brightness(up, false);
  float lost = unshadowed > 0.0 ? 1.0 - brightness(up, true) / unshadowed : 0.0;
  color = vec4(m_Color.rgb, 1.0) * m_Color.a * clamp(lost, 0.0, 1.0);
}`,
  // It is not there to be seen, so it casts nothing, whatever shadow mode it inherits.
  techniques: {
    PreShadow: {
      vertex: 'in vec3 inPosition; void main() { gl_Position = vec4(inPosition * 0.0 + 2.0, 1.0); }',
      fragment: 'out vec4 color; void main() { color = vec4(0.0); }',
    },
  },
});

/**
 * A material that shows only the shadows that fall on it, by darkening what is behind it. Its geometry needs normals,
 * and a `shadowMode` that receives.
 */
export function createShadowCatcher(): Material<ShadowCatcherParameters> {
  const material = new Material(SHADOW_CATCHER);
  material.transparent = true;
  return material;
}
