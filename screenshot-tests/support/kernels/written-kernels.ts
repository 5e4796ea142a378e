import { forEachId, type KernelJob, type TextureSpec } from './job.js';

type Numbers = Uint32Array | Int32Array | Float32Array;

/** `evaluate` does to copies of the buffers, in plain JavaScript, what the kernels should. */
export interface WrittenKernel extends Pick<KernelJob, 'steps' | 'uniforms'> {
  readonly name: string;
  readonly buffers: Readonly<Record<string, Numbers>>;
  readonly textures?: Readonly<Record<string, TextureSpec<Uint8Array | Int32Array>>>;
  /** What WebGL2 must say of it, if it is not portable. */
  readonly refusal?: RegExp;
  evaluate(buffers: Record<string, Numbers>): void;
}

const counting = (length: number, step = 1) => Uint32Array.from({ length }, (_, i) => i * step + 1);
const floats = (length: number) => Float32Array.from({ length }, (_, i) => ((i * 7) % 23) - 9);
const step = (size: string, groups: number[], source: string) => ({
  groups,
  source: `#version 310 es\nprecision highp float;\nlayout(${size}) in;\n${source}`,
});
const line = (groups: number, source: string) => [step('local_size_x = 8', [groups], source)];
const ID = 'uint i = gl_GlobalInvocationID.x;';
const DATA = 'layout(std430, binding = 0) buffer m_Data { uint data[]; };';
const FLAT = 'local_size_x = 4, local_size_y = 4';

/** Copies an image to `m_Out`, to be read back. */
const dump = (declaration: string, groups: number[], point: string, scale = '') =>
  step(
    'local_size_x = 1',
    groups,
    `${declaration} buffer m_Out { ivec4 texels[]; };
    void main() {
      uvec3 id = gl_GlobalInvocationID, n = gl_NumWorkGroups;
      texels[(id.z * n.y + id.y) * n.x + id.x] = ivec4(imageLoad(m_Image, ${point}(id))${scale});
    }`,
  );

