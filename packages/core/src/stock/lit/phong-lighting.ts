import { files as phongLibraries } from '../libraries/lighting.js';
import { COLOR_OUTPUT, DEFORMATION_DEFINES } from '../snippets.js';
import { IMPORTED_LIBRARIES } from './imported-libraries.js';
import {
  COVERAGE_DEFINES,
  FOG,
  LIT_PARAMETERS,
  PLACE_VERTEX,
  PLAIN_VERTEX,
  passFragment,
  passTechniques,
  SOLID_ALPHA,
  SURFACE_DEFINES,
  SURFACE_SHAPE,
} from './shared.js';

const STEM = 'Common/MatDefs/Light/Lighting';

/** Old files still set these, which jME has dropped. */
const RETIRED = ['Minnaert', 'WardIso', 'VTangent', 'UseAlpha', 'LowQuality', 'HighQuality', 'LATC'];

const commonDefines = `MATERIAL_COLORS : UseMaterialColors
      DIFFUSEMAP : DiffuseMap
      ALPHAMAP : AlphaMap
      ${COVERAGE_DEFINES}
      ${DEFORMATION_DEFINES}`;

const litTechnique = (name: string, stage: string): string => `Technique ${name} {
    VertexShader GLSL300 : ${STEM}.main.vert
    FragmentShader GLSL300 : ${STEM}.${stage}.frag
    Defines {
      SPECULARMAP : SpecularMap
      COLORRAMP : ColorRamp
      USE_REFLECTION : EnvMap
      SPHERE_MAP : EnvMapAsSphereMap
      VERTEX_LIGHTING : VertexLighting
      ${SURFACE_DEFINES}
      ${commonDefines}
    }
  }`;

const definition = `MaterialDef Phong Lighting {
  MaterialParameters {
    Boolean UseMaterialColors
    Color Ambient
    Color Diffuse : 1 1 1 1
    Color Specular
    Float Shininess : 1
    Texture2D DiffuseMap
    Texture2D SpecularMap
    Texture2D AlphaMap -LINEAR
    Texture2D ColorRamp
    Color GlowColor
    Texture2D GlowMap
    TextureCubeMap EnvMap
    Boolean EnvMapAsSphereMap
    Vector3 FresnelParams
    Boolean VertexLighting
    ${LIT_PARAMETERS}
    ${RETIRED.map((name) => `Boolean ${name}`).join('; ')}
  }
  ${litTechnique('', 'main')}
  ${litTechnique('GBuffer', 'gbuffer')}
  ${passTechniques(STEM, commonDefines, 'HAS_GLOWMAP : GlowMap; HAS_GLOWCOLOR : GlowColor')}
}`;

/** Either stage may gather the light. */
const gather = /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"
#import "Common/ShaderLib/BlinnPhongLighting.glsllib"

uniform vec4 m_Ambient;
uniform vec4 m_Diffuse;
uniform vec4 m_Specular;
uniform float m_Shininess;
uniform sampler2D m_ColorRamp;

// Bands that were looked up for each vertex would blur into each other.
#if defined(VERTEX_LIGHTING) && !defined(COLORRAMP)
#define LIT_BY_VERTEX
#endif

void gatherLight(vec3 position, vec3 normal, vec3 flatNormal, vec3 toViewer, out vec3 diffuse, out vec3 specular) {
  diffuse = specular = vec3(0.0);
#ifndef DEFERRED
  LightWalk walk = Lights_at(position, flatNormal);
  IncomingLight light;
  while (Lights_next(walk, light)) {
    vec2 factors = computeLighting(normal, toViewer, light.direction, 1.0, m_Shininess);
#ifdef COLORRAMP
    // The fade chooses the band, and does not dim it, so that bands are flat.
    float fade = min(walk.fade, 1.0);
    factors *= fade;
    light.color /= fade;
    diffuse += light.color * textureLod(m_ColorRamp, vec2(factors.x, 0.0), 0.0).rgb;
    specular += light.color * textureLod(m_ColorRamp, vec2(factors.y, 0.0), 0.0).rgb;
#else
    diffuse += light.color * factors.x;
    specular += light.color * factors.y;
#endif
    if (Lights_done(walk)) break;
  }
#endif
  vec3 ambient = Lights_ambient() + Lights_irradiance(position, normal);
#ifdef MATERIAL_COLORS
  diffuse = diffuse * m_Diffuse.rgb + ambient * m_Ambient.rgb;
  specular *= m_Specular.rgb;
#else
  diffuse += ambient;
  specular = vec3(0.0);
#endif
}`;

const vertex = /* glsl */ `${PLACE_VERTEX}
${gather}

out vec3 vertexDiffuse;
out vec3 vertexSpecular;

void main() {
  placeVertex();
#ifdef LIT_BY_VERTEX
  gatherLight(worldPosition, worldNormal, worldNormal, Lights_toViewer(worldPosition), vertexDiffuse, vertexSpecular);
#endif
}`;

const baseColor = /* glsl */ `${SURFACE_SHAPE}

