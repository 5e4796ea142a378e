import type { PropertyTrack } from '@engine/animation';
import { materialProperties } from '../../gltf/material-properties.js';
import type { Pointer } from '../animation/pointers.js';
import type { GltfFile, Json } from '../gltf-file.js';
import type { Surface } from './surface.js';

/** The parameters of other definitions that are written as one of PBRLighting. */
const ALIASES: Record<string, string> = { Color: 'BaseColor', Diffuse: 'BaseColor', ColorMap: 'BaseColorMap' };

/** What a track of a material's parameter animates in the file. It makes sure that the property's owner is there. */
export function materialPointer(
  file: GltfFile,
  json: Json,
  surface: Surface,
  flipped: boolean,
  track: PropertyTrack,
): Pointer | undefined {
  const [owner, name, member] = track.property.split('.');
  if (owner !== 'material') return undefined;
  const pointerTo = (path: readonly string[]): string =>
    `/materials/${file.indexOf('materials', json)}/${path.join('/')}`;
  const valueAt = (path: readonly string[]): unknown =>
    path.reduce<unknown>((at, key) => (at as Json | undefined)?.[key], json);
  if (name === 'AlphaDiscardThreshold')
    return json.alphaMode === 'MASK' ? { pointer: pointerTo(['alphaCutoff']), size: 1 } : undefined;

  const { factors, maps } = materialProperties(false);
  const stem = member ? name.replace(/Transform$/, '') : name;
  const parameter = ALIASES[stem] ?? stem;
  if (member) {
    const map = maps.find((each) => each.parameter === parameter)?.path;
    // Turning v over mixes the three members of a transform.
    if (!map || !valueAt(map) || flipped) return undefined;
    const path = [...map, 'extensions', 'KHR_texture_transform'];
    if (!valueAt(path)) file.set(json, path, {});
    const { offset = [0, 0], rotation = 0, scale = [1, 1] } = valueAt(path) as Record<string, number | number[]>;
    if (track.base && haveSameMatrix(track.base, [offset, rotation, scale].flat())) {
      // A mirrored transform can be taken apart in two ways, and the keys are for this one.
      file.set(json, path, { offset, rotation: track.base[2], scale: track.base.slice(3, 5) });
    }
    return { pointer: pointerTo([...path, member]), size: track.size };
  }

  const factor = factors.find((each) => each.parameter === parameter);
  const scale = parameter in surface.trackScales ? surface.trackScales[parameter] : 1;
  if (!factor || scale === undefined || (surface.unlit && parameter !== 'BaseColor')) return undefined;
  const { path, fallback } = factor;
  const holder = path.slice(0, -1);
  if (!valueAt(holder) && holder[holder.length - 1].endsWith('Texture')) return undefined;
  if (!valueAt(holder)) file.set(json, holder, {});
  const rest = [valueAt(path) ?? fallback].flat() as number[];
  return {
    pointer: pointerTo(path),
    size: rest.length,
    scales: rest.map((_, i) => (i < 3 ? scale : 1)),
    offsets: rest.map((value, i) => (i < track.size ? 0 : value)),
  };
}

/** Both are an offset, a rotation and a scale. */
function haveSameMatrix(a: readonly number[], b: readonly number[]): boolean {
  const [first, second] = [a, b].map(([, , angle, u, v]) =>
    [Math.cos(angle), Math.sin(angle)].flatMap((part) => [part * u, part * v]),
  );
  return first.every((value, i) => Math.abs(value - second[i]) < 1e-5);
}
