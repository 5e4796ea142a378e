import { positionOf } from '../error.js';
import type { MemberLayout } from '../program.js';
import { type Field, isUnsized, withoutArray } from './types.js';

interface Layout {
  readonly members: MemberLayout[];
  readonly size: number;
  readonly alignment: number;
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Places fields by the std140 or std430 rules. Samplers take no room and are left out. */
export function layOut(fields: readonly Field[], std140: boolean, inheritedRowMajor = false): Layout {
  // The one difference between the rules: std140 aligns arrays, matrices and structs to 16 bytes at least.
  const compositeAlignment = std140 ? 16 : 4;
  const members: MemberLayout[] = [];
  let end = 0;
  let widest = compositeAlignment;
  for (const { name, type, at, rowMajor = inheritedRowMajor } of fields) {
    if (!type.components) continue;
    const element = withoutArray(type);
    const vectorLength = rowMajor && element.kind === 'matrix' ? element.columns : element.rows;
    let size = vectorLength * 4;
    let alignment = vectorLength === 3 ? 16 : size;
    let details: Partial<MemberLayout> = {};
    if (element.kind === 'struct') {
      const inner = layOut(element.fields, std140, rowMajor);
      ({ size, alignment } = inner);
      details = { members: inner.members };
    } else if (element.kind === 'matrix') {
      alignment = Math.max(alignment, compositeAlignment);
      size = (alignment * element.components) / vectorLength;
      details = { matrixStride: alignment, ...(rowMajor && { rowMajor }) };
    }
    if (type.kind === 'array') {
      alignment = Math.max(alignment, compositeAlignment);
      const stride = roundUp(size, alignment);
      size = stride * (type.length || 1);
      details = { ...details, array: { length: type.length, stride } };
    }
    const offset = roundUp(end, alignment);
    members.push({ name, type: element.name, offset, ...details, position: positionOf(at) });
    end = offset + size;
    widest = Math.max(widest, alignment);
  }
  const open = fields.some((field) => isUnsized(field.type));
  return { members, size: open ? end : roundUp(end, widest), alignment: widest };
}
