import { type Material, MaterialParameterError, type MatParamOverride } from '@engine/core';
import { materialProperties } from '../../gltf/material-properties.js';
import { Memo } from '../../memo.js';
import type { GltfFile, Json } from '../gltf-file.js';
import type { Warn } from '../losses.js';
import { constant, GREEN, haveSameCoordinates, inputsOf, inverse, type MapPlan } from '../textures/map-plan.js';
import { describeTransform } from '../textures/texture-transform.js';
import { TextureWriter } from '../textures/textures.js';
import { clampFactor } from './factor-ranges.js';
import { fromCustom, fromUnshaded } from './from-others.js';
import { fromPbr } from './from-pbr.js';
import { fromPhong } from './from-phong.js';
import { fromTerrain } from './from-terrain.js';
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

export interface WrittenMaterial {
  readonly index: number | undefined;
  readonly demands: MeshDemands;
}

const NO_MATERIAL: WrittenMaterial = {
  index: undefined,
  demands: { flipped: false, mirrored: false, vertexColors: true, coordinateSets: 0 },
};
const READERS: Record<string, (parameters: Parameters, warn: Warn) => Surface> = {
  'Common/MatDefs/Light/PBRLighting.j3md': fromPbr,
  'Common/MatDefs/Light/Lighting.j3md': fromPhong,
  'Common/MatDefs/Misc/Unshaded.j3md': fromUnshaded,
  'Common/MatDefs/Terrain/Terrain.j3md': fromTerrain,
  'Common/MatDefs/Terrain/TerrainLighting.j3md': fromTerrain,
  'Common/MatDefs/Terrain/PBRTerrain.j3md': fromTerrain,
};
const COLOR_MAP = /(Color|Tint|Emissive)Map$/;
/** Their green is a direction along the bitangent. */
const DIRECTION_MAP = /(Normal|Anisotropy)Map$/;
const FLAT = [0.5, 0.5, 1, 1];

export class MaterialWriter {
  readonly #file: GltfFile;
  readonly #textures: TextureWriter;
  readonly #written = new Memo<WrittenMaterial>();
  readonly #properties = materialProperties(false);

  constructor(file: GltfFile) {
    this.#file = file;
    this.#textures = new TextureWriter(file);
  }

  write(material: Material | null, overrides: readonly MatParamOverride[], hasTangents: boolean): WrittenMaterial {
    if (!material) return NO_MATERIAL;
    const active = overrides.filter(({ enabled, name }) => enabled && material.def.parameters.has(name));
    const key = `${[material, ...active].map((each) => this.#file.idOf(each))} ${hasTangents}`;
    const warn = this.#file.losses.about({ name: material.name || material.def.name }, 'Material');
    return this.#written.get(key, () => this.#write(overridden(material, active), hasTangents, warn));
  }

  #write(material: Material, hasTangents: boolean, warn: Warn): WrittenMaterial {
    const parameters = new Parameters(material);
    const read = READERS[material.def.path ?? ''];
    const surface = read ? read(parameters, warn) : fromCustom(parameters, material.def, warn);
    const inputs = Object.values(surface.maps).flatMap((plan) => inputsOf(plan ?? []));
    // Turning the coordinates over, rather than the pictures, lets those stay the files that they are.
    const flips = inputs.flatMap(({ texture }) => texture.image.files.map(({ flipY }) => flipY));
    const flipped = flips.filter(Boolean).length > flips.length / 2;
    const mirrored = matchBitangents(surface, parameters.number('NormalType') ?? 1, hasTangents, flipped);

    const json: Json = { name: material.name || undefined };
    this.#writeMaps(json, surface, flipped, warn);
    this.#writeFactors(json, surface, warn);
    if (surface.unlit) this.#file.set(json, ['extensions', 'KHR_materials_unlit'], {});
    const alpha = (surface.factors.BaseColor as number[] | undefined)?.[3] ?? 1;
    Object.assign(json, describeCoverage(material, parameters.number('AlphaDiscardThreshold'), alpha, warn));
    const vertexColors = parameters.flag('UseVertexColor') || parameters.flag('VertexColor');
    const { unread } = parameters;
    if (unread.length > 0) warn(`glTF has no place for ${unread.join(', ')}.`);
    const coordinateSets = Math.max(surface.maps.NormalMap ? 1 : 0, ...inputs.map(({ set }) => set + 1));
    return { index: this.#file.share('materials', json), demands: { flipped, mirrored, vertexColors, coordinateSets } };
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
      copy.set(name, value);
    } catch (error) {
      if (!(error instanceof MaterialParameterError)) throw error;
    }
  }
  return copy;
}

/**
 * Keeps green pointing where it did. In the engine that is along the bitangent times `normalType`, and without tangents
 * the bitangent follows v. In glTF it is along the bitangent, which without tangents runs against v. Returns whether the
 * mesh must turn its bitangents round. Without any, the maps are changed.
 */
function matchBitangents(
  { maps, factors }: Surface,
  normalType: number,
  hasTangents: boolean,
  flipped: boolean,
): boolean {
  const directions = Object.keys(maps).filter((name) => DIRECTION_MAP.test(name));
  if (directions.length === 0 && !factors.Anisotropy) return false;
  if (hasTangents) return normalType < 0;
  if (normalType < 0 === flipped) {
    for (const name of directions) {
      maps[name] = (maps[name] as MapPlan).map((channel, at) => (channel && at === GREEN ? inverse(channel) : channel));
    }
    if (factors.AnisotropyRotation) factors.AnisotropyRotation = -factors.AnisotropyRotation;
  }
  // glTF derives tangents only from the coordinates of a normal map.
  if (!maps.NormalMap) {
    maps.NormalMap = FLAT.map(constant);
    factors.NormalScale = 0;
  }
  return false;
}
