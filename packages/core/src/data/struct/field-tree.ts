import { ArrayField } from './array-field.js';
import { BoundStruct, type Member } from './bound-struct.js';
import type { Cursor } from './cursor.js';
import { createValueField } from './fields.js';

type Values = Readonly<Record<string, unknown>>;

/** The fields of a struct that starts `offset` bytes after the cursor. */
export function createFields(cursor: Cursor, struct: BoundStruct, offset: number): Values {
  return Object.fromEntries(
    struct.members.map((member) => [member.name, createField(cursor, member, offset + member.offset)]),
  );
}

export function createField(cursor: Cursor, member: Member, offset: number): object {
  if (member.length === undefined) return createElement(cursor, member, offset);
  const { inner } = cursor;
  // Arrays inside an element live as long as that element, so only the outermost need to be remembered.
  const elements = cursor === inner ? [] : (inner.elements.get(offset) ?? []);
  if (cursor !== inner) inner.elements.set(offset, elements);
  return new ArrayField(cursor, member, offset, elements, (at) => createElement(inner, member, at));
}

function createElement(cursor: Cursor, member: Member, offset: number): object {
  return member.type instanceof BoundStruct
    ? createFields(cursor, member.type, offset)
    : createValueField(cursor, member, offset);
}

/** Writes the first of `layers` that has a value for each field, else the struct's own default, else zero. */
export function resetFields(fields: Values, struct: BoundStruct, outerLayers: readonly Values[] = []): void {
  const layers = [...outerLayers, struct.struct.defaults];
  for (const member of struct.members) {
    const values = pick(layers, member.name);
    if (member.length === undefined) {
      resetElement(fields[member.name], member, values);
    } else {
      const array = fields[member.name] as ArrayField<unknown>;
      for (let i = 0; i < array.length; i++) resetElement(array.at(i), member, pick(values, i));
    }
  }
}

function resetElement(field: unknown, { type }: Member, values: readonly Values[]): void {
  if (type instanceof BoundStruct) {
    resetFields(field as Values, type, values);
  } else {
    const zero = type.rows > 1 ? new Array(type.rows * type.columns).fill(0) : 0;
    (field as { set(value: unknown): void }).set(values[0] ?? zero);
  }
}

function pick(layers: readonly Values[], key: string | number): Values[] {
  return layers.filter((layer) => Object.hasOwn(layer, key)).map((layer) => layer[key] as Values);
}

export function hasDefaults(bound: BoundStruct): boolean {
  const { struct, members } = bound;
  return (
    Object.keys(struct.defaults).length > 0 ||
    members.some(({ type }) => type instanceof BoundStruct && hasDefaults(type))
  );
}
