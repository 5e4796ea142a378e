import type { Input } from './input.js';

const DATA: readonly unknown[] = [Object.prototype, Array.prototype, Map.prototype, Set.prototype, Date.prototype];

/** Marks the file as not cloneable if user data holds more than plain data, which in a clone would point into the original. */
export function noteReferences<Values extends readonly unknown[]>(input: Input, values: Values): Values {
  for (const value of values) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    if (!DATA.includes(Object.getPrototypeOf(value))) input.file.cloneable = false;
  }
  return values;
}
