import { type FieldType, type GlslTypeName, Struct } from '@engine/core';
import type { Dice } from '../../packages/core/test/support/dice.js';

/** A scalar, vector or matrix somewhere in a struct. */
export interface Leaf {
  /** As GLSL and `offsetOf` write it. */
  readonly path: string;
  readonly type: GlslTypeName;
}

const sizes = [2, 3, 4] as const;
const types: GlslTypeName[] = [
  ...(['float', 'int', 'uint', 'bool'] as const),
  ...sizes.flatMap((n) => [`vec${n}`, `ivec${n}`, `uvec${n}`, `bvec${n}`, `mat${n}`] as const),
  ...sizes.flatMap((columns) => sizes.map((rows) => `mat${columns}x${rows}` as const)),
];

/** Structs nest at most `depth` deep; WebGL allows four levels. */
export function randomStruct(dice: Dice, depth = 2, fieldCount = 1 + dice.below(5)): Struct {
  const field = (): FieldType => {
    // Small types are favoured, since they are the ones that share space with their neighbours.
    const element =
      depth > 0 && dice.below(4) === 0
        ? randomStruct(dice, depth - 1)
        : types[dice.below(dice.below(2) ? 14 : types.length)];
    return dice.below(3) === 0 ? Struct.array(element, 1 + dice.below(3)) : element;
  };
  return Struct.define(Object.fromEntries(Array.from({ length: fieldCount }, (_, i) => [`f${i}`, field()])));
}

/** A runtime-sized array counts `openLength` elements. */
export function leavesOf(type: FieldType, openLength = 0, path = ''): Leaf[] {
  if (typeof type === 'string') return [{ path, type: type as GlslTypeName }];
  const parts: [FieldType, string][] =
    type instanceof Struct
      ? Object.entries(type.definition).map(([name, field]) => [field, path ? `${path}.${name}` : name])
      : Array.from({ length: type.length ?? openLength }, (_, i) => [type.element, `${path}[${i}]`]);
  return parts.flatMap(([part, partPath]) => leavesOf(part, openLength, partPath));
}

export function shapeOf(type: GlslTypeName): { columns: number; rows: number } {
  const [first = 1, second = first] = type.match(/\d/g)?.map(Number) ?? [];
  return type.startsWith('mat') ? { columns: first, rows: second } : { columns: 1, rows: first };
}
