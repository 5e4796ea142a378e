import { type ReadonlyVec2, type ReadonlyVec3, vec2, vec3 } from 'gl-matrix';
import { AXIS_COLORS, arrowHead, polygonAround, type Sight } from '../sight.js';
import type { Stroke } from '../sketch.js';

/** What a gizmo's handles do. */
export type GizmoMode = 'Move' | 'Rotate' | 'Scale';

/** One of a gizmo's handles. */
export interface GizmoHandle {
  readonly mode: GizmoMode;
  /**
   * The axes that it moves or scales along, or turns about. `All` moves across the view, turns about it, or scales
   * evenly.
   */
  readonly axes: 'X' | 'Y' | 'Z' | 'YZ' | 'XZ' | 'XY' | 'All';
}

/** A handle as it is seen now. */
export interface PlacedHandle extends GizmoHandle {
  /** The axis that it moves or scales along, or the normal of the plane that it moves or turns in. */
  readonly direction: ReadonlyVec3;
  readonly strokes: readonly Stroke[];
}

const NEUTRAL: ReadonlyVec3 = [0.5, 0.5, 0.5];
const ARC_STEPS = 32;
const SINGLE = ['X', 'Y', 'Z'] as const;
const PAIRS = ['YZ', 'XZ', 'XY'] as const;

/**
 * Lays out the handles, the farthest first. `letters` gives the axes that each mode offers, and `axes` their directions.
 * A handle that is seen so nearly end on or edge on that it could not be dragged is left out.
 */
export function placeHandles(
  sight: Sight,
  letters: Readonly<Record<GizmoMode, string>>,
  axes: Readonly<Record<GizmoMode, readonly ReadonlyVec3[]>>,
): PlacedHandle[] {
  const { center, radius, toEye } = sight;
  const handles: [nearness: number, handle: PlacedHandle][] = [];
  const offers = (mode: GizmoMode, wanted: string): boolean =>
    [...wanted].every((axis) => letters[mode].includes(axis));
  const add = (
    mode: GizmoMode,
    which: GizmoHandle['axes'],
    direction: ReadonlyVec3,
    nearness: number,
    ...strokes: Stroke[]
  ): void => {
    if (offers(mode, which === 'All' ? 'XYZ' : which))
      handles.push([nearness, { mode, axes: which, direction, strokes }]);
  };
  // Handles that are shown together must not overlap.
  const ring = letters.Move || letters.Scale ? 0.72 : 0.9;
  const knob = letters.Move ? 0.52 : 1;

  for (const [i, color] of AXIS_COLORS.entries()) {
    const along = axes.Move[i];
    if (Math.abs(vec3.dot(along, toEye)) < 0.985) {
      const [from, tip] = [sight.pixelOf(along, letters.Scale ? 0.62 : 0.14), sight.pixelOf(along, 1.05)];
      const head = arrowHead(center, tip, 0.15 * radius);
      add(
        'Move',
        SINGLE[i],
        along,
        vec3.dot(along, toEye),
        { points: [from, tip], color },
        { points: head, color, fill: 1 },
      );
    }

    const [u, v] = [axes.Move[(i + 1) % 3], axes.Move[(i + 2) % 3]];
    const flat = normalOf(u, v);
    if (Math.abs(vec3.dot(flat, toEye)) > 0.2) {
      const points = [0, 1, 3, 2].map((bits) => sight.pixelOf(u, bits & 1 ? 0.42 : 0.22, v, bits & 2 ? 0.42 : 0.22));
      add('Move', PAIRS[i], flat, -2, { points, color, fill: 0.35 });
    }

    const normal = normalOf(axes.Rotate[(i + 1) % 3], axes.Rotate[(i + 2) % 3]);
    add('Rotate', SINGLE[i], normal, -1.5, { points: nearArc(sight, normal, ring), color });

    const stretched = axes.Scale[i];
    if (Math.abs(vec3.dot(stretched, toEye)) < 0.985) {
      const end = sight.pixelOf(stretched, knob);
      const strokes = [
        { points: [sight.pixelOf(stretched, 0.14), end], color },
        { points: polygonAround(end, 0.06 * radius, 4), color, fill: 1 },
      ];
      add('Scale', SINGLE[i], stretched, vec3.dot(stretched, toEye), ...strokes);
    }
  }

  const corner = vec2.scaleAndAdd([0, 0], center, [1, 1], letters.Move ? 0.85 * radius : 0);
  add('Move', 'All', toEye, 2, { points: polygonAround(center, 0.07 * radius, 16), color: NEUTRAL, fill: 0.35 });
  add('Scale', 'All', toEye, 2, { points: polygonAround(corner, 0.09 * radius, 4), color: NEUTRAL, fill: 0.35 });
  if (!letters.Move && !letters.Scale) {
    const circle = polygonAround(center, 1.05 * radius, 2 * ARC_STEPS);
    add('Rotate', 'All', toEye, -3, { points: [...circle, circle[0]], color: NEUTRAL });
  }
  return handles.sort(([a], [b]) => a - b).map(([, handle]) => handle);
}

