// Text that Lighting and PBRLighting share.
import { COLOR_OUTPUT, DEFORMATION_IMPORTS, DEFORMATION_PARAMETERS, deform, SHADOW_PARAMETERS } from '../snippets.js';

export const LIT_PARAMETERS = `Boolean UseVertexColor
    Float AlphaDiscardThreshold
    Texture2D NormalMap -LINEAR
    Float NormalScale : 1
    Float NormalType : -1
    Texture2D ParallaxMap -LINEAR
    Float ParallaxHeight : 0.05
    Boolean PackedNormalParallax
    Boolean SteepParallax
    Texture2D LightMap
    Boolean SeparateTexCoord
    Boolean UseFog
    Color FogColor
    Vector2 LinearFog
    Float ExpFog
    Float ExpSqFog
    Int BoundDrawBuffer
    ${DEFORMATION_PARAMETERS}
    ${SHADOW_PARAMETERS}
    Boolean BackfaceShadows : false`;

/** Every technique has these, since all of them discard transparent texels. */
export const COVERAGE_DEFINES = `VERTEX_COLOR : UseVertexColor
      DISCARD_ALPHA : AlphaDiscardThreshold`;

export const SURFACE_DEFINES = `NORMALMAP : NormalMap
      PARALLAXMAP : ParallaxMap
      NORMALMAP_PARALLAX : PackedNormalParallax
      STEEP_PARALLAX : SteepParallax
      LIGHTMAP : LightMap
      SEPARATE_TEXCOORD : SeparateTexCoord
      USE_FOG : UseFog
      FOG_LINEAR : LinearFog
      FOG_EXP : ExpFog
      FOG_EXPSQ : ExpSqFog
      BOUND_DRAW_BUFFER : BoundDrawBuffer`;

function varyings(qualifier: 'in' | 'out'): string {
  const all = ['vec3 worldPosition', 'vec3 worldNormal', 'vec4 worldTangent', 'vec2 texCoord', 'vec2 texCoord2'];
  return [...all, 'vec4 vertColor'].map((varying) => `${qualifier} ${varying};`).join('\n');
}

/** Declares `placeVertex()`, which writes `gl_Position` and the varyings. */
export const PLACE_VERTEX = /* glsl */ `${DEFORMATION_IMPORTS}

in vec3 inPosition;
in vec3 inNormal;
in vec4 inTangent;
in vec2 inTexCoord;
in vec2 inTexCoord2;
in vec4 inColor;

${varyings('out')}

// A mesh without normals or tangents reads zero, which must stay zero for the fragment shader to notice.
vec3 unitOrZero(vec3 v) {
  return dot(v, v) > 0.0 ? normalize(v) : v;
}

void placeVertex() {
  vec4 position = vec4(inPosition, 1.0);
#ifdef DEPTH_ONLY
${deform('position')}
#elif defined(NORMALMAP) || defined(PARALLAXMAP) || defined(CLEARCOATNORMALMAP) || defined(PBR_ANISOTROPY)
  vec3 normal = inNormal;
  vec3 tangent = inTangent.xyz;
${deform('position, normal, tangent')}
  float mirror = determinant(mat3(g_WorldMatrix)) < 0.0 ? -1.0 : 1.0;
  worldTangent = vec4(unitOrZero(TransformWorld(vec4(tangent, 0.0)).xyz), inTangent.w * mirror);
  worldNormal = unitOrZero(TransformWorldNormal(normal));
#else
  vec3 normal = inNormal;
${deform('position, normal')}
  worldNormal = unitOrZero(TransformWorldNormal(normal));
#endif
  position = TransformWorld(position);
  worldPosition = position.xyz;
  texCoord = inTexCoord;
#if defined(SEPARATE_TEXCOORD) || defined(NEED_TEXCOORD2)
  texCoord2 = inTexCoord2;
#endif
#if defined(VERTEX_COLOR) || defined(VERTEX_SUN_INTENSITY)
  vertColor = inColor;
#endif
  gl_Position = g_ViewProjectionMatrix * position;
}`;

