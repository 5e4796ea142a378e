import { type Engine, InputRate, Mesh, MeshMode, Struct, VertexBuffer } from '@engine/core';
import type { ScreenshotScene } from '@engine/testing/screenshot';
import { type Cell, cellMaterial, gridSize, showGrid } from '../support/mesh-grid.js';

const corners = [
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
];
const colors = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 1],
];
const square = (size = 1, mode: MeshMode = MeshMode.TriangleStrip): Mesh =>
  new Mesh(mode).setBuffer(
    'Position',
    2,
    corners.flat().map((value) => value * size),
  );

function interleaved(offset: number, stride: number): Mesh {
  const Vertex = Struct.define({ flag: 'uint8', color: 'unorm8x3', position: 'float16x2' });
  const data = new VertexBuffer(InputRate.Vertex, Vertex, 4, { offset, stride });
  using mapping = data.map();
  for (const i of mapping) {
    mapping.get().position.set(corners[i]);
    mapping.get().color.set(colors[i]);
  }
  return new Mesh(MeshMode.TriangleStrip).addVertexBuffer(data);
}

/** The square's last corner is vertex 65535, with 16-bit indices. */
function lastIndex(mode: MeshMode, order: number[]): Mesh {
  const first = 65532;
  const [positions, shades] = [new Float32Array(65536 * 2), new Float32Array(65536 * 3)];
  positions.set(corners.flat(), first * 2);
  shades.set(colors.flat(), first * 3);
  const mesh = new Mesh(mode).setBuffer('Position', 2, positions).setBuffer('Color', 3, shades);
  return mesh.setIndices(new Uint16Array(order.map((i) => first + i)));
}

function manyBuffers(): Cell {
  const names = Array.from({ length: 12 }, (_, i) => `Part${i}`);
  const mesh = square();
  for (const [i, name] of names.entries())
    mesh.setBuffer(
      name,
      1,
      colors.map((color) => color[i % 3] / 4),
    );
  const sums = names.map((name, i) => `color[${i % 3}] += in${name};`).join('');
  return { mesh, material: cellMaterial(names.map((name) => `in float in${name};`).join(''), `color *= 0.0; ${sums}`) };
}

function instancing(): Cell[] {
  const placed = cellMaterial(
    'in vec2 inOffset; in vec3 inColor;',
    'position += inOffset; color = inColor; gl_PointSize = 4.0;',
  );
  const offsets = corners.flat().map((value) => value * 0.6);
  const four = (mode?: MeshMode): Mesh => square(0.3, mode).setBuffer('Offset', 2, offsets, { instanceSpan: 1 });
  const tinted = (mesh: Mesh, count: number, instanceSpan: number): Mesh =>
    mesh.setBuffer('Color', 3, colors.slice(0, count).flat(), { instanceSpan });
  const transforms = corners.flatMap(([x, y], i) => [
    1 - i / 5,
    0,
    0,
    0,
    0,
    1,
    0,
    0,
    0,
    0,
    1,
    0,
    x * 0.6,
    y * 0.6,
    0,
    1,
  ]);
  return [
    { mesh: tinted(four(), 4, 1), material: placed },
    { mesh: tinted(four(), 2, 2), material: placed },
    { mesh: tinted(four(), 3, 1), material: placed },
    { mesh: Object.assign(tinted(four(), 4, 1), { instanceCount: 3 }), material: placed },
    { mesh: tinted(four(MeshMode.Points), 4, 1), material: placed },
    {
      mesh: square(0.3).setBuffer('InstanceData', 16, transforms, { rate: InputRate.Instance }),
      material: cellMaterial('in mat4 inInstanceData;', 'position = (inInstanceData * vec4(position, 0.0, 1.0)).xy;'),
    },
    {
      mesh: Object.assign(square(0.2), { instanceCount: 3 }),
      material: cellMaterial('', 'position += 0.6 * float(gl_InstanceID - 1);'),
    },
  ];
}

export default {
  size: gridSize(7, 3),
  steps: 2,
  options: { gammaCorrection: false },
  async setup(engine: Engine): Promise<void> {
    const material = cellMaterial('in vec3 inColor;', 'color = inColor;');
    const cell = (mesh: Mesh): Cell => ({ mesh, material });
    const levels = square(1, MeshMode.Triangles).setLodLevels([
      [0, 1, 2, 2, 1, 3],
      [0, 1, 2],
    ]);
    const edited = interleaved(1, 9);
    const grown = square(0.5, MeshMode.Triangles).setIndices([0, 1, 2]);
    let frame = 0;
    engine.rootNode.addControl({
      update(): void {
        if (++frame !== 2) return;
        edited.getAttribute('Color')?.setComponent(3, 2, 0);
        grown.setBuffer('Position', 2, [...corners.flat(), 0, 0]).setIndices([0, 1, 4, 4, 3, 2]);
      },
    });

    showGrid(engine, [
      // The same square, stored in seven ways.
      [
        ...[interleaved(0, 8), interleaved(4, 20), interleaved(1, 9), interleaved(2, 300)].map(cell),
        cell(lastIndex(MeshMode.Triangles, [0, 1, 2, 2, 1, 3])),
        cell(lastIndex(MeshMode.TriangleStrip, [0, 1, 2, 3])),
        manyBuffers(),
      ],
      // Instances: span 1, span 2, colours that repeat, a lower count, of points, by matrix, by gl_InstanceID.
      instancing(),
      // Two levels of detail, with the missing colour white; a missing attribute's (0, 0, 0, 1) as blue; round points;
      // a corner turned yellow after the first frame; a triangle grown into an hourglass.
      [
        cell(levels),
        { ...cell(levels), lodLevel: 1 },
        { mesh: square(), material: cellMaterial('in vec4 inAbsent;', 'color = inAbsent.xyw + inAbsent.z;') },
        {
          mesh: square(0.6, MeshMode.Points),
          material: cellMaterial('', 'gl_PointSize = 8.0 + 4.0 * float(gl_VertexID);', true),
        },
        cell(edited),
        cell(grown),
      ],
    ]);
  },
} satisfies ScreenshotScene;
