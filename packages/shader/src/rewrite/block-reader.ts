import type { MemberLayout } from '../program.js';
import { range } from '../tree/arithmetic.js';
import {
  assignment,
  assignOf,
  type Block,
  binaryOf,
  builtinOf,
  callOf,
  constructOf,
  type Expression,
  elementOf,
  integer,
  isAccess,
  makeRoutine,
  type Routine,
  read,
  type Statement,
  swizzleOf,
  type Variable,
} from '../tree/nodes.js';
import { BOOL, INT, matrixOf, type Type, vectorOf } from '../tree/types.js';

/** A value inside a block: at `offset` bytes, plus each index times its stride. */
interface Place {
  readonly block: Variable;
  /** The names and indexings that lead to it, such as `View.lights[].color`. */
  readonly path: string;
  readonly type: Type;
  readonly layout: Partial<MemberLayout>;
  readonly offset: number;
  readonly indices: readonly Expression[];
  readonly strides: readonly number[];
}

/** The 16 bytes at an index into a block, as a `uvec4`. Each emitter spells it in its own way. */
export function texelOf(block: Variable, index: Expression): Expression {
  return builtinOf('texel', vectorOf('uint', 4), read(block), index);
}

/** The scalar or vector that lies `offset` bytes into a buffer, given the texel there. It never spans two. */
export function decodeVector(type: Type, texel: Expression, offset: number): Expression {
  const components = range(type.rows).map((component) => ((offset >> 2) & 3) + component);
  return fromBits(type, type.rows < 4 ? swizzleOf(texel, components) : texel);
}

function fromBits(type: Type, bits: Expression): Expression {
  if (type.scalar === 'float') return builtinOf('uintBitsToFloat', type, bits);
  return type.scalar === 'uint' ? bits : constructOf(type, [bits]);
}

/**
 * Turns reads of block members into calls of small functions that decode raw texels. One mechanism thus gives WebGL2
 * storage blocks, and gives WGSL the exact std140 and std430 layouts, which its own types cannot express.
 */
export class BlockReader {
  readonly #accessors = new Map<string, Routine>();

  /** `isRaw` says which blocks the target declares as texels. */
  constructor(private readonly isRaw: (block: Block) => boolean) {}

  /** What to emit instead of an expression, if it reads a raw block. */
  rewrite(expression: Expression): Expression | undefined {
    if (expression.kind === 'builtin' && expression.name === 'arrayLength') {
      const { block, offset, layout } = this.#locate(expression.operands[0]) as Place;
      const bytes = binaryOf('-', builtinOf('byteLength', INT, read(block)), integer(offset));
      return binaryOf('/', bytes, integer(layout.array?.stride as number));
    }
    const place = this.#locate(expression);
    return place && this.#load(place);
  }