const PORTABLE_KERNELS: WrittenKernel[] = [
  {
    name: 'a guard, in place, across rows of the texture and ending within a texel',
    steps: line(
      1030,
      `${DATA} uniform uint m_Count; void main() { ${ID} if (i >= m_Count) return; data[i] = data[i] * 3u + i; }`,
    ),
    buffers: { Data: counting(8239) },
    uniforms: { Count: 8235 },
    evaluate: ({ Data }) => forEachId([8235], (i) => (Data[i] = Data[i] * 3 + i)),
  },
  {
    name: 'no guard, where the dispatch is longer than the buffer',
    steps: line(2, `${DATA} void main() { data[gl_GlobalInvocationID.x] = gl_GlobalInvocationID.x; }`),
    buffers: { Data: counting(10) },
    evaluate: ({ Data }) => forEachId([10], (i) => (Data[i] = i)),
  },
  {
    name: 'two and three components of a texel',
    steps: line(
      1,
      `buffer m_A { vec4 a[]; }; buffer m_B { vec4 b[]; };
      void main() { ${ID} a[i].xyz = vec3(5.0, 6.0, 7.0); b[i].wy = vec2(8.0, 9.0); }`,
    ),
    buffers: { A: floats(32), B: floats(32) },
    evaluate: ({ A, B }) =>
      forEachId([8], (i) => {
        A.set([5, 6, 7], 4 * i);
        [B[4 * i + 3], B[4 * i + 1]] = [8, 9];
      }),
  },
  {
    name: 'structs that are read back, with a header, an instance name and padding that holds NaNs',
    steps: line(
      2,
      `struct Particle { vec3 position; vec3 velocity; float life; };
      layout(std430) restrict buffer m_State { float step; Particle at[]; } state;
      void slow(inout Particle p) { p.velocity *= 2.0; }
      void main() {
        int i = int(gl_GlobalInvocationID.x);
        if (i >= state.at.length()) return;
        slow(state.at[i]);
        state.at[i].position.zx += state.at[i].velocity.xy * state.step;
        if (state.at[i].position.z > 0.0) state.at[i].life--;
      }`,
    ),
    buffers: { State: withNaNs(floats(4 + 8 * 11), (i) => i % 8 === 7) },
    evaluate: ({ State: s }) =>
      forEachId([11], (i) => {
        const at = 4 + 8 * i;
        for (const k of [4, 5, 6]) s[at + k] *= 2;
        s[at + 2] += s[at + 4] * s[0];
        s[at] += s[at + 5] * s[0];
        if (s[at + 2] > 0) s[at + 7]--;
      }),
  },
  {
    name: 'bits that are not numbers, copied as floats and as integers',
    steps: line(
      1,
      `readonly buffer m_A { float a[]; }; writeonly buffer m_B { float b[]; }; buffer m_C { int c[]; };
      void main() { ${ID} b[i] = a[i]; c[i] = floatBitsToInt(a[i]) ^ 1; }`,
    ),
    buffers: {
      A: Uint32Array.of(0x7fc12345, 0xffc00001, 0x7f800000, 0x80000000, 1, 0x007fffff, 0xffffffff, 0x7f800001),
      B: new Uint32Array(8),
      C: new Uint32Array(8),
    },
    evaluate: ({ A, B, C }) => forEachId([8], (i) => ([B[i], C[i]] = [A[i], A[i] ^ 1])),
  },
  {
    name: 'a grid whose width is a uniform, and its transpose',
    steps: [
      step(
        FLAT,
        [3, 2],
        `${DATA} buffer m_Sum { uint sum[]; }; buffer m_Turned { uint turned[]; }; uniform ivec2 m_Size;
        int index(ivec2 p) { return p.y * m_Size.x + p.x; }
        uint fetch(ivec2 p) { return data[index(clamp(p, ivec2(0), m_Size - 1))]; }
        void main() {
          ivec2 p = ivec2(gl_GlobalInvocationID.xy);
          if (any(greaterThanEqual(p, m_Size))) return;
          sum[index(p)] += fetch(p + ivec2(1, 0)) + fetch(p - ivec2(0, 1));
          turned[p.x * m_Size.y + p.y] = fetch(p);
        }`,
      ),
    ],
    buffers: { Data: counting(45, 5), Sum: counting(45), Turned: counting(47) },
    uniforms: { Size: [9, 5] },
    evaluate: ({ Data, Sum, Turned }) =>
      forEachId([9, 5], (x, y) => {
        Sum[y * 9 + x] += Data[y * 9 + Math.min(x + 1, 8)] + Data[Math.max(y - 1, 0) * 9 + x];
        Turned[x * 5 + y] = Data[y * 9 + x];
      }),
  },
  {
    name: 'three dimensions, with sizes from a storage block, a uniform block and the dispatch',
    steps: [
      step(
        'local_size_x = 2, local_size_y = 2, local_size_z = 2',
        [2, 2, 2],
        `${DATA} buffer m_Groups { uint groups[]; }; readonly buffer m_Shape { uint width; }; layout(std140) uniform m_Rows { float pad; uint rows; } u;
        void main() {
          uvec3 id = gl_GlobalInvocationID, g = gl_WorkGroupID, n = gl_NumWorkGroups;
          uint size = gl_WorkGroupSize.x * gl_WorkGroupSize.y * gl_WorkGroupSize.z;
          groups[((g.z * n.y + g.y) * n.x + g.x) * size + gl_LocalInvocationIndex] = id.x + 10u * id.y + 100u * id.z;
          if (id.x < width && id.y < u.rows) data[id.x + width * (id.y + u.rows * id.z)] += id.z;
        }`,
      ),
    ],
    buffers: { Data: counting(36), Groups: counting(64), Shape: Uint32Array.of(3), Rows: Uint32Array.of(0, 3, 0, 0) },
    evaluate: ({ Data, Groups }) =>
      forEachId([4, 4, 4], (x, y, z) => {
        Groups[((z >> 1) * 4 + (y >> 1) * 2 + (x >> 1)) * 8 + (z & 1) * 4 + (y & 1) * 2 + (x & 1)] =
          x + 10 * y + 100 * z;
        if (x < 3 && y < 3) Data[x + 3 * (y + 3 * z)] += z;
      }),
  },
  {
    name: 'several elements each: in a loop, backwards, in planes, and a header from one invocation',
    steps: line(
      2,
      `${DATA} buffer m_Planes { uint planes[]; }; buffer m_List { uint count; uvec2 list[]; }; uniform int m_Count;
      void main() {
        int i = int(gl_GlobalInvocationID.x);
        if (i == 0) count = uint(m_Count);
        if (i >= m_Count) return;
        for (int k = 0; k < 3; k++) data[3 * i + k] += uint(k) + (k > 0 ? data[3 * i + k - 1] : 0u);
        for (int k = 0; k < 2; k++) planes[k * m_Count + i] = uint(i * k + 7);
        list[m_Count - 1 - i][i & 1] = uint(i);
      }`,
    ),
    buffers: { Data: counting(40), Planes: counting(27), List: counting(28) },
    uniforms: { Count: 13 },
    evaluate: ({ Data, Planes, List }) =>
      forEachId([13], (i) => {
        List[0] = 13;
        for (let k = 0; k < 3; k++) Data[3 * i + k] += k + (k > 0 ? Data[3 * i + k - 1] : 0);
        for (let k = 0; k < 2; k++) Planes[k * 13 + i] = i * k + 7;
        List[2 + 2 * (12 - i) + (i & 1)] = i;
      }),
  },
  {
    name: 'a row of uniform length in place, planes that are read back, and a uniform choice of half',
    steps: line(
      1,
      `${DATA} buffer m_Planes { uint planes[]; }; buffer m_Halves { uint halves[]; }; uniform uint m_Length; uniform bool m_Upper;
      void main() {
        ${ID}
        for (uint k = 0u; k < m_Length; k++) data[i * m_Length + k] *= k + 2u;
        for (uint k = 1u; k <= 2u; k++) planes[k * 8u + i] += planes[(k - 1u) * 8u + i];
        halves[m_Upper ? (i << 1 | 1u) + 16u : i] = i;
      }`,
    ),
    buffers: { Data: counting(41), Planes: counting(24), Halves: counting(32) },
    uniforms: { Length: 5, Upper: true },
    evaluate: ({ Data, Planes, Halves }) =>
      forEachId([8], (i) => {
        for (let k = 0; k < 5; k++) Data[5 * i + k] *= k + 2;
        for (const k of [1, 2]) Planes[8 * k + i] += Planes[8 * k - 8 + i];
        Halves[2 * i + 17] = i;
      }),
  },
  ...[9, 2050].map(
    (length): WrittenKernel => ({
      name: `three buffers that are written alike, of which one has ${length} texels`,
      steps: line(
        257,
        `buffer m_A { uvec4 a[]; }; buffer m_B { uvec4 b[]; }; buffer m_C { uvec4 c[]; };
        void main() { ${ID} if (i < 5u) a[i] += b[i]; b[i] = uvec4(b.length()); if (i < 5u) c[i] = a[i] + uint(a.length()); }`,
      ),
      buffers: { A: counting(4 * 2047), B: counting(4 * length, 3), C: counting(20) },
      evaluate: ({ A, B, C }) => {
        forEachId([20], (i) => ([A[i], C[i]] = [A[i] + B[i], A[i] + B[i] + 2047]));
        B.fill(length);
      },
    }),
  ),
  {
    name: 'arrays of arrays in a block and a uniform, a default layout, and a while loop with a running index',
    steps: line(
      1,
      `buffer m_Grid { int grid[][3]; }; layout(std140) buffer; buffer m_Wide { int wide[2][2]; }; uniform int m_Table[2][3];
      void main() {
        int i = int(gl_GlobalInvocationID.x), k = 0, at = 2;
        if (i >= grid.length()) return;
        while (k != grid[i].length()) grid[i][at--] += m_Table[i & 1][k++];
        if (i < 2) wide[i] = int[](i, wide[i][0]);
      }`,
    ),
    buffers: { Grid: counting(15), Wide: counting(16) },
    uniforms: { Table: [10, 20, 30, 40, 50, 60] },
    evaluate: ({ Grid, Wide }) => {
      forEachId([3, 5], (k, i) => (Grid[3 * i + 2 - k] += 30 * (i & 1) + 10 * k + 10));
      forEachId([2], (i) => ([Wide[8 * i], Wide[8 * i + 4]] = [i, Wide[8 * i]]));
    },
  },
  {
    name: 'textureGather',
    steps: line(
      1,
      `buffer m_Out { ivec4 texels[]; }; uniform sampler2D m_Source;
      void main() { ${ID} texels[i] = ivec4(textureGather(m_Source, vec2(0.5 + 0.5 * float(i), 0.5), 1) * 255.0 + 0.5); }`,
    ),
    buffers: { Out: new Int32Array(8) },
    textures: { Source: { format: 'rgba8unorm', width: 2, height: 2, data: Uint8Array.from(counting(16)) } },
    evaluate: ({ Out }) => Out.set([10, 14, 6, 2, 14, 14, 6, 6]),
  },
  {
    name: 'a read at an unknown index that finds what the invocation wrote',
    steps: line(
      1,
      `${DATA} readonly buffer m_Links { uint links[]; };
      void main() { ${ID} data[i] = 50u + i; data[i + 8u] = 1u; data[i + 8u] += data[links[i]]; }`,
    ),
    buffers: { Data: counting(24), Links: Uint32Array.of(0, 9, 2, 16, 4, 23, 14, 7) },
    evaluate: ({ Data, Links }) =>
      forEachId([8], (i) => {
        [Data[i], Data[i + 8]] = [50 + i, 1];
        Data[i + 8] += Data[Links[i]];
      }),
  },
  {
    name: 'std140, booleans and row-major matrices',
    steps: line(
      1,
      `struct Item { bool on; float weights[2]; mat2 turn; bvec2 flags; };
      layout(std140) buffer m_Items { Item items[]; }; layout(std140) buffer m_Spaced { float spaced[]; };
      layout(std430, row_major) buffer m_Rows { mat2x3 rows[]; };
      void main() {
        ${ID} if (i > 1u) return;
        Item item = items[i];
        item.on = !item.on; item.weights[1] = item.turn[1].x; item.turn = mat2(1, 2, 3, 4); item.flags = bvec2(false);
        items[i] = item;
        items[i].flags.y = true; items[i].turn[i][1] = 9.0;
        spaced[i] = float(spaced.length());
        rows[i][1] = rows[i][0] + 1.0;
      }`,
    ),
    buffers: { Items: floats(48).fill(0, 24, 25), Spaced: floats(12), Rows: floats(12) },
    evaluate: ({ Items, Spaced, Rows }) =>
      forEachId([2], (i) => {
        const at = 24 * i;
        const words = new Uint32Array(Items.buffer);
        [words[at], words[at + 20], words[at + 21]] = [Number(!words[at]), 0, 1];
        Items[at + 8] = Items[at + 16];
        [Items[at + 12], Items[at + 13], Items[at + 16], Items[at + 17]] = [1, 2, 3, 4];
        Items[at + 13 + 4 * i] = 9;
        Spaced[4 * i] = 3;
        for (const row of [0, 1, 2]) Rows[6 * i + 2 * row + 1] = Rows[6 * i + 2 * row] + 1;
      }),
  },
  {
    name: 'arrays of arrays, globals, a switch, and uniforms of many types',
    steps: line(
      1,
      `${DATA} const int table[2][3] = int[2][3](int[3](1, 2, 3), int[3](4, 5, 6));
      struct Force { vec2 way; float power; }; uniform Force m_Forces[2]; uniform mat3 m_Turn; uniform bool m_On; uniform float m_List[3];
      int calls; uint own = gl_GlobalInvocationID.x;
      void put(int value) { calls++; data[own] = uint(value + calls); }
      void main() {
        int copy[2][3] = table;
        copy[own & 1u][own % 3u] += 10;
        switch (own) {
          case 0u: put(int(m_Forces[1].power));
          case 1u: put(int(m_Turn[2].y)); break;
          case 2u: if (m_On) put(int(m_List[2] + m_Forces[1].way.y)); break;
          default: put(copy[1][own % 3u]);
        }
      }`,
    ),
    buffers: { Data: counting(8) },
    uniforms: {
      'Forces[1].power': 4,
      'Forces[1].way': [1, 20],
      Turn: [0, 1, 2, 3, 4, 5, 6, 7, 8],
      On: true,
      List: [1, 2, 3],
    },
    evaluate: ({ Data }) => Data.set([9, 8, 24, 15, 6, 17, 5, 16]),
  },
  {
    name: 'the functions that GLSL ES 3.10 added',
    steps: line(
      1,
      `readonly ${DATA} buffer m_Out { uint results[]; };
      void main() {
        ${ID} uint v = data[i], a, b, c, d; int s = int(v), e, f, g;
        uaddCarry(v, 0x80000001u, a); usubBorrow(v, 77u, b); umulExtended(v, 0xfedcba98u, c, d); imulExtended(s, -12345, e, f);
        float m = frexp(float(v & 255u), g);
        uint all[16] = uint[](uint(bitCount(v)), uint(findLSB(v)), uint(findMSB(v)), uint(findMSB(s)), bitfieldReverse(v),
          bitfieldExtract(v, 4, 9), uint(bitfieldExtract(s, 24, 8)), bitfieldInsert(v, 5u, 8, 4), a + 2u * b, c, d, uint(e),
          uint(ldexp(m, g + 1)), packUnorm4x8(unpackUnorm4x8(v)), packSnorm4x8(unpackSnorm4x8(v & 0xff7f7f7fu | 0x01000000u)), mix(1u, 2u, s < 0));
        for (uint k = 0u; k < 16u; k++) results[16u * i + k] = all[k];
      }`,
    ),
    buffers: {
      Data: Uint32Array.of(0, 1, 0xffffffff, 0x80000000, 0x12345678, 0xdeadbeef, 76, 0x7fffffff),
      Out: new Uint32Array(128),
    },
    evaluate: ({ Data, Out }) =>
      forEachId([8], (i) => {
        const v = Data[i];
        const bits = v.toString(2).padStart(32, '0');
        const highest = (n: number) => 31 - Math.clz32(n);
        const wide = BigInt(v) * 0xfedcba98n;
        Out.set(
          [
            ...[bits.replaceAll('0', '').length, highest(v & -v), highest(v), highest(v >> 31 ? ~v : v)],
            ...[Number.parseInt([...bits].reverse().join(''), 2), (v >>> 4) & 511, v >> 24, (v & ~0xf00) | 0x500],
            ...[
              Number(v + 0x80000001 >= 2 ** 32) + 2 * Number(v < 77),
              Number(wide >> 32n),
              Number(wide & 0xffffffffn),
            ],
            ...[
              Math.floor(((v | 0) * -12345) / 2 ** 32),
              2 * (v & 255),
              v,
              (v & 0xff7f7f7f) | 0x01000000,
              v >> 31 ? 2 : 1,
            ],
          ],
          16 * i,
        );
      }),
  },
  {
    name: 'an image that is stored to in part, from a sampler',
    steps: [
      step(
        FLAT,
        [2, 1],
        `layout(rgba8, binding = 0) writeonly uniform highp image2D m_Image; uniform sampler2D m_Source;
        void main() {
          ivec2 p = ivec2(gl_GlobalInvocationID.xy), size = imageSize(m_Image);
          if (p.x != 1) imageStore(m_Image, ivec2(size.x - 1 - p.x, p.y), texture(m_Source, (vec2(p) + 0.5) / vec2(size)).bgra);
        }`,
      ),
      dump('layout(rgba8) readonly uniform image2D m_Image;', [5, 3], 'ivec2', ' * 255.0 + 0.5'),
    ],
    buffers: { Out: new Int32Array(60) },
    textures: {
      Image: { format: 'rgba8unorm', width: 5, height: 3, data: new Uint8Array(60).fill(200) },
      Source: { format: 'rgba8unorm', width: 5, height: 3, data: Uint8Array.from(counting(60)) },
    },
    evaluate: ({ Out }) =>
      forEachId([5, 3], (x, y) =>
        Out.set(
          [3, 2, 1, 4].map((channel) => (x === 1 ? 200 : 4 * (5 * y + x) + channel)),
          4 * (5 * y + 4 - x),
        ),
      ),
  },
  ...(['2DArray', '3D'] as const).map(
    (kind): WrittenKernel => ({
      name: `an iimage${kind} that is updated in place`,
      steps: [
        step(
          FLAT,
          [1, 1, 2],
          `layout(r32i) uniform highp iimage${kind} m_Image;
          void main() {
            ivec3 p = ivec3(gl_GlobalInvocationID);
            imageStore(m_Image, p, imageLoad(m_Image, p) - 9);
            imageStore(m_Image, p, imageLoad(m_Image, p) * imageSize(m_Image).z);
          }`,
        ),
        dump(`layout(r32i) readonly uniform iimage${kind} m_Image;`, [3, 2, 3], 'ivec3'),
      ],
      buffers: { Out: new Int32Array(72) },
      textures: {
        Image: {
          format: 'r32sint',
          width: 3,
          height: 2,
          [kind === '3D' ? 'depth' : 'layers']: 3,
          data: Int32Array.from(counting(18)),
        },
      },
      evaluate: ({ Out }) => forEachId([18], (i) => Out.set([i < 12 ? (i - 8) * 3 : i + 1, 0, 0, 1], 4 * i)),
    }),
  ),
];

