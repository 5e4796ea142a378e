import type { PropertyTrack } from '@engine/animation';
import { type Material, MaterialParameterError, type MatParamOverride } from '@engine/core';
import { materialProperties } from '../../gltf/material-properties.js';
import { Memo } from '../../memo.js';
import type { Pointer, PointerSource } from '../animation/pointers.js';
import type { GltfFile, Json } from '../gltf-file.js';
import type { Warn } from '../losses.js';
import { haveSameCoordinates, inputsOf } from '../textures/map-plan.js';
import { describeTransform } from '../textures/texture-transform.js';
import { TextureWriter } from '../textures/textures.js';
import { FLAT, hasDirections, isGreenReversed, matchBitangents } from './bitangents.js';
import { clampFactor } from './factor-ranges.js';
import { fromCustom, fromUnshaded } from './from-others.js';
import { fromPbr } from './from-pbr.js';
import { fromPhong } from './from-phong.js';
import { fromTerrain } from './from-terrain.js';
import { materialPointer } from './material-pointers.js';
import { Parameters } from './parameters.js';
import { describeCoverage } from './render-state.js';
import type { Surface } from './surface.js';

/** What a mesh must be like to look right with a material of the file. */
export interface MeshDemands {
  /** Whether its coordinates have 1 - v for v. glTF has v = 0 at the top of a picture, and most formats at the bottom. */
  readonly flipped: boolean;
  /** Whether its bitangents point the other way. */
  readonly mirrored: boolean;
  readonly vertexColors: boolean;
  readonly coordinateSets: number;
}

export interface WrittenMaterials {
  /** Undefined for no material. */
  readonly indices: readonly (number | undefined)[];
  readonly demands: MeshDemands;
}

/** A material that has been read, and not yet written. */
interface Draft {
  readonly original: Material;
  /** With its overrides. */
  readonly material: Material;
  readonly parameters: Parameters;
  readonly surface: Surface;
  readonly warn: Warn;
}

const READERS: Record<string, (parameters: Parameters, warn: Warn) => Surface> = {
  'Common/MatDefs/Light/PBRLighting.j3md': fromPbr,
  'Common/MatDefs/Light/Lighting.j3md': fromPhong,
  'Common/MatDefs/Misc/Unshaded.j3md': fromUnshaded,
  'Common/MatDefs/Terrain/Terrain.j3md': fromTerrain,
  'Common/MatDefs/Terrain/TerrainLighting.j3md': fromTerrain,
  'Common/MatDefs/Terrain/PBRTerrain.j3md': fromTerrain,
};
const COLOR_MAP = /(Color|Tint|Emissive)Map$/;

export class MaterialWriter {
  readonly #file: GltfFile;
  readonly #textures: TextureWriter;
  readonly #written = new Memo<WrittenMaterials>();
  readonly #properties = materialProperties(false);
  /** For each material that a clip animates, one for each material of the file that it became, by its index. */
  readonly #pointers = new Map<Material | null, Map<number, PointerSource>>();

  constructor(file: GltfFile, animated: readonly (Material | null)[]) {
    this.#file = file;
    this.#textures = new TextureWriter(file);
    for (const material of animated) this.#pointers.set(material, new Map());
  }

