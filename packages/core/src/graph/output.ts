import { clearingOf, type Destination, timesAlpha } from '../draw/draw-request.js';
import type { GraphHost, View } from './view.js';

export function showsPage({ alpha }: GraphHost, { output }: View): boolean {
  return alpha && !output;
}

/** A viewport's own area of its output. Unless `clear` is given, its flags decide what is cleared. */
export function outputOf(
  host: GraphHost,
  view: View,
  clear: boolean | undefined,
  background?: ArrayLike<number> | string,
): Destination {
  const color = (clear ?? view.clearColor) && (background ?? view.backgroundColor);
  const premultiplied = showsPage(host, view);
  const stored = color && premultiplied ? timesAlpha(color) : color;
  const clearing = clearingOf(stored, clear ?? view.clearDepth, clear ?? view.clearStencil);
  return { output: view.output, area: view.area, clearing, premultiplied };
}
