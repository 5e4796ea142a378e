import { COLOR_OUTPUT } from '../snippets.js';

const definition = `MaterialDef Gui {
  MaterialParameters {
    Texture2D Texture
    Color Color : 1 1 1 1
    Boolean VertexColor
    Int BoundDrawBuffer
  }
  Technique {
    VertexShader GLSL300 : Common/MatDefs/Gui/Gui.vert
    FragmentShader GLSL300 : Common/MatDefs/Gui/Gui.frag
    Defines {
      TEXTURE : Texture
      VERTEX_COLOR : VertexColor
      BOUND_DRAW_BUFFER : BoundDrawBuffer
    }
  }
}`;

const vertex = /* glsl */ `uniform mat4 g_WorldViewProjectionMatrix;
uniform vec4 m_Color;

in vec3 inPosition;
in vec2 inTexCoord;
in vec4 inColor;

out vec2 texCoord;
out vec4 tint;

void main() {
  tint = m_Color;
#ifdef VERTEX_COLOR
  tint *= inColor;
#endif
#ifdef TEXTURE
  texCoord = inTexCoord;
#endif
  gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
}`;

const fragment = /* glsl */ `uniform sampler2D m_Texture;

in vec2 texCoord;
in vec4 tint;

${COLOR_OUTPUT}

void main() {
  color = tint;
#ifdef TEXTURE
  color *= texture(m_Texture, texCoord);
#endif
}`;

export const files: Readonly<Record<string, string>> = {
  'Common/MatDefs/Gui/Gui.j3md': definition,
  'Common/MatDefs/Gui/Gui.vert': vertex,
  'Common/MatDefs/Gui/Gui.frag': fragment,
};
