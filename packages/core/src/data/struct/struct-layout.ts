/** Rules that place a struct's fields in memory. */
export const StructLayout = {
  /** For uniform blocks, and storage blocks that ask for it. */
  std140: 'std140',
  /** For storage blocks. */
  std430: 'std430',
  /** For vertex data: each field is aligned only to the size of one component. */
  packed: 'packed',
} as const;

/** One of the values of `StructLayout`. */
export type StructLayout = (typeof StructLayout)[keyof typeof StructLayout];

export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}
