import earcut from 'earcut';

/** A line through points of a plane, two numbers each, with the solid on its left. */
export interface Outline<Owner> {
  readonly owner: Owner;
  readonly points: number[];
  /** How wide a gap at either end may be rounding. */
  readonly tolerance: number;
}

/** A closed outline, and its holes. */
export interface Shape<Owner> extends Outline<Owner> {
  /** Below 0 for a hole. */
  readonly area: number;
  /** Left, bottom, right and top. */
  readonly box: readonly number[];
  readonly holes: Shape<Owner>[];
}

/** A sort key along an arbitrary direction, with which a model's edges are unlikely to line up. */
const keyOf = (u: number, v: number): number => 0.8191 * u + 0.5736 * v;

/**
 * Joins lines end to start, by place alone, for a mesh has several vertices wherever its normals or textures part. It
 * bridges gaps of up to `slack` times their tolerance.
 */
export function link<Owner>(
  pieces: readonly Outline<Owner>[],
  closed: Outline<Owner>[],
  open: Outline<Owner>[],
  slack = 1,
): void {
  const sorted = pieces.map((piece) => ({ piece, key: keyOf(piece.points[0], piece.points[1]), used: false }));
  sorted.sort((a, b) => a.key - b.key);
  const firstFrom = (key: number): number => {
    let low = 0;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (sorted[middle].key < key) low = middle + 1;
      else high = middle;
    }
    return low;
  };

  for (const first of sorted) {
    if (first.used) continue;
    const { owner, tolerance } = first.piece;
    const points: number[] = [];
    let isClosed = false;
    for (let next: typeof first | undefined = first; next; ) {
      next.used = true;
      // Without slack, each piece starts where the last one ended.
      for (let i = points.length > 0 && slack === 1 ? 2 : 0; i < next.piece.points.length; i++)
        points.push(next.piece.points[i]);
      const u = points[points.length - 2];
      const v = points[points.length - 1];
      const key = keyOf(u, v);
      const toStart = Math.hypot(u - points[0], v - points[1]);
      let nearest = Math.min(toStart, slack * tolerance);
      next = undefined;
      for (let i = firstFrom(key - nearest); i < sorted.length && sorted[i].key <= key + nearest; i++) {
        const { piece, used } = sorted[i];
        const distance = used ? Infinity : Math.hypot(u - piece.points[0], v - piece.points[1]);
        if (distance < nearest) [nearest, next] = [distance, sorted[i]];
      }
      isClosed = toStart <= slack * tolerance;
    }
    if (isClosed && slack === 1) points.length -= 2;
    (isClosed ? closed : open).push({ owner, points, tolerance });
  }
}

/**
 * Gives each clockwise outline, as a hole, to the smallest counter-clockwise one round it: one of its own owner if there
 * is any. `apart` says whether there always was.
 */
export function nest<Owner>(outlines: readonly Outline<Owner>[]): { shapes: Shape<Owner>[]; apart: boolean } {
  const loops = outlines.map(measure).filter(({ area, tolerance }) => Math.abs(area) > tolerance ** 2);
  const outer = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const byOwner = new Map(outer.map(({ owner }): [Owner, Shape<Owner>[]] => [owner, []]));
  for (const loop of outer) byOwner.get(loop.owner)?.push(loop);
  let apart = true;
  for (const hole of loops.filter(({ area }) => area < 0)) {
    // A pin that fills the hole exactly must not be taken for the hole's outer outline.
    const surrounds = (loop: Shape<Owner>): boolean => loop.area > -1.0001 * hole.area && contains(loop, hole.points);
    const own = byOwner.get(hole.owner)?.find(surrounds);
    apart &&= own !== undefined;
    (own ?? outer.find(surrounds))?.holes.push(hole);
  }
  return { shapes: outer, apart };
}

/** Two numbers for each point, and three indices for each triangle. */
export function triangulate({ points, holes }: Shape<unknown>): { points: number[]; indices: number[] } {
  const all = [...points];
  const starts: number[] = [];
  for (const hole of holes) {
    starts.push(all.length / 2);
    for (const value of hole.points) all.push(value);
  }
  return { points: all, indices: earcut(all, starts) };
}

function measure<Owner>(outline: Outline<Owner>): Shape<Owner> {
  const { points } = outline;
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  let area = 0;
  for (let i = 0, last = points.length - 2; i < points.length; last = i, i += 2) {
    area += ((points[last] - points[i]) * (points[last + 1] + points[i + 1] - 2 * points[1])) / 2;
    for (let axis = 0; axis < 2; axis++) {
      box[axis] = Math.min(box[axis], points[i + axis]);
      box[2 + axis] = Math.max(box[2 + axis], points[i + axis]);
    }
  }
  return { ...outline, area, box, holes: [] };
}

/** Asks about the middle of the hole's first edge, for a corner may touch the outline. */
function contains({ points, box }: Shape<unknown>, hole: readonly number[]): boolean {
  const u = (hole[0] + hole[2]) / 2;
  const v = (hole[1] + hole[3]) / 2;
  if (u < box[0] || v < box[1] || u > box[2] || v > box[3]) return false;
  let inside = false;
  for (let i = 0, last = points.length - 2; i < points.length; last = i, i += 2) {
    const share = (v - points[i + 1]) / (points[last + 1] - points[i + 1]);
    const straddles = points[i + 1] > v !== points[last + 1] > v;
    if (straddles && u < points[i] + share * (points[last] - points[i])) inside = !inside;
  }
  return inside;
}
