import { Material, MaterialDef } from '@engine/core';

// `inTexCoord.z` is 1 more than the channel that holds the glyph, or 0 for all four. `w` is 0 where the vertex has its
// own colour. A mesh with plain texture coordinates reads 0 and 1 there, and so is simply textured and tinted.
const vertex = /* glsl */ `uniform mat4 g_WorldViewProjectionMatrix;
uniform vec4 m_Color;

in vec3 inPosition;
in vec4 inTexCoord;
in vec4 inColor;

out vec2 texCoord;
out vec4 tint;
out vec4 channel;

void main() {
  texCoord = inTexCoord.xy;
  channel = vec4(equal(vec4(inTexCoord.z), vec4(1.0, 2.0, 3.0, 4.0)));
  tint = vec4(mix(inColor.rgb, m_Color.rgb, inTexCoord.w), inColor.a * m_Color.a);
  gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
}`;

const fragment = /* glsl */ `uniform sampler2D m_Texture;
uniform sampler2D m_Coverage;
uniform vec2 m_DistanceRange;

in vec2 texCoord;
in vec4 tint;
in vec4 channel;

out vec4 color;

void main() {
  color = tint;
#if defined(TEXTURE)
  color *= texture(m_Texture, texCoord);
#elif defined(COVERAGE)
  vec4 texel = texture(m_Coverage, texCoord);
  float median = max(min(texel.r, texel.g), min(max(texel.r, texel.g), texel.b));
  float value = dot(channel, channel) > 0.5 ? dot(texel, channel) : min(median, texel.a);
  #ifdef DISTANCE_FIELD
    vec2 across = dFdx(texCoord) / m_DistanceRange;
    vec2 up = dFdy(texCoord) / m_DistanceRange;
    float valuePerPixel = sqrt(0.5 * (dot(across, across) + dot(up, up)));
    value = clamp((value - 0.5) / clamp(valuePerPixel, 1e-6, 1.0) + 0.5, 0.0, 1.0);
  #endif
  color.a *= value;
#endif
  if (color.a <= 0.0) discard;
}`;

type SpriteParameters = { Color: 'Color'; Texture: 'Texture2D'; Coverage: 'Texture2D'; DistanceRange: 'Vector2' };
export type SpriteMaterial = Material<SpriteParameters>;

let definition: MaterialDef<SpriteParameters> | undefined;

/** It is defined in code, unlike the stock `Gui` material, so that text and pictures need nothing awaited. */
export function createSpriteMaterial(): SpriteMaterial {
  definition ??= MaterialDef.define<SpriteParameters>({
    name: 'Sprite',
    parameters: { Color: 'Color', Texture: 'Texture2D', Coverage: 'Texture2D', DistanceRange: 'Vector2' },
    defaults: { Color: [1, 1, 1, 1] },
    linear: ['Coverage'],
    defines: { TEXTURE: 'Texture', COVERAGE: 'Coverage', DISTANCE_FIELD: 'DistanceRange' },
    renderState: { blend: 'Alpha', depthWrite: false, faceCull: 'Off' },
    vertex,
    fragment,
  });
  const material = new Material(definition);
  material.transparent = true;
  return material;
}
