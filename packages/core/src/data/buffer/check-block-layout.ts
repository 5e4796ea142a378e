import type { BlockResource, MemberLayout } from '@engine/shader';
import { DeviceLimitError } from '../../base/errors.js';
import type { Capabilities } from '../../driver/descriptors.js';
import { LayoutMismatchError } from '../memory/errors.js';
import { BoundStruct, type Member } from '../struct/bound-struct.js';
import { isGlslType, parseValueType } from '../struct/value-type.js';
import type { MappedStructs } from './buffer-layout.js';
import type { MappableBuffer } from './mappable-buffer.js';
import { BufferUsage } from './usage.js';

/** Throws unless the buffer's usage, its size and the structs that it was mapped with agree with the block. */
export function checkBlockLayout(buffer: MappableBuffer, block: BlockResource, capabilities: Capabilities): void {
  buffer.memory.checkAlive();
  const uniform = block.kind === 'uniform';
  const subject = `${block.position.file}:${block.position.line}: the buffer for ${block.kind} block "${block.name}"`;
  if (!(buffer.usage & (uniform ? BufferUsage.Uniform : BufferUsage.Storage))) {
    throw new LayoutMismatchError(`${subject} must be created with BufferUsage.${uniform ? 'Uniform' : 'Storage'}.`);
  }
  const limit = uniform ? capabilities.maxUniformBlockSize : capabilities.maxStorageBlockSize;
  if (buffer.size > limit) {
    const remedy = uniform ? 'Use a ShaderStorageBufferObject' : 'Split it';
    throw new DeviceLimitError(`${subject} has ${buffer.size} bytes, and the device allows ${limit}. ${remedy}.`);
  }
  const difference = compareBlock(buffer, block.members);
  if (difference) {
    throw new LayoutMismatchError(`${subject} does not match it: ${difference}. Make the struct and the block agree.`);
  }
  if (buffer.size < block.size) {
    const last = block.members.findLast((member) => member.offset <= buffer.size) ?? block.members[0];
    throw new LayoutMismatchError(
      `${subject} has ${buffer.size} of the ${block.size} bytes needed, and ends at field "${last.name}". Resize it.`,
    );
  }
}

/** A mapped struct stands either for a run of the block's members, or for the elements of one member. */
function compareBlock(buffer: MappableBuffer, members: readonly MemberLayout[]): string | undefined {
  if (buffer.mappedLayout.mappedStructs.size === 0) return undefined;
  for (let index = 0; index < members.length; ) {
    const first = members[index];
    const mapped = buffer.mappedLayout.mappedStructs.get(first.offset);
    if (!mapped) {
      if (!buffer.mappedLayout.hasRawContents) return `field "${first.name}" is missing from the struct`;
      index++;
      continue;
    }
    const fields = mapped.struct.members;
    const run = members.slice(index, index + fields.length);
    const asRun = compareMembers(fields, run, '', first.offset);
    if (!asRun) {
      index += run.length;
      continue;
    }
    if (!first.members && !(first.array && fields.length === 1)) return asRun;
    const asElements = compareElements(mapped, first);
    if (asElements) return sameName(fields[0], first) ? asRun : asElements;
    index++;
  }
  return undefined;
}

function compareElements({ struct, stride }: MappedStructs, member: MemberLayout): string | undefined {
  const difference = member.members
    ? compareMembers(struct.members, member.members, `${member.name}.`, 0)
    : compareMember(struct.members[0], { ...member, array: undefined }, member.name, member.offset);
  return difference ?? (member.array && compare(member.name, 'an array stride of', stride, member.array.stride));
}

function compareMembers(
  fields: readonly Member[],
  members: readonly MemberLayout[],
  prefix: string,
  base: number,
): string | undefined {
  for (const [index, member] of members.entries()) {
    const path = prefix + member.name;
    // Names may differ, but where they match they say which field is meant.
    const field = sameName(fields[index], member)
      ? fields[index]
      : (fields.find((other) => sameName(other, member)) ?? fields[index]);
    const difference = field ? compareMember(field, member, path, base) : `field "${path}" is missing from the struct`;
    if (difference) return difference;
  }
  return undefined;
}

function compareMember(field: Member, member: MemberLayout, path: string, base: number): string | undefined {
  const { type } = field;
  const own = type instanceof BoundStruct ? 'struct' : isGlslType(type) ? type.glsl : type.format;
  const theirs = member.members ? 'struct' : (parseValueType(member.type)?.glsl ?? member.type);
  const length = member.array?.length;
  // A runtime-sized array on either side fits an array of any length.
  const ownLength =
    field.length !== undefined && length !== undefined && !(field.length && length) ? length : field.length;
  return (
    compare(path, 'the type', own + brackets(ownLength), theirs + brackets(length)) ??
    compare(path, 'the offset', base + field.offset, member.offset) ??
    (type instanceof BoundStruct ? compareMembers(type.members, member.members ?? [], `${path}.`, 0) : undefined) ??
    (member.matrixStride ? compare(path, 'a column stride of', field.columnStride, member.matrixStride) : undefined) ??
    (member.array && compare(path, 'an array stride of', field.stride, member.array.stride))
  );
}

function compare(path: string, aspect: string, own: string | number, theirs: string | number): string | undefined {
  return own === theirs ? undefined : `field "${path}" has ${aspect} ${own} in the struct but ${theirs} in the shader`;
}

function brackets(length: number | undefined): string {
  return length === undefined ? '' : `[${length || ''}]`;
}

function sameName(field: Member | undefined, member: MemberLayout): boolean {
  return field?.name.toLowerCase() === member.name.toLowerCase();
}
