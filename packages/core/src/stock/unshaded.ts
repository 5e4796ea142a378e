const definition = `MaterialDef Unshaded {
  MaterialParameters {
    Color Color
    Texture2D ColorMap
    Texture2D LightMap
    Boolean SeparateTexCoord
    Boolean VertexColor
    Float AlphaDiscardThreshold
    Float DesaturationValue
    Float PointSize : 1
    Color GlowColor
    Texture2D GlowMap
  }
  Technique {
    VertexShader GLSL300 : Common/MatDefs/Misc/Unshaded.vert
    FragmentShader GLSL300 : Common/MatDefs/Misc/Unshaded.frag
    Defines {
      HAS_COLOR : Color
      HAS_COLORMAP : ColorMap
      HAS_LIGHTMAP : LightMap
      SEPARATE_TEXCOORD : SeparateTexCoord
      HAS_VERTEXCOLOR : VertexColor
      DISCARD_ALPHA : AlphaDiscardThreshold
      DESATURATION : DesaturationValue
    }
  }
}`;

const vertex = /* glsl */ `uniform mat4 g_WorldMatrix;
uniform mat4 g_ViewProjectionMatrix;
uniform float m_PointSize;

in vec3 inPosition;
in vec2 inTexCoord;
in vec2 inTexCoord2;
in vec4 inColor;

out vec2 texCoord1;
out vec2 texCoord2;
out vec4 vertColor;

void main() {
#if defined(HAS_COLORMAP) || defined(HAS_LIGHTMAP)
  texCoord1 = inTexCoord;
#endif
#ifdef SEPARATE_TEXCOORD
  texCoord2 = inTexCoord2;
#endif
#ifdef HAS_VERTEXCOLOR
  vertColor = inColor;
#endif
  gl_PointSize = m_PointSize;
  gl_Position = g_ViewProjectionMatrix * (g_WorldMatrix * vec4(inPosition, 1.0));
}`;

const fragment = /* glsl */ `uniform vec4 m_Color;
uniform sampler2D m_ColorMap;
uniform sampler2D m_LightMap;
uniform float m_AlphaDiscardThreshold;
uniform float m_DesaturationValue;

in vec2 texCoord1;
in vec2 texCoord2;
in vec4 vertColor;

out vec4 color;

void main() {
  color = vec4(1.0);
#ifdef HAS_COLOR
  color *= m_Color;
#endif
#ifdef HAS_COLORMAP
  color *= texture(m_ColorMap, texCoord1);
#endif
#ifdef HAS_VERTEXCOLOR
  color *= vertColor;
#endif
#if defined(HAS_LIGHTMAP) && defined(SEPARATE_TEXCOORD)
  color.rgb *= texture(m_LightMap, texCoord2).rgb;
#elif defined(HAS_LIGHTMAP)
  color.rgb *= texture(m_LightMap, texCoord1).rgb;
#endif
#ifdef DISCARD_ALPHA
  if (color.a < m_AlphaDiscardThreshold) discard;
#endif
#ifdef DESATURATION
  color.rgb = mix(color.rgb, vec3(dot(color.rgb, vec3(0.2126, 0.7152, 0.0722))), m_DesaturationValue);
#endif
}`;

export const files: Readonly<Record<string, string>> = {
  'Common/MatDefs/Misc/Unshaded.j3md': definition,
  'Common/MatDefs/Misc/Unshaded.vert': vertex,
  'Common/MatDefs/Misc/Unshaded.frag': fragment,
};
