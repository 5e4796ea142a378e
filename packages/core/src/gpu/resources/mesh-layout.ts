import type { ProgramVariable, ScalarKind } from '@engine/shader';
import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage, UpdateHint } from '../../data/buffer/usage.js';
import type { Mesh } from '../../data/mesh/mesh.js';
import type { VertexAttribute } from '../../data/mesh/vertex-attribute.js';
import type { VertexBuffer } from '../../data/mesh/vertex-buffer.js';
import type { VertexAttributeLayout, VertexBufferLayout } from '../../driver/descriptors.js';
import { describeVertexFormat, type VertexFormat } from '../../driver/formats.js';
import { ConvertedStream, type Feed, type Stepping, stepsPlainly, streamStride } from './mesh-stream.js';
import { PointIds } from './point-ids.js';

const MAX_SLOTS = 8;
const MAX_STRIDE = 252;
const INSTANCE_ATTRIBUTE = 'inEngineInstance';
const POINT_ATTRIBUTE = 'inEnginePoint';
const INSTANCE_RECORD_SIZE = 16;
// Byte offsets in the buffer of defaults, which starts with an identity matrix.
const ORIGIN = 48;
const WHITE = 64;
const INTEGER_ORIGIN = 80;

/** One vertex buffer slot of a draw. */
export interface Slot {
  readonly layout: VertexBufferLayout;
  readonly buffer: MappableBuffer;
  readonly offset: number;
  readonly stream?: ConvertedStream | PointIds;
}

/** What every mesh of an engine may read besides its own buffers. */
export interface SharedBuffers {
  readonly instanceStream: MappableBuffer;
  readonly defaults: MappableBuffer;
}

/** Feeds that will share a slot: in place if they have a source, else through a converted copy. */
interface Group {
  readonly feeds: readonly Feed[];
  readonly perInstance: boolean;
  readonly source?: VertexBuffer;
}

export function createDefaultsBuffer(): MappableBuffer {
  const buffer = new MappableBuffer(INTEGER_ORIGIN + 16, { usage: BufferUsage.Vertex, updateHint: UpdateHint.Static });
  buffer.memory.floats.set([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 1, 1, 1]);
  buffer.memory.ints.set([0, 0, 0, 1], INTEGER_ORIGIN / 4);
  return buffer;
}

/** Decides where each of a shader's inputs is read from. */
export function planSlots(
  mesh: Mesh,
  inputs: readonly ProgramVariable[],
  stepping: Stepping,
  shared: SharedBuffers,
): Slot[] {
  const extra: Slot[] = [];
  const feeds: Feed[] = [];
  const missing: VertexAttributeLayout[] = [];
  for (const input of inputs) {
    if (input.name === INSTANCE_ATTRIBUTE) {
      const stride = mesh.drawKind === 'batched' ? INSTANCE_RECORD_SIZE : 0;
      const attributes = [{ location: input.location, format: 'uint32x4', offset: 0 } as const];
      extra.push({ layout: { stride, perInstance: true, attributes }, buffer: shared.instanceStream, offset: 0 });
      continue;
    }
    if (input.name === POINT_ATTRIBUTE) {
      const stream = new PointIds();
      const attributes = [{ location: input.location, format: 'sint32x2', offset: 0 } as const];
      const layout = { stride: stream.stride, perInstance: true, attributes };
      extra.push({ layout, buffer: stream.buffer, offset: 0, stream });
      continue;
    }
    const attribute = attributeFor(mesh, input);
    for (let column = 0; column < input.columns; column++) {
      const feed = attribute && feedOf(attribute, input, column);
      if (feed) feeds.push(feed);
      else missing.push(defaultOf(input, column));
    }
  }
  if (missing.length > 0) {
    extra.push({ layout: { stride: 0, perInstance: true, attributes: missing }, buffer: shared.defaults, offset: 0 });
  }
  const groups = mesh.vertexBuffers.flatMap((source) => groupFeeds(source, feeds, stepping));
  while (groups.length + extra.length > MAX_SLOTS) mergeLastPair(groups);
  return [...groups.map(toSlot), ...extra];
}

