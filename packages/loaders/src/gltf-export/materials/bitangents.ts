// In the engine, green points along the bitangent times NormalType, and without tangents the bitangent follows v.
// In glTF it points along the bitangent, which without tangents runs against v.
import { constant, GREEN, inverse } from '../textures/map-plan.js';
import type { Parameters } from './parameters.js';
import type { Surface } from './surface.js';

/** The texel of a normal map without bumps. */
export const FLAT = [0.5, 0.5, 1, 1];

const directionMapsOf = ({ maps }: Surface): string[] =>
  Object.keys(maps).filter((name) => /(Normal|Anisotropy)Map$/.test(name));

export function hasDirections(surface: Surface): boolean {
  return directionMapsOf(surface).length > 0 || Boolean(surface.factors.Anisotropy);
}

export function isGreenReversed(parameters: Parameters): boolean {
  return (parameters.number('NormalType') ?? 1) < 0;
}

/** Keeps green pointing where it did. `reversed` is whether the file's bitangents run against the engine's. */
export function matchBitangents(
  surface: Surface,
  parameters: Parameters,
  reversed: boolean,
  hasTangents: boolean,
): void {
  const { maps, factors, trackScales } = surface;
  const mustTurn = isGreenReversed(parameters) !== reversed;
  if (!hasDirections(surface)) return;
  if (mustTurn) {
    for (const name of directionMapsOf(surface)) {
      maps[name] = maps[name]?.map((channel, at) => (channel && at === GREEN ? inverse(channel) : channel));
    }
    if (factors.AnisotropyRotation) factors.AnisotropyRotation = -factors.AnisotropyRotation;
    trackScales.AnisotropyRotation = -1;
  }
  // glTF derives tangents only from the coordinates of a normal map.
  if (!hasTangents && !maps.NormalMap) {
    maps.NormalMap = FLAT.map(constant);
    factors.NormalScale = 0;
    trackScales.NormalScale = undefined;
  }
}
