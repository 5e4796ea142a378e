import type { MappableBuffer } from '@engine/core';
import type { ScalarElement } from '../checks.js';

/** What is sorted, and which way. */
export interface Order {
  readonly type: ScalarElement;
  readonly descending: boolean;
  readonly bits: number;
  readonly keysOnly: boolean;
}

/** A stable sort in place. It trusts its input. */
export interface Sorter {
  dispatch(keys: MappableBuffer, values: MappableBuffer | undefined, count: number): void;
  dispose(): void;
}

/** The GLSL with which a sort's kernels begin. `rankOf` turns a key's bits into a `uint` that rises in the order wanted. */
export function orderGlsl({ type, descending, bits, keysOnly }: Order): string {
  const rising = {
    uint: 'bits',
    int: 'bits ^ 0x80000000u',
    float: 'bits ^ (uint(int(bits) >> 31) | 0x80000000u)',
  }[type];
  return /* glsl */ `
    #define KEY ${type}
    ${keysOnly ? '' : '#define HAS_VALUES'}
    uint bitsOf(KEY key) { return ${type === 'float' ? 'floatBitsToUint' : 'uint'}(key); }
    KEY keyOf(uint bits) { return ${type === 'float' ? 'uintBitsToFloat' : type}(bits); }
    uint rankOf(uint bits) { return ${descending ? '~' : ''}(${rising})${bits < 32 ? ` & ${2 ** bits - 1}u` : ''}; }
    uniform uint m_Count;
  `;
}
