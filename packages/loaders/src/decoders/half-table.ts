import { setFloat16 } from '@petamoriken/float16';

export const HALF_ONE = 0x3c00;
const LARGEST_HALF = 65504;

/** The half floats of `valueAt(0)` up to `valueAt(count - 1)`, to look texels up in. What is too large stays finite. */
export function halfTable(count: number, valueAt: (index: number) => number): Uint16Array {
  const table = new Uint16Array(count);
  const view = new DataView(table.buffer);
  for (let i = 0; i < count; i++) setFloat16(view, 2 * i, Math.min(valueAt(i), LARGEST_HALF), true);
  return table;
}
