export type { ArrayField } from './array-field.js';
export type { BoundStruct } from './bound-struct.js';
export type { ComponentFormat } from './component-format.js';
export type {
  ArrayType,
  FieldOf,
  FieldType,
  StructDefaults,
  StructDefinition,
  StructFields,
  StructOptions,
} from './definition.js';
export type { ScalarField, VectorField } from './fields.js';
export { Struct } from './struct.js';
export { StructLayout } from './struct-layout.js';
export type { GlslTypeName, StorageTypeName } from './value-type.js';
