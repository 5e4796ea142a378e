import { type ReadonlyVec3, vec3 } from 'gl-matrix';

/** All on the side of a plane that its normal points to. `across`, `up` and `normal` are a right-handed frame. */
export interface HalfSpace {
  readonly point: ReadonlyVec3;
  readonly normal: ReadonlyVec3;
  readonly across: ReadonlyVec3;
  readonly up: ReadonlyVec3;
}

/** A convex part of space that is cut away: what all these have in common. */
export type Region = readonly HalfSpace[];

/** How far into the half space a point lies. */
export function heightIn({ point, normal }: HalfSpace, at: ReadonlyVec3): number {
  return normal[0] * (at[0] - point[0]) + normal[1] * (at[1] - point[1]) + normal[2] * (at[2] - point[2]);
}

export function sameRegions(a: readonly Region[], b: readonly Region[]): boolean {
  const same = (one: HalfSpace, other: HalfSpace): boolean =>
    vec3.exactEquals(one.point, other.point) &&
    vec3.exactEquals(one.normal, other.normal) &&
    vec3.exactEquals(one.across, other.across);
  return (
    a.length === b.length &&
    a.every((region, i) => region.length === b[i].length && region.every((half, j) => same(half, b[i][j])))
  );
}
