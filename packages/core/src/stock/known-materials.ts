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
