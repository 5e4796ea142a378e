import { mat4, type ReadonlyMat4, type ReadonlyVec4, vec4 } from 'gl-matrix';

const scratch: mat4 = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
const clipPlane: vec4 = [0, 0, 0, 0];

/** Writes the first `count` of the left, right, bottom, top, far and near planes, with unit normals facing in. */
export function extractPlanes(out: Float64Array, viewProjection: ReadonlyMat4, count: number): void {
  for (let plane = 0; plane < count; plane++) {
    const row = plane >> 1;
    const sign = plane === 1 || plane === 3 || plane === 4 ? -1 : 1;
    const at = plane * 4;
    for (let i = 0; i < 4; i++) out[at + i] = viewProjection[i * 4 + 3] + sign * viewProjection[i * 4 + row];
    const length = Math.sqrt(out[at] ** 2 + out[at + 1] ** 2 + out[at + 2] ** 2);
    // A far plane at infinity has no normal, and everything is inside it.
    for (let i = 0; i < 4; i++) out[at + i] = length > 0 ? out[at + i] / length : +(i === 3);
  }
}

/**
 * Tilts the near plane of a projection onto a world-space plane, so that the rasteriser clips there (Lengyel's oblique
 * frustum). Seen from the side that is kept, the plane is where the view ends, so it replaces the far plane instead.
 */
export function tiltDepthPlane(projection: mat4, inverseViewProjection: ReadonlyMat4, worldPlane: ReadonlyVec4): void {
  const plane = vec4.transformMat4(clipPlane, worldPlane, mat4.transpose(scratch, inverseViewProjection));
  const spread = Math.abs(plane[0]) + Math.abs(plane[1]) + Math.abs(plane[2]);
  // Seen edge on, the plane says nothing about depth.
  if (Math.abs(plane[2]) <= 1e-9 * spread) return;

  // The corner of the frustum that is farthest from the plane takes the other end of the depth range.
  const farthest = spread + plane[3];
  const scale = 2 / (farthest > 0 ? farthest : spread);
  const sign = Math.sign(plane[2]);
  for (let at = 0; at < 16; at += 4) {
    let distance = 0;
    for (let row = 0; row < 4; row++) distance += plane[row] * projection[at + row];
    projection[at + 2] = sign * (scale * distance - projection[at + 3]);
  }
}
