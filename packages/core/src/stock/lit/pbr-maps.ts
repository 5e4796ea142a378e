/** The maps of PBRLighting that can each have coordinates of their own, and the macro that says that one is set. */
export const PBR_MAPS = {
  BaseColorMap: 'BASECOLORMAP',
  EmissiveMap: 'EMISSIVEMAP',
  MetallicRoughnessMap: 'USE_PACKED_MR',
  MetallicMap: 'METALLICMAP',
  RoughnessMap: 'ROUGHNESSMAP',
  SpecularGlossinessMap: 'USE_PACKED_SG',
  SpecularMap: 'SPECULARMAP',
  GlossinessMap: 'GLOSSINESSMAP',
  NormalMap: 'NORMALMAP',
  LightMap: 'LIGHTMAP',
  ClearCoatMap: 'CLEARCOATMAP',
  ClearCoatRoughnessMap: 'CLEARCOATROUGHNESSMAP',
  ClearCoatNormalMap: 'CLEARCOATNORMALMAP',
  TransmissionMap: 'TRANSMISSIONMAP',
  ThicknessMap: 'THICKNESSMAP',
  DiffuseTransmissionMap: 'DIFFUSETRANSMISSIONMAP',
  DiffuseTransmissionColorMap: 'DIFFUSETRANSMISSIONCOLORMAP',
  SpecularStrengthMap: 'SPECULARSTRENGTHMAP',
  SpecularTintMap: 'SPECULARTINTMAP',
  SheenColorMap: 'SHEENCOLORMAP',
  SheenRoughnessMap: 'SHEENROUGHNESSMAP',
  IridescenceMap: 'IRIDESCENCEMAP',
  IridescenceThicknessMap: 'IRIDESCENCETHICKNESSMAP',
  AnisotropyMap: 'ANISOTROPYMAP',
} as const;

export type PbrMap = keyof typeof PBR_MAPS;

export function mapParameters(map: PbrMap): string {
  return `Matrix3 ${map}Transform; Boolean ${map}UsesTexCoord2`;
}

export function mapDefines(map: PbrMap): string {
  const macro = PBR_MAPS[map];
  return `${macro} : ${map}; ${macro}_TRANSFORM : ${map}Transform; ${macro}_TEXCOORD2 : ${map}UsesTexCoord2`;
}

/** Declares the map's sampler, and its coordinates as a function: `uvOfNormalMap()`. */
export function declareMap(map: PbrMap): string {
  const macro = PBR_MAPS[map];
  return /* glsl */ `#ifdef ${macro}
uniform sampler2D m_${map};
uniform mat3 m_${map}Transform;
vec2 uvOf${map}() {
#ifdef ${macro}_TEXCOORD2
  vec2 at = texCoord2;
#else
  vec2 at = ${map === 'LightMap' ? 'LIGHTMAP_UV' : 'uv'};
#endif
#ifdef ${macro}_TRANSFORM
  at = (m_${map}Transform * vec3(at, 1.0)).xy;
#endif
  return at;
}
#endif`;
}

/** A statement, in which `$` is the map's texel, for when the map is set. */
export function withMap(map: PbrMap, statement: string): string {
  return `#ifdef ${PBR_MAPS[map]}\n  ${statement.replace('$', `texture(m_${map}, uvOf${map}())`)}\n#endif`;
}

/** A condition for `#if`. */
export const SOME_MAP_USES_TEXCOORD2 = Object.values(PBR_MAPS)
  .map((macro) => `defined(${macro}_TEXCOORD2)`)
  .join(' || ');
