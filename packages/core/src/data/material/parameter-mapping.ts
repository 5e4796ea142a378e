import { Closeable } from '../../base/closeable.js';
import type { ColorInput } from '../../base/color.js';
import { DisposedError } from '../../base/errors.js';
import type { MappableBuffer } from '../buffer/mappable-buffer.js';
import type { ScalarField, VectorField } from '../struct/fields.js';
import type { Texture } from '../texture/texture.js';
import type { Material } from './material.js';
import { type Parameter, type ParameterTypes, parametersOf } from './material-def.js';
import type { BufferType, ParameterInput, ParameterType, ParameterValue, TextureType } from './parameter-types.js';

/** A parameter that has no zero: a texture, a buffer or an array. */
export interface OptionalField<Value, Input = Value> {
  get(): Value | undefined;
  set(value: Input | null): void;
}

type FieldByType = {
  Boolean: ScalarField<boolean>;
  Int: ScalarField;
  Float: ScalarField;
  Vector2: VectorField<2>;
  Vector3: VectorField<3>;
  Vector4: VectorField<4>;
  Color: VectorField<4> & { set(color: ColorInput): void };
  Matrix3: VectorField<9>;
  Matrix4: VectorField<16>;
} & Record<TextureType, OptionalField<Texture>> &
  Record<BufferType, OptionalField<MappableBuffer>>;

type FieldFor<Type extends ParameterType> = ParameterType extends Type
  ? OptionalField<ParameterValue, ParameterInput | string>
  : Type extends keyof FieldByType
    ? FieldByType[Type]
    : OptionalField<number[], ArrayLike<number> | readonly ArrayLike<number>[]>;

/** The fields of a `ParameterMapping`: one for each parameter, with its first letter in lower case. */
export type ParameterFields<Types extends ParameterTypes> = string extends keyof Types
  ? Readonly<Record<string, FieldFor<ParameterType>>>
  : { readonly [Name in keyof Types & string as Uncapitalize<Name>]: FieldFor<Types[Name]> };

/** A material's parameters as a struct. Writing a field is `material.set`; an unset number or vector reads as zero. */
export class ParameterMapping<Types extends ParameterTypes = ParameterTypes> extends Closeable {
  readonly #fields: Record<string, ParameterField> = {};
  #material: Material | undefined;

  /** @internal */
  constructor(material: Material) {
    super();
    this.#material = material;
    const open = (): Material => this.#open();
    for (const [name, parameter] of parametersOf(material.def)) {
      this.#fields[name[0].toLowerCase() + name.slice(1)] = new ParameterField(open, parameter);
    }
  }

  get(): ParameterFields<Types> {
    this.#open();
    return this.#fields as unknown as ParameterFields<Types>;
  }

  close(): void {
    this.#material = undefined;
  }

  #open(): Material {
    if (this.#material) return this.#material;
    throw new DisposedError("The mapping was closed. Call mapStruct('Parameters') again.");
  }
}

class ParameterField {
  readonly #open: () => Material;
  readonly #parameter: Parameter;
  #alias: number[] | undefined;

  constructor(open: () => Material, parameter: Parameter) {
    this.#open = open;
    this.#parameter = parameter;
  }

  alias(): number[] {
    const { shape } = this.#parameter;
    this.#alias ??= new Array(shape.kind === 'vector' ? shape.components : 0).fill(0);
    return this.#alias;
  }

  get(out?: number[]): ParameterValue | undefined {
    const { name, index, shape } = this.#parameter;
    const material = this.#open();
    if (shape.kind === 'boolean') return material.get(name) ?? false;
    if (shape.kind === 'number') return material.get(name) ?? 0;
    if (shape.kind !== 'vector') return material.get(name);
    const value = material.values[index] as number[] | undefined;
    const result = out ?? this.alias();
    for (let i = 0; i < shape.components; i++) result[i] = value?.[i] ?? 0;
    return result;
  }

  set(value: ParameterInput | string | null = this.alias()): void {
    this.#open().set(this.#parameter.name, value);
  }
}
