import { InvalidArgumentError } from '@engine/core';
import type { MemberLayout } from '@engine/shader';

/** A uniform that takes numbers. A struct's members are each one, named as in GLSL: `m_Forces[1].strength`. */
export class Uniform {
  readonly #member: MemberLayout;
  readonly #scalar: 'float' | 'int' | 'bool';
  /** Where each of its numbers goes, in words. */
  readonly #words: number[] = [];
  /** How many numbers one element takes. */
  readonly #components: number;

  constructor(
    readonly name: string,
    member: MemberLayout,
    offset: number,
  ) {
    const { type, matrixStride = 0 } = innermost(member);
    const [, size, matrixRows] = /(\d)(?:x(\d))?$/.exec(type) ?? [];
    const columns = matrixStride ? Number(size) : 1;
    const rows = Number(matrixRows ?? size ?? 1);
    this.#member = member;
    this.#scalar = type[0] === 'b' ? 'bool' : /^[iu]/.test(type) ? 'int' : 'float';
    this.#components = rows * columns;
    for (const element of elementOffsets(member, offset)) {
      for (let index = 0; index < this.#components; index++) {
        this.#words.push((element + Math.floor(index / rows) * matrixStride) / 4 + (index % rows));
      }
    }
  }

  /** Throws, before it writes anything, unless the value fits. The rest of an array that is given in part becomes zero. */
  write(value: unknown, floats: Float32Array, ints: Int32Array): void {
    const words = this.#words;
    if (words.length === 1 && this.#accepts(value)) {
      this.#put(words[0], value, floats, ints);
      return;
    }
    const list = value === null ? [] : this.#listOf(value);
    for (let index = 0; index < words.length; index++) this.#put(words[index], list[index] ?? 0, floats, ints);
  }

  #put(word: number, value: unknown, floats: Float32Array, ints: Int32Array): void {
    if (this.#scalar === 'float') floats[word] = value as number;
    else ints[word] = this.#scalar === 'bool' ? Number(Boolean(value)) : (value as number);
  }

  #accepts(value: unknown): boolean {
    if (this.#scalar === 'float') return typeof value === 'number';
    return Number.isInteger(value) || (this.#scalar === 'bool' && typeof value === 'boolean');
  }

  #listOf(value: unknown): ArrayLike<unknown> {
    const { array, type } = this.#member;
    if (isList(value)) {
      const list = array && isList(value[0]) ? flattened(value) : value;
      let fits = array
        ? list.length % this.#components === 0 && list.length <= this.#words.length
        : list.length === this.#components;
      for (let index = 0; fits && index < list.length; index++) fits = this.#accepts(list[index]);
      if (fits) return list;
    }
    const kind = { float: 'number', int: 'whole number', bool: 'boolean' }[this.#scalar];
    const count = this.#words.length;
    const wanted = count === 1 ? `a ${kind}` : `${array ? 'up to ' : ''}${count} ${kind}s`;
    const given = isList(value) && value.length > 16 ? `${value.length} values` : describe(value);
    throw new InvalidArgumentError(
      `${this.name} is ${type}${array ? `[${array.length}]` : ''} and takes ${wanted}, not ${given}.`,
    );
  }
}

export function listUniforms(members: readonly MemberLayout[], prefix = '', base = 0): Uniform[] {
  return members.flatMap((member) => {
    const [name, offset] = [prefix + member.name, base + member.offset];
    return innermost(member).members ? listStructs(member, name, offset) : new Uniform(name, member, offset);
  });
}

function listStructs(member: MemberLayout, name: string, offset: number): Uniform[] {
  const { array, members = [] } = member;
  if (!array) return listUniforms(members, `${name}.`, offset);
  const element = rowOf(member) ?? { ...member, array: undefined };
  return Array.from({ length: array.length }, (_, i) =>
    listStructs(element, `${name}[${i}]`, offset + i * array.stride),
  ).flat();
}

/** The compiler describes an array of arrays as an array of structs, each with one inner array. */
function rowOf({ type, members }: MemberLayout): MemberLayout | undefined {
  return type.endsWith(']') ? members?.[0] : undefined;
}

function innermost(member: MemberLayout): MemberLayout {
  const row = rowOf(member);
  return row ? innermost(row) : member;
}

function elementOffsets(member: MemberLayout, offset: number): number[] {
  const { length = 1, stride = 0 } = member.array ?? {};
  const row = rowOf(member);
  return Array.from({ length }, (_, i) => offset + i * stride).flatMap((start) =>
    row ? elementOffsets(row, start) : start,
  );
}

function flattened(list: ArrayLike<unknown>): unknown[] {
  return Array.from(list).flatMap((element) => (isList(element) ? flattened(element) : element));
}

export function describe(value: unknown): string {
  if (isList(value)) return value.length > 16 ? 'an array' : `[${Array.from(value, String).join(', ')}]`;
  if (value instanceof Promise) return 'a promise (await it)';
  return typeof value === 'object' && value
    ? 'an object of another kind'
    : typeof value === 'string'
      ? `"${value}"`
      : String(value);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}
