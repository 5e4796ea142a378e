import type { ScalarKind } from '@engine/shader';
import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import { InvalidMeshError } from '../../data/mesh/errors.js';
import { positionOf, type VertexAttribute } from '../../data/mesh/vertex-attribute.js';
import type { VertexBuffer } from '../../data/mesh/vertex-buffer.js';

/** What one shader location reads: an attribute, or a column of one. */
export interface Feed {
  readonly location: number;
  readonly attribute: VertexAttribute;
  /** In bytes, from the start of the attribute. */
  readonly offset: number;
  readonly components: number;
  /** What the shader declares. */
  readonly scalar: ScalarKind;
  readonly declaredComponents: number;
}

/** How a draw steps through a mesh's elements. */
export interface Stepping {
  instances: number;
  /** Each point of each instance is drawn as an instance of a quad. Undefined for other modes. */
  points: number | undefined;
  pointOrder: Uint32Array | undefined;
}

/** Whether the draw's n-th vertex or instance reads the buffer's n-th element. */
export function stepsPlainly(source: VertexBuffer, { instances, points, pointOrder }: Stepping): boolean {
  if (source.instanceSpan) return points === undefined && source.instanceSpan === 1 && instances <= source.elementCount;
  return points === undefined || (!pointOrder && instances <= 1);
}

function stepCount(source: VertexBuffer, { instances, points }: Stepping): number {
  if (points !== undefined) return points * instances;
  return source.instanceSpan ? Math.max(instances, source.baseInstanceCount) : source.elementCount;
}

function elementAt(step: number, source: VertexBuffer, { points = 1, pointOrder }: Stepping): number {
  if (source.instanceSpan) return Math.floor(step / points / source.instanceSpan) % source.elementCount;
  return pointOrder ? pointOrder[step % points] : step % source.elementCount;
}

export function streamStride(feeds: readonly Feed[]): number {
  return feeds.reduce((bytes, feed) => bytes + feed.components * 4, 0);
}

const ranges: number[] = [];

/** A copy of attributes that a graphics API cannot read as they are: 32-bit components, one element for each step. */
export class ConvertedStream {
  readonly buffer = new MappableBuffer(0, { usage: BufferUsage.Vertex });
  readonly stride: number;
  readonly #feeds: readonly Feed[];
  readonly #versions: number[];
  #count = -1;
  #points: number | undefined;
  #pointOrder: Uint32Array | undefined;

  constructor(feeds: readonly Feed[]) {
    this.#feeds = feeds;
    this.#versions = feeds.map(() => 0);
    this.stride = streamStride(feeds);
  }

  sizeFor(stepping: Stepping): number {
    let count = 0;
    for (const feed of this.#feeds) count = Math.max(count, stepCount(feed.attribute.vertexBuffer, stepping));
    return count * this.stride;
  }

  update(stepping: Stepping): void {
    const size = this.sizeFor(stepping);
    const count = size / this.stride;
    if (size > this.buffer.size) this.buffer.resize(size);
    if (count !== this.#count || stepping.points !== this.#points || stepping.pointOrder !== this.#pointOrder) {
      this.#versions.fill(0);
    }
    this.#count = count;
    this.#points = stepping.points;
    this.#pointOrder = stepping.pointOrder;

    for (let index = 0, offset = 0; index < this.#feeds.length; offset += this.#feeds[index++].components * 4) {
      const feed = this.#feeds[index];
      const source = feed.attribute.vertexBuffer;
      const { memory } = source.buffer;
      if (memory.onWrite)
        throw new InvalidMeshError(`A kernel writes "${feed.attribute.name}", which needs converting.`);
      const length = memory.changesSince(this.#versions[index], ranges);
      this.#versions[index] = memory.version;
      if (length === 0 || source.elementCount === 0) continue;
      if (!stepsPlainly(source, stepping) || count > source.elementCount) {
        this.#convert(feed, offset, 0, count, stepping);
        continue;
      }
      for (let i = 0; i < length; i += 2) {
        const first = Math.max(0, Math.floor((ranges[i] - source.offset) / source.stride));
        this.#convert(feed, offset, first, Math.min(count, (ranges[i + 1] - source.offset) / source.stride), stepping);
      }
    }
  }

  /** Stages only what differs, so that a partial update stays partial. */
  #convert(feed: Feed, offset: number, first: number, end: number, stepping: Stepping): void {
    const { attribute } = feed;
    const { view } = attribute.vertexBuffer.buffer.memory;
    const { read, bytes } = attribute.type.codec;
    const { floats, ints } = this.buffer.memory;
    const words = feed.scalar === 'float' ? floats : ints;
    for (let step = first; step < end; step++) {
      const from = positionOf(attribute, elementAt(step, attribute.vertexBuffer, stepping)) + feed.offset;
      for (let i = 0, to = (step * this.stride + offset) / 4; i < feed.components; i++, to++) {
        const before = ints[to];
        words[to] = read(view, from + i * bytes);
        if (ints[to] !== before) this.buffer.stage(to * 4, 4);
      }
    }
  }
}
