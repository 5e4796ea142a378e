import type { Camera } from '@engine/core';
import { vec3 } from 'gl-matrix';

export const along = (from, way, distance) => vec3.scaleAndAdd([0, 0, 0], from, way, distance);
export const unit = (vector) => vec3.normalize([0, 0, 0], vector);
export const cross = (a, b) => vec3.cross([0, 0, 0], a, b);

/** For each pixel, top row first, its ray and where that meets the floor at y = 0. */
export function raysOf(camera: Camera, size: number) {
  return Array.from({ length: size * size }, (_, pixel) => {
    const place = [(2 * ((pixel % size) + 0.5)) / size - 1, 1 - (2 * (Math.floor(pixel / size) + 0.5)) / size];
    const { 0: wide, 5: high } = camera.projectionMatrix;
    const way = unit(along(along(camera.direction, camera.left, -place[0] / wide), camera.up, place[1] / high));
    const range = way[1] < 0 ? -camera.location[1] / way[1] : Infinity;
    return { way, range, point: along(camera.location, way, range) };
  });
}

/** The centres of a grid of cells on a rectangular light. */
export function pointsOn({ position, direction, up, width, height }, side: number) {
  const right = unit(cross(direction, up));
  const top = cross(right, direction);
  const share = (index) => (index + 0.5) / side - 0.5;
  return Array.from({ length: side * side }, (_, i) =>
    along(along(position, right, width * share(i % side)), top, height * share(Math.floor(i / side))),
  );
}

/** Whether the segment between two points passes through a box. */
export function crossesBox(from, to, { center, extents }) {
  let [enters, leaves] = [0, 1];
  for (let axis = 0; axis < 3; axis++) {
    const middle = (center[axis] - from[axis]) / (to[axis] - from[axis] || 1e-12);
    const half = Math.abs(extents[axis] / (to[axis] - from[axis] || 1e-12));
    [enters, leaves] = [Math.max(enters, middle - half), Math.min(leaves, middle + half)];
  }
  return enters < leaves;
}

/** Of the green in a picture: the summed error as a share of all light, and the worst as a share of the brightest. */
export function errorOf(picture: ArrayLike<number>, expected: (number | undefined)[]) {
  const pairs = expected.flatMap((value, i) =>
    value === undefined ? [] : [[Math.abs(picture[4 * i + 1] - value), value]],
  );
  const [gaps, values] = [0, 1].map((part) => pairs.map((pair) => pair[part]));
  const sum = (list) => list.reduce((a, b) => a + b);
  return { mean: sum(gaps) / sum(values), worst: Math.max(...gaps) / Math.max(...values) };
}
