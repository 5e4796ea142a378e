import type { Warn } from '../losses.js';
import { wholeOf } from '../textures/map-plan.js';
import type { Layer } from '../textures/splat.js';
import type { Parameters } from './parameters.js';
import { Surface } from './surface.js';

const MOST_LAYERS = 12;

/** The names that a layer's map, scale and alpha map have in Terrain, TerrainLighting and PBRTerrain. */
function namesOf(parameters: Parameters, layer: number): [color: string, scale: string, alpha: string] {
  if (parameters.declares('Tex1')) return [`Tex${layer + 1}`, `Tex${layer + 1}Scale`, 'Alpha'];
  const alpha = layer < 4 ? 'AlphaMap' : `AlphaMap_${layer >> 2}`;
  if (parameters.declares('AlbedoMap_0')) return [`AlbedoMap_${layer}`, `AlbedoMap_${layer}_scale`, alpha];
  return [layer ? `DiffuseMap_${layer}` : 'DiffuseMap', `DiffuseMap_${layer}_scale`, alpha];
}

/** A matte surface with the colours that the layers give from afar. */
export function fromTerrain(parameters: Parameters, warn: Warn): Surface {
  warn('its terrain layers are painted into one colour map, which has less detail.');
  // Such layers go by world positions, and have no place in the map.
  const isProjected = parameters.flag('useTriPlanarMapping');
  const layers = Array.from({ length: MOST_LAYERS }, (_, layer): Layer | [] => {
    const [colorName, scaleName, alphaName] = namesOf(parameters, layer);
    const [color, scale, alpha] = [parameters.map(colorName), parameters.number(scaleName), parameters.map(alphaName)];
    if (!color) return [];
    return {
      color,
      repeats: isProjected ? Infinity : (scale ?? 0),
      share: alpha ? [alpha, layer % 4] : Number(layer === 0),
    };
  }).flat();
  const surface = new Surface();
  surface.unlit = parameters.declares('Tex1');
  surface.factors.Metallic = 0;
  if (parameters.declares('DiffuseMap')) surface.factors.SpecularStrength = 0;
  if (layers.length === 0) return surface;
  const [{ color, share }] = layers;
  const { texture } = typeof share === 'number' ? color : share[0];
  surface.setMap('BaseColorMap', wholeOf({ texture, decoded: false, set: 0, transform: undefined, layers }));
  return surface;
}