  /** Writes the materials of one mesh: its own, and those of its variants. */
  write(
    materials: readonly (Material | null)[],
    overrides: readonly MatParamOverride[],
    hasTangents: boolean,
  ): WrittenMaterials {
    const active = overrides.filter(
      ({ enabled, name }) => enabled && materials.some((each) => each?.def.parameters.has(name)),
    );
    const key = `${[...materials, ...active].map((each) => each && this.#file.idOf(each))} ${hasTangents}`;
    return this.#written.get(key, () => {
      const drafts = materials.map((material) => material && this.#read(material, active));
      const demands = demandsOf(
        drafts.filter((draft) => draft !== null),
        hasTangents,
      );
      return {
        indices: drafts.map((draft) => (draft ? this.#write(draft, demands, hasTangents) : undefined)),
        demands,
      };
    });
  }

  pointersOf(material: Material | null, track: PropertyTrack): Pointer[] {
    return [...(this.#pointers.get(material)?.values() ?? [])].flatMap((source) => source(track) ?? []);
  }

  #read(original: Material, overrides: readonly MatParamOverride[]): Draft {
    const { def } = original;
    const warn = this.#file.losses.about({ name: original.name || def.name }, 'Material');
    const material = overridden(original, overrides);
    const parameters = new Parameters(material, this.#pointers.has(original));
    const surface = READERS[def.path ?? '']?.(parameters, warn) ?? fromCustom(parameters, def, warn);
    return { original, material, parameters, surface, warn };
  }

  #write({ original, material, parameters, surface, warn }: Draft, demands: MeshDemands, hasTangents: boolean): number {
    const file = this.#file;
    const { flipped, mirrored } = demands;
    matchBitangents(surface, parameters, hasTangents ? mirrored : !flipped, hasTangents);
    const json: Json = { name: material.name || undefined };
    this.#writeMaps(json, surface, flipped, warn);
    this.#writeFactors(json, surface, warn);
    if (surface.unlit) file.set(json, ['extensions', 'KHR_materials_unlit'], {});
    const alpha = (surface.factors.BaseColor as number[] | undefined)?.[3] ?? 1;
    Object.assign(json, describeCoverage(material, parameters.number('AlphaDiscardThreshold'), alpha, warn));
    if (usesVertexColors(parameters) !== demands.vertexColors)
      warn('as a variant, it follows the default material in using vertex colours or not.');
    const { unread } = parameters;
    if (unread.length > 0) warn(`glTF has no place for ${unread.join(', ')}.`);

    // One that is animated is not joined with others that look like it now.
    const pointers = this.#pointers.get(original);
    const index = file.share('materials', json, pointers && `${file.idOf(original)}`);
    if (!pointers?.has(index)) pointers?.set(index, (track) => materialPointer(file, json, surface, flipped, track));
    return index;
  }

  #writeMaps(json: Json, { maps }: Surface, flipped: boolean, warn: Warn): void {
    for (const { parameter, path } of this.#properties.maps) {
      const plan = maps[parameter];
      if (!plan) continue;
      const [lead, ...others] = inputsOf(plan);
      if (others.some((other) => !haveSameCoordinates(lead, other))) {
        warn(`the maps that are joined into its ${path.at(-1)} all take the coordinates of the first.`);
      }
      const neutral = parameter.endsWith('NormalMap') ? FLAT : [1, 1, 1, 1];
      const index = this.#textures.write(plan, { srgb: COLOR_MAP.test(parameter), flipped, neutral });
      const info: Json = { index, texCoord: lead?.set || undefined };
      if (lead?.transform) {
        this.#file.set(info, ['extensions', 'KHR_texture_transform'], describeTransform(lead.transform, flipped, warn));
      }
      this.#file.set(json, path, info);
    }
  }

  #writeFactors(json: Json, { factors, maps }: Surface, warn: Warn): void {
    for (const { parameter, path, fallback } of this.#properties.factors) {
      // Such as the scale of a normal map that is not there.
      const owner = this.#properties.maps.find((map) => `${map.path}` === `${path.slice(0, -1)}`);
      if (factors[parameter] === undefined || (owner && !maps[owner.parameter])) continue;
      const given = [factors[parameter]].flat().slice(0, [fallback].flat().length);
      const allowed = given.map((value) => clampFactor(parameter, value));
      if (allowed.some((value, i) => Math.abs(value - given[i]) > 1e-6))
        warn(`its ${path.at(-1)} is cut to what glTF allows.`);
      if (`${allowed}` !== `${fallback}`)
        this.#file.set(json, path, typeof fallback === 'number' ? allowed[0] : allowed);
    }
  }
}

/** An override of another type than the parameter is passed over, as in drawing. */
function overridden(material: Material, overrides: readonly MatParamOverride[]): Material {
  const copy = material.clone();
  for (const { name, value } of overrides) {
    try {
      if (copy.def.parameters.has(name)) copy.set(name, value);
    } catch (error) {
      if (!(error instanceof MaterialParameterError)) throw error;
    }
  }
  return copy;
}

function usesVertexColors(parameters: Parameters): boolean {
  return parameters.flag('UseVertexColor') || parameters.flag('VertexColor');
}

function demandsOf(drafts: readonly Draft[], hasTangents: boolean): MeshDemands {
  const inputs = drafts.flatMap(({ surface }) => Object.values(surface.maps).flatMap((plan) => inputsOf(plan ?? [])));
  // Flip the texture coordinates, not the images, so that the original image files can be embedded unchanged.
  const flips = inputs.flatMap(({ texture }) => texture.image.files.map(({ flipY }) => flipY));
  const directed = drafts.find(({ surface }) => hasDirections(surface));
  return {
    flipped: flips.filter(Boolean).length > flips.length / 2,
    mirrored: hasTangents && directed !== undefined && isGreenReversed(directed.parameters),
    vertexColors: drafts.length === 0 || usesVertexColors(drafts[0].parameters),
    coordinateSets: Math.max(directed ? 1 : 0, ...inputs.map(({ set }) => set + 1)),
  };
}
