import { InvalidArgumentError } from '../../base/errors.js';
import { checkWholeNumber } from '../memory/errors.js';
import { BoundStruct, declareStruct } from './bound-struct.js';
import {
  type ArrayType,
  type ElementType,
  type FieldType,
  isArrayType,
  type StructDefinition,
  type StructOptions,
} from './definition.js';
import { StructLayout } from './struct-layout.js';
import { parseValueType } from './value-type.js';

/** Named, typed fields. A struct holds no data: bind it to a layout, and map a buffer with the result. */
export class Struct<Definition extends StructDefinition = StructDefinition> {
  readonly definition: Definition;
  readonly name: string | undefined;
  readonly defaults: Readonly<Record<string, unknown>>;
  readonly #bound: Partial<Record<StructLayout, BoundStruct>> = {};

  private constructor(definition: Definition, { name, defaults = {} }: StructOptions<Definition>) {
    const fields = Object.entries(definition ?? {});
    if (fields.length === 0) throw new InvalidArgumentError('A struct needs at least one field.');
    if (name !== undefined) checkIdentifier(name);
    fields.forEach(([field, type], index) => {
      checkIdentifier(field);
      checkElementType(isArrayType(type) ? type.element : type, `Field "${field}"`);
      if (isRuntimeSized(type) && index < fields.length - 1) {
        throw new InvalidArgumentError(`Field "${field}" is an array without a length, so it must come last.`);
      }
    });
    for (const field of Object.keys(defaults)) {
      if (!Object.hasOwn(definition, field)) throw new InvalidArgumentError(`The default "${field}" names no field.`);
    }
    this.definition = { ...definition };
    this.name = name;
    this.defaults = defaults;
  }

  /** Makes a struct from field names and types, such as `{ color: 'vec4', size: 'float' }`. */
  static define<const Definition extends StructDefinition>(
    definition: Definition,
    options: StructOptions<NoInfer<Definition>> = {},
  ): Struct<Definition> {
    return new Struct(definition, options);
  }

  /** Without a length the array is runtime-sized: it comes last in a struct and takes the rest of the buffer. */
  static array<const Element extends ElementType>(element: Element, length?: number): ArrayType<Element> {
    checkElementType(element, "An array's element");
    if (length !== undefined) checkWholeNumber(length, "An array's length", 1);
    return { element, length };
  }

  /** Gives every field its place under a layout's rules. */
  bind(layout: StructLayout): BoundStruct<Definition> {
    if (!Object.hasOwn(StructLayout, layout)) {
      throw new InvalidArgumentError(`"${layout}" is not a layout. Use StructLayout.std140, std430 or packed.`);
    }
    this.#bound[layout] ??= new BoundStruct(this, layout);
    return this.#bound[layout] as BoundStruct<Definition>;
  }

  /** The GLSL declaration of this struct, after those of the structs in it. */
  toGlsl(name: string | undefined = this.name): string {
    return declareStruct(this.bind(StructLayout.packed), name);
  }
}

function isRuntimeSized(type: FieldType): boolean {
  return isArrayType(type) && type.length === undefined;
}

function checkIdentifier(name: string): void {
  if (!/^(?!__)[A-Za-z_]\w*$/.test(name)) {
    throw new InvalidArgumentError(`"${name}" is not a GLSL name. Use letters, digits and underscores.`);
  }
}

function checkElementType(type: ElementType, subject: string): void {
  if (type instanceof Struct) {
    if (!Object.values(type.definition).some(isRuntimeSized)) return;
    throw new InvalidArgumentError(`${subject} is a struct with a runtime-sized array, which cannot be nested.`);
  }
  if (typeof type !== 'string' || !parseValueType(type)) {
    throw new InvalidArgumentError(
      `${subject} has the unknown type ${JSON.stringify(type)}. Use a GLSL name such as "vec3", or a Struct.`,
    );
  }
}
