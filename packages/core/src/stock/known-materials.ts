import type { PbrMap } from './lit/pbr-maps.js';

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

type LitParameters = {
  NormalMap: 'Texture2D';
  ParallaxMap: 'Texture2D';
  LightMap: 'Texture2D';
  AlphaDiscardThreshold: 'Float';
  NormalScale: 'Float';
  NormalType: 'Float';
  ParallaxHeight: 'Float';
  ExpFog: 'Float';
  ExpSqFog: 'Float';
  UseVertexColor: 'Boolean';
  PackedNormalParallax: 'Boolean';
  SteepParallax: 'Boolean';
  SeparateTexCoord: 'Boolean';
  UseFog: 'Boolean';
  FogColor: 'Color';
  LinearFog: 'Vector2';
  BoundDrawBuffer: 'Int';
} & DeformationParameters &
  ShadowParameters;

/**
 * The parameter types of material definitions, by path, which is how `createMaterial` types its result. An application
 * can add its own with `declare module '@engine/core'`.
 */
export interface KnownMaterials {
  'Common/MatDefs/Misc/Unshaded.j3md': {
    Color: 'Color';
    ColorMap: 'Texture2D';
    ColorMapTransform: 'Matrix3';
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
  'Common/MatDefs/Misc/Particle.j3md': {
    Texture: 'Texture2D';
    GlowColor: 'Color';
    GlowMap: 'Texture2D';
    BoundDrawBuffer: 'Int';
    ParticlePositions: 'ShaderStorageBufferObject';
    ParticleVelocities: 'ShaderStorageBufferObject';
    ParticleOrder: 'ShaderStorageBufferObject';
    ParticleLook: 'Vector4Array';
    PointSprite: 'Boolean';
    Quadratic: 'Float';
    Softness: 'Float';
    DepthTexture: 'Texture2D';
    NumSamplesDepth: 'Int';
  };
  'Common/MatDefs/Gui/Gui.j3md': {
    Texture: 'Texture2D';
    Color: 'Color';
    VertexColor: 'Boolean';
    BoundDrawBuffer: 'Int';
  };
  'Common/MatDefs/Light/PBRLighting.j3md': {
    BaseColor: 'Color';
    Specular: 'Color';
    Emissive: 'Color';
    Metallic: 'Float';
    Roughness: 'Float';
    IndexOfRefraction: 'Float';
    Glossiness: 'Float';
    EmissivePower: 'Float';
    EmissiveIntensity: 'Float';
    ClearCoat: 'Float';
    ClearCoatRoughness: 'Float';
    ClearCoatNormalScale: 'Float';
    Transmission: 'Float';
    Thickness: 'Float';
    AttenuationColor: 'Color';
    AttenuationDistance: 'Float';
    Dispersion: 'Float';
    DiffuseTransmission: 'Float';
    DiffuseTransmissionColor: 'Color';
    SpecularStrength: 'Float';
    SpecularTint: 'Color';
    SheenColor: 'Color';
    SheenRoughness: 'Float';
    Iridescence: 'Float';
    IridescenceIndexOfRefraction: 'Float';
    IridescenceThicknessMin: 'Float';
    IridescenceThicknessMax: 'Float';
    Anisotropy: 'Float';
    AnisotropyRotation: 'Float';
    AoStrength: 'Float';
    SpecularAASigma: 'Float';
    SpecularAAKappa: 'Float';
    StaticSunIntensity: 'Float';
    UseSpecGloss: 'Boolean';
    LightMapAsAOMap: 'Boolean';
    AoPackedInMRMap: 'Boolean';
    HorizonFade: 'Boolean';
    UseSpecularAA: 'Boolean';
    UseVertexColorsAsSunIntensity: 'Boolean';
    BrightenIndoorShadows: 'Boolean';
    DebugValuesMode: 'Int';
  } & Record<PbrMap, 'Texture2D'> &
    Record<`${PbrMap}Transform`, 'Matrix3'> &
    Record<`${PbrMap}UsesTexCoord2`, 'Boolean'> &
    LitParameters;
  'Common/MatDefs/Light/Lighting.j3md': {
    Ambient: 'Color';
    Diffuse: 'Color';
    Specular: 'Color';
    GlowColor: 'Color';
    Shininess: 'Float';
    DiffuseMap: 'Texture2D';
    SpecularMap: 'Texture2D';
    AlphaMap: 'Texture2D';
    ColorRamp: 'Texture2D';
    GlowMap: 'Texture2D';
    EnvMap: 'TextureCubeMap';
    FresnelParams: 'Vector3';
    UseMaterialColors: 'Boolean';
    EnvMapAsSphereMap: 'Boolean';
    VertexLighting: 'Boolean';
  } & LitParameters;
}