export function attributeFor(mesh: Mesh, { name }: ProgramVariable): VertexAttribute | undefined {
  return mesh.getAttribute(name) ?? mesh.getAttribute(name.replace(/^in/, ''));
}

function feedOf(attribute: VertexAttribute, input: ProgramVariable, column: number): Feed | undefined {
  // Plain data does not say where its columns end, so the shader decides when the sizes agree.
  const components = attribute.components === input.columns * input.components ? input.components : attribute.type.rows;
  if ((column + 1) * components > attribute.components) return undefined;
  const offset = column * components * attribute.type.codec.bytes;
  const { location, scalar, components: declaredComponents } = input;
  return { location: location + column, attribute, offset, components, scalar, declaredComponents };
}

function defaultOf({ name, location, scalar, columns }: ProgramVariable, column: number): VertexAttributeLayout {
  const floats = columns > 1 ? column * 16 : name === 'inColor' ? WHITE : ORIGIN;
  return {
    location: location + column,
    format: wordFormat(scalar, 4),
    offset: scalar === 'float' ? floats : INTEGER_ORIGIN,
  };
}

function groupFeeds(source: VertexBuffer, allFeeds: readonly Feed[], stepping: Stepping): Group[] {
  const feeds = allFeeds.filter((feed) => feed.attribute.vertexBuffer === source);
  const perInstance = source.instanceSpan > 0 || stepping.points !== undefined;
  const readable =
    source.offset % 4 === 0 && source.stride % 4 === 0 && source.stride <= MAX_STRIDE && stepsPlainly(source, stepping);
  const direct = feeds.filter((feed) => readable && portableFormat(feed));
  const converted = feeds.filter((feed) => !direct.includes(feed));
  return [
    { feeds: direct, perInstance, source },
    { feeds: converted, perInstance },
  ].filter((group) => group.feeds.length > 0);
}

/** The format under which both APIs read a feed in place, if there is one. */
function portableFormat({ attribute, offset, components, scalar, declaredComponents }: Feed): VertexFormat | undefined {
  const { format, codec } = attribute.type;
  if (codec.bytes > 4 || format.endsWith('norm32')) return undefined;
  // Small components come in twos and fours. Reading one too many is harmless if the shader drops it.
  const read = codec.bytes < 4 ? components + (components % 2) : components;
  if (read > components && declaredComponents > components) return undefined;
  if ((attribute.offset + offset) % Math.min(4, read * codec.bytes) !== 0) return undefined;
  const result = (read === 1 ? format : `${format}x${read}`) as VertexFormat;
  return describeVertexFormat(result).scalar === scalar ? result : undefined;
}

/** Interleaves two groups that step alike. Sixteen locations always leave such a pair among seven groups. */
function mergeLastPair(groups: Group[]): void {
  for (let last = groups.length - 1; last > 0; last--) {
    const { feeds, perInstance } = groups[last];
    const other = groups.findLastIndex((group, index) => index < last && group.perInstance === perInstance);
    if (other < 0) continue;
    groups[other] = { feeds: [...groups[other].feeds, ...feeds], perInstance };
    groups.splice(last, 1);
    return;
  }
}

function toSlot({ feeds, perInstance, source }: Group): Slot {
  if (source) {
    const attributes = feeds.map((feed) => ({
      location: feed.location,
      format: portableFormat(feed) as VertexFormat,
      offset: feed.attribute.offset + feed.offset,
    }));
    return { layout: { stride: source.stride, perInstance, attributes }, buffer: source.buffer, offset: source.offset };
  }
  const stream = new ConvertedStream(feeds);
  const attributes = feeds.map(({ location, scalar, components }, index) => ({
    location,
    format: wordFormat(scalar, components),
    offset: streamStride(feeds.slice(0, index)),
  }));
  return { layout: { stride: stream.stride, perInstance, attributes }, buffer: stream.buffer, offset: 0, stream };
}

function wordFormat(scalar: ScalarKind, components: number): VertexFormat {
  return `${scalar === 'int' ? 'sint' : scalar}32${components > 1 ? `x${components}` : ''}` as VertexFormat;
}
