// What the properties that clips animate are in the file, for KHR_animation_pointer.
import type { PropertyTrack } from '@engine/animation';
import type { Light } from '@engine/core';
import { INTENSITY_OF_WHITE } from '../../gltf/lights.js';
import type { GltfFile, Json } from '../gltf-file.js';

/** A property of the file, and how a track's numbers become its own. */
export interface Pointer {
  readonly pointer: string;
  /** Numbers in each value. */
  readonly size: number;
  /** Each is the track's number times its scale, plus its offset. These are 1 and 0 where they are not given. */
  readonly scales?: readonly number[];
  /** For numbers that the track lacks, this is their value. */
  readonly offsets?: readonly number[];
  readonly isFlag?: boolean;
}

/** Gives nothing for a track that animates something else. */
export type PointerSource = (track: PropertyTrack) => Pointer | Pointer[] | undefined;

const LIGHT_PATHS: Record<string, string> = {
  'light.range': 'range',
  'light.innerAngle': 'spot/innerConeAngle',
  'light.outerAngle': 'spot/outerConeAngle',
};
const CAMERA_PATHS: Record<string, readonly [key: string, scale: number]> = {
  'camera.fovDegrees': ['yfov', Math.PI / 180],
  'camera.frustumHeight': ['ymag', 1 / 2],
  'camera.near': ['znear', 1],
  'camera.far': ['zfar', 1],
};

export function visibilityPointers(file: GltfFile, node: Json): PointerSource {
  return ({ property }) => {
    if (property !== 'visible') return undefined;
    // What is animated must be there.
    const path = ['extensions', 'KHR_node_visibility'];
    if (!(node.extensions as Json | undefined)?.[path[1]]) file.set(node, path, {});
    return { pointer: `/nodes/${file.indexOf('nodes', node)}/${path.join('/')}/visible`, size: 1, isFlag: true };
  };
}

export function cameraPointers(index: number, json: Json): PointerSource {
  const lens = json[json.type as string] as Json;
  return ({ property }) => {
    const [key, scale] = CAMERA_PATHS[property] ?? [];
    if (!key || lens[key] === undefined) return undefined;
    return { pointer: `/cameras/${index}/${json.type}/${key}`, size: 1, scales: [scale] };
  };
}

export function lightPointers(index: number, json: Json, light: Light): PointerSource {
  const stem = `/extensions/KHR_lights_punctual/lights/${index}`;
  const peak = Math.max(...[...light.color].slice(0, 3));
  // Such as for a light that fades as in jME.
  const perUnit = peak > 0 ? (json.intensity as number) / peak : INTENSITY_OF_WHITE;
  return ({ property, base }) => {
    if (property === 'light.color' || property === 'light.intensity') {
      // The file must split the light into a colour and an intensity as the keys do.
      const fits = base?.slice(0, 3).every((value, i) => Math.abs(value * base[3] - light.color[i]) <= 1e-5 * peak);
      const [red, green, blue, intensity] = fits && base ? base : [...light.color].with(3, 1);
      const excess = Math.max(red, green, blue, 1);
      json.color = [red, green, blue].map((value) => Math.max(value, 0) / excess);
      json.intensity = Math.max(intensity, 0) * excess * perUnit;
      return property === 'light.color'
        ? { pointer: `${stem}/color`, size: 3, scales: Array(3).fill(1 / excess) }
        : { pointer: `${stem}/intensity`, size: 1, scales: [excess * perUnit] };
    }
    const path = LIGHT_PATHS[property];
    const isThere = path && json[path.split('/')[0]] !== undefined;
    return isThere ? { pointer: `${stem}/${path}`, size: 1 } : undefined;
  };
}
