// Text that stock definitions and shaders share.

export const DEFORMATION_PARAMETERS = `Boolean UseInstancing
    Int NumberOfBones
    Matrix4Array BoneMatrices
    Int NumberOfMorphTargets
    Int NumberOfTargetsBuffers
    FloatArray MorphWeights`;

export const DEFORMATION_DEFINES = `INSTANCING : UseInstancing
      NUM_BONES : NumberOfBones
      NUM_MORPH_TARGETS : NumberOfMorphTargets
      NUM_TARGETS_BUFFERS : NumberOfTargetsBuffers`;

export const DEFORMATION_IMPORTS = `#import "Common/ShaderLib/Instancing.glsllib"
#import "Common/ShaderLib/Skinning.glsllib"
#import "Common/ShaderLib/MorphAnim.glsllib"`;

/** Statements that morph and then skin the named variables, in model space. */
export function deform(variables: 'position' | 'position, normal'): string {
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
