type DeformationParameters = {
  UseInstancing: 'Boolean';
  NumberOfBones: 'Int';
  BoneMatrices: 'Matrix4Array';
  NumberOfMorphTargets: 'Int';
  NumberOfTargetsBuffers: 'Int';
  MorphWeights: 'FloatArray';
};

type ShadowMapIndex = 0 | 1 | 2 | 3 | 4 | 5;

type ShadowParameters = {
  FilterMode: 'Int';
  HardwareShadows: 'Boolean';
  BackfaceShadows: 'Boolean';
  ShadowIntensity: 'Float';
  PCFEdge: 'Float';
  ShadowMapSize: 'Float';
  Splits: 'Vector4';
  FadeInfo: 'Vector2';
  LightPos: 'Vector3';
  LightDir: 'Vector3';
} & Record<`ShadowMap${ShadowMapIndex}`, 'Texture2D'> &
  Record<`LightViewProjectionMatrix${ShadowMapIndex}`, 'Matrix4'>;

/**
 * The parameter types of material definitions, by path, which is how `createMaterial` types its result. An application
 * can add its own with `declare module '@engine/core'`.
 */
export interface KnownMaterials {
  'Common/MatDefs/Misc/Unshaded.j3md': {
    Color: 'Color';
    ColorMap: 'Texture2D';
    LightMap: 'Texture2D';
    SeparateTexCoord: 'Boolean';
    VertexColor: 'Boolean';
    AlphaDiscardThreshold: 'Float';
    DesaturationValue: 'Float';
    PointSize: 'Float';
    GlowColor: 'Color';
    GlowMap: 'Texture2D';
    BoundDrawBuffer: 'Int';
  } & DeformationParameters &
    ShadowParameters;
  'Common/MatDefs/Misc/ShowNormals.j3md': { BoundDrawBuffer: 'Int' } & DeformationParameters;
  'Common/MatDefs/Gui/Gui.j3md': {
    Texture: 'Texture2D';
    Color: 'Color';
    VertexColor: 'Boolean';
    BoundDrawBuffer: 'Int';
  };
  'Common/MatDefs/Light/PBRLighting.j3md': {
    BaseColor: 'Color';
    BaseColorMap: 'Texture2D';
    UseVertexColor: 'Boolean';
    AlphaDiscardThreshold: 'Float';
    Metallic: 'Float';
    Roughness: 'Float';
    MetallicRoughnessMap: 'Texture2D';
    MetallicMap: 'Texture2D';
    RoughnessMap: 'Texture2D';
    NormalMap: 'Texture2D';
    NormalScale: 'Float';
    NormalType: 'Float';
    Emissive: 'Color';
    EmissiveMap: 'Texture2D';
    EmissivePower: 'Float';
    EmissiveIntensity: 'Float';
    LightMap: 'Texture2D';
    LightMapAsAOMap: 'Boolean';
    AoPackedInMRMap: 'Boolean';
    AoStrength: 'Float';
    SeparateTexCoord: 'Boolean';
  };
}
