import type { Camera, Engine, Spatial, ViewPort } from '@engine/core';
import { mat3, mat4, type ReadonlyVec2, type ReadonlyVec3, vec2, vec3 } from 'gl-matrix';

/** A viewport's camera at the size that it is about to draw at. It may last have been sized for another viewport. */
export function sizedCameraOf(engine: Engine, viewPort: ViewPort): Camera {
  const output = viewPort.output ?? engine.canvas;
  const [, , width, height] = viewPort.area.toPixels(output.width, output.height);
  if (width > 0 && height > 0) viewPort.camera.resize(width, height);
  return viewPort.camera;
}

/** Projects directions at one world point onto the screen, at a size that does not change with distance. */
export class Sight {
  /** Where the point is drawn, in pixels. */
  readonly center: vec2;
  /** The pixels that a unit vector spans when it lies across the view. */
  readonly radius: number;
  /** The unit vector from the point towards the camera. */
  readonly toEye: vec3;
  /** Each takes a direction to pixels: across, and up. */
  readonly #rows: readonly vec3[];

  constructor(center: vec2, radius: number, toEye: vec3, rows: readonly vec3[]) {
    this.center = center;
    this.radius = radius;
    this.toEye = toEye;
    this.#rows = rows;
  }

  /** Undefined if the point is behind the camera. All is in doubles, so it holds however far from the origin that is. */
  static of(camera: Camera, point: ReadonlyVec3, radius: number): Sight | undefined {
    const { viewProjectionMatrix: m, projectionMatrix, width, height } = camera;
    const [x, y, w] = [0, 1, 3].map((row): vec3 => [m[row], m[4 + row], m[8 + row]]);
    const depth = vec3.dot(w, point) + m[15];
    if (!(depth > 0)) return undefined;
    const clip = [(vec3.dot(x, point) + m[12]) / depth, (vec3.dot(y, point) + m[13]) / depth];
    const scale = radius / Math.abs(projectionMatrix[5] * height);
    const rows = [x, y].map((row, i) =>
      vec3.scale(row, vec3.scaleAndAdd(row, row, w, -clip[i]), scale * (i ? height : width)),
    );
    const toEye = camera.isParallelProjection
      ? vec3.negate([0, 0, 0], camera.direction)
      : vec3.subtract([0, 0, 0], camera.location, point);
    return new Sight(
      [((clip[0] + 1) * width) / 2, ((clip[1] + 1) * height) / 2],
      radius,
      vec3.normalize(toEye, toEye),
      rows,
    );
  }

  /** In pixels. */
  offsetOf(direction: ReadonlyVec3): vec2 {
    return [vec3.dot(this.#rows[0], direction), vec3.dot(this.#rows[1], direction)];
  }

  /** The pixel that is `a` times one direction and `b` times another from the point. */
  pixelOf(first: ReadonlyVec3, a: number, second: ReadonlyVec3 = first, b = 0): vec2 {
    const pixel = vec2.scaleAndAdd([0, 0], this.center, this.offsetOf(first), a);
    return vec2.scaleAndAdd(pixel, pixel, this.offsetOf(second), b);
  }
}

/** A regular polygon, with a level side at the top if it has four. */
export function polygonAround([x, y]: ReadonlyVec2, radius: number, sides: number): vec2[] {
  return Array.from({ length: sides }, (_, i) => {
    const angle = (2 * Math.PI * (i + 0.5)) / sides;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** The head of an arrow that ends at `tip`. */
export function arrowHead(from: ReadonlyVec2, tip: vec2, length: number): vec2[] {
  const [x, y] = vec2.normalize([0, 0], vec2.subtract([0, 0], tip, from));
  const corner = (side: number): vec2 => [tip[0] - length * (x + side * y), tip[1] - length * (y - side * x)];
  return [tip, corner(0.32), corner(-0.32)];
}

/** The directions of a spatial's own axes. Its own scale has no part in them, so they are there even where that is 0. */
export function axesOf(spatial: Spatial): vec3[] {
  const parent = mat3.fromMat4(new Float64Array(9), spatial.parent?.worldMatrix ?? mat4.create());
  return WORLD_AXES.map((axis) => {
    const direction = vec3.transformQuat([0, 0, 0], axis, spatial.localRotation);
    return vec3.normalize(direction, vec3.transformMat3(direction, direction, parent));
  });
}

export const WORLD_AXES: readonly ReadonlyVec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Linear red, green and blue, for x, y and z. */
export const AXIS_COLORS: readonly ReadonlyVec3[] = [
  [0.95, 0.07, 0.08],
  [0.2, 0.72, 0.06],
  [0.05, 0.27, 1],
];
