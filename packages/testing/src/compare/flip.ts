// The measure and its constants are from Andersson and others, "FLIP: A Difference Evaluator for Alternating Images" (2020).
import type { Picture } from '../screenshot/picture.js';
import { colourDistance, displayable, opponentPlanes, type Planes } from './colour.js';
import { convolve, kernelOf, type Size, sumOf } from './convolve.js';

/** A 4K monitor, 70 cm wide and 70 cm away. */
const PIXELS_PER_DEGREE = 67.0206;

/** The eye's blur of each opponent plane, as Gaussians: a strength, and a spread in square degrees. */
const EYE_BLUR = [
  [[1, 0.0047]],
  [[1, 0.0053]],
  [
    [34.1, 0.04],
    [13.5, 0.025],
  ],
];
const BLUR_RADIUS = Math.ceil(3 * Math.sqrt(0.04 / (2 * Math.PI ** 2)) * PIXELS_PER_DEGREE);
/** Half the width of the eye's edge detectors, in pixels. */
const FEATURE_SIGMA = 0.041 * PIXELS_PER_DEGREE;

function blurred(plane: Float32Array, size: Size, gaussians: number[][]): Float32Array {
  const result = new Float32Array(plane.length);
  const parts = gaussians.map(([strength, spread]) => {
    const kernel = kernelOf(BLUR_RADIUS, (x) => Math.exp(-(((Math.PI * x) / PIXELS_PER_DEGREE) ** 2) / spread));
    return { kernel, weight: strength * Math.sqrt(Math.PI / spread) };
  });
  const total = sumOf(parts.map(({ kernel, weight }) => weight * sumOf(kernel) ** 2));
  for (const { kernel, weight } of parts) {
    const part = convolve(plane, size, kernel);
    for (let i = 0; i < result.length; i++) result[i] += (part[i] * weight) / total;
  }
  return result;
}

/** Scales a kernel's positive weights to add up to 1, and its negative ones to -1. */
function balanced(kernel: number[]): number[] {
  const positive = sumOf(kernel.filter((weight) => weight > 0));
  const negative = positive - sumOf(kernel);
  return kernel.map((weight) => weight / (weight > 0 || negative <= 0 ? positive : negative));
}

/** How strongly each pixel shows an edge, and how strongly a point. */
function featuresOf(luminance: Float32Array, size: Size): Float32Array[] {
  const shaped = (factor: (x: number) => number): number[] =>
    balanced(kernelOf(Math.ceil(3 * FEATURE_SIGMA), (x) => factor(x) * Math.exp(-((x / FEATURE_SIGMA) ** 2) / 2)));
  const smooth = shaped(() => 1);
  return [shaped((x) => -x), shaped((x) => (x / FEATURE_SIGMA) ** 2 - 1)].map((derivative) => {
    const down = convolve(luminance, size, smooth, derivative);
    return convolve(luminance, size, derivative, smooth).map((across, i) => Math.sqrt(across ** 2 + down[i] ** 2));
  });
}

function perceive(picture: Picture): { colour: Planes; features: Float32Array[] } {
  const planes = opponentPlanes(picture);
  const blur = (index: number): Float32Array => blurred(planes[index], picture, EYE_BLUR[index]);
  return { colour: [blur(0), blur(1), blur(2)], features: featuresOf(planes[0], picture) };
}

/** For each pixel of two pictures of one size, how much a viewer who flips between them sees it change: 0 to 1. */
export function flipErrors(expected: Picture, actual: Picture): Float32Array {
  const [one, other] = [perceive(expected), perceive(actual)];
  const colourAt = ([a, b, c]: Planes, i: number) => displayable(a[i], b[i], c[i]);
  const farthest = colourDistance([0, 1, 0], [0, 0, 1]) ** 0.7;
  return new Float32Array(expected.width * expected.height).map((_, i) => {
    const distance = colourDistance(colourAt(one.colour, i), colourAt(other.colour, i)) ** 0.7 / farthest;
    // All large differences look alike, so they share the top twentieth of the scale.
    const colour = distance < 0.4 ? (distance * 0.95) / 0.4 : 0.95 + ((distance - 0.4) * 0.05) / 0.6;
    const edge = Math.abs(one.features[0][i] - other.features[0][i]);
    const point = Math.abs(one.features[1][i] - other.features[1][i]);
    return colour ** (1 - Math.sqrt(Math.max(edge, point) / Math.SQRT2));
  });
}
