import type * as Shading from '../pages/shading.js';
import { backends, expect, test } from './test.js';

export const FULL_QUAD = { buffers: { Position: [2, [-1, -1, 1, -1, -1, 1, 1, 1]] }, indices: [0, 1, 2, 2, 1, 3] };

/** Where a target differs from `scene.pixel(x, y, target)`, whose y counts from the bottom. It may skip pixels and channels. */
function differences(scene, { targets, drawCalls }): string[] {
  const { name, size, pixel, describe = (x, y) => `pixel ${x}, ${y}`, tolerance = 1e-4 } = scene;
  const [width, height] = size;
  const faults = scene.drawCalls && scene.drawCalls !== drawCalls ? [`${name}: ${drawCalls} draws`] : [];
  for (const [target, numbers] of targets.entries()) {
    for (let at = 0; at < width * height; at++) {
      const [x, y] = [at % width, height - 1 - Math.floor(at / width)];
      const expected = [...(pixel(x, y, target) ?? [])];
      const actual = numbers.slice(4 * at, 4 * at + expected.length);
      if (expected.every((value, i) => Math.abs(actual[i] - value) <= tolerance * Math.max(1, Math.abs(value))))
        continue;
      faults.push(`${name}, target ${target}, ${describe(x, y)}: ${actual.join(', ')}, not ${expected.join(', ')}`);
    }
  }
  return faults.slice(0, 8);
}

/** One test, which draws scenes as `pages/shading.ts` takes them on both backends and checks every pixel. */
export function testScenes(title: string, scenes, engineOptions = {}): void {
  test(title, async ({ open }) => {
    const { draw } = await open<typeof Shading>('shading');
    const plain = scenes.map(({ pixel, describe, ...scene }) => scene);
    for (const backend of backends) {
      const results = await draw(backend, plain, engineOptions);
      expect
        .soft(
          scenes.flatMap((scene, index) => differences(scene, results[index])),
          backend,
        )
        .toEqual([]);
    }
  });
}

/**
 * A scene that evaluates GLSL expressions, one for each column, in both stages: two rows for each object. `values(object)`
 * maps each expression to its one to four numbers. `imports` names stock libraries.
 */
export function probe({ name, imports = [], source = '', values, objects = [{}], def = {}, margin = [0, 0], ...rest }) {
  const expected = objects.map((object) =>
    Object.entries(values(object)).map(([text, value]) => [text, [value].flat()]),
  );
  const [columns, rows] = [expected[0].length, 2 * objects.length];
  const cases = expected[0].map(
    ([text, { length }], i) => `case ${i}: return vec4(${[text, ...Array(4 - length).fill('1.0')]});`,
  );
  const shared = `${imports.map((library) => `#import "Common/ShaderLib/${library}.glsllib"\n`).join('')}${source}
    vec4 evaluate(int column) { switch (column) { ${cases.join('\n')} } return vec4(0); }`;
  const each = (make) => expected[0].flatMap((_, column) => make(column));
  const [left, bottom] = margin;
  const size = [left + columns, bottom + rows];
  return {
    name,
    size,
    area: { x: left / size[0], y: bottom / size[1] },
    mesh: {
      buffers: { Position: [3, each((x) => [x, 0, x, x + 1, 0, x, x, 2, x, x + 1, 2, x])] },
      indices: each((column) => FULL_QUAD.indices.map((index) => 4 * column + index)),
    },
    def: {
      ...def,
      parameters: { ...def.parameters, Row: 'Float' },
      renderState: { faceCull: 'Off' },
      vertex: `${shared}
        uniform float m_Row;
        in vec3 inPosition;
        flat out vec4 early;
        out vec2 cell;
        void main() {
          early = evaluate(int(inPosition.z));
          cell = inPosition.xy;
          gl_Position = vec4((cell + vec2(0, m_Row)) / vec2(${columns}, ${rows}) * 2.0 - 1.0, 0, 1);
        }`,
      fragment: `${shared}
        flat in vec4 early;
        in vec2 cell;
        void main() { gl_FragColor = cell.y < 1.0 ? early : evaluate(int(cell.x)); }`,
    },
    objects: objects.map((object, i) => ({ ...object, parameters: { ...object.parameters, Row: 2 * i } })),
    pixel: (x, y) => expected[(y - bottom) >> 1]?.[x - left]?.[1],
    describe: (x, y) => `${expected[0][x - left][0]} in row ${y - bottom}`,
    ...rest,
  };
}
