import type { Picture } from '../screenshot/picture.js';

/** How far `value` lies outside the values that the same channel has in the 3 × 3 pixels around `at`. */
function excessOver({ width, height, data }: Picture, at: number, value: number): number {
  const x = (at >> 2) % width;
  const y = Math.floor(at / 4 / width);
  let low = 255;
  let high = 0;
  for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
    for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
      const neighbour = data[4 * (row * width + column) + (at & 3)];
      low = Math.min(low, neighbour);
      high = Math.max(high, neighbour);
    }
  }
  return value - Math.min(Math.max(value, low), high);
}

/**
 * `actual`, without the differences that an edge shifted by up to a pixel explains. It checks both ways, or a thin line
 * could vanish unnoticed.
 */
export function forgiveEdges(expected: Picture, actual: Picture): Picture {
  const data = expected.data.map((value, at) => {
    if (value === actual.data[at]) return value;
    const gained = excessOver(expected, at, actual.data[at]);
    const lost = -excessOver(actual, at, value);
    return value + (Math.abs(gained) > Math.abs(lost) ? gained : lost);
  });
  return { width: expected.width, height: expected.height, data };
}
