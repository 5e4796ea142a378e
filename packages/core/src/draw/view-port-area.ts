import { InvalidArgumentError } from '../base/errors.js';

/** A rectangle in fractions of the output, from its bottom left, and a range of depth. All are from 0 to 1. */
export interface ViewPortAreaOptions {
  readonly x?: number;
  readonly y?: number;
  readonly width?: number;
  readonly height?: number;
  readonly minDepth?: number;
  readonly maxDepth?: number;
}

/** Allows for the rounding of sums such as 0.7 + 0.1 + 0.2. */
const SLACK = 1e-6;

/** A rectangle in fractions of the output, from its bottom left, and the range that depth is mapped to. Immutable. */
export class ViewPortArea {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly minDepth: number;
  readonly maxDepth: number;
  #atMaxDepth: ViewPortArea | undefined;
  #atMinDepth: ViewPortArea | undefined;

  /** By default the area starts at 0, 0 and reaches the far edges, with a depth range of 0 to 1. */
  constructor(options: ViewPortAreaOptions = {}) {
    const { x = 0, y = 0, width = 1 - x, height = 1 - y, minDepth = 0, maxDepth = 1 } = options;
    if (!(Math.min(x, y, width, height) >= 0 && Math.max(x + width, y + height) <= 1 + SLACK)) {
      throw new InvalidArgumentError(
        `A viewport's area is in fractions of the output, 0 to 1; x ${x}, y ${y}, width ${width}, height ${height} is not.`,
      );
    }
    if (!(minDepth >= 0 && minDepth <= maxDepth && maxDepth <= 1)) {
      throw new InvalidArgumentError(`A depth range must rise within 0 to 1, not run from ${minDepth} to ${maxDepth}.`);
    }
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    this.minDepth = minDepth;
    this.maxDepth = maxDepth;
  }

  /** The same rectangle, in which everything is drawn at the far end of the range: behind all else. */
  toMaxDepth(): ViewPortArea {
    this.#atMaxDepth ??= new ViewPortArea({ ...this, minDepth: this.maxDepth });
    return this.#atMaxDepth;
  }

  /** The same rectangle, in which everything is drawn at the near end of the range: before all else. */
  toMinDepth(): ViewPortArea {
    this.#atMinDepth ??= new ViewPortArea({ ...this, maxDepth: this.minDepth });
    return this.#atMinDepth;
  }

  /** x, y, width and height in the pixels of an output. Neighbouring areas neither overlap nor leave a gap. */
  toPixels(outputWidth: number, outputHeight: number, out: number[] = []): number[] {
    out[0] = Math.round(this.x * outputWidth);
    out[1] = Math.round(this.y * outputHeight);
    out[2] = Math.round((this.x + this.width) * outputWidth) - out[0];
    out[3] = Math.round((this.y + this.height) * outputHeight) - out[1];
    return out;
  }
}
