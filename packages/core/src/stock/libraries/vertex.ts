// What moves a vertex. Stock vertex shaders import all three, so they travel as one bundle.

// A mesh without InstanceData reads the identity, so INSTANCING is harmless on one that the engine batches itself.
const instancing = /* glsl */ `uniform mat4 g_WorldMatrix;
uniform mat4 g_ViewMatrix;
uniform mat4 g_ProjectionMatrix;
uniform mat4 g_WorldViewMatrix;
uniform mat4 g_WorldViewProjectionMatrix;
uniform mat4 g_ViewProjectionMatrix;
uniform mat3 g_NormalMatrix;
uniform mat3 g_WorldNormalMatrix;

#ifdef INSTANCING
in mat4 inInstanceData;
#endif

vec4 TransformWorld(vec4 position) {
#ifdef INSTANCING
  position.xyz = mat4x3(inInstanceData) * position;
#endif
  return g_WorldMatrix * position;
}

vec3 TransformWorldNormal(vec3 normal) {
#ifdef INSTANCING
  normal = normal * inverse(mat3(inInstanceData));
#endif
  return g_WorldNormalMatrix * normal;
}

vec4 TransformWorldView(vec4 position) { return g_ViewMatrix * TransformWorld(position); }
vec4 TransformWorldViewProjection(vec4 position) { return g_ViewProjectionMatrix * TransformWorld(position); }
vec3 TransformNormal(vec3 normal) { return mat3(g_ViewMatrix) * TransformWorldNormal(normal); }`;

const skinning = /* glsl */ `#ifdef NUM_BONES
in vec4 inHWBoneWeight;
in vec4 inHWBoneIndex;
uniform mat4 m_BoneMatrices[NUM_BONES];

mat4 Skinning_matrix() {
  if (inHWBoneWeight.x == 0.0) return mat4(1.0);
  ivec4 bones = ivec4(inHWBoneIndex);
  return m_BoneMatrices[bones.x] * inHWBoneWeight.x + m_BoneMatrices[bones.y] * inHWBoneWeight.y
    + m_BoneMatrices[bones.z] * inHWBoneWeight.z + m_BoneMatrices[bones.w] * inHWBoneWeight.w;
}

void Skinning_Compute(inout vec4 position, inout vec3 normal, inout vec3 tangent) {
  mat4 skin = Skinning_matrix();
  position = skin * position;
  normal = mat3(skin) * normal;
  tangent = mat3(skin) * tangent;
}

void Skinning_Compute(inout vec4 position, inout vec3 normal) {
  vec3 tangent = vec3(0.0);
  Skinning_Compute(position, normal, tangent);
}

void Skinning_Compute(inout vec4 position) { position = Skinning_matrix() * position; }
#endif`;

const MORPH_BUFFERS = 14;

// Not written with #for, which would hide from the engine which macros a shader reads.
function forEachMorphBuffer(line: (index: number) => string): string {
  return Array.from({ length: MORPH_BUFFERS }, (_, index) => line(index)).join('\n');
}

// A target's buffers are neighbours: its position offsets, then those of normals, then those of tangents.
const morphing = /* glsl */ `#ifdef NUM_MORPH_TARGETS
#ifndef NUM_TARGETS_BUFFERS
#define NUM_TARGETS_BUFFERS 1
#endif
#if NUM_MORPH_TARGETS * NUM_TARGETS_BUFFERS > ${MORPH_BUFFERS}
#error morph targets can take ${MORPH_BUFFERS} buffers in all
#endif
uniform float m_MorphWeights[NUM_MORPH_TARGETS];
${forEachMorphBuffer((i) => `in vec3 inMorphTarget${i};`)}

void Morph_Compute(inout vec4 position, inout vec3 normal, inout vec3 tangent) {
  mat3 offsets = mat3(0.0);
${forEachMorphBuffer(
  (i) => `#if NUM_MORPH_TARGETS * NUM_TARGETS_BUFFERS > ${i}
  offsets[${i} % NUM_TARGETS_BUFFERS] += m_MorphWeights[${i} / NUM_TARGETS_BUFFERS] * inMorphTarget${i};
#endif`,
)}
  position.xyz += offsets[0];
  normal += offsets[1];
  tangent += offsets[2];
}

void Morph_Compute(inout vec4 position, inout vec3 normal) {
  vec3 tangent = vec3(0.0);
  Morph_Compute(position, normal, tangent);
}

void Morph_Compute(inout vec4 position) {
  vec3 normal = vec3(0.0);
  Morph_Compute(position, normal);
}
#endif`;

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/Instancing.glsllib': instancing,
  'Common/ShaderLib/Skinning.glsllib': skinning,
  'Common/ShaderLib/MorphAnim.glsllib': morphing,
};
