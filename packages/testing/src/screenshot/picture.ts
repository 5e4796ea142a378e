/** RGBA8, top row first. Alpha is never compared, for a canvas shows none. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** How far a picture may differ from its reference. */
export interface Tolerance {
  /** A pixel differs if one of its channels is off by more than this many 255ths. */
  readonly levels?: number;
  /** The fraction of pixels that may differ. */
  readonly pixels?: number;
  /** Why this picture needs a looser tolerance than the default. Required then. */
  readonly reason?: string;
}

/** The tolerance of a scene that gives none: 0.1% of the pixels may be off by more than 4 levels. */
export const DEFAULT_TOLERANCE = { levels: 4, pixels: 0.001 } as const;

/** How two pictures differ, as `comparePictures` measures it. */
export interface Difference {
  /** The fraction of pixels that differ: 1 if the sizes do. */
  readonly pixels: number;
  /** The largest difference of a channel, in 255ths. */
  readonly largest: number;
  /** The expected picture, faded, with the pixels that differ in red. */
  readonly picture: Picture;
}

const MARK = [255, 0, 0, 255];

function distance(a: Uint8Array, i: number, b: ArrayLike<number>, j: number): number {
  return Math.max(Math.abs(a[i] - b[j]), Math.abs(a[i + 1] - b[j + 1]), Math.abs(a[i + 2] - b[j + 2]));
}

/** Compares pixel by pixel, with no allowance for antialiasing: that would also hide a shift of one pixel. */
export function comparePictures(
  expected: Picture,
  actual: Picture,
  levels: number = DEFAULT_TOLERANCE.levels,
): Difference {
  const { width, height } = expected;
  const sameSize = actual.width === width && actual.height === height;
  const data = new Uint8Array(width * height * 4).fill(255);
  let differing = 0;
  let largest = 0;
  for (let i = 0; i < data.length; i += 4) {
    const apart = sameSize ? distance(expected.data, i, actual.data, i) : 255;
    largest = Math.max(largest, apart);
    if (apart > levels || !sameSize) {
      differing++;
      data.set(MARK, i);
    } else {
      data[i] = data[i + 1] = data[i + 2] = 191 + (expected.data[i + 1] >> 2);
    }
  }
  return { pixels: differing / (width * height), largest, picture: { width, height, data } };
}

/** By counting each level, which is far quicker than sorting the pixels. */
function medianOf(data: Uint8Array, channel: number): number {
  const counts = new Uint32Array(256);
  for (let i = channel; i < data.length; i += 4) counts[data[i]]++;
  let seen = 0;
  return counts.findIndex((count) => {
    seen += count;
    return seen > data.length / 8;
  });
}

/** Whether one flat colour would pass for the picture, so that comparing it would prove nothing. */
export function isBlank({ data }: Picture, tolerance: Tolerance = {}): boolean {
  const { levels = DEFAULT_TOLERANCE.levels, pixels = DEFAULT_TOLERANCE.pixels } = tolerance;
  const count = data.length / 4;
  const median = [0, 1, 2].map((channel) => medianOf(data, channel));
  let differing = 0;
  for (let i = 0; i < data.length; i += 4) {
    if (distance(data, i, median, 0) > levels) differing++;
  }
  return differing <= count * pixels;
}
