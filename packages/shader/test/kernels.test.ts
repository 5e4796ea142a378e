// What kernels compute is checked on both backends, in screenshot-tests/tests/kernels.spec.ts.
import { describe, expect, test } from 'vitest';
import { ShaderError } from '../src/index.js';
import { compileKernel } from '../src/kernel/index.js';
import { emitKernelGlsl } from '../src/kernel-glsl/index.js';
import { emitKernelWgsl } from '../src/kernel-wgsl/index.js';

const compile = (text, files = {}) =>
  compileKernel({ path: 'a.comp', files: new Map(Object.entries({ 'a.comp': text, ...files })) });

/** The declarations are line 2, and the body is line 4. */
const sourceOf = (body, declarations = '') => `layout(local_size_x = 8, local_size_y = 2) in;
${declarations}
buffer m_A { uint a[]; }; buffer m_B { uint b[]; }; uniform uint m_N; void main() { uint i = gl_GlobalInvocationID.x, y = gl_GlobalInvocationID.y;
${body}
}`;
const kernel = (body, declarations?) => compile(sourceOf(body, declarations));
const IMAGE = 'layout(r32ui) uniform uimage2D m_Image;';

describe('the proof', () => {
  test.each([
    ['b[i] = a[a[i]];'],
    ['a[(i / m_N) * m_N + i % m_N] = 1u;'],
    ['a[uint(a.length()) - 1u - i] = 1u;'],
    ['a[y * uint(m_Size.x + 0.5) + i] = 1u;', 'uniform vec2 m_Size;'],
    ['a[y * uint(textureSize(m_Map, 0).x) + i] = 1u;', 'uniform sampler2D m_Map;'],
    ['a[y * b[0] + i] = 1u;'],
    ['uint at = i; if (m_N > 1u) at += m_N; a[at] = 1u;'],
    ['uint at = i; at *= 2u; a[at++] = 1u; a[at] = 2u;'],
    ['for (uint k = 4u * i; k < min(4u * i + 4u, m_N); k += 2u) a[k] = a[k + 1u];'],
    ['uint k = 0u; while (k != 4u) { a[4u * i + k] = 1u; k++; }'],
    ['uint at = 6u * i; for (int k = 0; k < 3; k++) { a[at] = 1u; at += 2u; }'],
    ['uint at = 3u * i; for (int k = 0; k < 3; k++) a[at++] = 1u;'],
    ['for (int k = 2; k >= 0; k--) a[3 * int(i) + k]++;'],
    ['Cell cell = Cell(1.0, uvec2(i, y)); a[cell.at.x] = 1u;', 'struct Cell { float weight; uvec2 at; };'],
    ['uint at; find(at); a[at] = 1u;', 'void find(out uint at) { at = gl_GlobalInvocationID.x; }'],
    ['c[i].trail[a[i] % 4u] = 1.0;', 'struct Item { float trail[4]; }; buffer m_C { Item c[]; };'],
    ['if (gl_LocalInvocationIndex == 0u) a[gl_WorkGroupID.x] = 1u;'],
    ['if (i > 0u || y != 0u) return; a[0] = 1u;'],
    ['if (gl_GlobalInvocationID == uvec3(0)) a[0] = 1u;'],
    ['a[i] = 1u; memoryBarrierBuffer();'],
    ['if (false) atomicAdd(a[0], 1u);', 'shared uint unused;'],
    ['imageStore(m_Image, 2 * ivec2(y, i) + 1, uvec4(1));', IMAGE],
  ])('accepts %s', (body, declarations?) => {
    const program = kernel(body, declarations);
    expect(program.obstacle).toBeUndefined();
    expect(emitKernelGlsl(program).passes).toHaveLength(program.resources.filter(({ written }) => written).length);
  });

  const NOT_LINEAR = "this write to 'm_A' is at an index that is not linear";
  test.each([
    ['a[b[i]] = 1u;', `4:1: ${NOT_LINEAR}`],
    ['b[i] = 1u; a[i * i]++;', `4:12: ${NOT_LINEAR}`],
    ['a[i * y] = 1u;', `4:1: ${NOT_LINEAR}`],
    ['a[i ^ 1u] = 1u;', `4:1: ${NOT_LINEAR}`],
    ['a[i | 1u] = 1u;', `4:1: ${NOT_LINEAR}`],
    ['a[i % m_N] = 1u;', `4:1: ${NOT_LINEAR}`],
    ['a[uint(float(i) * 0.5)] = 1u;', `4:1: ${NOT_LINEAR}`],
    ['if (b[i] > 0u) i = 0u; a[i] = 1u;', `4:24: ${NOT_LINEAR}`],
    ['while (b[i] > 0u) i++; a[i] = 1u;', `4:24: ${NOT_LINEAR}`],
    ['switch (y) { case 0u: i = 3u; } a[i] = 1u;', `4:33: ${NOT_LINEAR}`],
    ['for (uint k = 0u; k < 4u; k++) { a[4u * i + k] = 1u; k += b[i]; }', `4:34: ${NOT_LINEAR}`],
    ['for (uint k = 0u; k < b[i]; k++) a[4u * i + k] = 1u;', `4:34: ${NOT_LINEAR}`],
    ['for (uint k = 0u; k < 4u; k++) { a[i] = 1u; i *= 2u; }', `4:34: ${NOT_LINEAR}`],
    ['for (uint k = 0u; k < 4u; k++) { a[i] = 1u; if (b[k] > 0u) continue; i++; }', `4:34: ${NOT_LINEAR}`],
    ['for (uint k = 0u; k < 4u; k--) a[4u * i + k] = 1u;', `4:32: ${NOT_LINEAR}`],
    [
      'walk(1u, false); walk(b[i], true);',
      `2:152: ${NOT_LINEAR}`,
      'buffer m_A { uint a[]; }; void walk(uint by, bool on) { uint at = gl_GlobalInvocationID.x; for (int k = 0; k < 2; k++) { uint d = by; at += d; if (on) a[at] = 1u; } }',
    ],
    ['b[m_N + i] = 1u; a[b[0] + i] = 1u;', `4:18: ${NOT_LINEAR}`],
    ['at = i; move(); a[at] = 1u;', `4:17: ${NOT_LINEAR}`, 'uint at; void move() { at /= 2u; }'],
    ['set(a[i / 2u]);', `4:5: ${NOT_LINEAR}`, 'void set(out uint value) { value = 1u; }'],
    ['if (b[i] > 0u) a[0] = i;', "4:16: this write to 'm_A' is at one place for all invocations"],
    ['if (i == 0u) {} else a[0] = i;', "4:22: this write to 'm_A' is at one place for all invocations"],
    [
      'for (uint k = 1u; k < m_N; k++) a[i * m_N + k] = a[i * m_N + k - 1u];',
      "4:50: this read of 'm_A' follows a loop",
    ],
    [
      'imageStore(m_Image, ivec2(i, b[i]), uvec4(1));',
      "4:1: this write to 'm_Image' is at a texel that is not linear",
      IMAGE,
    ],
    ['barrier();', '4:1: barrier() needs invocations that work together'],
    ['a[i] = atomicExchange(b[i], 1u);', '4:8: atomicExchange() needs'],
    ['a[i] = total;', "2:13: the shared variable 'total' needs", 'shared uint total;'],
  ])('refuses %s', (body, reason, declarations?) => {
    const program = kernel(body, declarations);
    expect(program.obstacle?.message).toContain(`a.comp:${reason}`);
    expect(() => emitKernelGlsl(program)).toThrow(program.obstacle);
    expect(emitKernelWgsl(program)).toContain('@compute @workgroup_size(8, 2, 1)');
  });

  test('counts the invocations that an index does not tell apart', () => {
    expect(kernel('a[y * m_N + i] = 1u;').serialInvocations(100, 100, 100)).toBe(1);
    expect(kernel('if (b[y] > 0u) a[i] = 1u;').serialInvocations(100, 7, 1)).toBe(14);
  });

  test('gives up on calls that multiply without end, by name', () => {
    const functions = Array.from(
      { length: 40 },
      (_, n) => `uint f${n + 1}(uint x) { return f${n}(x) + f${n}(x + 1u); }`,
    );
    const { obstacle } = kernel('a[i] = f40(i);', `uint f0(uint x) { return x; } ${functions.join(' ')}`);
    expect(obstacle?.reason).toMatch(/too intricate/);
  });
});

