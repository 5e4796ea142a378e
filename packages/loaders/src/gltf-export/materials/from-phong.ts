import type { Warn } from '../losses.js';
import { ALPHA, BLUE, GREEN, product, RED, wholeOf } from '../textures/map-plan.js';
import { USUAL_REFLECTANCE } from './from-pbr.js';
import type { Parameters } from './parameters.js';
import { Surface } from './surface.js';

/**
 * GGX has the width of Blinn's highlight at an alpha of √(2 / (shininess + 2)), and its peak at a reflectance of
 * 4 alpha² times the specular colour. Its tails are longer, so less of both is closer: these are a least-squares fit
 * over lit balls, for shininesses from 2 to 300.
 */
const [WIDTH, PEAK] = [0.7, 0.65];

/** The nearest surface to a material with the parameters of Lighting: no metal, with a highlight as wide and bright. */
export function fromPhong(parameters: Parameters, warn: Warn): Surface {
  warn('its Phong lighting becomes the nearest metallic-roughness, which takes ambient light by its diffuse colour.');
  const surface = new Surface();
  const { factors } = surface;
  const [diffuse, specular] = [parameters.color('Diffuse'), parameters.color('Specular')];
  const hasColors = parameters.flag('UseMaterialColors');
  const shininess = parameters.number('Shininess') ?? 0;
  const [diffuseMap, specularMap] = [parameters.map('DiffuseMap'), parameters.map('SpecularMap')];
  // Mark these as read, since the warning already covers them.
  parameters.color('Ambient');
  parameters.flag('VertexLighting');

  const alphaSquared = (WIDTH ** 2 * 2) / (Math.max(shininess, 0) + 2);
  const highlight = hasColors && shininess > 1 && specular ? specular.slice(0, 3) : [0];
  const brightest = Math.max(...highlight, 0);
  const reflectance = Math.min(PEAK * 4 * alphaSquared * brightest, 1);
  factors.Metallic = 0;
  factors.Roughness = reflectance > 0 ? alphaSquared ** 0.25 : 1;
  // The strength is also what is reflected at a grazing angle, where Phong is no brighter.
  factors.SpecularStrength = reflectance;
  if (reflectance > 0) {
    factors.SpecularTint = highlight.map((value) => value / brightest / USUAL_REFLECTANCE);
    surface.setMap(
      'SpecularTintMap',
      [RED, GREEN, BLUE].map((at) => product([specularMap, at])),
    );
  }
  // glTF subtracts the specular reflection from the diffuse colour, while Phong adds it, so brighten the colour to
  // compensate.
  const gain = specularMap || reflectance === 1 ? 1 : 1 / (1 - reflectance);
  const base = hasColors ? (diffuse ?? [0, 0, 0, 0]) : [1, 1, 1, 1];
  factors.BaseColor = base.map((value, at) => (at === ALPHA || value > 1 ? value : Math.min(value * gain, 1)));

  const alpha = product([diffuseMap, ALPHA], [parameters.map('AlphaMap'), RED]);
  surface.setMap('BaseColorMap', [...wholeOf(diffuseMap).slice(0, ALPHA), alpha]);
  surface.setMap('NormalMap', wholeOf(parameters.map('NormalMap')));
  factors.NormalScale = parameters.number('NormalScale');
  surface.addLightMap(parameters.map('LightMap'), warn);
  return surface;
}
