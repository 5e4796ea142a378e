import type { Engine, MappableBuffer } from '@engine/core';
import { Kernel } from '../../kernel.js';
import { Scratch } from '../scratch.js';
import { type Order, orderGlsl, type Sorter } from './order.js';

// Between the first kernel and the last, an invocation writes four keys and four values: one texel of each on WebGL2.

const PACKED_RESULT = /* glsl */ `
  layout(local_size_x = 256) in;
  layout(std430) writeonly buffer m_NextKeys { uvec4 nextKeys[]; };
  layout(std430) writeonly buffer m_NextValues { uvec4 nextValues[]; };
  layout(std430) readonly buffer m_Values { uint values[]; };
  void store(uvec4 bits, uvec4 from) {
    nextKeys[gl_GlobalInvocationID.x] = bits;
  #ifdef HAS_VALUES
    nextValues[gl_GlobalInvocationID.x] = uvec4(values[from.x], values[from.y], values[from.z], values[from.w]);
  #endif
  }`;

const SORT_FOURS = /* glsl */ `${PACKED_RESULT}
  layout(std430) readonly buffer m_Keys { KEY keys[]; };
  uvec2 load(uint i) { return uvec2(bitsOf(keys[min(i, m_Count - 1u)]), i); }
  void order(inout uvec2 a, inout uvec2 b) {
    if (b.y >= m_Count || rankOf(a.x) <= rankOf(b.x)) return;
    uvec2 first = b;
    b = a;
    a = first;
  }
  void main() {
    uint i = 4u * gl_GlobalInvocationID.x;
    if (i >= m_Count) return;
    uvec2 a = load(i), b = load(i + 1u), c = load(i + 2u), d = load(i + 3u);
    // Only neighbours change places, which keeps equal keys in order.
    order(a, b); order(c, d); order(b, c); order(a, b); order(c, d); order(b, c);
    store(uvec4(a.x, b.x, c.x, d.x), min(uvec4(a.y, b.y, c.y, d.y), m_Count - 1u));
  }`;

const MERGE = /* glsl */ `${PACKED_RESULT}
  layout(std430) readonly buffer m_Keys { uint keys[]; };
  uniform uint m_Run;
  // Gives the bits and the index of the earlier of two runs' heads, and moves that head on.
  uvec2 take(inout uvec2 heads, inout uvec2 bits, uvec2 ends) {
    bool left = heads.y >= ends.y || (heads.x < ends.x && rankOf(bits.x) <= rankOf(bits.y));
    uvec2 taken = left ? uvec2(bits.x, heads.x) : uvec2(bits.y, heads.y);
    uint next = keys[min(taken.y + 1u, m_Count - 1u)];
    heads += left ? uvec2(1u, 0u) : uvec2(0u, 1u);
    bits = left ? uvec2(next, bits.y) : uvec2(bits.x, next);
    return taken;
  }
  void main() {
    uint i = 4u * gl_GlobalInvocationID.x, last = m_Count - 1u;
    if (i > last) return;
    uint start = i & ~(2u * m_Run - 1u);
    uvec2 ends = min(start + uvec2(m_Run, 2u * m_Run), m_Count);
    // When all before i has been taken, the heads add up to this. A binary search finds the left one.
    uint both = i + ends.x;
    uint low = max(start + ends.y, both) - ends.y, high = min(i, ends.x);
    while (low < high) {
      uint middle = (low + high) >> 1;
      if (rankOf(keys[middle]) <= rankOf(keys[both - middle - 1u])) low = middle + 1u;
      else high = middle;
    }
    uvec2 heads = uvec2(low, both - low), bits = uvec2(keys[min(heads.x, last)], keys[min(heads.y, last)]);
    uvec2 a = take(heads, bits, ends);
    uvec2 b = take(heads, bits, ends);
    uvec2 c = take(heads, bits, ends);
    uvec2 d = take(heads, bits, ends);
    store(uvec4(a.x, b.x, c.x, d.x), min(uvec4(a.y, b.y, c.y, d.y), last));
  }`;

const COPY_BACK = /* glsl */ `
  layout(local_size_x = 256) in;
  layout(std430) readonly buffer m_Keys { uint keys[]; };
  layout(std430) readonly buffer m_Values { uint values[]; };
  layout(std430) writeonly buffer m_NextKeys { KEY nextKeys[]; };
  layout(std430) writeonly buffer m_NextValues { uint nextValues[]; };
  void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i >= m_Count) return;
    nextKeys[i] = keyOf(keys[i]);
  #ifdef HAS_VALUES
    nextValues[i] = values[i];
  #endif
  }`;

/** Merges sorted runs in pairs until one is left. Each place of the result finds its own element, so nothing is scattered. */
export class MergeSorter implements Sorter {
  readonly #kernels: readonly Kernel[];
  readonly #scratch = new Scratch();

  private constructor(kernels: readonly Kernel[]) {
    this.#kernels = kernels;
  }

  static async create(engine: Engine, order: Order): Promise<MergeSorter> {
    const create = (body: string): Promise<Kernel> =>
      Kernel.create(engine, { name: 'merge sort', source: orderGlsl(order) + body });
    return new MergeSorter(await Promise.all([SORT_FOURS, MERGE, COPY_BACK].map(create)));
  }

  dispatch(keys: MappableBuffer, values: MappableBuffer | undefined, count: number): void {
    const [sortFours, merge, copyBack] = this.#kernels;
    const spare = (index: number): MappableBuffer => this.#scratch.get(keys, index, keys.size);
    const given = { keys, values };
    let [from, to] = [0, 2].map((index) => ({ keys: spare(index), values: values && spare(index + 1) }));
    const run = (kernel: Kernel, source: typeof given, target: typeof given, invocations: number): void => {
      kernel.set('Keys', source.keys).set('Values', source.values ?? null);
      kernel.set('NextKeys', target.keys).set('NextValues', target.values ?? null);
      kernel.set('Count', count).dispatchFor(invocations);
    };
    run(sortFours, given, from, count / 4);
    for (let length = 4; length < count; length *= 2) {
      run(merge.set('Run', length), from, to, count / 4);
      [from, to] = [to, from];
    }
    run(copyBack, from, given, count);
  }

  dispose(): void {
    for (const part of [...this.#kernels, this.#scratch]) part.dispose();
  }
}
