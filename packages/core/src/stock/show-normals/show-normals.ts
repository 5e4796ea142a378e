import { files as vertexLibraries } from '../libraries/vertex.js';
import { COLOR_OUTPUT, DEFORMATION_DEFINES, DEFORMATION_IMPORTS, DEFORMATION_PARAMETERS, deform } from '../snippets.js';

const definition = `MaterialDef Show Normals {
  MaterialParameters {
    Int BoundDrawBuffer
    ${DEFORMATION_PARAMETERS}
  }
  Technique {
    VertexShader GLSL300 : Common/MatDefs/Misc/ShowNormals.vert
    FragmentShader GLSL300 : Common/MatDefs/Misc/ShowNormals.frag
    Defines {
      BOUND_DRAW_BUFFER : BoundDrawBuffer
      ${DEFORMATION_DEFINES}
    }
  }
}`;

const vertex = /* glsl */ `${DEFORMATION_IMPORTS}

in vec3 inPosition;
in vec3 inNormal;

out vec3 normal;

void main() {
  vec4 position = vec4(inPosition, 1.0);
  normal = inNormal;
${deform('position, normal')}
  gl_Position = TransformWorldViewProjection(position);
}`;

const fragment = /* glsl */ `in vec3 normal;

${COLOR_OUTPUT}

void main() {
  color = vec4(normal * 0.5 + 0.5, 1.0);
}`;

export const files: Readonly<Record<string, string>> = {
  ...vertexLibraries,
  'Common/MatDefs/Misc/ShowNormals.j3md': definition,
  'Common/MatDefs/Misc/ShowNormals.vert': vertex,
  'Common/MatDefs/Misc/ShowNormals.frag': fragment,
};
