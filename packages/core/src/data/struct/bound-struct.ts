import { InvalidArgumentError } from '../../base/errors.js';
import { checkIndex, checkWholeNumber } from '../memory/errors.js';
import { capitalize, type FieldType, isArrayType, type StructDefinition } from './definition.js';
import type { Struct } from './struct.js';
import { alignUp, type StructLayout } from './struct-layout.js';
import { isGlslType, parseValueType, type ValueType } from './value-type.js';

/** A field with its place. */
export interface Member {
  readonly name: string;
  /** For an array, the type of an element. */
  readonly type: ValueType | BoundStruct;
  readonly offset: number;
  readonly alignment: number;
  /** Bytes of the value, or from one element of an array to the next. */
  readonly stride: number;
  readonly columnStride: number;
  /** Undefined unless it is an array; 0 if that is runtime-sized. */
  readonly length: number | undefined;
}

/** A struct under one layout: where each field lies. */
export class BoundStruct<Definition extends StructDefinition = StructDefinition> {
  readonly struct: Struct<Definition>;
  readonly layout: StructLayout;
  /** Bytes from one struct to the next. A runtime-sized array counts as one element. */
  readonly size: number;
  readonly alignment: number;
  /** @internal */
  readonly members: readonly Member[];
  /** @internal */
  readonly runtimeArray: Member | undefined;

  /** @internal */
  constructor(struct: Struct<Definition>, layout: StructLayout) {
    let end = 0;
    this.members = Object.entries(struct.definition).map(([name, type]) => {
      const member = place(name, type, layout, end);
      end = member.offset + member.stride * (member.length || 1);
      return member;
    });
    this.struct = struct;
    this.layout = layout;
    this.alignment = Math.max(layout === 'std140' ? 16 : 1, ...this.members.map((member) => member.alignment));
    this.runtimeArray = this.members.find((member) => member.length === 0);
    this.size = this.runtimeArray ? end : alignUp(end, this.alignment);
  }

  /** Bytes for `count` structs in a row or, if the struct ends in a runtime-sized array, for `count` elements of it. */
  sizeFor(count: number): number {
    checkWholeNumber(count, 'A count');
    const array = this.runtimeArray;
    return array ? array.offset + array.stride * count : this.size * count;
  }

  /** The byte offset of a field, by a path such as `'b.lights[3].color'`. */
  offsetOf(path: string): number {
    const [, name, index, rest] = /^(\w+)(?:\[(-?\d+)\])?(?:\.(.+))?$/.exec(path) ?? [];
    const member = this.members.find((candidate) => candidate.name === name);
    if (!member) {
      const names = this.members.map((candidate) => candidate.name).join(', ');
      throw new InvalidArgumentError(`The struct has no field "${name ?? path}". Its fields are: ${names}.`);
    }
    let offset = member.offset;
    if (index !== undefined) {
      if (member.length === undefined) throw new InvalidArgumentError(`Field "${name}" is not an array.`);
      checkIndex(Number(index), member.length || Infinity, `field "${name}"`);
      offset += Number(index) * member.stride;
    }
    if (rest === undefined) return offset;
    if (!(member.type instanceof BoundStruct) || (member.length !== undefined && index === undefined)) {
      throw new InvalidArgumentError(`Field "${name}" is not a single struct, so it has no field "${rest}".`);
    }
    return offset + member.type.offsetOf(rest);
  }

  /** The GLSL declaration of a block with these fields, after those of the structs in it. */
  toGlsl(blockName: string, kind?: 'uniform' | 'storage'): string {
    const needsStorage = this.layout === 'std430' || this.runtimeArray !== undefined;
    if (this.layout === 'packed' || (kind === 'uniform' && needsStorage)) {
      throw new InvalidArgumentError(
        'A uniform block needs std140 and fixed lengths; a storage block, std140 or std430.',
      );
    }
    const keyword = kind === 'storage' || needsStorage ? 'readonly buffer' : 'uniform';
    return declare(this, `layout(${this.layout}) ${keyword} ${blockName}`, new Map());
  }
}

/** Places a field at or after `start`, by the rules of OpenGL 4.6, section 7.6.2.2. */
function place(name: string, fieldType: FieldType, layout: StructLayout, start: number): Member {
  const array = isArrayType(fieldType);
  const element = array ? fieldType.element : fieldType;
  const type = typeof element === 'string' ? (parseValueType(element) as ValueType) : element.bind(layout);
  let size: number;
  let alignment: number;
  let columnStride = 0;
  if (type instanceof BoundStruct) {
    ({ size, alignment } = type);
  } else {
    const { rows, columns, codec } = type;
    if (layout !== 'packed' && !isGlslType(type)) {
      throw new InvalidArgumentError(`Field "${name}" is ${element}, which ${layout} lacks. Use ${type.glsl}.`);
    }
    alignment = layout === 'packed' ? codec.bytes : (rows === 3 ? 4 : rows) * codec.bytes;
    if (layout === 'std140' && (array || columns > 1)) alignment = 16;
    columnStride = columns > 1 ? alignUp(rows * codec.bytes, alignment) : rows * codec.bytes;
    size = columns * columnStride;
  }
  const stride = array ? alignUp(size, alignment) : size;
  const length = array ? (fieldType.length ?? 0) : undefined;
  return { name, type, offset: alignUp(start, alignment), alignment, stride, columnStride, length };
}

/** An unnamed struct is named after the first field that holds it. */
function declare(struct: BoundStruct, heading: string, names: Map<BoundStruct, string>): string {
  let nested = '';
  let body = '';
  for (const { name, type, length } of struct.members) {
    if (type instanceof BoundStruct && !names.has(type)) {
      let typeName = type.struct.name ?? `${capitalize(name)}Type`;
      for (const taken = new Set(names.values()); taken.has(typeName); ) typeName += names.size;
      nested += declare(type, `struct ${typeName}`, names.set(type, typeName));
    }
    const brackets = length === undefined ? '' : `[${length || ''}]`;
    body += `  ${type instanceof BoundStruct ? names.get(type) : type.glsl} ${name}${brackets};\n`;
  }
  return `${nested}${heading} {\n${body}};\n`;
}

export function declareStruct(struct: BoundStruct, name: string | undefined): string {
  if (!name) throw new InvalidArgumentError('The struct has no name. Pass one to toGlsl or to Struct.define.');
  if (struct.runtimeArray) {
    throw new InvalidArgumentError(
      'Only a block can end in a runtime-sized array. Use struct.bind(layout).toGlsl(name).',
    );
  }
  return declare(struct, `struct ${name}`, new Map([[struct, name]]));
}
