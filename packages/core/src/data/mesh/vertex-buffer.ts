import { InvalidArgumentError } from '../../base/errors.js';
import { initializeStructs, MappableBuffer } from '../buffer/mappable-buffer.js';
import type { StructMapping, StructPlacement } from '../buffer/struct-mapping.js';
import { BufferUsage, UpdateHint } from '../buffer/usage.js';
import { checkRange, checkWholeNumber } from '../memory/errors.js';
import type { BoundStruct } from '../struct/bound-struct.js';
import { countElements } from '../struct/cursor.js';
import { capitalize, type StructDefinition } from '../struct/definition.js';
import { Struct } from '../struct/struct.js';
import { StructLayout } from '../struct/struct-layout.js';
import type { ValueType } from '../struct/value-type.js';
import { type AttributeData, attributeType, encode, type FormatOptions, formatOf } from './attribute-data.js';
import { InvalidMeshError } from './errors.js';
import { VertexAttribute } from './vertex-attribute.js';

/** Whether a buffer has an element for each vertex or for each instance. */
export const InputRate = { Vertex: 'Vertex', Instance: 'Instance' } as const;
/** One of the values of `InputRate`. */
export type InputRate = (typeof InputRate)[keyof typeof InputRate];

/** Options for a new `VertexBuffer`. */
export interface VertexBufferOptions extends StructPlacement {
  /** How many instances share an element, at `InputRate.Instance`. 1 by default. */
  readonly instanceSpan?: number;
  /** `UpdateHint.Static` by default. A buffer that is passed in keeps its own. */
  readonly updateHint?: UpdateHint;
}

/** Options for a buffer of one attribute, as `Mesh.setBuffer` and `VertexBuffer.of` make. */
export interface AttributeOptions extends VertexBufferOptions, FormatOptions {
  /** `InputRate.Vertex` by default, unless there is an instance span. */
  readonly rate?: InputRate;
}

/** A model has thousands of buffers, but few kinds of them. */
const singleLayouts = /* @__PURE__ */ new Map<string, BoundStruct<StructDefinition>>();

/** Elements of vertex data, laid out by a struct. Each field is an attribute; several make an interleaved buffer. */
export class VertexBuffer<Definition extends StructDefinition = StructDefinition> {
  readonly rate: InputRate;
  readonly layout: BoundStruct<Definition>;
  readonly buffer: MappableBuffer;
  readonly attributes: readonly VertexAttribute[];
  /** In bytes: where the first element starts, and how far apart elements are. */
  readonly offset: number;
  readonly stride: number;
  /** How many instances share an element; 0 at `InputRate.Vertex`. */
  readonly instanceSpan: number;

