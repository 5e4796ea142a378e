import { materialProperties } from '../../gltf/material-properties.js';
import type { Warn } from '../losses.js';
import { ALPHA, BLUE, GREEN, inverse, product, RED, wholeOf } from '../textures/map-plan.js';
import type { Parameters } from './parameters.js';
import { Surface } from './surface.js';

/** What glTF's default index of refraction reflects, seen straight on. */
export const USUAL_REFLECTANCE = 0.04;

/** Those that are not copied as they are. */
const SPECIAL_MAPS = ['MetallicRoughnessMap', 'LightMap'];

/** The surface of a material with the parameters of PBRLighting. */
export function fromPbr(parameters: Parameters, warn: Warn): Surface {
  const surface = new Surface();
  const { factors, maps } = materialProperties(false);
  for (const { parameter, fallback, optional } of factors) {
    const value = typeof fallback === 'number' ? parameters.number(parameter) : parameters.color(parameter);
    // The shader reads an unset parameter as zero, unless it leaves the layer out.
    const zero = typeof fallback === 'number' ? 0 : [0, 0, 0, 0];
    surface.factors[parameter] = value ?? (optional || !parameters.declares(parameter) ? undefined : zero);
  }
  for (const { parameter } of maps) {
    if (!SPECIAL_MAPS.includes(parameter)) surface.setMap(parameter, wholeOf(parameters.map(parameter)));
  }
  setEmission(surface, parameters);
  if (parameters.flag('UseSpecGloss')) setGloss(surface, parameters, warn);
  else setFinish(surface, parameters);
  const lightMap = parameters.map('LightMap');
  if (parameters.flag('LightMapAsAOMap')) surface.setMap('LightMap', [product([lightMap, RED])]);
  else surface.addLightMap(lightMap, warn);
  return surface;
}

/** glTF's colour goes up to 1, and its strength has the rest. */
function setEmission({ factors, maps, trackScales }: Surface, parameters: Parameters): void {
  const color = parameters.color('Emissive') ?? Array(4).fill(maps.EmissiveMap ? 1 : 0);
  const fade = Math.max(color[ALPHA], 1e-6) ** (parameters.number('EmissivePower') ?? 0);
  const peak = Math.max(...color.slice(0, 3));
  const excess = Math.max(peak, 1);
  const strength = fade * excess * (parameters.number('EmissiveIntensity') ?? 0);
  // Fold a weak or black emission into the colour, which needs no extension, unless it is animated.
  const folds = !parameters.animated && (strength < 1 || peak <= 0);
  factors.Emissive = color.map((value) => (value / excess) * (folds ? strength : 1));
  factors.EmissiveIntensity = folds ? 1 : strength;
  Object.assign(trackScales, { Emissive: 1 / excess, EmissiveIntensity: fade * excess });
}

function setFinish(surface: Surface, parameters: Parameters): void {
  const packed = parameters.map('MetallicRoughnessMap');
  const occlusion = parameters.flag('AoPackedInMRMap') && packed ? product([packed, RED]) : undefined;
  const roughness = product([packed, GREEN], [parameters.map('RoughnessMap'), RED]);
  const plan = [occlusion, roughness, product([packed, BLUE], [parameters.map('MetallicMap'), RED])];
  surface.setMap('MetallicRoughnessMap', plan);
  if (occlusion) surface.setMap('LightMap', plan);
}

/** Both models are the same for a surface that is no metal, and has the specular colour as its reflectance. */
function setGloss(surface: Surface, parameters: Parameters, warn: Warn): void {
  warn('its specular and glossiness become metallic-roughness, with KHR_materials_specular.');
  const { factors } = surface;
  const [packed, specularMap] = [parameters.map('SpecularGlossinessMap'), parameters.map('SpecularMap')];
  const gloss = {
    ...product([packed, ALPHA], [parameters.map('GlossinessMap'), RED]),
    scale: parameters.number('Glossiness') ?? 0,
  };
  factors.Metallic = 0;
  factors.Roughness = gloss.terms.length > 0 ? 1 : 1 - gloss.scale;
  factors.IndexOfRefraction = undefined;
  for (const name of ['Metallic', 'Roughness', 'IndexOfRefraction', 'SpecularTint'])
    surface.trackScales[name] = undefined;
  factors.SpecularTint = (parameters.color('Specular') ?? [0, 0, 0]).map((value) => value / USUAL_REFLECTANCE);
  surface.setMap('MetallicRoughnessMap', [undefined, inverse(gloss)]);
  surface.setMap(
    'SpecularTintMap',
    [RED, GREEN, BLUE].map((at) => product([packed, at], [specularMap, at])),
  );
}
