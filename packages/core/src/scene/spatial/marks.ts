/** Describes to the CPU the points or segments that a shader draws for a geometry, so that rays can hit them. */
export interface Marks {
  /** x, y and z of each point in model space, with `stride` numbers from one point to the next. */
  readonly positions: Float32Array;
  readonly stride: number;
  /** The numbers of the two points that end each segment. Without it, the first `count` points are the marks. */
  readonly ends?: Uint32Array;
  /** How many segments or points there are. */
  readonly count: number;
  /** Half of a line's width or of a point's size: in world units, or else in pixels. */
  readonly radius: number;
  readonly inPixels: boolean;
  /** Multiplies the radius at a point. One for which it gives 0 is never hit. */
  readonly scaleOf?: (point: number) => number;
  /** The most that `scaleOf` gives. */
  readonly largestScale?: number;
}
