import type { MaterialDef } from '@engine/core';
import { quote } from '../../shared/text.js';
import type { Warn } from '../losses.js';
import { wholeOf } from '../textures/map-plan.js';
import type { Parameters } from './parameters.js';
import { Surface } from './surface.js';

const COLORS = ['BaseColor', 'Diffuse', 'Color', 'Albedo', 'Tint'];
const COLOR_MAPS = ['BaseColorMap', 'DiffuseMap', 'ColorMap', 'AlbedoMap', 'Texture'];

export function fromUnshaded(parameters: Parameters, warn: Warn): Surface {
  const surface = colored(parameters);
  surface.unlit = true;
  surface.addLightMap(parameters.map('LightMap'), warn);
  return surface;
}

/** Approximates a custom shader's material, going only by its parameters' names. */
export function fromCustom(parameters: Parameters, def: MaterialDef, warn: Warn): Surface {
  warn(
    `glTF cannot hold its shader, ${quote(def.name)}. A plain material stands in, with the colour and maps that have the usual names.`,
  );
  const surface = colored(parameters);
  const looksLit = ['Diffuse', 'DiffuseMap', 'Shininess', 'NormalMap', 'Roughness'].some((name) =>
    parameters.declares(name),
  );
  surface.unlit = !looksLit && def.techniques.every(({ lightMode }) => lightMode === 'Disable');
  if (surface.unlit) return surface;
  surface.factors.Metallic = parameters.number('Metallic') ?? 0;
  surface.factors.Roughness = parameters.number('Roughness');
  surface.setMap('NormalMap', wholeOf(parameters.map('NormalMap')));
  return surface;
}

function colored(parameters: Parameters): Surface {
  const surface = new Surface();
  const color = COLORS.find((name) => parameters.color(name));
  const map = COLOR_MAPS.find((name) => parameters.map(name));
  if (color) surface.factors.BaseColor = parameters.color(color);
  if (map) surface.setMap('BaseColorMap', wholeOf(parameters.map(map)));
  // glTF defaults to metal, which would look wrong wherever this surface is lit.
  surface.factors.Metallic = 0;
  return surface;
}
