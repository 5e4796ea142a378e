// Text that stock definitions and shaders share.

export const DEFORMATION_PARAMETERS = `Boolean UseInstancing
    Int NumberOfBones
    Matrix4Array BoneMatrices
    Int NumberOfMorphTargets
    Int NumberOfTargetsBuffers
    FloatArray MorphWeights`;

const shadowMaps = [0, 1, 2, 3, 4, 5].map((i) => `Texture2D ShadowMap${i}; Matrix4 LightViewProjectionMatrix${i}`);

export const SHADOW_PARAMETERS = `${shadowMaps.join('\n    ')}
    Int FilterMode
    Boolean HardwareShadows
    Float ShadowIntensity
    Float PCFEdge
    Float ShadowMapSize
    Vector4 Splits
    Vector2 FadeInfo
    Vector3 LightPos
    Vector3 LightDir`;

export const DEFORMATION_DEFINES = `INSTANCING : UseInstancing
      NUM_BONES : NumberOfBones
      NUM_MORPH_TARGETS : NumberOfMorphTargets
      NUM_TARGETS_BUFFERS : NumberOfTargetsBuffers`;

export const DEFORMATION_IMPORTS = `#import "Common/ShaderLib/Instancing.glsllib"
#import "Common/ShaderLib/Skinning.glsllib"
#import "Common/ShaderLib/MorphAnim.glsllib"`;

/** Statements that morph and then skin the named variables, in model space. */
export function deform(variables: 'position' | 'position, normal' | 'position, normal, tangent'): string {
  return `#ifdef NUM_MORPH_TARGETS
  Morph_Compute(${variables});
#endif
#ifdef NUM_BONES
  Skinning_Compute(${variables});
#endif`;
}

/** Declares the output `color`, for the colour target that the parameter `BoundDrawBuffer` names. */
export const COLOR_OUTPUT = `#ifdef BOUND_DRAW_BUFFER
layout(location = BOUND_DRAW_BUFFER)
#endif
out vec4 color;`;
