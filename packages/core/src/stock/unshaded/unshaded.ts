import { files as vertexLibraries } from '../libraries/vertex.js';
import {
  COLOR_OUTPUT,
  DEFORMATION_DEFINES,
  DEFORMATION_IMPORTS,
  DEFORMATION_PARAMETERS,
  deform,
  SHADOW_PARAMETERS,
} from '../snippets.js';

const CUT_OUT_DEFINES = `COLOR_MAP : ColorMap
      COLORMAP_TRANSFORM : ColorMapTransform
      DISCARD_ALPHA : AlphaDiscardThreshold`;

const definition = `MaterialDef Unshaded {
  MaterialParameters {
    Color Color
    Texture2D ColorMap
    Matrix3 ColorMapTransform
    Texture2D LightMap
    Boolean SeparateTexCoord
    Boolean VertexColor
    Float AlphaDiscardThreshold
    Float DesaturationValue
    Float PointSize : 1
    Color GlowColor
    Texture2D GlowMap
    Int BoundDrawBuffer
    ${DEFORMATION_PARAMETERS}
    ${SHADOW_PARAMETERS}
    Boolean BackfaceShadows : true
  }
  Technique {
    VertexShader GLSL300 : Common/MatDefs/Misc/Unshaded.vert
    FragmentShader GLSL300 : Common/MatDefs/Misc/Unshaded.frag
    Defines {
      HAS_COLOR : Color
      HAS_COLORMAP : ColorMap
      COLORMAP_TRANSFORM : ColorMapTransform
      HAS_LIGHTMAP : LightMap
      SEPARATE_TEXCOORD : SeparateTexCoord
      HAS_VERTEXCOLOR : VertexColor
      DISCARD_ALPHA : AlphaDiscardThreshold
      DESATURATION : DesaturationValue
      BOUND_DRAW_BUFFER : BoundDrawBuffer
      ${DEFORMATION_DEFINES}
    }
  }
  Technique Glow {
    VertexShader GLSL300 : Common/MatDefs/Misc/Unshaded.vert
    FragmentShader GLSL300 : Common/MatDefs/Light/Glow.frag
    Defines {
      NEED_TEXCOORD1
      HAS_GLOWMAP : GlowMap
      HAS_GLOWCOLOR : GlowColor
      BOUND_DRAW_BUFFER : BoundDrawBuffer
      ${DEFORMATION_DEFINES}
    }
  }
  Technique PreNormalPass {
    VertexShader GLSL300 : Common/MatDefs/SSAO/normal.vert
    FragmentShader GLSL300 : Common/MatDefs/SSAO/normal.frag
    Defines {
      ${CUT_OUT_DEFINES}
      ${DEFORMATION_DEFINES}
    }
  }
  Technique PreShadow {
    VertexShader GLSL300 : Common/MatDefs/Shadow/PreShadow.vert
    FragmentShader GLSL300 : Common/MatDefs/Shadow/PreShadow.frag
    Defines {
      ${CUT_OUT_DEFINES}
      ${DEFORMATION_DEFINES}
    }
    ForcedRenderState { FaceCull Off; PolyOffset 5 3; ColorWrite Off }
  }
  Technique PostShadow {
    VertexShader GLSL300 : Common/MatDefs/Shadow/PostShadow.vert
    FragmentShader GLSL300 : Common/MatDefs/Shadow/PostShadow.frag
    Defines {
      HARDWARE_SHADOWS : HardwareShadows
      FILTER_MODE : FilterMode
      PCFEDGE : PCFEdge
      FADE : FadeInfo
      PSSM : Splits
      POINTLIGHT : LightViewProjectionMatrix5
      ${CUT_OUT_DEFINES}
      ${DEFORMATION_DEFINES}
    }
    ForcedRenderState { Blend Modulate; DepthWrite Off; PolyOffset -0.1 0 }
  }
}`;

// Third-party definitions pair this shader and the next with their own, so macro and varying names are jME's.
const vertex = /* glsl */ `${DEFORMATION_IMPORTS}

uniform float m_PointSize;

in vec3 inPosition;
in vec2 inTexCoord;
in vec2 inTexCoord2;
in vec4 inColor;

out vec2 texCoord1;
out vec2 texCoord2;
out vec4 vertColor;

void main() {
#if defined(HAS_COLORMAP) || defined(HAS_LIGHTMAP) || defined(NEED_TEXCOORD1)
  texCoord1 = inTexCoord;
#endif
#ifdef SEPARATE_TEXCOORD
  texCoord2 = inTexCoord2;
#endif
#ifdef HAS_VERTEXCOLOR
  vertColor = inColor;
#endif
  vec4 position = vec4(inPosition, 1.0);
${deform('position')}
#ifdef POINT_MESH
  gl_PointSize = m_PointSize;
#endif
  gl_Position = TransformWorldViewProjection(position);
}`;

const fragment = /* glsl */ `uniform vec4 m_Color;
uniform sampler2D m_ColorMap;
uniform mat3 m_ColorMapTransform;
uniform sampler2D m_LightMap;
uniform float m_AlphaDiscardThreshold;
uniform float m_DesaturationValue;

in vec2 texCoord1;
in vec2 texCoord2;
in vec4 vertColor;

${COLOR_OUTPUT}

void main() {
  color = vec4(1.0);
#ifdef HAS_COLOR
  color *= m_Color;
#endif
#if defined(HAS_COLORMAP) && defined(COLORMAP_TRANSFORM)
  color *= texture(m_ColorMap, (m_ColorMapTransform * vec3(texCoord1, 1.0)).xy);
#elif defined(HAS_COLORMAP)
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
#if defined(SOLID_SURFACE) && defined(HAS_COLORMAP)
  color.a = 1.0;
#endif
}`;

export const files: Readonly<Record<string, string>> = {
  // Named here so that they arrive with this bundle, and not a round trip after it.
  ...vertexLibraries,
  'Common/MatDefs/Misc/Unshaded.j3md': definition,
  'Common/MatDefs/Misc/Unshaded.vert': vertex,
  'Common/MatDefs/Misc/Unshaded.frag': fragment,
};
