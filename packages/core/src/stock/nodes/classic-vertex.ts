// jME's stock vertex nodes, under its paths and port names.
import type { ClassicEntry } from './node-table.js';

const MODEL_POSITION = ['vec3', 'The position in model space.'] as const;
const PROJECTED = ['vec4', 'The position in clip space, for Global.position.'] as const;
const PROJECTION = ['mat4', 'WorldParam.ProjectionMatrix.'] as const;
const WORLD = ['mat4', 'WorldParam.WorldMatrix.'] as const;
const UV = ['vec2', 'Texture coordinates, passed through.'] as const;

const PASSED = {
  floatVariable: ['float', 'Passed through.'],
  vec2Variable: ['vec2', 'Passed through.'],
  vec3Variable: ['vec3', 'Passed through.'],
  vec4Variable: ['vec4', 'Passed through.'],
} as const;
const COMMON = { texCoord1: UV, texCoord2: UV, vertColor: ['vec4', 'The vertex colour, passed through.'] } as const;
const UVS = {
  texCoord: UV,
  texCoord2: UV,
  texCoord3: UV,
  texCoord4: UV,
  texCoord5: UV,
  texCoord6: UV,
  texCoord7: UV,
  texCoord8: UV,
};

const BONES = {
  modelPosition: ['vec4', 'The position in the bind pose.'],
  boneWeight: ['vec4', 'Attr.inHWBoneWeight.'],
  boneIndex: ['vec4', 'Attr.inHWBoneIndex.'],
  boneMatrices: ['mat4[NumberOfBones]', 'MatParam.BoneMatrices.'],
} as const;
const SKINNED = { modModelPosition: ['vec4', 'The posed position.'] } as const;
const SKIN = `mat4 skin = mat4(0.0);
for (int i = 0; i < 4; i++) skin += boneMatrices[int(boneIndex[i])] * boneWeight[i];
modModelPosition = skin * modelPosition;`;

