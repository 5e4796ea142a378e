import { COLOR_OUTPUT } from '../snippets.js';
import { SHARED } from './shared.js';

// It may be paired with another's vertex shader, so it reads a varying only under the macros under which jME's does.
export const fragment = /* glsl */ `#import "Common/ShaderLib/Optics.glsllib"
#import "Common/ShaderLib/Parallax.glsllib"
#import "Common/ShaderLib/MaterialFog.glsllib"
${SHARED}

uniform sampler2D m_DiffuseMap, m_SpecularMap, m_NormalMap, m_ParallaxMap, m_AlphaMap, m_LightMap;
uniform ENVMAP m_EnvMap;
uniform float m_ParallaxHeight, m_AlphaDiscardThreshold;

${COLOR_OUTPUT}

vec2 shiftedTexCoord() {
#if (defined(PARALLAXMAP) || defined(NORMALMAP_PARALLAX) && defined(NORMALMAP)) && !defined(VERTEX_LIGHTING)
  #ifdef NORMALMAP_PARALLAX
  #define HEIGHT_MAP m_NormalMap
  #else
  #define HEIGHT_MAP m_ParallaxMap
  #endif
  #ifdef SINGLE_PASS_LIGHTING
  vec3 toViewer = -vPos * tangentFrame();
  #else
  vec3 toViewer = vViewDirPrlx;
  #endif
  #ifdef STEEP_PARALLAX
  return steepParallaxOffset(HEIGHT_MAP, toViewer, texCoord, m_ParallaxHeight);
  #else
  return classicParallaxOffset(HEIGHT_MAP, toViewer, texCoord, m_ParallaxHeight);
  #endif
#else
  return texCoord;
#endif
}

vec3 normalAt(vec2 uv) {
#ifdef NORMALMAP
  // Green points down, as in DirectX.
  vec3 bump = normalize((texture(m_NormalMap, uv).xyz - 0.5) * vec3(1.0, -1.0, 1.0));
  #ifdef SINGLE_PASS_LIGHTING
  bump = tangentFrame() * bump;
  #endif
  return bump;
#else
  return normalize(vNormal);
#endif
}

mat2x3 lightAt(vec2 uv) {
#if defined(SINGLE_PASS_LIGHTING) && defined(VERTEX_LIGHTING)
  return mat2x3(vec3(1.0), vec3(1.0));
#elif defined(SINGLE_PASS_LIGHTING)
  return sumLights(normalAt(uv));
#elif defined(VERTEX_LIGHTING)
  return ramp(vertexLightValues);
#else
  return ramp(factorsOf(normalAt(uv), vViewDir, vLightDir, lightVec, g_LightDirection));
#endif
}

void main() {
  vec2 uv = shiftedTexCoord();
  mat2x3 light = lightAt(uv);
  color = vec4(AmbientSum + DiffuseSum.rgb * light[0], DiffuseSum.a);
  vec3 shine = SpecularSum * light[1];
#if defined(USE_REFLECTION) && !defined(VERTEX_LIGHTING)
  shine = mix(shine, Optics_GetEnvColor(m_EnvMap, refVec.xyz).rgb, refVec.w);
#endif
#ifdef SPECULARMAP
  shine *= texture(m_SpecularMap, uv).rgb;
#endif
#ifdef DIFFUSEMAP
  color *= texture(m_DiffuseMap, uv);
#endif
#ifdef ALPHAMAP
  color.a *= texture(m_AlphaMap, uv).r;
#endif
  color.rgb += shine;
#if defined(LIGHTMAP) && defined(SEPARATE_TEXCOORD)
  color.rgb *= texture(m_LightMap, texCoord2).rgb;
#elif defined(LIGHTMAP)
  color.rgb *= texture(m_LightMap, texCoord).rgb;
#endif
#if defined(USE_FOG) && defined(FOG_LINEAR)
  color.rgb = getFogLinear(color, m_FogColor, m_LinearFog.x, m_LinearFog.y, fog_distance).rgb;
#elif defined(USE_FOG) && defined(FOG_EXP)
  color.rgb = getFogExp(color, m_FogColor, m_ExpFog, fog_distance).rgb;
#elif defined(USE_FOG) && defined(FOG_EXPSQ)
  color.rgb = getFogExpSquare(color, m_FogColor, m_ExpSqFog, fog_distance).rgb;
#endif
#ifdef DISCARD_ALPHA
  if (color.a < m_AlphaDiscardThreshold) discard;
#endif
}`;
