// The stages that definitions name for their PostShadow technique. Either may be paired with one that was written for jME.
import { files as passes } from './passes.js';

const STEM = 'Common/MatDefs/Shadow/PostShadow';

/** Declares `Shadows_fragmentPosition()`. A vertex shader that was written for jME does not pass the position on. */
export const FRAGMENT_POSITION = /* glsl */ `uniform vec4 g_ViewPort;
uniform mat4 g_ProjectionMatrixInverse, g_ViewMatrixInverse;

// In perspective this rests on w alone, which is more exact than depth, and which a polygon offset leaves as it is.
vec4 Shadows_fragmentPosition() {
  vec3 at = 2.0 * vec3((gl_FragCoord.xy - g_ViewPort.xy) / g_ViewPort.zw, gl_FragCoord.z) - 1.0;
  return g_ViewMatrixInverse * vec4((g_ProjectionMatrixInverse * vec4(at, 1.0)).xyz / gl_FragCoord.w, 1.0);
}`;

/** A condition for `#if`: the material brings no maps of its own, and the viewport has shadow renderers. */
export const READS_RENDERERS = 'defined(HAS_ShadowMaps) && !defined(SHADOWMAP_SIZE)';

// The plain receiver, and then jME's varyings.
const vertex = /* glsl */ `#define main placeReceiver
${passes[`${STEM}.vert`]}
#undef main

uniform vec3 m_LightPos, m_LightDir;

in vec3 inNormal;

out vec4 worldPos;
out float shadowPosition, lightDot, nDotL;
${[0, 1, 2, 3, 4, 5].map((i) => `uniform mat4 m_LightViewProjectionMatrix${i}; out vec4 projCoord${i};`).join('\n')}

vec4 inMap(mat4 lightViewProjection) {
  vec4 clip = lightViewProjection * worldPos;
  return vec4(0.5 * (clip.xyz + clip.w), clip.w);
}

void main() {
  placeReceiver();
  worldPos = worldPosition;
#if !(${READS_RENDERERS})
${[0, 1, 2, 3, 4, 5].map((i) => `  projCoord${i} = inMap(m_LightViewProjectionMatrix${i});`).join('\n')}
  shadowPosition = gl_Position.z;
  vec3 ray = worldPos.xyz - m_LightPos;
  lightDot = dot(m_LightDir, ray);
  #if defined(PSSM) && !defined(POINTLIGHT)
  ray = m_LightDir;
  #endif
  nDotL = dot(TransformWorldNormal(inNormal), ray);
#endif
}`;

const receiver = (name: string): string =>
  passes[name].replace(
    'in vec4 worldPosition;',
    `${FRAGMENT_POSITION}\nvec4 worldPosition = Shadows_fragmentPosition();`,
  );

export const files: Readonly<Record<string, string>> = {
  [`${STEM}.vert`]: vertex,
  [`${STEM}15.vert`]: vertex,
  ...Object.fromEntries(['', '15', 'PBR'].map((kind) => [`${STEM}${kind}.frag`, receiver(`${STEM}${kind}.frag`)])),
};
