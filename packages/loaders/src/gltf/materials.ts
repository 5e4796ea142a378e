import { Material } from '@engine/core';
import type { JsonField } from '../json-field.js';
import { Memo } from '../memo.js';
import type { GltfDocument } from './document.js';
import { extensionOf, fieldAt, mapsOf, uvSourcesOf } from './material-maps.js';
import { materialProperties } from './material-properties.js';
import { TextureReader } from './textures.js';
import { readUvSource } from './uv-source.js';

export { uvSourcesOf };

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

export class MaterialReader {
  readonly #document: GltfDocument;
  readonly #textures: TextureReader;
  readonly #materials = new Memo<Promise<Material>>();

  constructor(document: GltfDocument) {
    this.#document = document;
    this.#textures = new TextureReader(document);
  }

  read(source: JsonField, use: MaterialUse): Promise<Material> {
    const tangents = use.tangents && usesTangents(source);
    const key = `${source.present ? source.place : 'default'} ${use.vertexColors} ${use.unlit} ${tangents}`;
    return this.#materials.get(key, () => this.#create(source, use));
  }

  async #create(source: JsonField, { vertexColors, tangents, unlit }: MaterialUse): Promise<Material> {
    const lit = !unlit && !extensionOf(source, 'unlit').present;
    const maps = mapsOf(source);
    const gloss = extensionOf(source, 'pbrSpecularGlossiness');
    const factor = gloss.present
      ? gloss.get('diffuseFactor')
      : source.get('pbrMetallicRoughness').get('baseColorFactor');
    const alphaMode = source.get('alphaMode').choose({ OPAQUE: 'opaque', MASK: 'mask', BLEND: 'blend' }, 'OPAQUE');

    const material = new Material(await this.#document.file.assets.loadMaterialDef(lit ? PBR : UNSHADED));
    material.name = source.get('name').string('');
    if (vertexColors) material.set(lit ? 'UseVertexColor' : 'VertexColor', true);
    if (lit) {
      setFactors(material, source, gloss.present);
      this.#setMapOptions(material, source, maps, tangents);
    } else material.set('Color', factor.numbers(4, WHITE));
    if (alphaMode === 'mask') material.set('AlphaDiscardThreshold', source.get('alphaCutoff').number(0.5));
    // Glass does not blend, but it must wait for the opaque picture.
    material.transparent = alphaMode === 'blend' || (lit && material.get('Transmission') !== undefined);
    if (alphaMode === 'blend') material.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
    if (source.get('doubleSided').flag()) material.additionalRenderState.set({ faceCull: 'Off' });

    const setMap = async ([name, map]: [string, JsonField]): Promise<void> => {
      if (!lit && name !== 'BaseColorMap') return;
      // LightMap is a colour parameter, but an occlusion map is data.
      const texture = await this.#textures.read(map.get('index'), name === 'LightMap' ? 'Linear' : undefined);
      material.set(lit ? name : 'ColorMap', texture);
    };
    await Promise.all([...maps].map(setMap));
    return material;
  }

  /** Takes the occlusion map out of `maps` if another holds it. */
  #setMapOptions(material: Material, source: JsonField, maps: Map<string, JsonField>, tangents: boolean): void {
    // Green points up the picture, as glTF's bitangents do. One derived from the coordinates follows v, which runs down.
    if (usesTangents(source)) material.set('NormalType', tangents ? 1 : -1);
    const occlusion = maps.get('LightMap');
    if (occlusion) {
      const packed = maps.get('MetallicRoughnessMap');
      const isPacked =
        packed &&
        readUvSource(packed).id === readUvSource(occlusion).id &&
        this.#textures.areAlike(packed.get('index'), occlusion.get('index'));
      material.set(isPacked ? 'AoPackedInMRMap' : 'LightMapAsAOMap', true);
      material.set('SeparateTexCoord', false);
      if (isPacked) maps.delete('LightMap');
    }
    const { main, second } = uvSourcesOf(this.#document, source);
    for (const [name, map] of maps) {
      const { id, attribute, transform } = readUvSource(map);
      const separate = attribute === second?.attribute;
      if (separate) material.set(name === 'LightMap' ? 'SeparateTexCoord' : `${name}UsesTexCoord2`, true);
      if (!transform || id === (separate ? second : main).id) continue;
      const [a, b, c, d, u, v] = transform;
      material.set(`${name}Transform`, [a, b, 0, c, d, 0, u, v, 1]);
    }
  }
}

function setFactors(material: Material, source: JsonField, specGloss: boolean): void {
  if (specGloss) material.set('UseSpecGloss', true);
  for (const { path, parameter, fallback, optional } of materialProperties(specGloss).factors) {
    const field = fieldAt(source, path);
    const value = typeof fallback === 'number' ? field.number(fallback) : field.numbers(fallback.length, fallback);
    // Exporters write extensions with a factor of 0 too, which must cost nothing.
    material.set(parameter, optional && `${value}` === `${fallback}` ? null : value);
  }
}

/** Whether the material has directions in the surface, whose meaning depends on whether the mesh gives tangents. */
function usesTangents(source: JsonField): boolean {
  return (
    extensionOf(source, 'anisotropy').present || [...mapsOf(source).keys()].some((name) => /NormalMap$/.test(name))
  );
}
