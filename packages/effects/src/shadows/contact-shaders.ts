import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';

/** The widest blur, as the standard deviation in texels. */
export const WIDEST_BLUR = 48;

/**
 * Blurs three layers along one axis. What is near the ground casts a sharp shadow and what is high a wide one, so red
 * holds the lowest parts with the least blur, and blue all parts with the most.
 */
export const BLUR = /* @__PURE__ */ MaterialDef.define({
  name: 'ContactShadowBlur',
  parameters: { Source: 'Texture2D', Spread: 'Float', FromDepth: 'Boolean' },
  defines: { FROM_DEPTH: 'FromDepth' },
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
uniform sampler2D m_Source;
uniform float m_Spread;
in vec2 texCoord;
out vec4 color;

vec3 layersAt(int along) {
  ivec2 size = textureSize(m_Source, 0);
  ivec2 at = ivec2(texCoord * vec2(size));
#ifdef FROM_DEPTH
  float height = texelFetch(m_Source, clamp(at + ivec2(along, 0), ivec2(0), size - 1), 0).r;
  return clamp(1.0 - height / vec3(0.06, 0.25, 1.0), 0.0, 1.0);
#else
  return texelFetch(m_Source, clamp(at + ivec2(0, along), ivec2(0), size - 1), 0).rgb;
#endif
}

void main() {
  vec3 spread = max(m_Spread * vec3(0.15, 0.45, 1.0), 0.5);
  int reach = int(ceil(2.5 * spread.b));
  vec3 sum = vec3(0.0);
  vec3 weights = vec3(0.0);
  for (int along = -reach; along <= reach; along++) {
    // Lowered to reach zero where the samples end, which would else show as an edge.
    vec3 weight = max(exp(-0.5 * float(along * along) / (spread * spread)) - 0.044, 0.0);
    sum += weight * layersAt(along);
    weights += weight;
  }
  color = vec4(sum / weights, 1.0);
}`,
});

/** Shows the layers on a unit quad that was laid flat. */
export const GROUND = /* @__PURE__ */ MaterialDef.define({
  name: 'ContactShadows',
  parameters: { Layers: 'Texture2D', Color: 'Color', Opacity: 'Float' },
  defaults: { Color: [0, 0, 0, 1], Opacity: 0.8 },
  renderState: { blend: 'PremultAlpha', depthWrite: false, polyOffset: [-1, -4] },
  vertex: /* glsl */ `
uniform mat4 g_WorldViewProjectionMatrix;
in vec3 inPosition;
out vec2 texCoord;
void main() {
  texCoord = vec2(inPosition.x, 1.0 - inPosition.y);
  gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
}`,
  fragment: /* glsl */ `
uniform sampler2D m_Layers;
uniform vec4 m_Color;
uniform float m_Opacity;
in vec2 texCoord;
out vec4 color;
void main() {
  // Squared, for the blur leaves only half of a layer at the caster's outline, where its shadow starts to be seen.
  vec3 open = 1.0 - vec3(0.6, 0.4, 0.45) * texture(m_Layers, texCoord).rgb;
  open *= open;
  vec2 margin = smoothstep(0.0, 0.04, min(texCoord, 1.0 - texCoord));
  color = vec4(m_Color.rgb, 1.0) * m_Color.a * m_Opacity * (1.0 - open.r * open.g * open.b) * margin.x * margin.y;
}`,
});
