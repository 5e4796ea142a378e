import { type Geometry, type Material, MaterialVariants, type Spatial } from '@engine/core';
import type { JsonField } from '../json-field.js';
import { Memo } from '../memo.js';
import type { Pacer } from '../shared/pacer.js';
import type { GltfDocument } from './document.js';
import { extensionOf, fieldAt, mapsOf, uvSourcesOf } from './material-maps.js';
import { type MaterialFactor, materialProperties } from './material-properties.js';
import { MaterialReader, type MaterialUse, materialOf } from './materials.js';
import { findAnimatedMaterials } from './pointer.js';
import { readUvSource } from './uv-source.js';
import { VariantReader } from './variants.js';

const MAPPING_BYTES = 64;
const IDENTITY = [1, 0, 0, 1, 0, 0];

/** What a mesh's two sets of coordinates hold. */
export type UvSources = ReturnType<typeof uvSourcesOf>;

/** A material that was made, and one geometry through which it can be reached. */
export interface PaintedMaterial {
  readonly material: Material;
  readonly source: JsonField;
  readonly geometry: Geometry;
  /** Undefined for the geometry's default material. */
  readonly variant: string | undefined;
}

/** Gives geometries their materials, made to suit their other variants and what animations will do to them. */
export class Painter {
  readonly #document: GltfDocument;
  readonly #materials: MaterialReader;
  readonly #variants: VariantReader;
  readonly #animated: ReadonlyMap<string, ReadonlySet<string>>;
  readonly #uvSources = new Memo<UvSources>();
  /** By the place of the material. */
  readonly #dormant = new Memo<MaterialFactor[]>();
  readonly #fitted = new Map<Material, Memo<Material>>();

  constructor(document: GltfDocument) {
    this.#document = document;
    this.#materials = new MaterialReader(document);
    this.#variants = new VariantReader(document);
    this.#animated = findAnimatedMaterials(document);
  }

