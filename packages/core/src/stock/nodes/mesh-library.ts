import { DEFORMATION_IMPORTS, deform } from '../snippets.js';
import { FOLDER } from './folder.js';

export const MESH_LIBRARY_PATH = `${FOLDER}/Library/Mesh.glsllib`;
export const IMPORT_MESH = `#import "${MESH_LIBRARY_PATH}"`;

/** The same functions read the mesh in both stages, which is what lets a node run in either. */
export const MESH_LIBRARY = /* glsl */ `#ifdef VERTEX_SHADER
${DEFORMATION_IMPORTS}
in vec3 inPosition;
in vec3 inNormal;
in vec4 inTangent;
in vec2 inTexCoord;
in vec2 inTexCoord2;
in vec4 inColor;
#endif

uniform float g_Time;
uniform vec3 g_WorldOrigin;
uniform vec3 g_CameraPosition;
uniform vec3 g_CameraDirection;
uniform mat4 g_ProjectionMatrix;

varying vec3 Mesh_vPosition;
varying vec3 Mesh_vNormal;
varying vec3 Mesh_vWorldPosition;
varying vec3 Mesh_vWorldNormal;
varying vec4 Mesh_vWorldTangent;
varying vec2 Mesh_vUv;
varying vec2 Mesh_vUv2;
varying vec4 Mesh_vColor;

// A mesh without normals or tangents reads zero, which must not become NaN.
vec3 Mesh_unit(vec3 v) {
  return dot(v, v) > 0.0 ? normalize(v) : v;
}

#ifdef VERTEX_SHADER
vec3 Mesh_position() { return inPosition; }
vec3 Mesh_normal() { return inNormal; }
vec3 Mesh_worldPosition() { return TransformWorld(vec4(inPosition, 1.0)).xyz; }
vec3 Mesh_worldNormal() { return Mesh_unit(TransformWorldNormal(inNormal)); }
vec2 Mesh_uv() { return inTexCoord; }
vec2 Mesh_uv2() { return inTexCoord2; }
vec4 Mesh_color() { return inColor; }

// Feeds the fragment stage, and returns the vertex in clip space.
vec4 Mesh_place(vec3 offset) {
  vec4 position = vec4(inPosition + offset, 1.0);
  vec3 normal = inNormal;
  vec3 tangent = inTangent.xyz;
${deform('position, normal, tangent')}
  float mirror = determinant(mat3(g_WorldMatrix)) < 0.0 ? -1.0 : 1.0;
  Mesh_vPosition = inPosition;
  Mesh_vNormal = inNormal;
  Mesh_vWorldPosition = TransformWorld(position).xyz;
  Mesh_vWorldNormal = Mesh_unit(TransformWorldNormal(normal));
  Mesh_vWorldTangent = vec4(Mesh_unit(TransformWorld(vec4(tangent, 0.0)).xyz), inTangent.w * mirror);
  Mesh_vUv = inTexCoord;
  Mesh_vUv2 = inTexCoord2;
  Mesh_vColor = inColor;
  return g_ViewProjectionMatrix * vec4(Mesh_vWorldPosition, 1.0);
}
#else
vec3 Mesh_position() { return Mesh_vPosition; }
vec3 Mesh_normal() { return Mesh_unit(Mesh_vNormal); }
vec3 Mesh_worldPosition() { return Mesh_vWorldPosition; }
vec2 Mesh_uv() { return Mesh_vUv; }
vec2 Mesh_uv2() { return Mesh_vUv2; }
vec4 Mesh_color() { return Mesh_vColor; }

vec3 Mesh_facetNormal() {
  return normalize(cross(dFdx(Mesh_vWorldPosition), dFdy(Mesh_vWorldPosition)));
}

// On the side that is seen.
vec3 Mesh_worldNormal() {
  vec3 facet = Mesh_facetNormal();
  vec3 normal = gl_FrontFacing ? Mesh_vWorldNormal : -Mesh_vWorldNormal;
  return dot(normal, normal) > 0.0 ? normalize(normal) : facet;
}

// The direction along the surface in which a value grows, as long as its slope.
vec3 Mesh_slope(float value, vec3 normal) {
  vec3 alongX = dFdx(Mesh_vWorldPosition);
  vec3 acrossX = cross(dFdy(Mesh_vWorldPosition), normal);
  float area = dot(alongX, acrossX);
  vec3 slope = dFdx(value) * acrossX + dFdy(value) * cross(normal, alongX);
  return area == 0.0 ? vec3(0.0) : slope / area;
}
#endif

vec3 Mesh_toViewer() {
  return g_ProjectionMatrix[3][3] == 1.0 ? -g_CameraDirection : normalize(g_CameraPosition - Mesh_worldPosition());
}
`;
