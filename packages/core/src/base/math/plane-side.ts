/** Where something lies with respect to a plane. The normal points to the positive side. */
export const PlaneSide = {
  /** On the plane, or on both sides of it. */
  None: 'None',
  Positive: 'Positive',
  Negative: 'Negative',
} as const;
/** One of the values of `PlaneSide`. */
export type PlaneSide = (typeof PlaneSide)[keyof typeof PlaneSide];

/** The side of something whose centre is at a signed `distance` and which extends `reach` towards the plane. */
export function sideAt(distance: number, reach: number): PlaneSide {
  return distance > reach ? 'Positive' : distance < -reach ? 'Negative' : 'None';
}
