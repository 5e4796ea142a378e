import { type vec2, vec3 } from 'gl-matrix';
import { checkFinite } from '../../base/math/checks.js';
import { Ray } from '../../base/math/ray.js';
import type { Camera } from './camera.js';
import { footprints } from './ray-footprint.js';

/** In `cullPlanes`, the four sides come first. The far plane and the clip plane are among the rest. */
const AFTER_SIDES = 16;

/**
 * The ray over all that a camera draws at a point of its screen: from the near plane to the far one, cut by any clip
 * plane. `x` and `y` are pixels of the viewport from its bottom left corner, so the first pixel's centre is 0.5, 0.5.
 */
export function rayThroughPixel(camera: Camera, x: number, y: number, out: Ray = new Ray()): Ray {
  const screen: vec2 = [x, y];
  checkFinite('A point on the screen', screen, 2);
  const near = camera.getWorldCoordinates(screen, 0);
  // The far plane may be at infinity, but the middle of the depth range never is.
  const middle = camera.getWorldCoordinates(screen, 0.5);
  out.set(near, vec3.subtract(middle, middle, near));

  const planes = camera.cullPlanes;
  let start = 0;
  let end = Infinity;
  for (let at = AFTER_SIDES; at < planes.length; at += 4) {
    const normal: vec3 = [planes[at], planes[at + 1], planes[at + 2]];
    const height = vec3.dot(normal, near) + planes[at + 3];
    const climb = vec3.dot(normal, out.direction);
    if (climb > 0) start = Math.max(start, -height / climb);
    else if (climb < 0) end = Math.min(end, -height / climb);
    else if (height < 0) end = 0;
  }
  if (start < end) out.getPoint(start, out.origin);
  out.limit = Math.max(end - start, 0);
  // Picking lines and points needs the size of a pixel, since their width may be given in pixels.
  const { projectionMatrix: projection, direction, location, height } = camera;
  const perW = 2 / (height * Math.hypot(projection[4], projection[5]));
  const depth = vec3.dot(vec3.subtract(middle, out.origin, location), direction);
  const size = perW * (projection[15] - projection[11] * depth);
  const growth = -perW * projection[11] * vec3.dot(out.direction, direction);
  footprints.set(out, { axis: [...direction], size, growth });
  return out;
}