const NATIVE_KERNELS: WrittenKernel[] = [
  {
    name: 'a sum in shared memory, with barriers in a function and a loop of uniform length',
    refusal: /kernel:4:\d+: the shared variable 'part'/,
    steps: line(
      3,
      `shared uint part[2][4]; ${DATA} buffer m_Sums { uint sums[]; }; uniform uint m_Half;
      void fold(uint k) {
        for (uint s = m_Half; s > 0u && gl_WorkGroupID.x < gl_NumWorkGroups.x; s >>= 1) {
          memoryBarrierShared(); barrier();
          if (k < s) part[k / 4u][k % 4u] += part[(k + s) / 4u][(k + s) % 4u];
        }
      }
      void main() {
        uint k = gl_LocalInvocationIndex;
        part[k / 4u][k % 4u] = data[gl_GlobalInvocationID.x];
        fold(k);
        if (k == 0u) sums[gl_WorkGroupID.x] = part[0][0];
      }`,
    ),
    buffers: { Data: counting(24), Sums: counting(3) },
    uniforms: { Half: 4 },
    evaluate: ({ Sums }) => Sums.set([36, 100, 164]),
  },
  {
    name: 'atomics on scalars, arrays, structs and vectors that are also read and written plainly',
    refusal: /kernel:8:\d+: atomicAdd\(\)/,
    steps: line(
      4,
      `struct Cell { vec2 at; int low; uint bits; };
      coherent buffer m_Stats { uint total; int high; uvec2 pair; Cell cells[2]; uint winner; uint bins[]; };
      void main() {
        ${ID}
        atomicAdd(total, i); atomicMax(high, int(i) - 5); atomicAdd(pair.y, 1u); atomicAdd(bins[i % 5u], 1);
        atomicMin(cells[0].low, -int(i)); atomicOr(cells[0].bits, 1u << i); atomicXor(pair.x, i * 3u);
        if (atomicCompSwap(winner, 0u, 7u) == 0u) { Cell cell = cells[1]; cell.low += 3; cell.bits = bins.length(); cells[1] = cell; }
      }`,
    ),
    buffers: { Stats: new Int32Array(16) },
    evaluate: ({ Stats }) => {
      Stats.set([496, 26, 0, 32, 0, 0, -31, -1, 0, 0, 3, 3, 7, 7, 7, 6]);
      forEachId([32], (i) => (Stats[2] ^= i * 3));
    },
  },
  {
    name: 'barriers under conditions from a written buffer, a global and a shared flag',
    refusal: /the shared variable '(busy|part)'/,
    steps: line(
      2,
      `buffer m_Data { uint rounds; uint data[]; }; shared bool busy; shared uint part[8]; uint group;
      void main() {
        ${ID} uint k = gl_LocalInvocationID.x;
        group = gl_WorkGroupID.x;
        if (group == 1u || data.length() < 8) return;
        part[k] = data[i];
        for (uint round = 0u; round < rounds; round++) { barrier(); uint next = part[(k + 1u) % 8u]; barrier(); part[k] = next; }
        while (true) {
          barrier(); if (k == 0u) busy = false;
          barrier(); if (part[k] < 6u) { part[k] *= 2u; busy = true; }
          barrier(); if (!busy) break;
        }
        if (rounds > 0u) data[i] = part[k];
      }`,
    ),
    buffers: { Data: Uint32Array.of(2, ...counting(16)) },
    evaluate: ({ Data }) => Data.set([6, 8, 10, 6, 7, 8, 8, 8], 1),
  },
  {
    name: 'a scatter, with a shared counter',
    refusal: /kernel:4:\d+: the shared variable 'seen'/,
    steps: line(
      1,
      `${DATA} shared uint seen;
      void main() { ${ID} if (i == 0u) seen = 0u; barrier(); atomicAdd(seen, 2u); barrier(); data[i * i] = seen; }`,
    ),
    buffers: { Data: counting(40) },
    evaluate: ({ Data }) => forEachId([7], (i) => (Data[i * i] = 16)),
  },
];

export const WRITTEN_KERNELS = [...PORTABLE_KERNELS, ...NATIVE_KERNELS];

function withNaNs(values: Float32Array, where: (index: number) => boolean): Float32Array {
  const words = new Uint32Array(values.buffer);
  for (const index of words.keys()) if (where(index)) words[index] = 0x7fc00000 + index;
  return values;
}
