import type { JsonField } from '../json-field.js';
import type { GltfDocument } from './document.js';
import { materialProperties } from './material-properties.js';
import { readUvSource, type UvSource } from './uv-source.js';

/** The maps that a material has, by the parameters of PBRLighting. */
export function mapsOf(material: JsonField): Map<string, JsonField> {
  const { maps } = materialProperties(extensionOf(material, 'pbrSpecularGlossiness').present);
  const used = extensionOf(material, 'unlit').present ? maps.slice(0, 1) : maps;
  const fields = used.map(({ parameter, path }) => [parameter, fieldAt(material, path)] as const);
  return new Map(fields.filter(([, map]) => map.present));
}

export function fieldAt(material: JsonField, path: readonly string[]): JsonField {
  return path.reduce((owner, key) => owner.get(key), material);
}

export function extensionOf(material: JsonField, name: string): JsonField {
  return material.get('extensions').get(`KHR_materials_${name}`);
}

/**
 * The two sets of coordinates that a mesh holds for a material. A transform that all maps of a set share is baked into
 * it, so that materials which differ only in their transforms share a shader.
 */
export function uvSourcesOf(document: GltfDocument, material: JsonField): { main: UvSource; second?: UvSource } {
  const sources = [...mapsOf(material).values()].map(readUvSource);
  const attributes = [...new Set(sources.map(({ attribute }) => attribute))];
  if (attributes.length > 2) {
    document.warnOnce(`the maps of ${material.place} use more than two sets of coordinates. The rest use the first.`);
  }
  const [main = { id: 'TEXCOORD_0', attribute: 'TEXCOORD_0' }, second] = attributes.map((attribute): UvSource => {
    const [first, ...others] = sources.filter((source) => source.attribute === attribute);
    return others.every(({ id }) => id === first.id) ? first : { id: attribute, attribute };
  });
  return { main, second };
}
