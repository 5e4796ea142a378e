import { type ComponentFormat, type Engine, Mesh, MeshMode } from '@engine/core';
import type { ScreenshotScene } from '@engine/testing/screenshot';
import { cellMaterial, gridSize, showGrid } from '../support/mesh-grid.js';

const formats: ComponentFormat[] = [
  'float16',
  'float32',
  'float64',
  ...(['unorm', 'snorm', 'uint', 'sint'] as const).flatMap((kind) =>
    ([8, 16, 32] as const).map((bits) => `${kind}${bits}` as const),
  ),
];
const values = [
  [1, 0, 0, 1],
  [0, 1, 0, 1],
  [0, 0, 1, 1],
  [1, 1, 1, 0.2],
];

/** What a value of 1 is stored as: negative where the format has a sign, and large where it is whole. */
function unitOf(format: ComponentFormat, whole: boolean): number {
  return (format.startsWith('u') ? 1 : -1) * (format.includes('int') || whole ? 100 : 1);
}

/**
 * A column for each format, so every cell of a row must look the same. Rows: 1 to 4 components read as floats, then
 * 4 read as signed and as unsigned integers, where normalised formats give way to floats.
 */
export default {
  size: gridSize(formats.length, 6),
  options: { gammaCorrection: false },
  async setup(engine: Engine): Promise<void> {
    const rows = [
      [1, 'vec4'],
      [2, 'vec4'],
      [3, 'vec4'],
      [4, 'vec4'],
      [4, 'ivec4'],
      [4, 'uvec4'],
    ] as const;
    const readers = Object.fromEntries(
      ['vec4', 'ivec4', 'uvec4'].map((type) => [
        type,
        // An absent fourth component reads 1, whatever the scale.
        cellMaterial(
          `in ${type} inValue;`,
          'vec4 value = vec4(inValue); color = value.rgb / m_Scale * (value.a == 1.0 ? 1.0 : value.a / m_Scale);',
        ),
      ]),
    );
    showGrid(
      engine,
      rows.map(([components, type]) =>
        formats.map((named) => {
          const format = type !== 'vec4' && named.includes('norm') ? 'float32' : named;
          const unit = type === 'uvec4' ? 100 : unitOf(format, type !== 'vec4');
          const data = values.flatMap((value) => value.slice(0, components)).map((value) => value * unit);
          const mesh = new Mesh(MeshMode.TriangleStrip).setBuffer('Position', 2, [-1, -1, 1, -1, -1, 1, 1, 1]);
          const material = readers[type].clone();
          material.set('Scale', unit);
          return { mesh: mesh.setBuffer('Value', components, data, { format }), material };
        }),
      ),
    );
  },
} satisfies ScreenshotScene;