test.each([
  ['', '1:1: the compute shader has no main()'],
  ['void main() {}', '1:6: a compute shader needs a work group size'],
  ['layout(local_size_x = 0) in;', '1:8: local_size_x must be 1 or more'],
  [
    'layout(local_size_x = 2) in;\nlayout(local_size_x = 4) in;',
    '2:8: the work group size differs from that on line 1',
  ],
  ['const uint n = gl_WorkGroupSize.x;', '1:16: declare the work group size first'],
  ['out vec4 color;', "1:5: a compute shader has no 'out' variables"],
  ['shared uint n = 1u;', "1:13: shared 'n' cannot have an initialiser"],
  ['uniform image2D m_Image;', "1:17: image2D 'm_Image' needs one of these in its layout(): rgba8, rgba16f, r32f,"],
  ['layout(r32f) uniform iimage2D m_Image;', '1:31: iimage2D'],
  ['layout(binding = 0) uniform atomic_uint count;', '1:29: atomic_uint is not supported; use a buffer block'],
  [sourceOf('c = 1u;', 'readonly buffer m_C { uint c; };'), "4:3: cannot assign to 'm_C', which is read-only"],
  [sourceOf('atomicAdd(c, 1u);', 'readonly buffer m_C { uint c; };'), "4:1: cannot assign to 'm_C'"],
  [sourceOf('atomicAdd(i, 1u);'), '4:1: atomicAdd acts on an int or uint in a buffer block or a shared variable'],
  [sourceOf('atomicAdd(a[0], 1.5);'), '4:1: expected uint but found float'],
  [sourceOf('gl_GlobalInvocationID.x = 1u;'), "4:25: cannot assign to 'gl_GlobalInvocationID'"],
  [sourceOf('a[i] = uint(gl_VertexID);'), "4:13: 'gl_VertexID' is not declared in a compute shader"],
  [sourceOf('discard;'), '4:1: discard is only for fragment shaders'],
  [sourceOf('texture(m_Image, vec2(0));', IMAGE), '4:1: an image can only be given to imageLoad'],
  [sourceOf('imageStore(m_Image, ivec2(0), uvec4(0));', `readonly ${IMAGE}`), "4:1: cannot store to 'm_Image'"],
  [
    sourceOf('imageStore(m_Image, ivec2(0), imageLoad(m_Image, ivec2(0)));', 'layout(rgba8) uniform image2D m_Image;'),
    "4:31: 'm_Image' is both loaded and stored",
  ],
])('a fault has its place (%#)', (source, fault) => {
  expect(() => compile(source)).toThrow(`a.comp:${fault}`);
});