  #locate(expression: Expression): Place | undefined {
    if (expression.kind === 'variable') {
      const { variable, type } = expression;
      if (variable.alias) return this.#locate(variable.alias);
      if (!variable.block || !this.isRaw(variable.block)) return undefined;
      const layout = { members: variable.block.members };
      return { block: variable, path: variable.name, type, layout, offset: 0, indices: [], strides: [] };
    }
    const base = isAccess(expression) && this.#locate(expression.operands[0]);
    if (!base) return undefined;
    if (expression.kind === 'field') return fieldPlace(base, expression.field);
    if (expression.kind === 'swizzle') return componentPlace(base, expression.components, expression.type);
    const contiguous = base.type.kind !== 'matrix' || !base.layout.rowMajor;
    return contiguous ? elementPlace(base, expression.operands[1]) : undefined;
  }

  #load(place: Place): Expression {
    let accessor = this.#accessors.get(place.path);
    if (!accessor) {
      const { at } = place.block;
      const parameters = place.indices.map((): Variable => ({ name: 'index', type: INT, storage: 'parameter', at }));
      accessor = makeRoutine(place.path, place.type, parameters, at);
      accessor.body = this.#accessorBody({ ...place, indices: parameters.map(read) });
      this.#accessors.set(place.path, accessor);
    }
    return callOf(
      accessor,
      place.indices.map((index) => (index.type === INT ? index : constructOf(INT, [index]))),
    );
  }

  #accessorBody(place: Place): Statement[] {
    const { type, layout } = place;
    let value: Expression;
    if (type.kind === 'array') return this.#copyArray(place);
    if (type.kind === 'struct') {
      const fields = type.fields.flatMap((field, index) =>
        field.type.components ? this.#load(fieldPlace(place, index)) : [],
      );
      value = constructOf(type, fields);
    } else if (type.kind === 'matrix') {
      const stored = layout.rowMajor ? matrixOf(type.rows, type.columns) : type;
      const vectors = range(stored.columns).map((index) =>
        loadVector({
          ...place,
          type: stored.element as Type,
          offset: place.offset + index * (layout.matrixStride as number),
        }),
      );
      value = constructOf(stored, vectors);
      if (layout.rowMajor) value = builtinOf('transpose', type, value);
    } else {
      value = loadVector(place);
    }
    return [{ kind: 'return', value }];
  }

  #copyArray(place: Place): Statement[] {
    const { at } = place.block;
    const copy: Variable = { name: 'copy', type: place.type, storage: 'local', at, written: true };
    const counter: Variable = { name: 'i', type: INT, storage: 'local', at, written: true };
    const index = read(counter);
    return [
      { kind: 'declare', variable: copy },
      {
        kind: 'loop',
        at,
        init: [{ kind: 'declare', variable: counter, value: integer(0) }],
        condition: binaryOf('<', index, integer(place.type.length), BOOL),
        step: assignOf(index, binaryOf('+', index, integer(1))),
        body: [assignment(elementOf(read(copy), index), this.#load(elementPlace(place, index)))],
      },
      { kind: 'return', value: read(copy) },
    ];
  }
}

function fieldPlace(place: Place, index: number): Place {
  const { name, type } = place.type.fields[index];
  const layout = place.layout.members?.find((member) => member.name === name) as MemberLayout;
  return { ...place, path: `${place.path}.${name}`, type, layout, offset: place.offset + layout.offset };
}

function elementPlace(place: Place, index: Expression): Place {
  const { type, layout } = place;
  const stride = (
    type.kind === 'array' ? layout.array?.stride : type.kind === 'matrix' ? layout.matrixStride : 4
  ) as number;
  const [indices, strides] = [
    [...place.indices, index],
    [...place.strides, stride],
  ];
  return { ...place, path: `${place.path}[]`, type: type.element as Type, indices, strides };
}

/** One component is read by itself, without the rest of its vector. */
function componentPlace(place: Place, [component, ...others]: readonly number[], type: Type): Place | undefined {
  if (others.length > 0) return undefined;
  return { ...place, path: `${place.path}.${component}`, type, offset: place.offset + 4 * component };
}

function loadVector(place: Place): Expression {
  const { block, type, offset } = place;
  if (place.strides.every((stride) => stride % 16 === 0)) {
    return decodeVector(type, texelOf(block, addressOf(place, 16)), offset);
  }
  // Packed std430 data: which part of the texel holds the value is known only at run time.
  const words = range(type.rows).map((component) => {
    const word = addressOf({ ...place, offset: offset + 4 * component }, 4);
    return elementOf(texelOf(block, binaryOf('>>', word, integer(2))), binaryOf('&', word, integer(3)));
  });
  return fromBits(type, words.length > 1 ? constructOf(vectorOf('uint', type.rows), words) : words[0]);
}

/** The address of a place in units of so many bytes. */
function addressOf({ block, offset, indices, strides }: Place, unit: number): Expression {
  const terms = indices.map((index, i) =>
    strides[i] > unit ? binaryOf('*', index, integer(strides[i] / unit)) : index,
  );
  // A row's base counts texels of 16 bytes.
  const base = block.block?.base;
  if (base) terms.unshift(unit < 16 ? binaryOf('*', base, integer(16 / unit)) : base);
  if (offset >= unit || !terms.length) terms.push(integer(Math.floor(offset / unit)));
  return terms.reduce((total, term) => binaryOf('+', total, term));
}
