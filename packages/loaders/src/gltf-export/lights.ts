import { DirectionalLight, type Light, Node, PointLight, SpotLight } from '@engine/core';
import { mat3, quat, type ReadonlyMat4, vec3 } from 'gl-matrix';
import { INTENSITY_OF_WHITE } from '../gltf/lights.js';
import type { Json } from './gltf-file.js';
import type { Warn } from './losses.js';
import { transformOf } from './nodes.js';

/** glTF wants the inner angle of a cone to be less than the outer one. */
const LEAST_ANGLE = 1e-4;

export function describeLight(light: Light, warn: Warn): Json | undefined {
  const { name } = light;
  const rgb = [...light.color].slice(0, 3);
  if (rgb.some((value) => value < 0)) warn('the negative part of its colour is left out.');
  const peak = Math.max(...rgb, 0);
  const color = rgb.map((value) => (peak > 0 ? Math.max(value, 0) / peak : 1));
  const intensity = peak * INTENSITY_OF_WHITE;
  if (light instanceof DirectionalLight) return { name, type: 'directional', color, intensity };
  if (!(light instanceof PointLight || light instanceof SpotLight)) {
    return void warn('glTF has only directional, point and spot lights, so it is left out.');
  }
  const reach = light instanceof PointLight ? light.radius : light.spotRange;
  const range = reach > 0 && reach < Infinity ? reach : undefined;
  const fields = { name, color, range, intensity: intensity * (light.physical ? 1 : physicalMatch(range, warn)) };
  if (light instanceof PointLight) return { type: 'point', ...fields };
  const outerConeAngle = Math.max(light.spotOuterAngle, LEAST_ANGLE);
  const innerConeAngle = Math.min(light.spotInnerAngle, outerConeAngle - LEAST_ANGLE);
  return { type: 'spot', ...fields, spot: { innerConeAngle, outerConeAngle } };
}

/** How much stronger a light must be, when it fades as glTF's do, to match jME's falloff at one distance. */
function physicalMatch(range: number | undefined, warn: Warn): number {
  const where = range ? 'a quarter of its range' : 'a distance of 1';
  warn(`it will fade with the square of the distance, and is as bright as before only at ${where}.`);
  if (!range) return 1;
  const distance = range / 4;
  return (0.75 / (1 + distance / 4) / (1 - 0.25 ** 4)) * distance ** 2;
}

/** The transform of a node that stands where a light is, and looks the way that it shines. */
export function placeOfLight(light: Light, worldToScene: ReadonlyMat4): Json {
  const { position, direction } = light as { position?: vec3; direction?: vec3 };
  const place = new Node();
  if (position) place.setLocalTranslation(vec3.transformMat4([0, 0, 0], position, worldToScene));
  if (direction) {
    const way = vec3.transformMat3([0, 0, 0], direction, mat3.fromMat4([], worldToScene));
    place.setLocalRotation(quat.rotationTo([0, 0, 0, 1], [0, 0, -1], vec3.normalize(way, way)));
  }
  return transformOf(place);
}
