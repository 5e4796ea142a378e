import type { ObjectTable } from '../../gpu/tables/object-table.js';
import { WORLD_SIZE } from '../../scene/spatial/transform-store.js';
import { RECORD_SIZE } from './record-stream.js';

/*
 * A batch that is wholly in view needs no bound for each member, only a box that shows that it still is. That box goes
 * round the members' origins, with room for the mesh as the most stretched of them has it.
 */

/** The most that any member's transform lengthens a unit cube along an axis of the world. */
export function greatestStretch({ rows }: ObjectTable, records: Uint32Array, count: number): number {
  let greatest = 0;
  for (let member = 0; member < count; member++) {
    const at = records[member * RECORD_SIZE] * WORLD_SIZE;
    const x = Math.abs(rows[at]) + Math.abs(rows[at + 1]) + Math.abs(rows[at + 2]);
    const y = Math.abs(rows[at + 4]) + Math.abs(rows[at + 5]) + Math.abs(rows[at + 6]);
    const z = Math.abs(rows[at + 8]) + Math.abs(rows[at + 9]) + Math.abs(rows[at + 10]);
    if (x > greatest) greatest = x;
    if (y > greatest) greatest = y;
    if (z > greatest) greatest = z;
  }
  return greatest;
}

/** Makes a box hold all that is within `reach` of any member's origin. */
export function fitOrigins(
  box: Float64Array,
  { rows }: ObjectTable,
  records: Uint32Array,
  count: number,
  reach: number,
): void {
  let lowX = Infinity;
  let lowY = Infinity;
  let lowZ = Infinity;
  let highX = -Infinity;
  let highY = -Infinity;
  let highZ = -Infinity;
  for (let member = 0; member < count; member++) {
    const at = records[member * RECORD_SIZE] * WORLD_SIZE;
    const x = rows[at + 3];
    const y = rows[at + 7];
    const z = rows[at + 11];
    if (x < lowX) lowX = x;
    if (y < lowY) lowY = y;
    if (z < lowZ) lowZ = z;
    if (x > highX) highX = x;
    if (y > highY) highY = y;
    if (z > highZ) highZ = z;
  }
  box[0] = lowX - reach;
  box[1] = lowY - reach;
  box[2] = lowZ - reach;
  box[3] = highX + reach;
  box[4] = highY + reach;
  box[5] = highZ + reach;
}
