import { InvalidArgumentError } from '../../base/errors.js';
import type { Member } from './bound-struct.js';
import type { Cursor } from './cursor.js';
import type { ValueType } from './value-type.js';

/** One number or boolean in a mapped struct. */
export interface ScalarField<Value extends number | boolean = number> {
  get(): Value;
  set(value: Value): void;
}

/** Any indexed collection: an array, a typed array or a gl-matrix value. */
export interface Components<Component> {
  readonly length: number;
  [index: number]: Component;
}

/** Refuses a literal of another length. Lengths unknown to the compiler are checked when the value is set. */
type Sized<Value extends ArrayLike<unknown>, Length> = number extends Value['length']
  ? unknown
  : number extends Length
    ? unknown
    : { readonly length: Length };

type Tuple<Item, Length, Items extends Item[] = []> = number extends Length
  ? Item[]
  : Items['length'] extends Length
    ? Items
    : Tuple<Item, Length, [...Items, Item]>;

/** A vector, or a matrix by columns without padding, as gl-matrix keeps it. */
export interface VectorField<Length extends number = number, Component extends number | boolean = number> {
  /** Reads the value into the field's reusable array, which the next `get()` or `alias()` of this field overwrites. */
  get(): Tuple<Component, Length>;
  get<Out extends Components<Component>>(out: Out): Out;
  /** Writes a value or, without one, the contents of `alias()`. */
  set<const Value extends ArrayLike<Component>>(value?: Value & Sized<Value, Length>): void;
  /** A temporary that belongs to the field, to compute into before `set()`. */
  alias(): Tuple<Component, Length>;
}

type Component = number | boolean;

abstract class Field {
  // Declared only, for the reason that `Cursor` gives.
  declare protected readonly cursor: Cursor;
  declare protected readonly offset: number;
  declare protected readonly reach: number;
  declare protected readonly size: number;
  declare protected readonly member: Member;
  declare protected readonly type: ValueType;

  constructor(cursor: Cursor, member: Member, offset: number) {
    this.cursor = cursor;
    this.offset = offset;
    this.member = member;
    this.type = member.type as ValueType;
    this.reach = Math.max(cursor.extent, offset + this.type.columns * member.columnStride);
    this.size = (this.type.columns - 1) * member.columnStride + this.type.rows * this.type.codec.bytes;
  }

  protected read(at: number): Component {
    const value = this.type.codec.read(this.cursor.memory.view, at);
    return this.type.boolean ? value !== 0 : value;
  }

  protected write(at: number, value: Component): void {
    this.type.codec.write(this.cursor.memory.view, at, this.type.boolean ? (value ? 1 : 0) : (value as number));
  }

  protected accepts(value: unknown): boolean {
    return typeof value === 'number' || (this.type.boolean && typeof value === 'boolean');
  }

  protected refusal(value: unknown): Error {
    const { glsl, rows, columns, boolean } = this.type;
    const kind = boolean ? 'boolean' : 'number';
    const wanted = rows > 1 ? `${rows * columns} ${kind}s` : `a ${kind}`;
    const given = Array.isArray(value) || ArrayBuffer.isView(value) ? `[${value}]` : JSON.stringify(value);
    return new InvalidArgumentError(`Field "${this.member.name}" is ${glsl} and takes ${wanted}, not ${given}.`);
  }
}

/** Any format at any offset. The subclasses are shortcuts for aligned 32-bit components. */
class Scalar extends Field {
  get(): Component {
    return this.read(this.cursor.locate(this.offset, this.reach));
  }

  set(value: Component): void {
    if (!this.accepts(value)) throw this.refusal(value);
    this.write(this.cursor.claim(this.offset, this.reach, this.size), value);
  }
}

class FloatScalar extends Scalar {
  override get(): number {
    return this.cursor.memory.floats[this.cursor.locate(this.offset, this.reach) >> 2];
  }

  override set(value: number): void {
    if (typeof value !== 'number') throw this.refusal(value);
    this.cursor.memory.floats[this.cursor.claim(this.offset, this.reach, this.size) >> 2] = value;
  }
}

class IntegerScalar extends Scalar {
  override set(value: number): void {
    if (typeof value !== 'number') throw this.refusal(value);
    this.cursor.memory.ints[this.cursor.claim(this.offset, this.reach, this.size) >> 2] = value;
  }
}

