import type { vec2 } from 'gl-matrix';
import { InvalidArgumentError } from '../base/errors.js';
import type { Ray } from '../base/math/ray.js';
import { rayThroughPixel } from '../scene/camera/rays.js';
import type { ViewPort } from '../view/view-port.js';
import type { Engine } from './engine.js';

/** A mouse event, a pointer event or a touch. */
export interface PointerPosition {
  readonly clientX: number;
  readonly clientY: number;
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
