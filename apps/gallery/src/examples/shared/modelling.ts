import { Geometry, type Material, Mesh, type Node } from '@engine/core';
import { type ReadonlyVec2, type ReadonlyVec3, vec2, vec3 } from 'gl-matrix';

export const range = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, i) => make(i));

/** A smooth surface through rows of points. Its tangents run along the rows, and its texture along x. */
export function sheet(rows: readonly (readonly ReadonlyVec3[])[], closed = true): Mesh {
  const count = rows[0].length;
  const at = (row: number, column: number): ReadonlyVec3 =>
    rows[Math.min(Math.max(row, 0), rows.length - 1)][
      closed ? (column + count) % count : Math.min(Math.max(column, 0), count - 1)
    ];
  const [positions, normals, tangents, coordinates, indices]: number[][] = [[], [], [], [], []];
  for (const [row, points] of rows.entries()) {
    for (const [column, [x, y, z]] of points.entries()) {
      const along = vec3.subtract([0, 0, 0], at(row, column + 1), at(row, column - 1));
      const across = vec3.subtract([0, 0, 0], at(row + 1, column), at(row - 1, column));
      positions.push(x, y, z);
      normals.push(...vec3.normalize(across, vec3.cross(across, along, across)));
      tangents.push(...vec3.normalize(along, along), 1);
      coordinates.push(x, y + z);
      if (row === 0 || (!closed && column === count - 1)) continue;
      const [here, next] = [row * count + column, row * count + ((column + 1) % count)];
      indices.push(here - count, next - count, next, here - count, next, here);
    }
  }
  const mesh = new Mesh()
    .setBuffer('Position', 3, new Float32Array(positions))
    .setBuffer('Normal', 3, new Float32Array(normals));
  mesh.setBuffer('Tangent', 4, new Float32Array(tangents)).setBuffer('TexCoord', 2, new Float32Array(coordinates));
  return mesh.setIndices(new Uint32Array(indices));
}

/** An outline with its corners rounded. Edges that catch the light are much of what makes a thing look real. */
export function rounded(corners: readonly ReadonlyVec2[], radius: number, steps = 4): ReadonlyVec2[] {
  return corners.flatMap((corner, i) => {
    if (i === 0 || i === corners.length - 1) return [corner];
    const [from, to] = [corners[i - 1], corners[i + 1]].map((other) =>
      vec2.lerp([0, 0], corner, other, Math.min(radius / vec2.distance(corner, other), 0.49)),
    );
    return range(steps + 1, (step) => {
      const t = step / steps;
      return vec2.lerp([0, 0], vec2.lerp([0, 0], from, corner, t), vec2.lerp([0, 0], corner, to, t), t);
    });
  });
}

/** Turns an outline of radii and heights, from the bottom up, around y. `ripple` adds to the radius. */
export function lathe(outline: readonly ReadonlyVec2[], sides = 48, ripple = (_angle: number): number => 0): Mesh {
  return sheet(
    outline.map(([radius, y]) =>
      range(sides, (side) => {
        const angle = (2 * Math.PI * side) / sides;
        const reach = Math.max(radius, 1e-4) + (radius && ripple(angle));
        return [reach * Math.sin(angle), y, reach * Math.cos(angle)];
      }),
    ),
  );
}

/** A box of these half sizes with round edges. */
export function roundBox(x: number, y: number, z: number, radius: number, steps = 3): Mesh {
  const ring = (scale: number, out: number, height: number): ReadonlyVec3[] =>
    range(4 * (steps + 1), (i) => {
      const quarter = Math.floor(i / (steps + 1));
      const angle = (Math.PI / 2) * (quarter + (i % (steps + 1)) / steps);
      const [east, south] = [quarter < 2 ? x - radius : radius - x, quarter % 3 === 0 ? z - radius : radius - z];
      return [scale * (east + out * Math.sin(angle)), height, scale * (south + out * Math.cos(angle))];
    });
  const half = (sign: number): ReadonlyVec3[][] => [
    ring(1e-3, 0.02 * radius, sign * y),
    ...range(steps + 1, (step) => {
      const angle = ((Math.PI / 2) * step) / steps;
      return ring(1, radius * Math.max(Math.sin(angle), 0.02), sign * (y - radius + radius * Math.cos(angle)));
    }),
  ];
  return sheet([...half(-1), ...half(1).reverse()]);
}

/** A superellipsoid of these half sizes: a box at a `plumpness` of 0, and at 1 as round in section as a lens. */
export function cushion(x: number, y: number, z: number, plumpness: number, corners = 0.25): Mesh {
  const bend = (value: number, power: number): number => Math.sign(value) * Math.abs(value) ** power;
  return sheet(
    range(14, (row) => {
      const rise = (Math.PI - 1e-7) * (row / 13 - 0.5);
      const reach = bend(Math.cos(rise), plumpness);
      return range(32, (side) => {
        const turn = (Math.PI * (side + 0.5)) / 16;
        return [
          x * reach * bend(Math.sin(turn), corners),
          y * bend(Math.sin(rise), plumpness),
          z * reach * bend(Math.cos(turn), corners),
        ];
      });
    }),
  );
}

export function put(parent: Node, mesh: Mesh, material: Material, x = 0, y = 0, z = 0): Geometry {
  const geometry = new Geometry('part', mesh, material).move(x, y, z);
  parent.attachChild(geometry);
  return geometry;
}
