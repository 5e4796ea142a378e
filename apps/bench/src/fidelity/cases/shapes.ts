export interface Shape {
  readonly attributes: Record<string, { values: number[]; size: number }>;
  readonly indices: number[];
  readonly bounds: { min: number[]; max: number[] };
}

type Vertex = Record<string, number[]>;

/** A surface over u, which runs to the right, and v, which runs down. */
function surface(columns: number, rows: number, vertexAt: (u: number, v: number) => Vertex): Shape {
  const attributes: Shape['attributes'] = {};
  const indices: number[] = [];
  const bounds = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [u, v] = [column / columns, row / rows];
      const vertex: Vertex = { ...vertexAt(u, v), TEXCOORD_0: [u, v], TEXCOORD_1: [v, u] };
      for (const [name, values] of Object.entries(vertex)) {
        attributes[name] ??= { values: [], size: values.length };
        attributes[name].values.push(...values);
      }
      bounds.min = bounds.min.map((least, axis) => Math.min(least, Math.fround(vertex.POSITION[axis])));
      bounds.max = bounds.max.map((most, axis) => Math.max(most, Math.fround(vertex.POSITION[axis])));
      const [at, below] = [row * (columns + 1) + column, (row + 1) * (columns + 1) + column];
      if (row < rows && column < columns) indices.push(at, below, at + 1, at + 1, below, below + 1);
    }
  }
  return { attributes, indices, bounds };
}

/** Of radius 1, with its seam at the back. */
export const BALL = surface(48, 32, (u, v) => {
  const [around, down] = [2 * Math.PI * (u - 0.5), Math.PI * v];
  const normal = [Math.sin(down) * Math.sin(around), Math.cos(down), Math.sin(down) * Math.cos(around)];
  return { POSITION: normal, NORMAL: normal, TANGENT: [Math.cos(around), 0, -Math.sin(around), 1] };
});

/** From -1 to 1, facing +z. */
export const WALL = surface(1, 1, (u, v) => ({
  POSITION: [2 * u - 1, 1 - 2 * v, 0],
  NORMAL: [0, 0, 1],
  TANGENT: [1, 0, 0, 1],
}));
