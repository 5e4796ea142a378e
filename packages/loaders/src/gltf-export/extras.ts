import { classNameOf } from '../saving/place.js';
import { MAX_DEPTH } from '../shared/limits.js';
import type { Json } from './gltf-file.js';
import type { Warn } from './losses.js';

/** As much of a spatial's `userData` as JSON holds, or undefined if that is nothing. */
export function extrasOf(userData: Record<string, unknown>, warn: Warn): Json | undefined {
  const above = new Set<unknown>();
  const copy = (value: unknown, place: string): unknown => {
    const leaveOut = (what: string): undefined => void warn(`${place} is ${what}, and is left out.`);
    if (value === undefined || value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') return Number.isFinite(value) ? value : leaveOut(`${value}`);
    if (ArrayBuffer.isView(value) && 'length' in value) return copy([...(value as Uint8Array)], place);
    const isPlain = typeof value === 'object' && [Object.prototype, null].includes(Object.getPrototypeOf(value));
    if (!isPlain && !Array.isArray(value)) return leaveOut(`a ${classNameOf(value)}`);
    if (above.has(value)) return leaveOut('a cycle');
    if (above.size === MAX_DEPTH) return leaveOut('nested too deep');
    above.add(value);
    const result = Array.isArray(value)
      ? value.map((item) => copy(item, `an item of ${place}`))
      : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, `${place} > ${key}`)]));
    above.delete(value);
    return result;
  };
  const extras = copy({ ...userData }, 'userData') as Json;
  return Object.values(extras).some((value) => value !== undefined) ? extras : undefined;
}
