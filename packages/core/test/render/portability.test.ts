import { describe, expect, test } from 'vitest';
import { Material, Mesh } from '../../src/index.js';
import { createEngine, defineTint, UNSHADED, VERTEX } from '../support/headless-engine.js';

describe('where flat values come from the last vertex', () => {
  const flat = {
    vertex: VERTEX.replace('void main() {', 'flat out int id; void main() { id = gl_VertexID;'),
    fragment: 'flat in int id; out vec4 color; void main() { color = vec4(id); }',
  };

  async function drawn(mode, indices, def, flatFromLastVertex = true) {
    const { engine, factory, add, draw } = await createEngine();
    factory.driver.shortfalls = { flatFromLastVertex };
    const mesh = new Mesh(mode).setBuffer('Position', 3, Array(18).fill(0));
    if (indices) mesh.setIndices(Uint16Array.from(indices));
    add('shape', def ? new Material(defineTint(def)) : await engine.createMaterial(UNSHADED), 0, 0, -5).mesh = mesh;
    const [{ pipeline, vertexInput, count }] = (await draw()).draws;
    const bytes = vertexInput.indices?.buffer.bytes;
    return [pipeline.topology, bytes && new Uint16Array(bytes.buffer, 0, count).join('')];
  }

  // WebGPU takes them from vertex 3i of a list's triangle i, 2i of a list's line, and i of either in a strip.
  test.each([
    ['Triangles', undefined, 'triangle-list', '120453'],
    ['Triangles', [5, 1, 3], 'triangle-list', '135'],
    ['TriangleStrip', undefined, 'triangle-list', '120321342543'],
    ['TriangleStrip', [0, 1, 2, -1, 2, 3, 4, 5], 'triangle-list', '120342543'],
    ['TriangleFan', [0, 1, 2, 3], 'triangle-list', '120230'],
    ['Lines', undefined, 'line-list', '103254'],
    ['LineStrip', [0, 1, 2, -1, 3, 4], 'line-list', '102143'],
    ['LineLoop', [0, 1, 2], 'line-list', '102102'],
  ])('%s with the indices %j are drawn with that vertex last', async (mode, indices, ...expected) => {
    expect(await drawn(mode, indices, flat)).toEqual(expected);
  });

  test('nothing is converted for a shader with no flat varying of its own, nor on another device', async () => {
    for (const [def, last] of [
      [undefined, true],
      [{}, true],
      [flat, false],
    ]) {
      expect(await drawn('TriangleStrip', undefined, def, last)).toEqual(['triangle-strip', undefined]);
    }
  });
});

test("variables that Safari's WebGPU would refuse get one warning, on any device, and are drawn", async () => {
  const { engine, add, draw } = await createEngine();
  const warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  const fragment = `uniform vec4 m_Tint; out vec4 color;
    vec4 table[600];
    void main() { table[int(m_Tint.x)] = m_Tint; color = table[3]; }`;
  add('box', new Material(defineTint({ fragment })), 0, 0, -5);
  expect((await draw()).draws).toHaveLength(1);
  expect(warnings).toEqual([expect.stringMatching(/:2: table and the variables beside it take 96\d\d bytes.*8192/)]);
});
