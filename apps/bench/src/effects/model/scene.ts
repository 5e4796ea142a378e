import { vec3 } from 'gl-matrix';

export const CAMERA = { place: [0, 3.2, 3.6], target: [0, 1.15, 0], fovDegrees: 45, near: 0.5, far: 30 } as const;
/** Each engine has one map, and its own filter that is three texels wide. */
export const SHADOW = { mapSize: 1024, reach: 10 };
export const SUN = { direction: [-0.5, -0.8, -0.33], strength: 0.7 } as const;
export const FLOOR = { side: 12, color: 0.4, roughness: 0.8 };
export const MODEL_HEIGHT = 1.3;
export const MAP_SIZE = 512;
export const PANORAMA = { width: 128, height: 64 };

export interface MeshData {
  readonly positions: number[];
  readonly normals: number[];
  readonly uvs: number[];
  readonly indices: number[];
}

function knotAt(turn: number): vec3 {
  const radius = 0.8 + 0.35 * Math.cos(3 * turn);
  return [radius * Math.cos(2 * turn), radius * Math.sin(2 * turn), 0.4 * Math.sin(3 * turn)];
}

/** A trefoil knot of 16,384 triangles. */
export function createKnot(): MeshData {
  const [rings, sides] = [256, 32];
  const mesh: MeshData = { positions: [], normals: [], uvs: [], indices: [] };
  for (let ring = 0; ring <= rings; ring++) {
    const turn = (2 * Math.PI * ring) / rings;
    const center = knotAt(turn);
    const ahead = vec3.subtract([0, 0, 0], knotAt(turn + 1e-4), center);
    const across = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], ahead, [0, 0, 1]));
    const up = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], across, ahead));
    for (let side = 0; side <= sides; side++) {
      const angle = (2 * Math.PI * side) / sides;
      const normal = vec3.scaleAndAdd([0, 0, 0], vec3.scale([0, 0, 0], across, Math.cos(angle)), up, Math.sin(angle));
      mesh.positions.push(...vec3.scaleAndAdd([0, 0, 0], center, normal, 0.27));
      mesh.normals.push(...normal);
      mesh.uvs.push((4 * ring) / rings, side / sides);
      const [here, next] = [ring * (sides + 1) + side, (ring + 1) * (sides + 1) + side];
      if (ring < rings && side < sides) mesh.indices.push(here, next, here + 1, next, next + 1, here + 1);
    }
  }
  return mesh;
}

export function createFloor(): MeshData {
  const corners = [-1, 0, 1, 1, 0, 1, 1, 0, -1, -1, 0, -1];
  return {
    positions: corners.map((value) => (value * FLOOR.side) / 2),
    normals: corners.map((_, i) => Number(i % 3 === 1)),
    uvs: [0, 0, 1, 0, 1, 1, 0, 1],
    indices: [0, 1, 2, 0, 2, 3],
  };
}

/** The maps vary along u alone, so that the engines' conventions for v do not show. */
function paint(texel: (u: number) => readonly number[]): Uint8Array<ArrayBuffer> {
  const row = Array.from({ length: MAP_SIZE }, (_, x) => [...texel((x + 0.5) / MAP_SIZE), 255]).flat();
  return Uint8Array.from({ length: 4 * MAP_SIZE ** 2 }, (_, i) => row[i % row.length]);
}

const isGold = (u: number): boolean => (4 * u) % 1 < 0.5;

/** Bands of gold and of red plastic, with ribs. The finish has roughness in green and metal in blue. */
export const createMaps = (): Record<'color' | 'finish' | 'normal', Uint8Array<ArrayBuffer>> => ({
  color: paint((u) => (isGold(u) ? [250, 215, 140] : [190, 50, 40])),
  finish: paint((u) => (isGold(u) ? [255, 90, 255] : [255, 140, 0])),
  normal: paint((u) => [128 + 25 * Math.sin(32 * Math.PI * u), 128, 253]),
});

/** RGBA floats, from the bottom row up. It is the same all around, so that the engines' conventions for its middle do not show. */
export function createPanorama(): Float32Array<ArrayBuffer> {
  const { width, height } = PANORAMA;
  return Float32Array.from({ length: 4 * width * height }, (_, i) => {
    const rise = -Math.cos((Math.PI * (Math.floor(i / 4 / width) + 0.5)) / height);
    const sky = [0.35, 0.45, 0.65, 1][i % 4];
    return i % 4 === 3 ? 1 : sky * (0.65 + 0.35 * rise) + 0.3 * Math.exp(-20 * (rise - 0.3) ** 2);
  });
}
