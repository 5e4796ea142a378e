import { type AssetInfo, AssetNotFoundError, Material, type Texture } from '@engine/core';
import { Memo } from '../memo.js';
import type { Place, Warnings } from '../shared/warnings.js';
import type { MtlMap } from './parse-map.js';
import { type MtlMaterial, parseMtl } from './parse-mtl.js';
import type { ObjPart } from './parse-obj.js';

const LIGHTING = 'Common/MatDefs/Light/Lighting.j3md';
const UNSHADED = 'Common/MatDefs/Misc/Unshaded.j3md';
const NAMED_AS_NORMALS = /normal|nrm|nmap|ddn|[_\-. ](n|nm|nor|norm)[_\-. \d]/i;
const PLAIN: MtlMaterial = { numbers: new Map(), maps: new Map(), fromBlender: false };

/** The materials of the libraries that an OBJ file names. */
export class ObjMaterials {
  readonly #file: AssetInfo;
  readonly #warnings: Warnings;
  readonly #sources = new Map<string, MtlMaterial>();
  readonly #materials = new Memo<Promise<Material>>();
  readonly #textures = new Memo<Promise<Texture>>();
  #complete = true;

  constructor(file: AssetInfo, warnings: Warnings) {
    this.#file = file;
    this.#warnings = warnings;
  }

  /** One statement may name several libraries, and a name may have spaces. */
  async readLibraries(statements: ReadonlyMap<string, Place>): Promise<void> {
    const file = this.#file;
    const read = async (path: string): Promise<Map<string, MtlMaterial>> =>
      parseMtl(await file.assets.loadText(path), path, this.#warnings);
    const libraries = [...statements].flatMap(([statement, place]) =>
      (statement.match(/\S.*?(\.mtl"?(?=\s)|$)/gi) ?? []).map((name) => ({ name, place })),
    );
    for (const { name, place } of libraries) {
      try {
        for (const entry of await file.find(name.replaceAll('"', '') || name, read)) this.#sources.set(...entry);
      } catch (error) {
        if (!(error instanceof AssetNotFoundError)) throw error;
        this.#complete = false;
        this.#warnings.add(place, `a plain material stands in for those of a library. ${error.message}`);
      }
    }
  }

  /** The offset and scale of the main map, which all the maps of a material follow. */
  uvTransformOf(name: string | undefined): { offset: number[]; scale: number[] } | undefined {
    const options = this.#sources.get(name ?? '')?.maps.get('map_kd')?.options;
    const pair = (option: string, fallback: number): number[] =>
      [0, 1].map((axis) => Number(options?.get(option)?.[axis] ?? fallback));
    return options?.has('o') || options?.has('s') ? { offset: pair('o', 0), scale: pair('s', 1) } : undefined;
  }

  get({ material: name, mode, place }: ObjPart, vertexColors: boolean): Promise<Material> {
    const lit = mode === 'Triangles';
    return this.#materials.get(`${lit} ${name}`, async () => {
      const source = name === undefined ? undefined : this.#sources.get(name);
      if (name && !source && this.#complete)
        this.#warnings.add(place, `no library has the material "${name}", so it is plain.`);
      const material = new Material(await this.#file.assets.loadMaterialDef(lit ? LIGHTING : UNSHADED));
      material.name = name ?? '';
      if (vertexColors) material.set(lit ? 'UseVertexColor' : 'VertexColor', true);
      await this.#paint(material, source ?? PLAIN, lit, vertexColors);
      return material;
    });
  }

  async #paint(material: Material, source: MtlMaterial, lit: boolean, vertexColors: boolean): Promise<void> {
    const { numbers, maps } = source;
    const colorOf = (keyword: string, fallback: number): number[] => {
      const [red = fallback, green = red, blue = red] = numbers.get(keyword) ?? [];
      return [red, green, blue];
    };
    const colorMap = maps.get('map_kd');
    let color = colorOf('kd', colorMap || vertexColors ? 1 : 0.8);
    // Tools in which a map replaces the colour leave that black.
    if (colorMap && Math.max(...color) === 0) color = [1, 1, 1];
    // Tools disagree on the sense of Tr, but none means a surface to be invisible.
    const opacity = numbers.get('d')?.[0] ?? (1 - (numbers.get('tr')?.[0] ?? 0) || 1);
    const alphaMap = maps.get('map_d');
    if (opacity < 1 || alphaMap) {
      material.transparent = true;
      material.additionalRenderState.set({ blend: 'Alpha', depthWrite: opacity >= 1 });
      material.set('AlphaDiscardThreshold', 0.01);
    }
    material.set(lit ? 'Diffuse' : 'Color', [...color, opacity]);

    let wanted: Record<string, MtlMap | undefined> = { ColorMap: colorMap };
    if (lit) {
      const isMatte = (numbers.get('illum')?.[0] ?? 2) < 2;
      material.set('UseMaterialColors', true);
      // Exporters write Ka as black or white whatever the surface, so ambient light is reflected like other light.
      material.set('Ambient', [...color, 1]);
      material.set('Specular', [...(isMatte ? [0, 0, 0] : colorOf('ks', 0)), 1]);
      material.set('Shininess', Math.max(numbers.get('ns')?.[0] ?? 16, 1));
      if (colorOf('ke', 0).some(Boolean)) material.set('GlowColor', [...colorOf('ke', 0), 1]);
      wanted = {
        DiffuseMap: colorMap,
        SpecularMap: maps.get('map_ks'),
        GlowMap: maps.get('map_ke'),
        // Naming the colour map here means its alpha channel, which is read anyway.
        AlphaMap: alphaMap?.reference === colorMap?.reference ? undefined : alphaMap,
        NormalMap: this.#normalMapOf(source),
      };
      if (wanted.NormalMap) material.set('NormalType', 1);
    }
    await Promise.all(
      Object.entries(wanted).map(async ([name, map]) => map && material.set(name, await this.#texture(map))),
    );
  }

  #normalMapOf({ maps, fromBlender }: MtlMaterial): MtlMap | undefined {
    const bump = maps.get('map_bump') ?? maps.get('bump');
    const normals = maps.get('norm') ?? maps.get('map_kn');
    if (normals || !bump || fromBlender || NAMED_AS_NORMALS.test(bump.reference)) return normals ?? bump;
    this.#warnings.add(
      bump.place,
      `the bump map "${bump.reference}" is left out. If it holds normals, name it with "norm".`,
    );
    return undefined;
  }

  #texture({ place, reference, options }: MtlMap): Promise<Texture> {
    const wrap = options.get('clamp')?.[0] === 'on' ? 'EdgeClamp' : 'Repeat';
    return this.#textures.get(`${place.path} ${reference} ${wrap}`, () =>
      this.#file.loadTexture(reference, { wrap, namedIn: place.path }),
    );
  }
}
