import { braced } from '../emit/writer.js';
import type { MemberLayout } from '../program.js';
import { range } from '../tree/arithmetic.js';
import { layOut } from '../tree/layout.js';
import type { Expression, Variable } from '../tree/nodes.js';
import { contains, isScalarOrVector, matrixOf, type Type, vectorOf } from '../tree/types.js';
import type { WgslWriter } from '../wgsl/wgsl-writer.js';

/** A part of a storage block or a shared variable. */
export interface Stored {
  readonly type: Type;
  /** Absent in a shared variable, whose bytes nobody sees. */
  readonly layout?: Partial<MemberLayout>;
  /** The way to it from the variable, such as `counts[].total`. */
  readonly path: string;
}

/** The path of a chain of accesses. A vector's components all count as its elements. */
export function pathOf(place: Expression): string {
  if (place.kind === 'variable') return rootPath(place.variable);
  return pathOf(place.operands[0]) + (place.kind === 'field' ? `.${place.field}` : '[]');
}

export function storedRoot(variable: Variable): Stored {
  const { type, block } = variable;
  return { type, layout: block && { members: block.members }, path: rootPath(variable) };
}

function rootPath({ storage, name }: Variable): string {
  return `${storage} ${name} `;
}

/**
 * WGSL lays its types out as std430 does, so most blocks are declared with the types that the kernel computes with.
 * The rest need a type of their own for storage, and are converted: booleans, std140's padding, row-major matrices, and
 * whatever an atomic acts on.
 */
export class StoredTypes {
  /** `atomics` are the paths that atomics act on. */
  constructor(
    private readonly writer: WgslWriter,
    private readonly atomics: readonly string[],
  ) {}

  /** Whether it is stored as the type that the kernel computes with. */
  isPlain({ type, layout, path }: Stored): boolean {
    if (this.#hasAtomics(path)) return false;
    if (!layout) return true;
    if (contains(type, ({ scalar }) => scalar === 'bool')) return false;
    const [natural] = layOut([{ name: '', type, at: { file: '', line: 0, column: 0, sourceLine: '' } }], false).members;
    return isLaidOutAs(type, layout, natural);
  }

  /** A field, or any element, with the text that leads to it. */
  part({ type, layout, path }: Stored, index: number | string): [Stored, string] {
    if (type.kind === 'struct') {
      const field = index as number;
      const part = { type: type.fields[field].type, layout: layout?.members?.[field], path: `${path}.${field}` };
      return [part, `.${this.writer.fields(type, (name) => name)[field]}`];
    }
    const part = { type: type.element as Type, layout: layout && { ...layout, array: undefined }, path: `${path}[]` };
    const isWrapped = layout && type.kind === 'array' && !this.isPlain({ type, layout, path });
    return [part, `[${index}]${isWrapped ? '.value' : ''}`];
  }

  /** Whether its parts have places of their own. Those of a converted matrix or boolean vector have none. */
  hasParts(stored: Stored): boolean {
    return !stored.type.rows || this.isPlain(stored) || this.#hasAtomics(stored.path);
  }

  typeName(stored: Stored, isBlock = false): string {
    const { writer } = this;
    const { type, layout, path } = stored;
    const plain = this.isPlain(stored);
    if (type.kind === 'array') {
      const element = this.typeName(this.part(stored, 0)[0]);
      return arrayName(layout && !plain ? this.#padded(element, layout.array?.stride) : element, type.length);
    }
    if (plain && !isBlock) return writer.typeName(type);
    if (type.kind === 'struct') {
      const fields = type.fields.map((_, index) => {
        const [part, name] = this.part(stored, index);
        const next = layout?.members?.[index + 1];
        const size = next && !plain ? `@size(${next.offset - (part.layout?.offset as number)}) ` : '';
        return `${size}${name.slice(1)}: ${this.typeName(part)},`;
      });
      return writer.helper(`${type.name}_stored`, (name) => braced(`struct ${name}`, fields));
    }
    if (type.kind === 'matrix') {
      const { element, columns } = storedMatrix(stored);
      return arrayName(this.#padded(writer.typeName(element as Type), layout?.matrixStride), columns);
    }
    if (!this.#hasAtomics(path)) return writer.typeName(vectorOf('uint', type.rows));
    const atomic = `atomic<${writer.typeName(vectorOf(type.scalar, 1))}>`;
    return type.rows > 1 ? arrayName(atomic, type.rows) : atomic;
  }

  /** Statements that copy between a value and the place where it is stored. */
  copy(direction: 'load' | 'store', stored: Stored, place: string, value: string, depth = 0): string[] {
    const { writer } = this;
    const { type, layout } = stored;
    const loads = direction === 'load';
    const name = (): string => writer.typeName(type);
    if (this.isPlain(stored)) return [loads ? `${value} = ${place};` : `${place} = ${value};`];
    if (type.kind === 'matrix') {
      const matrix = storedMatrix(stored);
      const turned = (text: string): string => (layout?.rowMajor ? `transpose(${text})` : text);
      const vectors = range(matrix.columns).map((index) => `${place}[${index}].value`);
      if (loads) return [`${value} = ${turned(`${writer.typeName(matrix)}(${vectors.join(', ')})`)};`];
      return vectors.map((vector, index) => `${vector} = ${turned(value)}[${index}];`);
    }
    if (isScalarOrVector(type) && type.scalar === 'bool') {
      return [loads ? `${value} = ${name()}(${place});` : `${place} = ${this.typeName(stored)}(${value});`];
    }
    if (type.kind === 'scalar')
      return [loads ? `${value} = atomicLoad(&${place});` : `atomicStore(&${place}, ${value});`];
    if (type.kind === 'struct') {
      return type.fields.flatMap((_, index) => {
        const [part, step] = this.part(stored, index);
        return this.copy(direction, part, place + step, value + step, depth);
      });
    }
    const counter = `i${depth}`;
    const [part, step] = this.part(stored, counter);
    const body = this.copy(direction, part, place + step, `${value}[${counter}]`, depth + 1);
    return braced(`for (var ${counter} = 0; ${counter} < ${type.length}; ${counter}++)`, body);
  }

  #hasAtomics(path: string): boolean {
    return this.atomics.some((atomic) => atomic.startsWith(path) && !/\d/.test(atomic[path.length] ?? ''));
  }

  #padded(type: string, size: number | undefined): string {
    return this.writer.helper('padded', (name) => braced(`struct ${name}`, [`@size(${size}) value: ${type},`]));
  }
}

function arrayName(element: string, length: number): string {
  return `array<${element}${length ? `, ${length}` : ''}>`;
}

function storedMatrix({ type, layout }: Stored): Type {
  return layout?.rowMajor ? matrixOf(type.rows, type.columns) : type;
}

function isLaidOutAs(type: Type, given: Partial<MemberLayout>, natural: MemberLayout): boolean {
  if (isScalarOrVector(type)) return true;
  if (given.rowMajor || given.matrixStride !== natural.matrixStride || given.array?.stride !== natural.array?.stride)
    return false;
  const { fields } = type.kind === 'array' ? (type.element as Type) : type;
  return fields.every((field, index) => {
    const [a, b] = [given.members?.[index], natural.members?.[index]] as MemberLayout[];
    return a.offset === b.offset && isLaidOutAs(field.type, a, b);
  });
}
