import { Material } from '@engine/core';
import type { JsonField } from '../json-field.js';
import { Memo } from '../memo.js';
import type { GltfDocument } from './document.js';
import { TextureReader } from './textures.js';
import { readUvSource, type UvSource } from './uv-source.js';

const PBR = 'Common/MatDefs/Light/PBRLighting.j3md';
const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';
const WHITE = [1, 1, 1, 1];

/** What a primitive asks of its material. */
export interface MaterialUse {
  readonly vertexColors: boolean;
  readonly tangents: boolean;
  /** Points and lines without normals cannot be lit. */
  readonly unlit: boolean;
}

/** The glTF material of a primitive: an absent field, with every default, if it names none. */
export function materialOf(document: GltfDocument, primitive: JsonField): JsonField {
  const index = primitive.get('material');
  return index.present ? document.resolve(index, 'materials') : index;
}

/** Where a material's maps read their coordinates: the occlusion map may have its own, and the others share. */
export function uvSourcesOf(document: GltfDocument, material: JsonField): { main: UvSource; second?: UvSource } {
  const { LightMap: occlusion, ...others } = mapsOf(material);
  const sources = Object.values(others)
    .filter((map) => map.present)
    .map(readUvSource);
  const main = sources[0] ?? readUvSource(occlusion);
  if (sources.some(({ id }) => id !== main.id)) {
    document.warnOnce(`the maps of ${material.place} differ in their coordinates, but all use those of the first.`);
  }
  const second = occlusion.present ? readUvSource(occlusion) : main;
  return second.id === main.id ? { main } : { main, second };
}

/** By the parameters of PBRLighting. */
function mapsOf(material: JsonField): Record<string, JsonField> {
  const pbr = material.get('pbrMetallicRoughness');
  return {
    BaseColorMap: pbr.get('baseColorTexture'),
    MetallicRoughnessMap: pbr.get('metallicRoughnessTexture'),
    NormalMap: material.get('normalTexture'),
    EmissiveMap: material.get('emissiveTexture'),
    LightMap: material.get('occlusionTexture'),
  };
}

export class MaterialReader {
  readonly #document: GltfDocument;
  readonly #textures: TextureReader;
  readonly #materials = new Memo<Promise<Material>>();

  constructor(document: GltfDocument) {
    this.#document = document;
    this.#textures = new TextureReader(document);
  }

  read(source: JsonField, use: MaterialUse): Promise<Material> {
    const tangents = use.tangents && source.get('normalTexture').present;
    const key = `${source.present ? source.place : 'default'} ${use.vertexColors} ${use.unlit} ${tangents}`;
    return this.#materials.get(key, () => this.#create(source, use));
  }

  async #create(source: JsonField, { vertexColors, tangents, unlit }: MaterialUse): Promise<Material> {
    const lit = !unlit && !source.get('extensions').get('KHR_materials_unlit').present;
    const maps: Record<string, JsonField> = lit ? mapsOf(source) : { ColorMap: mapsOf(source).BaseColorMap };
    const color = source.get('pbrMetallicRoughness').get('baseColorFactor').numbers(4, WHITE);
    const alphaMode = source.get('alphaMode').choose({ OPAQUE: 'opaque', MASK: 'mask', BLEND: 'blend' }, 'OPAQUE');

    const material = new Material(await this.#document.file.assets.loadMaterialDef(lit ? PBR : UNSHADED));
    material.name = source.get('name').string('');
    material.set(lit ? 'BaseColor' : 'Color', color);
    if (vertexColors) material.set(lit ? 'UseVertexColor' : 'VertexColor', true);
    if (lit) this.#setLighting(material, source, tangents);
    if (lit && material.get('AoPackedInMRMap')) delete maps.LightMap;
    if (alphaMode === 'mask') material.set('AlphaDiscardThreshold', source.get('alphaCutoff').number(0.5));
    if (alphaMode === 'blend') {
      material.transparent = true;
      material.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
    }
    if (source.get('doubleSided').flag()) material.additionalRenderState.set({ faceCull: 'Off' });

    const present = Object.entries(maps).filter(([, map]) => map.present);
    const setMap = async ([name, map]: [string, JsonField]): Promise<void> => {
      // LightMap is a colour parameter, but an occlusion map is data.
      material.set(name, await this.#textures.read(map.get('index'), name === 'LightMap' ? 'Linear' : undefined));
    };
    await Promise.all(present.map(setMap));
    return material;
  }

  #setLighting(material: Material, source: JsonField, tangents: boolean): void {
    const pbr = source.get('pbrMetallicRoughness');
    const { NormalMap: normal, LightMap: occlusion, MetallicRoughnessMap: packed } = mapsOf(source);
    const strength = source.get('extensions').get('KHR_materials_emissive_strength').get('emissiveStrength');
    material.set('Metallic', pbr.get('metallicFactor').number(1));
    material.set('Roughness', pbr.get('roughnessFactor').number(1));
    // Set even when black, so that materials that differ only in their numbers share a shader and batch.
    material.set('Emissive', [...source.get('emissiveFactor').numbers(3, [0, 0, 0]), 1]);
    material.set('EmissiveIntensity', strength.number(1));
    if (normal.present) {
      // Green points up the picture, as glTF's bitangents do. One derived from the coordinates follows v, which runs down.
      material.set('NormalType', tangents ? 1 : -1);
      material.set('NormalScale', normal.get('scale').number(1));
    }
    if (occlusion.present) {
      const separate = uvSourcesOf(this.#document, source).second !== undefined;
      const isPacked =
        !separate && packed.present && this.#textures.areAlike(packed.get('index'), occlusion.get('index'));
      material.set(isPacked ? 'AoPackedInMRMap' : 'LightMapAsAOMap', true);
      material.set('AoStrength', occlusion.get('strength').number(1));
      material.set('SeparateTexCoord', separate);
    }
  }
}
