import {
  BoundingBox,
  BoundingSphere,
  BoundingVolume,
  type Camera,
  InvalidArgumentError,
  ParallelCamera,
  Spatial,
} from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import { shownBound } from './shown-bound.js';

/** Options for `fitToBounds`. */
export interface FitOptions {
  /** The way to look. By default the camera is not turned. */
  readonly direction?: ReadonlyVec3;
  /** Room to spare, as a share of the subject's size. 0.1 by default. */
  readonly margin?: number;
  /** Fits a sphere round the subject, so that it stays in view however an orbit turns. */
  readonly fromAllSides?: boolean;
}

/** The near plane is brought this close, as a share of the distance, which leaves room to zoom in. */
const NEAR_SHARE = 0.02;
const FAR_MULTIPLE = 10;

/**
 * Moves a camera so that it looks at the centre of a spatial or volume, and just sees all of it. The near and far planes
 * move only outwards. Returns the distance to that centre, which is then `camera.focus`.
 */
export function fitToBounds(camera: Camera, subject: Spatial | BoundingVolume, options: FitOptions = {}): number {
  const growth = 1 + checkNumber('margin', options.margin ?? 0.1, 0);
  const bound = volumeOf(subject, options.fromAllSides ?? false);
  const { center } = bound;
  if (options.direction) camera.lookAtDirection(options.direction);
  camera.setLocation(center);
  const { direction, cullPlanes: planes } = camera;
  const depth = bound.extentAlong(direction[0], direction[1], direction[2]);

  // From the centre, stepping back moves each side of a perspective outwards, and zooming out each side of a parallel view.
  let need = 0;
  for (let at = 0; at < 16; at += 4) {
    const normal: vec3 = [planes[at], planes[at + 1], planes[at + 2]];
    const gain = camera.isParallelProjection ? vec3.dot(normal, center) + planes[at + 3] : vec3.dot(normal, direction);
    if (gain > 0) need = Math.max(need, (growth * bound.extentAlong(normal[0], normal[1], normal[2])) / gain);
  }
  if (camera instanceof ParallelCamera && need > 0) camera.frustumHeight *= need;
  const distance = camera.isParallelProjection ? 2 * radiusOf(bound) : Math.max(need, depth / (1 - NEAR_SHARE));

  camera.setFrustum({
    near: Math.min(camera.frustumNear, distance * NEAR_SHARE),
    far: Math.max(camera.frustumFar, distance * FAR_MULTIPLE),
  });
  const up = vec3.copy([0, 0, 0], camera.up);
  camera.setLocation(vec3.scaleAndAdd([0, 0, 0], center, direction, -distance)).lookAt(center, up);
  return distance;
}

function radiusOf(bound: BoundingVolume): number {
  return bound instanceof BoundingBox ? vec3.length(bound.extents) : bound.extentAlong(1, 0, 0);
}

/** A subject with no size, such as a model with nothing to draw, is given a radius of 1. */
function volumeOf(subject: Spatial | BoundingVolume, round: boolean): BoundingVolume {
  const bound =
    subject instanceof Spatial ? (shownBound(subject) ?? new BoundingBox(subject.worldTranslation)) : subject;
  if (!(bound instanceof BoundingVolume)) {
    throw new InvalidArgumentError(`fitToBounds needs a spatial or a bounding volume, not ${subject}.`);
  }
  const radius = radiusOf(bound);
  if (radius === Infinity) throw new InvalidArgumentError('fitToBounds cannot fit a volume of infinite size.');
  return round || radius === 0 ? new BoundingSphere(bound.center, radius || 1) : bound;
}
