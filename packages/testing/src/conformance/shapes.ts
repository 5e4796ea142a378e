import type { VertexBufferLayout } from '@engine/core/driver';

/** The default shader takes a clip position and a colour for each vertex. */
export const DEFAULT_LAYOUT: VertexBufferLayout = {
  stride: 32,
  perInstance: false,
  attributes: [
    { location: 0, format: 'float32x4', offset: 0 },
    { location: 1, format: 'float32x4', offset: 16 },
  ],
};

export const DEFAULT_VERTEX = `
  layout(location = 0) in vec4 position;
  layout(location = 1) in vec4 color;
  out vec4 tint;
  void main() { gl_Position = position; gl_PointSize = 1.0; tint = color; }`;

export const DEFAULT_FRAGMENT = 'in vec4 tint; out vec4 result; void main() { result = tint; }';

export type Vertex = readonly number[];

export function vertex(x: number, y: number, color: readonly number[], z = 0): Vertex {
  return [x, y, z, 1, ...color];
}

export interface Bounds {
  readonly left?: number;
  readonly right?: number;
  readonly bottom?: number;
  readonly top?: number;
  readonly z?: number;
  /** Clip z at the right edge, if it differs. */
  readonly rightZ?: number;
}

/** Two counter-clockwise triangles in clip space, by default over the whole viewport. */
export function rectangle(color: readonly number[], bounds: Bounds = {}): Vertex[] {
  const { left = -1, right = 1, bottom = -1, top = 1, z = 0, rightZ = z } = bounds;
  const [a, b] = [vertex(left, bottom, color, z), vertex(right, bottom, color, rightZ)];
  const [c, d] = [vertex(right, top, color, rightZ), vertex(left, top, color, z)];
  return [a, b, c, a, c, d];
}

/** The bounds of one of `count` equal columns. */
export function column(index: number, count: number): { left: number; right: number } {
  return { left: (2 * index) / count - 1, right: (2 * (index + 1)) / count - 1 };
}
