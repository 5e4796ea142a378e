import type { Warn } from '../losses.js';
import { ALPHA, BLUE, GREEN, product, RED, wholeOf } from '../textures/map-plan.js';
import { USUAL_REFLECTANCE } from './from-pbr.js';
import type { Parameters } from './parameters.js';
import { Surface } from './surface.js';

/** What glTF reflects it takes from the diffuse colour, while Phong's highlight is added. More would dull a colour. */
const MOST_REFLECTANCE = 0.16;

/** The nearest surface to a material with the parameters of Lighting: no metal, with a highlight as wide and bright. */
export function fromPhong(parameters: Parameters, warn: Warn): Surface {
  warn('its Phong lighting becomes the nearest metallic-roughness, which takes ambient light by its diffuse colour.');
  const surface = new Surface();
  const { factors } = surface;
  const [diffuse, specular] = [parameters.color('Diffuse'), parameters.color('Specular')];
  const hasColors = parameters.flag('UseMaterialColors');
  const shininess = parameters.number('Shininess') ?? 0;
  const [diffuseMap, specularMap] = [parameters.map('DiffuseMap'), parameters.map('SpecularMap')];
  // The warning has told of these.
  parameters.color('Ambient');
  parameters.flag('VertexLighting');

  // GGX is as wide as Blinn's highlight at this alpha, and its peak is the reflectance over 4 alpha².
  const alphaSquared = 2 / (Math.max(shininess, 0) + 2);
  const peak = hasColors && shininess > 1 && specular ? specular.slice(0, 3) : [0, 0, 0];
  const wanted = 4 * alphaSquared * Math.max(...peak);
  const reflectance = Math.min(wanted, MOST_REFLECTANCE);
  factors.Metallic = 0;
  factors.Roughness = wanted > 0 ? alphaSquared ** 0.25 : 1;
  factors.SpecularStrength = Math.min(Math.max(reflectance / USUAL_REFLECTANCE, 0), 1);
  if (wanted > 0) {
    factors.SpecularTint = peak.map(
      (value) => (value / Math.max(...peak)) * Math.max(reflectance / USUAL_REFLECTANCE, 1),
    );
    surface.setMap(
      'SpecularTintMap',
      [RED, GREEN, BLUE].map((at) => product([specularMap, at])),
    );
  }
  const gain = specularMap ? 1 : 1 / (1 - Math.max(reflectance, 0));
  const base = hasColors ? (diffuse ?? [0, 0, 0, 0]) : [1, 1, 1, 1];
  factors.BaseColor = base.map((value, at) => (at === ALPHA || value > 1 ? value : Math.min(value * gain, 1)));

  const alpha = product([diffuseMap, ALPHA], [parameters.map('AlphaMap'), RED]);
  surface.setMap('BaseColorMap', [...wholeOf(diffuseMap).slice(0, ALPHA), alpha]);
  surface.setMap('NormalMap', wholeOf(parameters.map('NormalMap')));
  factors.NormalScale = parameters.number('NormalScale');
  surface.addLightMap(parameters.map('LightMap'), warn);
  return surface;
}