  /** `contents` is a number of elements, which start at the struct's defaults, bytes to copy, or a buffer to share. */
  constructor(
    rate: InputRate,
    struct: Struct<Definition> | BoundStruct<Definition>,
    contents: number | ArrayBufferView | MappableBuffer,
    options: VertexBufferOptions = {},
  ) {
    if (!Object.hasOwn(InputRate, rate)) throw new InvalidArgumentError(`"${rate}" is not an InputRate.`);
    this.rate = rate;
    this.layout = struct instanceof Struct ? struct.bind(StructLayout.packed) : struct;
    if (!this.layout?.members) throw new InvalidArgumentError('A vertex buffer is laid out by a Struct.');
    this.attributes = this.layout.members.map((member) => new VertexAttribute(this, member));

    const instanced = rate === InputRate.Instance;
    const { offset = 0, stride, instanceSpan = Number(instanced), updateHint = UpdateHint.Static } = options;
    this.offset = offset;
    this.stride = stride || this.layout.size;
    this.instanceSpan = instanceSpan;
    checkWholeNumber(offset, 'The offset');
    checkWholeNumber(this.stride, 'The stride', this.layout.size);
    if (instanced) checkWholeNumber(instanceSpan, 'The instance span', 1);
    else if (instanceSpan) throw new InvalidArgumentError('An instance span needs InputRate.Instance.');

    if (contents instanceof MappableBuffer) {
      contents.memory.checkAlive();
      if (!(contents.usage & BufferUsage.Vertex))
        throw new InvalidArgumentError('Vertex data needs BufferUsage.Vertex.');
      this.buffer = contents;
    } else if (ArrayBuffer.isView(contents)) {
      this.#checkLength(contents.byteLength);
      this.buffer = new MappableBuffer(contents, { usage: BufferUsage.Vertex, updateHint });
    } else {
      this.buffer = new MappableBuffer(this.#sizeFor(contents), { usage: BufferUsage.Vertex, updateHint });
      initializeStructs(this.buffer, this.layout, this);
    }
  }

  /** A buffer of one attribute, from a copy of an array. */
  static of(name: string, components: number, data: AttributeData, options: AttributeOptions = {}): VertexBuffer {
    const { rate = options.instanceSpan ? InputRate.Instance : InputRate.Vertex } = options;
    const key = `${name} ${components} ${formatOf(data)} ${options.format} ${options.normalized}`;
    const layout =
      singleLayouts.get(key) ??
      Struct.define({ [name]: attributeType(components, data, options) }).bind(StructLayout.packed);
    singleLayouts.set(key, layout);
    return new VertexBuffer(rate, layout, encode(data, (layout.members[0].type as ValueType).format), options);
  }

  get elementCount(): number {
    return countElements(this.buffer.size - this.offset, this.layout.size, this.stride);
  }

  /** How many instances the elements serve before they repeat; 1 at `InputRate.Vertex`. */
  get baseInstanceCount(): number {
    return this.instanceSpan ? this.elementCount * this.instanceSpan : 1;
  }

  map(): StructMapping<Definition> {
    return this.buffer.mapStructs(this.layout, this);
  }

  getAttribute(name: string): VertexAttribute | undefined {
    return this.attributes.find((attribute) => attribute.name === capitalize(name));
  }

  /** Replaces all contents, with any number of elements. An interleaved buffer takes its bytes as they are. */
  updateData(data: AttributeData): void {
    const raw = this.attributes.length > 1 && ArrayBuffer.isView(data);
    const { format } = this.attributes[0];
    if (!raw && this.attributes.some((attribute) => attribute.format !== format)) {
      throw new InvalidArgumentError('Plain numbers cannot fill attributes of several formats. Use map().');
    }
    const bytes = raw ? data : encode(data, format);
    this.#checkLength(bytes.byteLength);
    this.buffer.resize(bytes.byteLength);
    this.buffer.write(bytes);
  }

  /** Keeps the elements that fit, and adds zeros. */
  resize(elementCount: number): void {
    this.buffer.resize(this.#sizeFor(elementCount));
  }

  /** Drops all elements after the first `elementCount`. */
  compact(elementCount: number): void {
    this.buffer.memory.checkAlive();
    checkRange(0, elementCount, this.elementCount, 'elements');
    this.resize(elementCount);
  }

  /** Copies elements to a buffer of the same formats, which may be this one. */
  copyElements(index: number, target: VertexBuffer, targetIndex: number, count = 1): void {
    if (formatsOf(this) !== formatsOf(target)) {
      throw new InvalidArgumentError(`Elements of ${formatsOf(this)} cannot be copied to ${formatsOf(target)}.`);
    }
    this.buffer.memory.checkAlive();
    target.buffer.memory.checkAlive();
    checkRange(index, count, this.elementCount, 'elements');
    checkRange(targetIndex, count, target.elementCount, 'elements');
    const { size } = this.layout;
    const source = this.buffer.bytes.slice(this.#sizeFor(index), this.#sizeFor(index + count));
    for (let i = 0; i < count; i++) {
      const from = i * this.stride;
      target.buffer.write(source.subarray(from, from + size), target.#sizeFor(targetIndex + i));
    }
  }

  /** A copy with data of its own, and optionally another rate, span, hint, or name for its only attribute. */
  clone(
    changes: Pick<AttributeOptions, 'rate' | 'instanceSpan' | 'updateHint'> & { name?: string } = {},
  ): VertexBuffer<Definition> {
    const { name, updateHint = this.buffer.updateHint } = changes;
    const { rate = changes.instanceSpan ? InputRate.Instance : this.rate } = changes;
    const { instanceSpan = rate === this.rate ? this.instanceSpan : undefined } = changes;
    if (name !== undefined && this.attributes.length > 1) {
      throw new InvalidArgumentError('Only a buffer of one attribute can be cloned under another name.');
    }
    const [type] = Object.values(this.layout.struct.definition);
    const layout = name === undefined ? this.layout : Struct.define({ [name]: type }).bind(this.layout.layout);
    const copy = new VertexBuffer(rate, layout as BoundStruct<Definition>, this.elementCount, {
      instanceSpan,
      updateHint,
    });
    this.copyElements(0, copy, 0, this.elementCount);
    return copy;
  }

  #sizeFor(elementCount: number): number {
    checkWholeNumber(elementCount, 'The number of elements');
    return this.offset + elementCount * this.stride;
  }

  #checkLength(bytes: number): void {
    // With gaps between the elements, the data may end anywhere in the last gap.
    if (bytes >= this.offset && (this.stride > this.layout.size || (bytes - this.offset) % this.stride === 0)) return;
    throw new InvalidMeshError(
      `The ${bytes} bytes for "${this.attributes[0].name}" are not a whole number of ${this.stride}-byte elements. Check the number of components.`,
    );
  }
}

/** Equal for buffers whose elements have the same bytes. */
export function formatsOf({ attributes }: VertexBuffer): string {
  return attributes.map(({ format, components, offset }) => `${format}x${components} at ${offset}`).join(', ');
}
