import { type FieldType, type GlslTypeName, Struct } from '@engine/core';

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

/** Seeded whole numbers below a limit. */
export function dice(seed: number): (limit: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** Structs nest at most `depth` deep; WebGL allows four levels. */
export function randomStruct(roll: (limit: number) => number, depth = 2, fieldCount = 1 + roll(5)): Struct {
  const field = (): FieldType => {
    // Small types are favoured, since they are the ones that share space with their neighbours.
    const element =
      depth > 0 && roll(4) === 0 ? randomStruct(roll, depth - 1) : types[roll(roll(2) ? 14 : types.length)];
    return roll(3) === 0 ? Struct.array(element, 1 + roll(3)) : element;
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