/** The nearest handle within `reach` pixels. */
export function pickHandle(
  handles: readonly PlacedHandle[],
  at: ReadonlyVec2,
  reach: number,
): PlacedHandle | undefined {
  let nearest = reach;
  let found: PlacedHandle | undefined;
  for (const handle of handles) {
    const distance = Math.min(...handle.strokes.map((stroke) => distanceTo(stroke, at)));
    if (distance <= nearest) [nearest, found] = [distance, handle];
  }
  return found;
}

/** Two unit vectors in the plane across a normal, the first as near to the eye as can be. With it, they are right-handed. */
export function planeAxesOf(normal: ReadonlyVec3, toEye: ReadonlyVec3): [vec3, vec3] {
  const isFaceOn = Math.abs(vec3.dot(normal, toEye)) > 0.9999;
  const side = normalOf(normal, isFaceOn ? (Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]) : toEye);
  return [vec3.cross([0, 0, 0], side, normal), side];
}

function normalOf(u: ReadonlyVec3, v: ReadonlyVec3): vec3 {
  const normal = vec3.cross([0, 0, 0], u, v);
  return vec3.normalize(normal, normal);
}

/** The near half of a ring, which grows into the whole as the ring turns to face the eye. */
function nearArc(sight: Sight, normal: ReadonlyVec3, radius: number): vec2[] {
  const [near, side] = planeAxesOf(normal, sight.toEye);
  const facing = Math.abs(vec3.dot(normal, sight.toEye));
  const reach = (Math.PI / 2) * (1 + Math.min(Math.max((facing - 0.85) / 0.1, 0), 1));
  return Array.from({ length: 2 * ARC_STEPS + 1 }, (_, i) => {
    const angle = reach * (i / ARC_STEPS - 1);
    return sight.pixelOf(near, radius * Math.cos(angle), side, radius * Math.sin(angle));
  });
}

function distanceTo({ points, fill }: Stroke, [x, y]: ReadonlyVec2): number {
  let nearest = Infinity;
  let sides = 0;
  for (let i = fill === undefined ? 1 : 0; i < points.length; i++) {
    const [from, to] = [points.at(i - 1) as ReadonlyVec2, points[i]];
    const [dx, dy, px, py] = [to[0] - from[0], to[1] - from[1], x - from[0], y - from[1]];
    const share = Math.min(Math.max((px * dx + py * dy) / (dx * dx + dy * dy) || 0, 0), 1);
    nearest = Math.min(nearest, Math.hypot(px - share * dx, py - share * dy));
    sides += Math.sign(dx * py - dy * px);
  }
  return fill !== undefined && Math.abs(sides) === points.length ? 0 : nearest;
}
