// What glTF calls each parameter of PBRLighting. Reading, writing and animating a material all go by these tables.

export interface MaterialProperty {
  /** The keys that lead to it from a material. */
  readonly path: readonly string[];
  readonly parameter: string;
}

export interface MaterialFactor extends MaterialProperty {
  /** What glTF assumes where it is absent. A colour of three numbers is held with an alpha of 1. */
  readonly fallback: number | number[];
  /** Setting the parameter adds code to the shader, so it is left unset while it has the fallback. */
  readonly optional: boolean;
}

type Fallback = MaterialFactor['fallback'];

/** Keys are separated by slashes. A first key that starts with `KHR_` is under `extensions`. */
function property(keys: string, parameter: string): MaterialProperty {
  return { path: keys.replace(/^KHR_/, 'extensions/KHR_materials_').split('/'), parameter };
}

function factor(keys: string, parameter: string, fallback: Fallback, optional = false): MaterialFactor {
  return { ...property(keys, parameter), fallback, optional };
}

const OPTIONAL = true;
const BLACK = [0, 0, 0];
const WHITE = [1, 1, 1];

const FACTORS: readonly MaterialFactor[] = [
  factor('pbrMetallicRoughness/baseColorFactor', 'BaseColor', [1, 1, 1, 1]),
  factor('pbrMetallicRoughness/metallicFactor', 'Metallic', 1),
  factor('pbrMetallicRoughness/roughnessFactor', 'Roughness', 1),
  factor('KHR_pbrSpecularGlossiness/diffuseFactor', 'BaseColor', [1, 1, 1, 1]),
  factor('KHR_pbrSpecularGlossiness/specularFactor', 'Specular', WHITE),
  factor('KHR_pbrSpecularGlossiness/glossinessFactor', 'Glossiness', 1),
  factor('normalTexture/scale', 'NormalScale', 1),
  factor('occlusionTexture/strength', 'AoStrength', 1),
  // Set even when black, so that materials that differ only in their numbers share a shader and batch.
  factor('emissiveFactor', 'Emissive', BLACK),
  factor('KHR_emissive_strength/emissiveStrength', 'EmissiveIntensity', 1),
  factor('KHR_ior/ior', 'IndexOfRefraction', 1.5),
  factor('KHR_specular/specularFactor', 'SpecularStrength', 1, OPTIONAL),
  factor('KHR_specular/specularColorFactor', 'SpecularTint', WHITE, OPTIONAL),
  factor('KHR_clearcoat/clearcoatFactor', 'ClearCoat', 0, OPTIONAL),
  factor('KHR_clearcoat/clearcoatRoughnessFactor', 'ClearCoatRoughness', 0),
  factor('KHR_clearcoat/clearcoatNormalTexture/scale', 'ClearCoatNormalScale', 1),
  factor('KHR_sheen/sheenColorFactor', 'SheenColor', BLACK, OPTIONAL),
  factor('KHR_sheen/sheenRoughnessFactor', 'SheenRoughness', 0),
  factor('KHR_iridescence/iridescenceFactor', 'Iridescence', 0, OPTIONAL),
  factor('KHR_iridescence/iridescenceIor', 'IridescenceIndexOfRefraction', 1.3),
  factor('KHR_iridescence/iridescenceThicknessMinimum', 'IridescenceThicknessMin', 100),
  factor('KHR_iridescence/iridescenceThicknessMaximum', 'IridescenceThicknessMax', 400),
  factor('KHR_anisotropy/anisotropyStrength', 'Anisotropy', 0, OPTIONAL),
  factor('KHR_anisotropy/anisotropyRotation', 'AnisotropyRotation', 0),
  factor('KHR_transmission/transmissionFactor', 'Transmission', 0, OPTIONAL),
  factor('KHR_diffuse_transmission/diffuseTransmissionFactor', 'DiffuseTransmission', 0, OPTIONAL),
  factor('KHR_diffuse_transmission/diffuseTransmissionColorFactor', 'DiffuseTransmissionColor', WHITE),
  factor('KHR_volume/thicknessFactor', 'Thickness', 0, OPTIONAL),
  factor('KHR_volume/attenuationColor', 'AttenuationColor', WHITE),
  // glTF's own fallback is infinity, which no parameter holds, and it forbids 0.
  factor('KHR_volume/attenuationDistance', 'AttenuationDistance', 0),
  factor('KHR_dispersion/dispersion', 'Dispersion', 0, OPTIONAL),
];

/** Each also has the parameters `<parameter>Transform` and `<parameter>UsesTexCoord2`. */
const MAPS: readonly MaterialProperty[] = [
  property('pbrMetallicRoughness/baseColorTexture', 'BaseColorMap'),
  property('pbrMetallicRoughness/metallicRoughnessTexture', 'MetallicRoughnessMap'),
  property('KHR_pbrSpecularGlossiness/diffuseTexture', 'BaseColorMap'),
  property('KHR_pbrSpecularGlossiness/specularGlossinessTexture', 'SpecularGlossinessMap'),
  property('normalTexture', 'NormalMap'),
  property('emissiveTexture', 'EmissiveMap'),
  property('KHR_specular/specularTexture', 'SpecularStrengthMap'),
  property('KHR_specular/specularColorTexture', 'SpecularTintMap'),
  property('KHR_clearcoat/clearcoatTexture', 'ClearCoatMap'),
  property('KHR_clearcoat/clearcoatRoughnessTexture', 'ClearCoatRoughnessMap'),
  property('KHR_clearcoat/clearcoatNormalTexture', 'ClearCoatNormalMap'),
  property('KHR_sheen/sheenColorTexture', 'SheenColorMap'),
  property('KHR_sheen/sheenRoughnessTexture', 'SheenRoughnessMap'),
  property('KHR_iridescence/iridescenceTexture', 'IridescenceMap'),
  property('KHR_iridescence/iridescenceThicknessTexture', 'IridescenceThicknessMap'),
  property('KHR_anisotropy/anisotropyTexture', 'AnisotropyMap'),
  property('KHR_transmission/transmissionTexture', 'TransmissionMap'),
  property('KHR_diffuse_transmission/diffuseTransmissionTexture', 'DiffuseTransmissionMap'),
  property('KHR_diffuse_transmission/diffuseTransmissionColorTexture', 'DiffuseTransmissionColorMap'),
  property('KHR_volume/thicknessTexture', 'ThicknessMap'),
  // With `LightMapAsAOMap`. Where it is the metallic-roughness map as well, `AoPackedInMRMap` takes its place.
  property('occlusionTexture', 'LightMap'),
];

/** The properties of a material that gives specular and glossiness (`UseSpecGloss`), or else metal and roughness. */
export function materialProperties(specGloss: boolean): { factors: MaterialFactor[]; maps: MaterialProperty[] } {
  const other = specGloss ? 'pbrMetallicRoughness' : 'KHR_materials_pbrSpecularGlossiness';
  const applies = ({ path }: MaterialProperty): boolean => !path.includes(other);
  return { factors: FACTORS.filter(applies), maps: MAPS.filter(applies) };
}
