// Instancing, skinning and morphing. Stock vertex shaders import all three, so they are one bundle.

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

// The engine defines EIGHT_BONE_WEIGHTS beside NUM_BONES for a mesh that has them, so no definition needs to know of it.
const skinning = /* glsl */ `#ifdef NUM_BONES
in vec4 inHWBoneWeight;
in vec4 inHWBoneIndex;
#ifdef EIGHT_BONE_WEIGHTS
in vec4 inHWBoneWeight2;
in vec4 inHWBoneIndex2;
#endif
uniform mat4 m_BoneMatrices[NUM_BONES];

mat4 Skinning_blend(vec4 indices, vec4 weights) {
  ivec4 bones = clamp(ivec4(indices), 0, NUM_BONES - 1);
  return m_BoneMatrices[bones.x] * weights.x + m_BoneMatrices[bones.y] * weights.y
    + m_BoneMatrices[bones.z] * weights.z + m_BoneMatrices[bones.w] * weights.w;
}

mat4 Skinning_matrix() {
  float total = dot(inHWBoneWeight, vec4(1.0));
  if (total <= 0.0) return mat4(1.0);
#ifdef EIGHT_BONE_WEIGHTS
  total += dot(inHWBoneWeight2, vec4(1.0));
  return Skinning_blend(inHWBoneIndex, inHWBoneWeight / total) + Skinning_blend(inHWBoneIndex2, inHWBoneWeight2 / total);
#else
  return Skinning_blend(inHWBoneIndex, inHWBoneWeight / total);
#endif
}

vec3 Skinning_unit(vec3 direction) { return direction * inversesqrt(max(dot(direction, direction), 1e-36)); }

void Skinning_Compute(inout vec4 position, inout vec3 normal, inout vec3 tangent) {
  mat4 skin = Skinning_matrix();
  position = skin * position;
  // Cofactors keep a normal square to a surface that is scaled unevenly.
  mat3 m = mat3(skin);
  mat3 cofactors = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  normal = Skinning_unit(cofactors * normal) * (dot(m[0], cofactors[0]) < 0.0 ? -1.0 : 1.0);
  tangent = Skinning_unit(m * tangent);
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

// A target has offsets for positions, then perhaps for normals, then for tangents. With NUM_TARGETS_BUFFERS they are
// neighbouring attributes, as in jME. Otherwise they come from a block, which has room for any number of targets: a
// cell with the counts of vertices and of offsets for each, then the cells of each target, vertex by vertex.
const morphing = /* glsl */ `#ifdef NUM_MORPH_TARGETS
uniform float m_MorphWeights[NUM_MORPH_TARGETS];

#ifdef NUM_TARGETS_BUFFERS
#if NUM_MORPH_TARGETS * NUM_TARGETS_BUFFERS > ${MORPH_BUFFERS}
#error morph targets can take ${MORPH_BUFFERS} buffers in all
#endif
${forEachMorphBuffer((i) => `in vec3 inMorphTarget${i};`)}

mat3 Morph_offsets() {
  mat3 offsets = mat3(0.0);
${forEachMorphBuffer(
  (i) => `#if NUM_MORPH_TARGETS * NUM_TARGETS_BUFFERS > ${i}
  offsets[${i} % NUM_TARGETS_BUFFERS] += m_MorphWeights[${i} / NUM_TARGETS_BUFFERS] * inMorphTarget${i};
#endif`,
)}
  return offsets;
}
#else
layout(std430) readonly buffer m_MorphOffsets { vec4 Morph_cells[]; };

mat3 Morph_offsets() {
  ivec2 counts = ivec2(Morph_cells[0].xy);
  mat3 offsets = mat3(0.0);
  for (int target = 0; target < NUM_MORPH_TARGETS; target++) {
    float weight = m_MorphWeights[target];
    if (weight == 0.0) continue;
    int at = 1 + (target * counts.x + gl_VertexID) * counts.y;
    offsets[0] += weight * Morph_cells[at].xyz;
    if (counts.y > 1) offsets[1] += weight * Morph_cells[at + 1].xyz;
    if (counts.y > 2) offsets[2] += weight * Morph_cells[at + 2].xyz;
  }
  return offsets;
}
#endif

void Morph_Compute(inout vec4 position, inout vec3 normal, inout vec3 tangent) {
  mat3 offsets = Morph_offsets();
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