class Vector extends Field {
  declare protected readonly length: number;
  declare protected temporary: Component[] | undefined;

  constructor(cursor: Cursor, member: Member, offset: number) {
    super(cursor, member, offset);
    this.length = this.type.rows * this.type.columns;
    this.temporary = undefined;
  }

  alias(): Component[] {
    this.temporary ??= Array.from({ length: this.length }, () => (this.type.boolean ? false : 0));
    return this.temporary;
  }

  get(out: Components<Component> = this.alias()): Components<Component> {
    const at = this.cursor.locate(this.offset, this.reach);
    for (let i = 0; i < this.length; i++) out[i] = this.read(at + this.offsetOf(i));
    return out;
  }

  set(value = this.temporary as ArrayLike<Component>): void {
    if (value?.length !== this.length || !this.accepts(value[0])) throw this.refusal(value);
    const at = this.cursor.claim(this.offset, this.reach, this.size);
    for (let i = 0; i < this.length; i++) this.write(at + this.offsetOf(i), value[i]);
  }

  /** Checks and stages a value of 32-bit components, and returns the index of its first word. */
  protected claimWords(value: ArrayLike<number>): number {
    if (value?.length !== this.length || typeof value[0] !== 'number') throw this.refusal(value);
    return this.cursor.claim(this.offset, this.reach, this.size) >> 2;
  }

  private offsetOf(component: number): number {
    const { rows, codec } = this.type;
    return Math.floor(component / rows) * this.member.columnStride + (component % rows) * codec.bytes;
  }
}

// One class for each length, spelled out: loops and branches here would double the cost of a write.
class Vec2 extends Vector {
  override set(value = this.temporary as ArrayLike<number>): void {
    if (value?.length !== 2 || typeof value[0] !== 'number') throw this.refusal(value);
    const at = this.cursor.claim(this.offset, this.reach, this.size) >> 2;
    const { floats } = this.cursor.memory;
    floats[at] = value[0];
    floats[at + 1] = value[1];
  }
}

class Vec3 extends Vector {
  override set(value = this.temporary as ArrayLike<number>): void {
    if (value?.length !== 3 || typeof value[0] !== 'number') throw this.refusal(value);
    const at = this.cursor.claim(this.offset, this.reach, this.size) >> 2;
    const { floats } = this.cursor.memory;
    floats[at] = value[0];
    floats[at + 1] = value[1];
    floats[at + 2] = value[2];
  }
}

class Vec4 extends Vector {
  override set(value = this.temporary as ArrayLike<number>): void {
    if (value?.length !== 4 || typeof value[0] !== 'number') throw this.refusal(value);
    const at = this.cursor.claim(this.offset, this.reach, this.size) >> 2;
    const { floats } = this.cursor.memory;
    floats[at] = value[0];
    floats[at + 1] = value[1];
    floats[at + 2] = value[2];
    floats[at + 3] = value[3];
  }
}

class IntegerVector extends Vector {
  override set(value = this.temporary as ArrayLike<number>): void {
    const at = this.claimWords(value);
    const { ints } = this.cursor.memory;
    for (let i = 0; i < this.length; i++) ints[at + i] = value[i];
  }
}

class Matrix extends Vector {
  override set(value = this.temporary as ArrayLike<number>): void {
    let at = this.claimWords(value);
    const { floats } = this.cursor.memory;
    const { rows } = this.type;
    const step = this.member.columnStride >> 2;
    for (let i = 0; i < this.length; i += rows, at += step) {
      floats[at] = value[i];
      floats[at + 1] = value[i + 1];
      if (rows > 2) floats[at + 2] = value[i + 2];
      if (rows > 3) floats[at + 3] = value[i + 3];
    }
  }
}

export function createValueField(cursor: Cursor, member: Member, offset: number): object {
  const { format, rows, columns, boolean } = member.type as ValueType;
  if (cursor.aligned && format === 'float32') {
    return new (columns > 1 ? Matrix : [FloatScalar, Vec2, Vec3, Vec4][rows - 1])(cursor, member, offset);
  }
  if (cursor.aligned && format.endsWith('int32') && !boolean) {
    return new (rows > 1 ? IntegerVector : IntegerScalar)(cursor, member, offset);
  }
  return new (rows > 1 ? Vector : Scalar)(cursor, member, offset);
}
