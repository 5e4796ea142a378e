import type { JsonField } from '../json-field.js';
import { type Accessor, toFloats, withFloats } from './accessors.js';

/** The coordinates that a map reads. */
export interface UvSource {
  /** Equal for equal sources. */
  readonly id: string;
  readonly attribute: string;
  /** The columns of a 2×3 matrix, from KHR_texture_transform. */
  readonly transform?: readonly number[];
}

export function readUvSource(map: JsonField): UvSource {
  const extension = map.get('extensions').get('KHR_texture_transform');
  const attribute = `TEXCOORD_${extension.get('texCoord').whole(map.get('texCoord').whole(0))}`;
  const [scaleU, scaleV] = extension.get('scale').numbers(2, [1, 1]);
  const angle = extension.get('rotation').number(0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const offset = extension.get('offset').numbers(2, [0, 0]);
  const transform = [cos * scaleU, -sin * scaleU, sin * scaleV, cos * scaleV, ...offset];
  return `${transform}` === '1,0,0,1,0,0'
    ? { id: attribute, attribute }
    : { id: `${attribute} ${transform}`, attribute, transform };
}

export function transformUvs(uvs: Accessor, { transform }: UvSource): Accessor {
  if (!transform) return uvs;
  const [a, b, c, d, offsetU, offsetV] = transform;
  const data = toFloats(uvs);
  for (let i = 0; i < data.length; i += 2) {
    const u = data[i];
    data[i] = a * u + c * data[i + 1] + offsetU;
    data[i + 1] = b * u + d * data[i + 1] + offsetV;
  }
  return withFloats(uvs, data);
}
