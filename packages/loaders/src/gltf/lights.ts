import { DirectionalLight, type Light, LightControl, PointLight, type Spatial, SpotLight } from '@engine/core';
import { vec3 } from 'gl-matrix';
import type { JsonField } from '../json-field.js';
import type { GltfDocument } from './document.js';

/** Adds a node's light, if it has one, to the model's root, from where it shines on the whole model. */
export function addLight(document: GltfDocument, node: JsonField, spatial: Spatial, root: Spatial): void {
  const punctual = (owner: JsonField): JsonField => owner.get('extensions').get('KHR_lights_punctual');
  const index = punctual(node).get('light');
  if (!index.present) return;
  const light = readLight(index.lookUp(punctual(document.root).get('lights')));
  const control = new LightControl(light);
  root.addLight(light);
  spatial.addControl(control);
  control.update();
}

/** A light's colour is glTF's colour times its intensity over this, for π lux show a white surface as white. */
export const INTENSITY_OF_WHITE = Math.PI;

function readLight(source: JsonField): Light {
  const type = source.get('type').choose({ directional: 'directional', point: 'point', spot: 'spot' });
  const name = source.get('name').string('');
  if (source.get('intensity').number(1) < 0) source.get('intensity').warn('is negative, and is read as 0');
  const strength = Math.max(source.get('intensity').number(1), 0) / INTENSITY_OF_WHITE;
  const color = vec3.scale([0, 0, 0], source.get('color').numbers(3, [1, 1, 1]), strength);
  if (type === 'directional') return new DirectionalLight({ name, color });

  const range = source.get('range').number(0);
  if (type === 'point') return new PointLight({ name, color, physical: true, radius: range });
  const angle = (key: string, fallback: number): number =>
    Math.min(source.get('spot').get(key).number(fallback), Math.PI / 2);
  return new SpotLight({
    name,
    color,
    physical: true,
    spotRange: range,
    spotInnerAngle: angle('innerConeAngle', 0),
    spotOuterAngle: angle('outerConeAngle', Math.PI / 4),
  });
}
