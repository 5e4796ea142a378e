import type { Engine } from '@engine/core';
import { Kernel } from '../kernel.js';
import { isNative } from './checks.js';

// Reductions and prefix sums work on blocks of elements, and then on the blocks' totals in the same way. With shared
// memory a block is a work group's. Without, it is as much as one invocation reads.

const GROUP = 64;
const EACH = 16;
const PORTABLE_BLOCK = 8;

const INPUT = /* glsl */ `
  layout(local_size_x = GROUP_SIZE) in;
  layout(std430) readonly buffer m_Values { TYPE values[]; };
  layout(std430) writeonly buffer m_Results { TYPE results[]; };
  uniform uint m_Count;
  #ifdef FLAGS
  uniform bool m_AreFlags;
  TYPE load(uint i) { return m_AreFlags ? min(values[i], 1u) : values[i]; }
  #else
  TYPE load(uint i) { return values[i]; }
  #endif`;

const FOLD = /* glsl */ `${INPUT}
  uniform TYPE m_Neutral;
  uniform uint m_First;
  TYPE join(TYPE a, TYPE b) { return JOIN; }`;

const NATIVE_FOLD = /* glsl */ `${FOLD}
  shared TYPE partial[${GROUP}];
  void main() {
    uint lane = gl_LocalInvocationID.x, start = gl_WorkGroupID.x * ${GROUP * EACH}u;
    uint end = min(start + ${GROUP * EACH}u, m_Count);
    TYPE total = m_Neutral;
    for (uint i = start + lane; i < end; i += ${GROUP}u) total = join(total, load(i));
    partial[lane] = total;
    barrier();
    if (lane != 0u) return;
    for (uint other = 1u; other < ${GROUP}u; other++) total = join(total, partial[other]);
    results[m_First + gl_WorkGroupID.x] = total;
  }`;

const PORTABLE_FOLD = /* glsl */ `${FOLD}
  void main() {
    uint block = gl_GlobalInvocationID.x, start = block * ${PORTABLE_BLOCK}u;
    if (block > 0u && start >= m_Count) return;
    uint end = min(start + ${PORTABLE_BLOCK}u, m_Count);
    TYPE total = m_Neutral;
    for (uint i = start; i < end; i++) total = join(total, load(i));
    results[m_First + block] = total;
  }`;

const SCAN = /* glsl */ `${INPUT}
  layout(std430) readonly buffer m_Offsets { TYPE offsets[]; };
  uniform bool m_Inclusive;
  TYPE offsetOf(uint block) { return block == 0u ? TYPE(0) : offsets[block]; }`;

const NATIVE_SCAN = /* glsl */ `${SCAN}
  shared TYPE partial[${GROUP}];
  void main() {
    uint lane = gl_LocalInvocationID.x, start = gl_GlobalInvocationID.x * ${EACH}u;
    uint end = min(start + ${EACH}u, m_Count);
    TYPE sum = TYPE(0);
    for (uint i = start; i < end; i++) sum += load(i);
    partial[lane] = sum;
    barrier();
    sum = offsetOf(gl_WorkGroupID.x);
    for (uint other = 0u; other < lane; other++) sum += partial[other];
    for (uint i = start; i < end; i++) {
      TYPE next = sum + load(i);
      results[i] = m_Inclusive ? next : sum;
      sum = next;
    }
  }`;

const PORTABLE_SCAN = /* glsl */ `${SCAN}
  void main() {
    uint own = gl_GlobalInvocationID.x, block = own / ${PORTABLE_BLOCK}u;
    if (own >= m_Count) return;
    TYPE sum = offsetOf(block);
    for (uint i = block * ${PORTABLE_BLOCK}u, end = own + uint(m_Inclusive); i < end; i++) sum += load(i);
    results[own] = sum;
  }`;

export interface BlockDefines {
  readonly [name: string]: string | boolean;
  readonly TYPE: string;
}

/** A kernel that works on blocks. */
export interface BlockKernel {
  readonly kernel: Kernel;
  readonly blockSize: number;
  /** How many of its invocations a block takes. */
  readonly invocations: number;
}

/** Gives each block's total. `JOIN` is the expression that combines `a` and `b`. */
export function createFold(engine: Engine, defines: BlockDefines): Promise<BlockKernel> {
  return isNative(engine)
    ? createNative(engine, NATIVE_FOLD, defines)
    : createPortable(engine, PORTABLE_FOLD, defines, 1);
}

/** Gives the running sums within each block, from the block's offset. */
export function createScan(engine: Engine, defines: BlockDefines): Promise<BlockKernel> {
  return isNative(engine)
    ? createNative(engine, NATIVE_SCAN, defines)
    : createPortable(engine, PORTABLE_SCAN, defines, PORTABLE_BLOCK);
}

async function createNative(engine: Engine, source: string, defines: BlockDefines): Promise<BlockKernel> {
  const kernel = await Kernel.create(engine, { name: 'blocks', source, defines: { ...defines, GROUP_SIZE: GROUP } });
  return { kernel, blockSize: GROUP * EACH, invocations: GROUP };
}

async function createPortable(
  engine: Engine,
  source: string,
  defines: BlockDefines,
  invocations: number,
): Promise<BlockKernel> {
  const kernel = await Kernel.create(engine, { name: 'blocks', source, defines: { ...defines, GROUP_SIZE: 256 } });
  return { kernel, blockSize: PORTABLE_BLOCK, invocations };
}

/** An empty input still counts as one block, whose total is the identity element. */
export function countBlocks({ blockSize }: BlockKernel, count: number): number {
  return Math.max(Math.ceil(count / blockSize), 1);
}

export function dispatchBlocks(step: BlockKernel, count: number): void {
  step.kernel.set('Count', count).dispatchFor(countBlocks(step, count) * step.invocations);
}
