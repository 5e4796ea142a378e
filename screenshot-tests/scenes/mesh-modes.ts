import { type Engine, Mesh, MeshMode } from '@engine/core';
import type { ScreenshotScene } from '@engine/testing/screenshot';
import { cellMaterial, gridSize, showGrid } from '../support/mesh-grid.js';

// A hexagon, counter-clockwise from the right. No edge runs through pixel centres, where rasterisers may differ.
const corners = [0, 1, 2, 3, 4, 5].map((i) => [Math.cos(i * 1.047 + 0.13), Math.sin(i * 1.047 + 0.13)]);
const colors = [
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
  [0, 1, 1],
  [0, 0, 1],
  [1, 0, 1],
];
const RESTART = -1;

/** The order that shows each mode, and the same with a restart where the mode has them. */
const orders: Record<MeshMode, [plain: number[], restarted?: number[]]> = {
  Points: [[0, 1, 2, 4]],
  Lines: [[0, 1, 2, 3, 4, 5]],
  LineStrip: [
    [0, 1, 2, 3, 4, 5],
    [0, 1, 2, RESTART, 3, 4, 5],
  ],
  LineLoop: [
    [0, 1, 2, 3, 4, 5],
    [0, 1, 2, RESTART, 3, 4, 5],
  ],
  Triangles: [[0, 1, 2, 3, 4, 5]],
  TriangleStrip: [
    [0, 1, 5, 2, 4, 3],
    [0, 1, 5, RESTART, 2, 3, 4],
  ],
  TriangleFan: [
    [0, 1, 2, 3, 4, 5],
    [0, 1, 2, RESTART, 3, 4, 5],
  ],
};

function hexagon(mode: MeshMode, order = [0, 1, 2, 3, 4, 5]): Mesh {
  return new Mesh(mode)
    .setBuffer(
      'Position',
      2,
      order.flatMap((i) => corners[i]),
    )
    .setBuffer(
      'Color',
      3,
      order.flatMap((i) => colors[i]),
    );
}

/** A column for each mode. Rows: unindexed; 8, 16 and 32-bit indices, with restarts; wireframe. */
export default {
  size: gridSize(7, 5),
  options: { gammaCorrection: false },
  async setup(engine: Engine): Promise<void> {
    const material = cellMaterial('in vec3 inColor;', 'color = inColor; gl_PointSize = 4.0 + 4.0 * inColor.r;');
    const outlined = material.clone();
    outlined.additionalRenderState.set({ wireframe: true });
    const modes = Object.values(MeshMode);
    showGrid(engine, [
      modes.map((mode) => ({ mesh: hexagon(mode, orders[mode][0]), material })),
      ...[Uint8Array, Uint16Array, Uint32Array].map((Indices) =>
        modes.map((mode) => ({
          mesh: hexagon(mode).setIndices(new Indices(orders[mode][1] ?? orders[mode][0])),
          material,
        })),
      ),
      modes.map((mode) => ({ mesh: hexagon(mode).setIndices(orders[mode][0]), material: outlined })),
    ]);
  },
} satisfies ScreenshotScene;
