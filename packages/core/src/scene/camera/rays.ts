import { type vec2, vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../../base/errors.js';
import { checkFinite } from '../../base/math/checks.js';
import { Ray } from '../../base/math/ray.js';
import type { Engine } from '../../engine/engine.js';
import type { ViewPort } from '../../view/view-port.js';
import type { Camera } from './camera.js';

/** A mouse event, a pointer event or a touch. */
export interface PointerPosition {
  readonly clientX: number;
  readonly clientY: number;
}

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
  return out;
}

/**
 * Where a pointer is in a viewport's screen coordinates, allowing for the canvas's place, size, border and padding.
 * Beyond the viewport's area, they are outside 0 to the width and height of its camera.
 */
export function pointerToScreen(engine: Engine, pointer: PointerPosition, viewPort: ViewPort = engine.viewPort): vec2 {
  const { canvas } = engine;
  if (!('getBoundingClientRect' in canvas)) {
    throw new InvalidArgumentError('An offscreen canvas has no place on the page. Use rayThroughPixel instead.');
  }
  const outer = canvas.getBoundingClientRect();
  const style = getComputedStyle(canvas);
  // The rectangle is measured after any CSS scale, but lengths in the style are not.
  const zoom = outer.width / canvas.offsetWidth;
  const [left, right, top, bottom] = (['Left', 'Right', 'Top', 'Bottom'] as const).map(
    (side) => zoom * (Number.parseFloat(style[`border${side}Width`]) + Number.parseFloat(style[`padding${side}`])),
  );
  // A canvas that is not displayed has no size to divide by.
  const across = (pointer.clientX - outer.left - left) / (outer.width - left - right) || 0;
  const up = (outer.bottom - bottom - pointer.clientY) / (outer.height - top - bottom) || 0;

  const output = viewPort.output ?? canvas;
  const [x, y, width, height] = viewPort.area.toPixels(output.width, output.height);
  // The camera may have last served another viewport.
  viewPort.camera.resize(width, height);
  return [across * output.width - x, up * output.height - y];
}

/** The ray through what is drawn under a pointer, in the main viewport unless another is given. */
export function rayFromPointer(engine: Engine, pointer: PointerPosition, viewPort: ViewPort = engine.viewPort): Ray {
  const [x, y] = pointerToScreen(engine, pointer, viewPort);
  return rayThroughPixel(viewPort.camera, x, y);
}
