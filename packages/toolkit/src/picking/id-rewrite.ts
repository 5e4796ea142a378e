import type { ShaderRewrite } from '@engine/core';

type ShaderHost = Parameters<ShaderRewrite['extend']>[0];

/** The world parameter that says which part of the view is drawn: its corner and its size, in pixels. */
export const WINDOW = 'PickWindow';
/** A pixel's words: 1 more than its geometry's number, or 0; the instance; a vertex; and how far away it is, as a float. */
export const ID_WORDS = 4;

/*
 * The material's own shaders run, so whatever they move or discard is picked as it is seen. They are shown the real camera
 * and the real pixel. Only when they are done is the window stretched over the target, which is no larger than it.
 */
const prelude = (instance: string, vertex: string): string => /* glsl */ `
layout(std140) uniform g_${WINDOW} { vec4 pickWindow; };
#ifdef VERTEX_SHADER
flat out uvec3 pickIds;
bool hasRun = false;

// As the condition of a single round, this comes after every hook, such as one that finds a clipped vertex's place.
bool next() {
  if (!hasRun) return hasRun = true;
  pickIds = uvec3(record.x + 1u, uint(${instance}), uint(${vertex}));
  vec2 middle = (2.0 * pickWindow.xy + pickWindow.zw) * resolutionInverse - 1.0;
  gl_Position.xy = (gl_Position.xy - middle * gl_Position.w) * resolution / pickWindow.zw;
  return false;
}
#else
flat in uvec3 pickIds;
out uvec4 picked;

void afterPicking() {
  picked = uvec4(pickIds, floatBitsToUint(projectionMatrix[3][3] == 0.0 ? 1.0 / gl_FragCoord.w : gl_FragCoord.z));
}
#endif
`;

export const ID_REWRITE: ShaderRewrite = {
  name: 'Picking',
  renderState: { blend: 'Off', depthWrite: true },
  extend({ values, ...host }: ShaderHost): ShaderHost {
    const { gl_InstanceID = 'gl_InstanceID', gl_VertexID = 'gl_VertexID', gl_FragCoord = 'gl_FragCoord' } = values;
    return {
      ...host,
      prelude: host.prelude + prelude(gl_InstanceID, gl_VertexID),
      values: { ...values, gl_FragCoord: `(${gl_FragCoord}) + vec4(pickWindow.xy, 0.0, 0.0)` },
      replacesOutputs: true,
    };
  },
};
