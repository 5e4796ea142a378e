export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Samples a function at the whole numbers from `-radius` to `radius`. */
export function kernelOf(radius: number, weightAt: (offset: number) => number): number[] {
  return Array.from({ length: 2 * radius + 1 }, (_, i) => weightAt(i - radius));
}

export function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** Filters each row, and writes it as a column, so that doing it twice filters both ways. */
function filterRows(plane: Float32Array, width: number, height: number, kernel: readonly number[]): Float32Array {
  const radius = kernel.length >> 1;
  const row = new Float32Array(width + 2 * radius);
  const turned = new Float32Array(plane.length);
  for (let y = 0; y < height; y++) {
    row.set(plane.subarray(y * width, (y + 1) * width), radius);
    row.fill(row[radius], 0, radius).fill(row[radius + width - 1], radius + width);
    for (let x = 0; x < width; x++) {
      let sum = 0;
      for (let k = 0; k < kernel.length; k++) sum += kernel[k] * row[x + k];
      turned[x * height + y] = sum;
    }
  }
  return turned;
}

/** A separable filter. Beyond the border, the border's own pixels repeat. */
export function convolve(
  plane: Float32Array,
  { width, height }: Size,
  across: readonly number[],
  down: readonly number[] = across,
): Float32Array {
  return filterRows(filterRows(plane, width, height, across), height, width, down);
}
