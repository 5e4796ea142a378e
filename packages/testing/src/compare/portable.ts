import type { Picture } from '../screenshot/picture.js';
import { type Comparison, percent } from './comparison.js';
import { convolve } from './convolve.js';
import { flipErrors } from './flip.js';
import { forgiveEdges } from './forgive-edges.js';
import { strictComparison } from './strict.js';

// Each limit lies above the differences between rasterisers, and below those of real faults. docs/screenshot-tests.md
// has both.

/** For a faint change over a large area. This error is about that of four levels of 255. */
const WIDE = { error: 0.1, share: 0.06 };
/** For a change in one place: the mean error that any square of pixels may have, edges apart. */
const SPOTS = [
  { side: 5, error: 0.36 },
  { side: 15, error: 0.16 },
];

function wideFault(errors: Float32Array): string | undefined {
  const share = errors.filter((error) => error > WIDE.error).length / errors.length;
  return share > WIDE.share ? `${percent(share)} of pixels look different; ${percent(WIDE.share)} may.` : undefined;
}

function spotFault(errors: Float32Array, picture: Picture): string | undefined {
  for (const { side, error } of SPOTS) {
    const means = convolve(errors, picture, new Array(side).fill(1 / side));
    const worst = means.reduce((best, mean, at) => (mean > means[best] ? at : best), 0);
    if (means[worst] <= error) continue;
    const place = `x ${worst % picture.width}, y ${Math.floor(worst / picture.width)} from the top left`;
    return `the ${side} × ${side} pixels around ${place} look different: their error is ${means[worst].toFixed(2)}, and may be ${error}.`;
  }
  return undefined;
}

/** Black where nothing is seen to change, then red, yellow and white. */
function heatMap(errors: Float32Array, { width, height }: Picture): Picture {
  const ramp = (error: number, channel: number): number => 255 * Math.min(Math.max(4 * error - channel, 0), 1);
  const data = new Uint8Array(4 * errors.length).map((_, i) => (i % 4 === 3 ? 255 : ramp(errors[i >> 2], i % 4)));
  return { width, height, data };
}

/** Asks whether a viewer would see a change, and allows for the edges and rounding in which rasterisers differ. */
export const portableComparison: Comparison = {
  name: 'portable',
  compare(expected, actual, tolerance) {
    const strict = strictComparison.compare(expected, actual, tolerance);
    if (expected.width !== actual.width || expected.height !== actual.height) return strict;
    // A scene with a loosened tolerance passes if the strict check does. Other scenes go on, as FLIP finds faults that
    // it misses.
    if (tolerance?.reason && !strict.fault) return strict;
    const errors = flipErrors(expected, actual);
    const fault = wideFault(errors) ?? spotFault(flipErrors(expected, forgiveEdges(expected, actual)), expected);
    return { fault, picture: heatMap(errors, expected) };
  },
};
