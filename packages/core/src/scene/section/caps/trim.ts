import { vec3 } from 'gl-matrix';
import { type HalfSpace, heightIn, type Region } from './half-space.js';
import { link, nest, type Outline, type Shape } from './outlines.js';

/** From one point to another, with the shape on its left. */
interface Edge {
  readonly points: number[];
  /** Whether it is part of the shape's own outline, and not of a line that cuts it. */
  readonly isOwn: boolean;
}

/** The points of a plane for which `a × u + b × v + c` is above 0. */
type HalfPlane = readonly [a: number, b: number, c: number];

/**
 * For one face of a region, makes the function that keeps what shows of a shape on it: the parts that are within that
 * face's edges, and in no other region. Trimming triangles would be simpler, but leaves hairline cracks between them.
 */
export function trimmerFor<Owner>(
  face: HalfSpace,
  regions: readonly Region[],
): (shape: Shape<Owner>) => Shape<Owner>[] {
  const seenOnFace = (half: HalfSpace): HalfPlane => {
    const [a, b] = [vec3.dot(half.normal, face.across), vec3.dot(half.normal, face.up)];
    const c = heightIn(half, face.point);
    // Two cutters in one plane must not leave it to rounding which of them has a cap.
    return Math.abs(a) + Math.abs(b) < 1e-7 ? [0, 0, c - 1e-7] : [a, b, c];
  };
  const own = regions.find((region) => region.includes(face)) as Region;
  const sides = own.filter((half) => half !== face).map(seenOnFace);
  const others = regions.filter((region) => region !== own).map((region) => region.map(seenOnFace));
  if (sides.length + others.length === 0) return (shape) => [shape];

  return (shape) => {
    const { owner, tolerance } = shape;
    const inFace = within([shape, ...shape.holes].flatMap(edgesOf), sides, []);
    let edges = inFace.map(({ points }): Edge => ({ points, isOwn: true }));
    for (const region of others) edges = without(edges, region);
    const closed: Outline<Owner>[] = [];
    link(
      edges.map(({ points }) => ({ owner, points, tolerance })),
      closed,
      [],
    );
    return nest(closed).shapes;
  };
}

function edgesOf({ points }: Outline<unknown>): Edge[] {
  return Array.from({ length: points.length / 2 }, (_, i) => ({
    points: [0, 1, 2, 3].map((k) => points[(2 * i + k) % points.length]),
    isOwn: true,
  }));
}

/** What is left has the edges that were outside the region, and those that the region drew, the other way round. */
function without(edges: readonly Edge[], region: readonly HalfPlane[]): Edge[] {
  const outside: Edge[] = [];
  const inside = within(edges, region, outside);
  if (inside.length === 0) return [...edges];
  const drawn = inside.filter(({ isOwn }) => !isOwn).map(({ points: [a, b, c, d] }) => [c, d, a, b]);
  const kept = outside.filter(({ isOwn }) => isOwn).map(({ points }) => points);
  return [...kept, ...drawn].map((points) => ({ points, isOwn: true }));
}

function within(edges: readonly Edge[], region: readonly HalfPlane[], outside: Edge[]): Edge[] {
  return region.reduce((rest, half) => clip(rest, half, outside), [...edges]);
}

/** Splits the edges at a line, and closes the shape along it. */
function clip(edges: readonly Edge[], [a, b, c]: HalfPlane, outside: Edge[]): Edge[] {
  const inside: Edge[] = [];
  const exits: number[][] = [];
  const entries: number[][] = [];
  for (const edge of edges) {
    const { points, isOwn } = edge;
    const from = a * points[0] + b * points[1] + c;
    const to = a * points[2] + b * points[3] + c;
    const [first, second] = [from, to].map((height) => (height > 0 ? inside : outside));
    if (first === second) {
      first.push(edge);
      continue;
    }
    const crossing = [0, 1].map((axis) => points[axis] + (from / (from - to)) * (points[2 + axis] - points[axis]));
    first.push({ points: [points[0], points[1], ...crossing], isOwn });
    second.push({ points: [...crossing, points[2], points[3]], isOwn });
    (first === inside ? exits : entries).push(crossing);
  }
  for (const crossings of [exits, entries]) crossings.sort((p, q) => b * (p[0] - q[0]) - a * (p[1] - q[1]));
  for (let i = 0; i < Math.min(exits.length, entries.length); i++) {
    inside.push({ points: [...exits[i], ...entries[i]], isOwn: false });
  }
  return inside;
}