test('a kernel lists what it reaches, through imports, and what it writes', () => {
  const library =
    '#if __VERSION__ >= 310 && defined(COMPUTE_SHADER)\nshared vec3 tile[4][5]; shared bool flag;\n#endif';
  const source = sourceOf(
    'a[i] = uint(tile[0][0].x) + uint(flag) + c;',
    '#import "tile.glsllib"\nbuffer m_C { vec4 head; uint c, rest[]; };',
  );
  const { resources, unused, uniforms, sharedBytes, workGroupSize } = compile(source, { 'tile.glsllib': library });
  expect(resources).toMatchObject([
    { name: 'm_C', kind: 'storage', written: false, size: 32 },
    { name: 'm_A', kind: 'storage', written: true, size: 4 },
  ]);
  expect({ unused, sharedBytes, workGroupSize }).toEqual({
    unused: ['m_B'],
    sharedBytes: 336,
    workGroupSize: [8, 2, 1],
  });
  expect(uniforms).toMatchObject({ size: 16, members: [{ name: 'm_N', offset: 0 }] });
});

test('WGSL gets real types, and pays for agreement only where a barrier needs it', () => {
  const items = 'struct Item { vec3 at; float life; }; buffer m_C { Item c[]; };';
  expect(emitKernelWgsl(kernel('c[i].at *= 2.0;', items))).toMatch(/c_: array<Item_t>.*\.at_ = .*\.at_ \* 2\.0/s);
  const agreements = (body) => emitKernelWgsl(kernel(body, 'shared uint s;')).match(/\(agree_fn\(/g)?.length ?? 0;
  expect(agreements('for (uint k = 0u; k < m_N + b[0]; k++) barrier(); if (s > 0u) a[i] = 1u;')).toBe(0);
  expect(agreements('if (s > 0u) barrier(); if (s > 1u) return; a[i] = 1u;')).toBe(1);
});

test('two blocks that are written alike share a fragment pass', () => {
  const outputs = (body) => emitKernelGlsl(kernel(body)).passes.map(({ resources }) => resources);
  expect(outputs('a[i] = 1u; b[i] = 2u;')).toEqual([[0, 1]]);
  expect(outputs('a[i] = 1u; b[2u * i] = 2u;')).toEqual([[0], [1]]);
});

test('a damaged kernel either compiles and prints, or gives a ShaderError', () => {
  const words = sourceOf(
    `Item item = c[i]; item.at[1][y & 1u] += 1.0; c[i] = item; put(int(i)); t[1][i & 1u] = bitCount(a[i]);
    for (uint k = 0u; k < 3u; k++) { if (k == m_N) continue; a[3u * i + k] += uint(c.length()); }
    imageStore(m_Image, ivec2(i, y), imageLoad(m_Image, ivec2(i, y)) + uint(imageSize(m_Image).x));
    if (COOPERATE) { barrier(); atomicAdd(c[0].count, 1u); s = true; }`,
    `${IMAGE} struct Item { mat2 at; bool on; uint count; }; layout(std140) buffer m_C { Item c[]; };
    int t[2][2]; shared bool s; void put(int at) { c[at].on = true; }`,
  ).match(/\w+(\.\d+)?|[-+=]=|\+\+|\S/g) as string[];
  let state = 1;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % limit;
  };
  let compiled = 0;
  for (let round = 0; round < 1500; round++) {
    const source = words.with(below(words.length), round % 5 ? words[below(words.length)] : '').join(' ');
    try {
      const program = compile(source.replaceAll('COOPERATE', String(round % 2 === 0)));
      const printed = emitKernelWgsl(program) + (program.obstacle ? '' : JSON.stringify(emitKernelGlsl(program)));
      expect(printed).not.toMatch(/undefined|NaN|\[object/);
      compiled++;
    } catch (error) {
      expect(error, source).toBeInstanceOf(ShaderError);
    }
  }
  expect(compiled).toBeGreaterThan(20);
});