export const CLASSIC_VERTEX_NODES = {
  AttributeToVarying: {
    type: 'Vertex',
    file: 'Basic/AttributeToVarying',
    doc: 'Hands values on to fragment nodes.',
    inputs: PASSED,
    outputs: PASSED,
    code: '',
  },
  TransformPosition: {
    type: 'Vertex',
    file: 'Basic/TransformPosition',
    doc: 'Multiplies a position by a matrix.',
    inputs: { inputPosition: ['vec3', 'The position.'], transformsMatrix: ['mat4', 'The matrix.'] },
    outputs: { outPosition: ['vec4', 'The transformed position.'] },
    code: 'outPosition = transformsMatrix * vec4(inputPosition, 1.0);',
  },
  Mat3Vec3Mult: {
    type: 'Vertex',
    file: 'Basic/Mat3Vec3Mult',
    doc: 'Multiplies a direction by a matrix.',
    inputs: { matrix3: ['mat3', 'The matrix.'], vector3: ['vec3', 'The direction.'] },
    outputs: { outVector3: ['vec3', 'The transformed direction.'] },
    code: 'outVector3 = matrix3 * vector3;',
  },
  CommonVert: {
    type: 'Vertex',
    file: 'Common/CommonVert',
    doc: 'Projects the vertex, and hands its texture coordinates and colour on.',
    inputs: {
      modelPosition: MODEL_POSITION,
      worldViewProjectionMatrix: ['mat4', 'WorldParam.WorldViewProjectionMatrix.'],
      ...COMMON,
    },
    outputs: { projPosition: PROJECTED, ...COMMON },
    code: 'projPosition = worldViewProjectionMatrix * vec4(modelPosition, 1.0);',
  },
  TexCoord: {
    type: 'Vertex',
    file: 'Common/texCoord',
    doc: 'Hands up to eight sets of texture coordinates on.',
    inputs: UVS,
    outputs: UVS,
    code: '',
  },
  Billboard: {
    type: 'Vertex',
    file: 'Common/Billboard',
    doc: 'Projects the vertex so that the mesh faces the screen.',
    inputs: {
      worldViewMatrix: ['mat4', 'WorldParam.WorldViewMatrix.'],
      projectionMatrix: PROJECTION,
      modelPosition: MODEL_POSITION,
      scale: ['float', 'Multiplies the size.', '1.0'],
    },
    outputs: { projPosition: PROJECTED },
    code: 'projPosition = projectionMatrix * (worldViewMatrix[3] + vec4(modelPosition * scale, 0.0));',
  },
  FixedScale: {
    type: 'Vertex',
    file: 'Common/FixedScale',
    doc: 'The scale at which one unit covers a fixed number of pixels, however far away the object is.',
    inputs: {
      viewport: ['vec4', 'WorldParam.ViewPort.'],
      cameraDir: ['vec3', 'WorldParam.CameraDirection.'],
      cameraPos: ['vec3', 'WorldParam.CameraPosition.'],
      modelPosition: MODEL_POSITION,
      worldMatrix: WORLD,
      projectionMatrix: PROJECTION,
      spriteHeight: ['float', 'The height in pixels.', '10.0'],
    },
    outputs: { scale: ['float', 'For Billboard.'] },
    code: `float depth = projectionMatrix[3][3] == 1.0 ? 1.0 : dot(worldMatrix[3].xyz - cameraPos, cameraDir);
scale = 2.0 * spriteHeight * depth / (viewport.w * projectionMatrix[1][1]);`,
  },
  Reflect: {
    type: 'Vertex',
    file: 'Environment/reflect',
    doc: 'The direction in which the line of sight leaves a mirror.',
    inputs: {
      position: MODEL_POSITION,
      normal: ['vec3', 'The normal in model space.'],
      camPosition: ['vec3', 'WorldParam.CameraPosition.'],
      worldMatrix: WORLD,
    },
    outputs: { refVec: ['vec3', 'The direction in world space.'] },
    code: `vec3 sight = normalize((worldMatrix * vec4(position, 1.0)).xyz - camPosition);
refVec = reflect(sight, normalize(mat3(worldMatrix) * normal));`,
  },
  FogFactor: {
    type: 'Vertex',
    file: 'Fog/Fog',
    doc: 'How much of a vertex shows through fog that thickens with the square of depth.',
    inputs: {
      modelPosition: ['vec4', 'The position in model space.'],
      modelViewMatrix: ['mat4', 'WorldParam.WorldViewMatrix.'],
      fogDensity: ['float', 'The thickness of the fog.'],
    },
    outputs: { fogFactor: ['float', '1 in clear air, and 0 in full fog.'] },
    code: 'float thickness = fogDensity * (modelViewMatrix * modelPosition).z;\nfogFactor = exp(-thickness * thickness);',
  },
  BasicGPUSkinning: {
    type: 'Vertex',
    file: 'HardwareSkinning/HardwareSkinning',
    doc: 'Poses a position by its bones.',
    inputs: BONES,
    outputs: SKINNED,
    code: SKIN,
  },
  FullGPUSkinning: {
    type: 'Vertex',
    file: 'HardwareSkinning/HardwareSkinning',
    doc: 'Poses a position, its normal and its tangent by their bones.',
    inputs: {
      ...BONES,
      modelNormal: ['vec3', 'The normal in the bind pose.'],
      modelTangent: ['vec3', 'The tangent in the bind pose.'],
    },
    outputs: {
      ...SKINNED,
      modModelNormal: ['vec3', 'The posed normal.'],
      modModelTangent: ['vec3', 'The posed tangent.'],
    },
    code: `${SKIN}\nmodModelNormal = mat3(skin) * modelNormal;\nmodModelTangent = mat3(skin) * modelTangent;`,
  },
  PerspectiveDivide: {
    type: 'Vertex',
    file: 'Misc/PerspectiveDivide',
    doc: 'Divides a position by its w.',
    inputs: { inVec: ['vec4', 'A position in clip space.'] },
    outputs: { outVec: ['vec4', 'The position from -1 to 1 across the view.'] },
    code: 'outVec = inVec / inVec.w;',
  },
} as const satisfies Record<string, ClassicEntry>;