/** The varyings, `uv`, and the functions that read a fragment's shape: normals, parallax and cut-outs. */
export const SURFACE_SHAPE = /* glsl */ `#import "Common/ShaderLib/Parallax.glsllib"

uniform float m_AlphaDiscardThreshold;
uniform sampler2D m_NormalMap;
uniform float m_NormalScale;
uniform float m_NormalType;
uniform sampler2D m_ParallaxMap;
uniform float m_ParallaxHeight;
uniform sampler2D m_LightMap;

${varyings('in')}

// The first coordinates, after parallax.
vec2 uv = texCoord;
#ifdef SEPARATE_TEXCOORD
#define LIGHTMAP_UV texCoord2
#else
#define LIGHTMAP_UV uv
#endif

// The mesh's normal, on the side that is seen.
vec3 geometryNormal() {
  vec3 faceted = cross(dFdx(worldPosition), dFdy(worldPosition));
  return normalize(dot(worldNormal, worldNormal) == 0.0 ? faceted : gl_FrontFacing ? worldNormal : -worldNormal);
}

// From the tangent space of a map that is read at these coordinates to world space.
mat3 tangentFrame(vec3 seenNormal, vec2 at) {
  // It is built for the front face, then turned over for the back.
  float side = gl_FrontFacing ? 1.0 : -1.0;
  vec3 normal = seenNormal * side;
  vec3 alongX = dFdx(worldPosition);
  vec3 alongY = dFdy(worldPosition);
  vec2 uvX = dFdx(at);
  vec2 uvY = dFdy(at);
  vec3 tangent = worldTangent.xyz;
  float handedness = worldTangent.w;
  if (dot(tangent, tangent) == 0.0) {
    // No tangents: solve for the directions in which u and v grow.
    float turn = sign(uvX.x * uvY.y - uvY.x * uvX.y);
    tangent = (alongX * uvY.y - alongY * uvX.y) * turn;
    handedness = dot(cross(normal, tangent), (alongY * uvX.x - alongX * uvY.x) * turn);
  }
  tangent -= normal * dot(normal, tangent);
  if (dot(tangent, tangent) > 0.0) tangent = normalize(tangent);
  return mat3(tangent, cross(normal, tangent) * (handedness < 0.0 ? -1.0 : 1.0), normal) * side;
}

vec3 mappedNormal(sampler2D map, vec2 at, float scale, vec3 normal) {
  vec3 bump = texture(map, at).xyz * 2.0 - 1.0;
  bump.xy *= vec2(1.0, m_NormalType) * scale;
  return normalize(tangentFrame(normal, at) * bump);
}

void applyParallax(vec3 normal, vec3 toViewer) {
#if (defined(PARALLAXMAP) || defined(NORMALMAP_PARALLAX) && defined(NORMALMAP)) && !defined(VERTEX_LIGHTING)
  #ifdef NORMALMAP_PARALLAX
  #define HEIGHT_MAP m_NormalMap
  #else
  #define HEIGHT_MAP m_ParallaxMap
  #endif
  vec3 local = toViewer * tangentFrame(normal, texCoord);
  #ifdef STEEP_PARALLAX
  uv = steepParallaxOffset(HEIGHT_MAP, local, texCoord, m_ParallaxHeight);
  #else
  uv = classicParallaxOffset(HEIGHT_MAP, local, texCoord, m_ParallaxHeight);
  #endif
#endif
}

// Call it after every derivative and texture read, which need the neighbours that it discards.
void cutOut(float alpha) {
#ifdef DISCARD_ALPHA
  if (alpha < m_AlphaDiscardThreshold) discard;
#endif
}`;

/** Declares `fogged(color)`. */
export const FOG = /* glsl */ `#import "Common/ShaderLib/MaterialFog.glsllib"

uniform vec3 g_CameraPosition;
uniform vec4 m_FogColor;
uniform vec2 m_LinearFog;
uniform float m_ExpFog;
uniform float m_ExpSqFog;

// The colour holds this share of the surface, and so takes that share of the fog.
vec3 fogged(vec3 lit, float share) {
  vec4 color = vec4(lit, 1.0);
#ifdef USE_FOG
  float range = distance(g_CameraPosition, worldPosition);
  #ifdef FOG_LINEAR
  color = getFogLinear(color, m_FogColor * share, m_LinearFog.x, m_LinearFog.y, range);
  #endif
  #ifdef FOG_EXP
  color = getFogExp(color, m_FogColor * share, m_ExpFog, range);
  #endif
  #ifdef FOG_EXPSQ
  color = getFogExpSquare(color, m_FogColor * share, m_ExpSqFog, range);
  #endif
#endif
  return color.rgb;
}`;

/** The fragment shader of the shadow, normal and glow techniques, given expressions for alpha and glow. */
export function passFragment(declarations: string, alpha: string, glow: string): string {
  return /* glsl */ `${declarations}

uniform mat4 g_ViewMatrix;

${COLOR_OUTPUT}

void main() {
#if defined(GLOW_PASS)
  color = ${glow};
#elif !defined(DEPTH_ONLY)
  color = vec4(mat3(g_ViewMatrix) * geometryNormal() * 0.5 + 0.5, 1.0);
#endif
#ifdef DISCARD_ALPHA
  cutOut(${alpha});
#endif
}`;
}

/** The techniques that use `passFragment`. `stem` is the definition's path without its extension. */
export function passTechniques(stem: string, defines: string, glowDefines: string): string {
  const technique = (name: string, own: string): string => `Technique ${name} {
    VertexShader GLSL300 : ${stem}.pass.vert
    FragmentShader GLSL300 : ${stem}.pass.frag
    Defines {
      ${own}
      ${defines}
    }
  }`;
  const glow = technique('Glow', `GLOW_PASS; BOUND_DRAW_BUFFER : BoundDrawBuffer; ${glowDefines}`);
  return [technique('PreShadow', 'DEPTH_ONLY'), technique('PreNormalPass', ''), glow].join('\n  ');
}

export const PLAIN_VERTEX = `${PLACE_VERTEX}

void main() { placeVertex(); }`;

/** A map's alpha must not let the page through a material that does not blend. */
export const SOLID_ALPHA = /* glsl */ `#ifdef SOLID_SURFACE
  color.a = 1.0;
#endif`;
