/** Half the length of the piece of edge that one texel stands for. */
const PIECE = 0.6;

/**
 * Turns how much of each texel a shape covers, from 0 to 1, into the distance to its edge. The result is one half on
 * the edge, 1 at `spread` texels inside, and 0 as far outside. The shape must keep off the border.
 */
export function toDistanceField(coverage: Float32Array, width: number, spread: number): Uint8Array {
  const count = coverage.length;
  /** The x, y and normal of each piece of the edge. The first is far away. */
  const pieces = [1e6, 1e6, 1, 0];
  /** For each texel, where the nearest piece so far begins in that list, and the square of the distance to its middle. */
  const nearest = new Int32Array(count);
  const squared = new Float32Array(count).fill(Infinity);

  // A texel on the edge knows where that is, from its coverage and the way that coverage grows.
  for (let at = width + 1; at < count - width - 1; at++) {
    const own = coverage[at];
    if (own === 0) continue;
    const above = at - width;
    const below = at + width;
    if (own === 1 && Math.min(coverage[at - 1], coverage[at + 1], coverage[above], coverage[below]) > 0) continue;
    const rising = coverage[above + 1] - coverage[below - 1];
    const falling = coverage[below + 1] - coverage[above - 1];
    let x = falling + rising + Math.SQRT2 * (coverage[at + 1] - coverage[at - 1]);
    let y = falling - rising + Math.SQRT2 * (coverage[below] - coverage[above]);
    const length = Math.sqrt(x * x + y * y);
    x = length > 0 ? x / length : 1;
    y = length > 0 ? y / length : 0;
    const depth = depthOfCentre(own, Math.abs(x), Math.abs(y));
    nearest[at] = pieces.length;
    squared[at] = own < 1 ? 0 : depth * depth;
    pieces.push((at % width) - x * depth, Math.floor(at / width) - y * depth, x, y);
  }

  // Every other texel takes the nearest of the pieces that its neighbours know: in one sweep down, and one back up.
  const height = count / width;
  for (const step of [1, -1]) {
    const neighbours = [-step, -step * (width + 1), -step * width, -step * (width - 1)];
    for (let y = step > 0 ? 1 : height - 2; y >= 0 && y < height; y += step) {
      for (let x = step > 0 ? 1 : width - 2; x > 0 && x < width - 1; x += step) {
        const at = y * width + x;
        for (let i = 0; i < 4; i++) {
          const piece = nearest[at + neighbours[i]];
          if (piece === nearest[at]) continue;
          const dx = pieces[piece] - x;
          const dy = pieces[piece + 1] - y;
          if (dx * dx + dy * dy >= squared[at]) continue;
          squared[at] = dx * dx + dy * dy;
          nearest[at] = piece;
        }
      }
    }
  }

  const field = new Uint8ClampedArray(count);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const piece = nearest[at];
      const dx = x - pieces[piece];
      const dy = y - pieces[piece + 1];
      const across = dx * pieces[piece + 2] + dy * pieces[piece + 3];
      const along = Math.max(Math.abs(dx * pieces[piece + 3] - dy * pieces[piece + 2]) - PIECE, 0);
      const distance = Math.sqrt(across * across + along * along) / spread;
      field[at] = 127.5 * (coverage[at] > 0.5 ? 1 + distance : 1 - distance);
    }
  }
  return new Uint8Array(field.buffer);
}

/** How far inside a straight edge with this normal a texel's centre is, if the edge leaves it so much covered. */
function depthOfCentre(covered: number, x: number, y: number): number {
  const steep = Math.max(x, y);
  const smaller = Math.min(covered, 1 - covered);
  // The edge either crosses two opposite sides, or cuts a triangle off a corner.
  if (smaller >= Math.min(x, y) / (2 * steep)) return (covered - 0.5) * steep;
  return Math.sign(covered - 0.5) * ((x + y) / 2 - Math.sqrt(2 * x * y * smaller));
}
