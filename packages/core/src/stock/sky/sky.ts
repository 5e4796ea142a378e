import { COLOR_OUTPUT } from '../snippets.js';

const STEM = 'Common/MatDefs/Misc/Sky';

const definition = (textureType: string): string => `MaterialDef Sky {
  MaterialParameters {
    ${textureType} Texture
    Boolean SphereMap
    Boolean EquirectMap
    Vector3 NormalScale : 1 1 1
    Color Color : 1 1 1 1
    Int BoundDrawBuffer
  }
  Technique {
    VertexShader GLSL300 : ${STEM}.vert
    FragmentShader GLSL300 : ${STEM}.frag
    Defines { SPHERE_MAP : SphereMap; EQUIRECT_MAP : EquirectMap; BOUND_DRAW_BUFFER : BoundDrawBuffer }
    RenderState { DepthWrite Off; FaceCull Off }
  }
}`;

const vertex = /* glsl */ `// The mesh is any shell whose normals point at its centre. It is drawn infinitely far away.
uniform mat4 g_WorldViewMatrix;
uniform mat4 g_ProjectionMatrix;
uniform float g_Aspect;
uniform vec3 m_NormalScale;

in vec3 inNormal;

out vec3 direction;

void main() {
  direction = inNormal * m_NormalScale;
  vec4 seen = g_WorldViewMatrix * vec4(-inNormal, 0.0);
  // A parallel camera would see one direction only, so it gets a view 45 degrees high.
  vec2 place = g_ProjectionMatrix[3][3] == 1.0 ? 2.4142136 * seen.xy / vec2(g_Aspect, 1.0) : (g_ProjectionMatrix * seen).xy;
  // A corner that is exactly beside the camera, as at 45 degrees, would make a software rasteriser shear the picture.
  gl_Position = vec4(place, 0.0, abs(seen.z) < 1e-4 ? -1e-4 : -seen.z);
}`;

const fragment = /* glsl */ `#import "Common/ShaderLib/Optics.glsllib"

uniform ENVMAP m_Texture;
uniform vec4 m_Color;

in vec3 direction;

${COLOR_OUTPUT}

void main() {
  color = vec4(Optics_GetEnvColor(m_Texture, normalize(direction)).rgb * m_Color.rgb, 1.0);
}`;

export const files: Readonly<Record<string, string>> = {
  [`${STEM}.j3md`]: definition('TextureCubeMap'),
  [`${STEM}NonCube.j3md`]: definition('Texture2D'),
  [`${STEM}.vert`]: vertex,
  [`${STEM}.frag`]: fragment,
};