  /** A transform is baked into the coordinates only if it suits every variant, and stays as it is. */
  uvSourcesOf(primitive: JsonField): UvSources {
    const sources = [materialOf(this.#document, primitive), ...this.#variants.materialsOf(primitive).values()];
    return this.#uvSources.get(sources.map(idOf).join(), () => {
      // Unlit materials can read only the first set.
      const unlitFirst = (a: JsonField, b: JsonField): number => Number(isUnlit(b)) - Number(isUnlit(a));
      const mapped = sources.filter((source) => mapsOf(source).size > 0).sort(unlitFirst);
      const own = (mapped.length > 0 ? mapped : sources).map((source) => uvSourcesOf(this.#document, source));
      const agree = own.every((each) => keyOf(each) === keyOf(own[0]));
      if (agree && !mapped.some((source) => this.#movesMaps(source))) return own[0];
      const attributes = new Set(own.flatMap(({ main, second }) => [main.attribute, second?.attribute ?? []].flat()));
      if (attributes.size > 2)
        primitive.warn('has variants that use over two sets of coordinates. The rest use the first');
      const [main, second] = Array.from(attributes, (attribute) => ({ id: attribute, attribute }));
      return { main, second };
    });
  }

  async paint(
    root: Spatial,
    primitives: readonly (readonly [JsonField, Geometry])[],
    pacer: Pacer,
  ): Promise<PaintedMaterial[]> {
    const paintOne = async ([primitive, geometry]: readonly [JsonField, Geometry]): Promise<PaintedMaterial[]> => {
      const variants = this.#variants.materialsOf(primitive);
      this.#document.spend(variants.size * MAPPING_BYTES, primitive);
      const [use, uvSources] = [useOf(geometry), this.uvSourcesOf(primitive)];
      return Promise.all(
        [[undefined, materialOf(this.#document, primitive)] as const, ...variants].map(async ([variant, source]) => {
          return { material: await this.#read(source, use, uvSources), source, geometry, variant };
        }),
      );
    };
    const painting: Promise<PaintedMaterial[]>[] = [];
    for (const each of primitives) {
      const painted = paintOne(each);
      painting.push(painted);
      // It is awaited below. This wait only lets its first steps run, so that the pacer counts them.
      await Promise.race([painted, undefined]);
      if (pacer.isDue) await pacer.pause();
    }
    const parts = await Promise.all(painting);
    const mappings = parts.flatMap(([{ geometry, material }, ...others]) => {
      geometry.material = material;
      const variants = others.map((each) => [each.variant as string, each.material] as const);
      return others.length > 0 ? { geometry, material, variants: new Map(variants) } : [];
    });
    const { names } = this.#variants;
    if (names.length > 0) root.addControl(new MaterialVariants(names, mappings));
    return [
      ...new Map(
        parts
          .flat()
          .reverse()
          .map((each) => [each.material, each]),
      ).values(),
    ].reverse();
  }

  async #read(source: JsonField, use: MaterialUse, uvSources: UvSources): Promise<Material> {
    const dormant = this.#dormant.get(idOf(source), () => this.#wakeLayers(source));
    const material = await this.#materials.read(source, use);
    const fitted = this.#fitted.get(material) ?? new Memo<Material>();
    this.#fitted.set(material, fitted);
    return fitted.get(keyOf(uvSources), () => {
      const lit = material.def.parameters.has('BaseColor');
      for (const { parameter, fallback } of lit ? dormant : []) material.set(parameter, fallback);
      const maps = mapsOf(source);
      const moves = this.#movesMaps(source);
      if (maps.size === 0 || (lit && !moves && keyOf(uvSources) === keyOf(uvSourcesOf(this.#document, source)))) {
        return material;
      }
      return placeMaps(material.clone(), maps, uvSources, moves);
    });
  }

  /**
   * A layer whose factor has no effect is normally left out of a material. If that factor is animated, the material is
   * read with a stand-in value to keep the layer. Returns the factors to restore afterwards.
   */
  #wakeLayers(source: JsonField): MaterialFactor[] {
    const paths = this.#animated.get(idOf(source));
    const optional = paths ? materialProperties(false).factors.filter((factor) => factor.optional) : [];
    return optional.filter(({ path, fallback }) => {
      const owner = fieldAt(source, path.slice(0, -1));
      const idle = `${fieldAt(source, path).value ?? fallback}` === `${fallback}`;
      if (!idle || !owner.present || !paths?.has(path.join('/'))) return false;
      owner.object()[path[path.length - 1]] = typeof fallback === 'number' ? 0.5 : [0.5, 0.5, 0.5];
      return true;
    });
  }

  #movesMaps(source: JsonField): boolean {
    return [...(this.#animated.get(idOf(source)) ?? [])].some((path) => path.includes('KHR_texture_transform'));
  }
}

const idOf = (source: JsonField): string => (source.present ? source.place : '');
const keyOf = ({ main, second }: UvSources): string => `${main.id};${second?.id}`;
const isUnlit = (source: JsonField): boolean => extensionOf(source, 'unlit').present;

function useOf({ mesh }: Geometry): MaterialUse {
  return {
    vertexColors: mesh.hasAttribute('Color'),
    tangents: mesh.hasAttribute('Tangent'),
    unlit: !mesh.mode.startsWith('Triangle') && !mesh.hasAttribute('Normal'),
  };
}

/** Tells each map which set of coordinates to read, and what of its transform is not baked into that. */
function placeMaps(material: Material, maps: Map<string, JsonField>, uvSources: UvSources, moves: boolean): Material {
  const lit = material.def.parameters.has('BaseColor');
  if (lit && moves && material.get('AoPackedInMRMap')) {
    // Occlusion may move apart from the map that it shares an image with.
    material.set('LightMap', material.get('MetallicRoughnessMap') ?? null);
    material.set('AoPackedInMRMap', null).set('LightMapAsAOMap', true);
  }
  for (const [name, map] of maps) {
    if (!lit && name !== 'BaseColorMap') continue;
    const { id, attribute, transform = IDENTITY } = readUvSource(map);
    const separate = lit && attribute === uvSources.second?.attribute;
    if (lit) material.set(name === 'LightMap' ? 'SeparateTexCoord' : `${name}UsesTexCoord2`, separate);
    const baked = id === (separate ? uvSources.second : uvSources.main)?.id;
    const mayMove = moves && map.get('extensions').get('KHR_texture_transform').present;
    const [a, b, c, d, u, v] = transform;
    material.set(`${lit ? name : 'ColorMap'}Transform`, baked && !mayMove ? null : [a, b, 0, c, d, 0, u, v, 1]);
  }
  return material;
}
