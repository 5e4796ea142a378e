import { BufferUsage, type Engine, IndexOutOfRangeError, InvalidArgumentError, MappableBuffer } from '@engine/core';
import { describe } from '../uniforms.js';

/** The GLSL type of a buffer's elements. */
export type ScalarElement = 'float' | 'int' | 'uint';

export const SCALARS: readonly ScalarElement[] = ['float', 'int', 'uint'];

/** Whether work groups can share memory and write anywhere. If not, a primitive is built of gathers alone. */
export function isNative(engine: Engine): boolean {
  if (!engine?.renderManager)
    throw new InvalidArgumentError('A primitive is created with an engine, and then its options.');
  return engine.capabilities.nativeCompute === true;
}

export function checkChoice<Word extends string>(what: string, word: Word, allowed: readonly Word[]): Word {
  if (allowed.includes(word)) return word;
  throw new InvalidArgumentError(`${what} must be one of ${allowed.join(', ')}, not ${describe(word)}.`);
}

export function checkWhole(what: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new InvalidArgumentError(`${what} must be a whole number from ${min} to ${max}, not ${describe(value)}.`);
}

/** Throws unless each is a storage buffer, and no two are the same. */
export function checkBuffers(owner: string, buffers: Readonly<Record<string, MappableBuffer | undefined>>): void {
  const entries = Object.entries(buffers);
  for (const [name, buffer] of entries) {
    if (!(buffer instanceof MappableBuffer && buffer.usage & BufferUsage.Storage)) {
      throw new InvalidArgumentError(
        `${owner}: ${name} must be a storage buffer, such as a ShaderStorageBufferObject.`,
      );
    }
    const [first] = entries.find(([, other]) => other === buffer) ?? [];
    if (first !== name) throw new InvalidArgumentError(`${owner}: ${first} and ${name} must be different buffers.`);
  }
}

export function lengthOf(buffer: MappableBuffer, elementBytes = 4): number {
  return Math.floor(buffer.size / elementBytes);
}

/** Throws unless the buffer has at least so many elements. Returns that number. */
export function checkRoom(
  owner: string,
  name: string,
  buffer: MappableBuffer,
  count: number,
  elementBytes = 4,
): number {
  const length = lengthOf(buffer, elementBytes);
  if (checkWhole(`${owner}: a count or an index`, count, 0, 2 ** 31 - 1) <= length) return count;
  throw new IndexOutOfRangeError(`${owner}: ${name} has ${length} elements, and needs ${count}.`);
}
