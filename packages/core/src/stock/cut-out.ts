/** Declares `texCoord`, and `cutOut()`, which discards what a material's colour map makes transparent. */
export const CUT_OUT = /* glsl */ `uniform sampler2D m_ColorMap;
uniform mat3 m_ColorMapTransform;
uniform sampler2D m_DiffuseMap;
uniform float m_AlphaDiscardThreshold;

in vec2 texCoord;

void cutOut() {
#if defined(DISCARD_ALPHA) && defined(COLOR_MAP) && defined(COLORMAP_TRANSFORM)
  if (texture(m_ColorMap, (m_ColorMapTransform * vec3(texCoord, 1.0)).xy).a < m_AlphaDiscardThreshold) discard;
#elif defined(DISCARD_ALPHA) && defined(COLOR_MAP)
  if (texture(m_ColorMap, texCoord).a < m_AlphaDiscardThreshold) discard;
#elif defined(DISCARD_ALPHA) && defined(DIFFUSEMAP) || defined(DIFFUSEMAP_ALPHA)
  if (texture(m_DiffuseMap, texCoord).a < m_AlphaDiscardThreshold) discard;
#endif
}`;
