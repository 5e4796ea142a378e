import { comparePictures, DEFAULT_TOLERANCE } from '../screenshot/picture.js';
import { type Comparison, percent } from './comparison.js';

/** Pixel by pixel. It holds only on the rasteriser that made the reference. */
export const strictComparison: Comparison = {
  name: 'strict',
  compare(expected, actual, { levels = DEFAULT_TOLERANCE.levels, pixels = DEFAULT_TOLERANCE.pixels } = {}) {
    const { picture, largest, pixels: differing } = comparePictures(expected, actual, levels);
    if (expected.width !== actual.width || expected.height !== actual.height) {
      const fault = `the size is ${actual.width}×${actual.height}, not ${expected.width}×${expected.height}.`;
      return { picture, fault };
    }
    if (differing <= pixels) return { picture };
    const fault = `${percent(differing)} of pixels differ by more than ${levels}/255 (up to ${largest}); ${percent(pixels)} may.`;
    return { picture, fault };
  },
};
