import type { ShaderHost } from '@engine/shader';
import type { SurfaceInput } from './surface-pass.js';

/*
 * A shader does not say what its normal is, but it does say where its vertices go. So the vertex shader runs three
 * times: for two points beside the vertex, in the plane across the mesh's normal, and for the vertex. Where the three
 * land gives the normal after skinning, instancing, waves and whatever else the shader does to positions.
 */
const NORMALS_PRELUDE = /* glsl */ `
#ifdef VERTEX_SHADER
in vec3 inPosition;
in vec3 inNormal;
out vec3 viewPosition;
out vec3 smoothNormal;
int rounds = 0;
vec4 nudge = vec4(0.0);
vec3 beside[2] = vec3[2](vec3(0.0), vec3(0.0));

// About a pixel long, and longer far from the origin, where floats are coarse.
vec3 stepAlong(vec3 direction) {
  vec4 place = world() * vec4(inPosition, 1.0);
  float size = 1e-3 * (length((viewMatrix * place).xyz) + 0.1 * length(place.xyz));
  return direction * size / max(length(mat3(world()) * direction), 1e-20);
}

bool next() {
  viewPosition = (projectionMatrixInverse * gl_Position).xyz;
  if (rounds == 1 || rounds == 2) beside[rounds - 1] = viewPosition;
  if (rounds == 3) {
    vec3 normal = cross(beside[0] - viewPosition, beside[1] - viewPosition);
    smoothNormal = normal / max(length(normal), 1e-30);
  }
  vec3 tangent = cross(inNormal, abs(inNormal.x) < abs(inNormal.y) ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0));
  nudge.xyz = rounds < 2 ? stepAlong(rounds == 0 ? tangent : cross(inNormal, tangent)) : vec3(0.0);
  return ++rounds <= 3;
}
#else
in vec3 viewPosition;
in vec3 smoothNormal;
out vec4 encoded;

void after() {
  vec3 face = cross(dFdx(viewPosition), dFdy(viewPosition));
  face = length(face) > 1e-30 ? normalize(face) : vec3(0.0, 0.0, 1.0);
  vec3 normal = smoothNormal / max(length(smoothNormal), 1e-30);
  // The triangle's own normal serves where the mesh has none, or the shader has left it far behind.
  float agreement = dot(normal, face);
  normal = abs(agreement) > 0.5 ? normal * sign(agreement) : face;
  encoded = gl_FragCoord.z < 1.0 ? vec4(0.5 + 0.5 * normal, 1.0) : vec4(0.0);
}
#endif
`;

/** View-space normals as 0.5 + 0.5 × normal, as in jME. Alpha is 1 on a surface, and 0 in the sky. */
export const NORMALS: SurfaceInput = {
  name: 'Normals',
  resource: 'normals',
  renderState: { blend: 'Off' },
  extend: (host: ShaderHost): ShaderHost => ({
    ...host,
    prelude: host.prelude + NORMALS_PRELUDE,
    offsets: { inPosition: 'nudge' },
    replacesOutputs: true,
  }),
};