uniform vec4 m_Diffuse;
uniform sampler2D m_DiffuseMap;
uniform sampler2D m_AlphaMap;

vec4 baseColor() {
  vec4 base = vec4(1.0);
#ifdef MATERIAL_COLORS
  base.a = m_Diffuse.a;
#endif
#ifdef DIFFUSEMAP
  base *= texture(m_DiffuseMap, uv);
#endif
#ifdef ALPHAMAP
  base.a *= texture(m_AlphaMap, uv).r;
#endif
#ifdef VERTEX_COLOR
  base *= vertColor;
#endif
  return base;
}`;

const fragment = (output: string, ending: string): string => /* glsl */ `#import "Common/ShaderLib/Optics.glsllib"
${baseColor}
${gather}
${FOG}

uniform sampler2D m_SpecularMap;
uniform ENVMAP m_EnvMap;
uniform vec3 m_FresnelParams;

in vec3 vertexDiffuse;
in vec3 vertexSpecular;

${output}

void main() {
  vec3 flatNormal = geometryNormal();
  vec3 normal = flatNormal;
  vec3 toViewer = Lights_toViewer(worldPosition);
  applyParallax(flatNormal, toViewer);
  vec4 base = baseColor();
#ifdef LIT_BY_VERTEX
  vec3 diffuse = vertexDiffuse;
  vec3 specular = vertexSpecular;
#else
  #if defined(NORMALMAP) && !defined(VERTEX_LIGHTING)
  normal = mappedNormal(m_NormalMap, uv, m_NormalScale, flatNormal);
  #endif
  vec3 diffuse, specular;
  gatherLight(worldPosition, normal, flatNormal, toViewer, diffuse, specular);
#endif
#ifdef USE_REFLECTION
  float fresnel = m_FresnelParams.x + m_FresnelParams.y * pow(max(1.0 - dot(toViewer, normal), 1e-6), m_FresnelParams.z);
  specular += Optics_GetEnvColor(m_EnvMap, reflect(-toViewer, normal)).rgb * fresnel;
#endif
#ifdef SPECULARMAP
  specular *= texture(m_SpecularMap, uv).rgb;
#endif
  vec3 lit = base.rgb * diffuse + specular;
#ifdef LIGHTMAP
  lit *= texture(m_LightMap, LIGHTMAP_UV).rgb;
#endif
  color = vec4(fogged(lit, 1.0), base.a);
${SOLID_ALPHA}
${ending}
  cutOut(base.a);
}`;

/** Where the lights are left to the lighting pass, the colour holds only ambient light and reflections. */
const gBufferFragment = /* glsl */ `#import "Common/ShaderLib/GBufferWrite.glsllib"
#if !defined(COLORRAMP) && !defined(VERTEX_LIGHTING) && !defined(LIGHTMAP) && !defined(USE_FOG)
#define DEFERRED
#endif
${fragment(
  'vec4 color;',
  /* glsl */ `  GBufferSurface surface = GBufferSurface(PBR_surface(worldPosition, normal), true, true, Lights_set);
  surface.pbr.geometryNormal = flatNormal;
  surface.pbr.emissive = color.rgb;
  surface.pbr.albedo = base.rgb;
  surface.pbr.reflectance = vec3(0.0);
  surface.pbr.roughness = m_Shininess;
#ifdef MATERIAL_COLORS
  surface.pbr.albedo *= m_Diffuse.rgb;
  surface.pbr.reflectance = m_Specular.rgb;
#endif
#ifdef SPECULARMAP
  surface.pbr.reflectance *= texture(m_SpecularMap, uv).rgb;
#endif
#ifdef DEFERRED
  surface.shaded = false;
#endif
  GBuffer_write(surface);`,
)}`;

const glow = /* glsl */ `${baseColor}

uniform sampler2D m_GlowMap;
uniform vec4 m_GlowColor;

vec4 glow() {
#if defined(HAS_GLOWMAP) && defined(HAS_GLOWCOLOR)
  return texture(m_GlowMap, uv) * m_GlowColor;
#elif defined(HAS_GLOWMAP)
  return texture(m_GlowMap, uv);
#else
  return m_GlowColor;
#endif
}`;

export const files: Readonly<Record<string, string>> = {
  ...IMPORTED_LIBRARIES,
  ...phongLibraries,
  [`${STEM}.j3md`]: definition,
  [`${STEM}.main.vert`]: vertex,
  [`${STEM}.main.frag`]: fragment(COLOR_OUTPUT, ''),
  [`${STEM}.gbuffer.frag`]: gBufferFragment,
  [`${STEM}.pass.vert`]: PLAIN_VERTEX,
  [`${STEM}.pass.frag`]: passFragment(glow, 'baseColor().a', 'glow()'),
};
