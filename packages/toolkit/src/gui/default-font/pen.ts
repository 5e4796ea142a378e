/** From x0, y0 to x1, y1. */
export type Segment = readonly [number, number, number, number];

const CURVE_STEPS = 8;

/** Turns a path into straight segments. It uses only arithmetic that every machine rounds alike. */
export function trace(path: string): Segment[] {
  const segments: Segment[] = [];
  for (const stroke of path.split(';')) {
    let pen: number[] | undefined;
    let lean: number[] | undefined;
    for (const word of stroke.split(' ')) {
      const point = word
        .replace(/^[hv^]/, '')
        .split(',')
        .map(Number);
      if (word[0] === '^') {
        lean = point;
        continue;
      }
      if (pen) {
        const corner = word[0] === 'h' ? [point[0], pen[1]] : word[0] === 'v' ? [pen[0], point[1]] : lean;
        if (corner) segments.push(...curve(pen, corner, point));
        else segments.push([pen[0], pen[1], point[0], point[1]]);
      }
      pen = point;
      lean = undefined;
    }
  }
  return segments;
}

/** A conic section. With a weight of √½ it would be part of an ellipse; a little more makes letters fuller. */
function curve(from: number[], corner: number[], to: number[]): Segment[] {
  const weight = 0.8;
  const at = (step: number, axis: number): number => {
    const t = step / CURVE_STEPS;
    const [a, b, c] = [(1 - t) * (1 - t), 2 * t * (1 - t) * weight, t * t];
    return (a * from[axis] + b * corner[axis] + c * to[axis]) / (a + b + c);
  };
  return Array.from({ length: CURVE_STEPS }, (_, i) => [at(i, 0), at(i, 1), at(i + 1, 0), at(i + 1, 1)]);
}

/** Draws a segment into a distance field, where a value of one half is the edge of the pen. All lengths are texels. */
export function drawSegment(field: Uint8Array, pitch: number, segment: Segment, radius: number, range: number): void {
  const [x0, y0, x1, y1] = segment;
  const [dx, dy] = [x1 - x0, y1 - y0];
  const squaredLength = dx * dx + dy * dy || 1;
  const reach = radius + range / 2;
  const [left, right] = [Math.floor(Math.min(x0, x1) - reach), Math.max(x0, x1) + reach];
  const [top, bottom] = [Math.floor(Math.min(y0, y1) - reach), Math.max(y0, y1) + reach];
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const px = x + 0.5 - x0;
      const py = y + 0.5 - y0;
      const t = Math.min(Math.max((px * dx + py * dy) / squaredLength, 0), 1);
      const ex = px - t * dx;
      const ey = py - t * dy;
      const value = Math.round((255 * (reach - Math.sqrt(ex * ex + ey * ey))) / range);
      if (value > field[y * pitch + x]) field[y * pitch + x] = value;
    }
  }
}

export function extent(segments: readonly Segment[], axis: 0 | 1): [least: number, most: number] {
  const values = segments.flatMap((segment) => [segment[axis], segment[axis + 2]]);
  return [Math.min(...values), Math.max(...values)];
}
