import { expect, test } from 'vitest';
import { emitGlsl } from '../src/glsl/index.js';
import { emitWgsl } from '../src/wgsl/index.js';
import { compile, repeat } from './support.js';

const host = {
  prelude: 'layout(std140) uniform View { mat4 view; mat4 world; };',
  values: { g_View: 'view', g_World: 'world', g_WorldView: 'view * world' },
  row: { block: 'Rows', address: '0u' },
  groupOf: () => 0,
};

/** What is assigned to `gl_Position`, with each matrix named after where it comes from. */
function positionOf(expression) {
  const vertex = `uniform mat4 g_View, g_World, g_WorldView, m_Own; in vec4 p; void main() { gl_Position = ${expression}; }`;
  const text = emitGlsl(compile({ host, vertex })).vertex;
  const sources = Object.fromEntries([...text.matchAll(/(\w+) = \w+block\.(\w+)_;/g)].map((match) => match.slice(1)));
  return /glPosition_ = (.*p_.*);/.exec(text)[1].replace(/\w+/g, (name) => sources[name] ?? name);
}

test.each(['g_WorldView * p', 'g_View * g_World * p', 'g_View * (g_World * p)'])(
  '%s is worked out in the one order, so that passes agree on depth',
  (expression) => expect(positionOf(expression)).toBe('view * (world * p_)'),
);

test("a product with a shader's own matrix keeps its order", () => {
  expect(positionOf('g_View * m_Own * p')).toBe('view * m_Own_ * p_');
});

const crowdedOf = (globals, locals, read) =>
  compile({
    fragment: `${globals}\nvoid main() { int i = int(gl_FragCoord.x); ${locals} gl_FragColor = vec4(${read}); }`,
  }).crowded;

// By WGSL's rules a float takes 4 bytes in an array, and a vec3 16.
test('variables beyond what WGSL guarantees are found, for a stage and for each function', () => {
  expect(crowdedOf('float a[2000];', 'a[i] = 1.0;', 'a[0]')).toBeUndefined();
  expect(crowdedOf('vec3 a[400]; float b[500];', 'a[i].x = b[i] = 1.0;', 'a[0], b[0]')).toMatchObject({
    bytes: 6400 + 2000 + 32,
    largest: 'a',
    position: { line: 1 },
  });
  expect(crowdedOf('float a[2000];', 'float b[2000]; a[i] = b[i] = 1.0;', 'a[0] + b[0]')).toBeUndefined();
  expect(crowdedOf('', 'if (i > 0) { float b[2049]; b[i] = 1.0; i = int(b[0]); }', 'i')).toMatchObject({
    largest: 'b',
  });
});

test('a large table that is never changed becomes a constant, and takes no room', () => {
  const table = `float table[3000] = float[](${repeat(2999, (i) => `${i}.0, `)}1.0);`;
  const fragment = `${table} void main() { gl_FragColor = vec4(table[int(gl_FragCoord.x)]); }`;
  const program = compile({ fragment });
  expect(program.crowded).toBeUndefined();
  expect(emitWgsl(program).fragment).toContain('const table_ = array<f32, 3000>(0.0, 1.0, ');
  expect(emitWgsl(program).fragment).not.toContain('var<private> table');
  for (const change of ['table[i] = 0.0;', 'clear(table[i]);']) {
    expect(crowdedOf(`${table} void clear(out float x) { x = 0.0; }`, change, 'table[0]')).toMatchObject({
      largest: 'table',
    });
  }
});
