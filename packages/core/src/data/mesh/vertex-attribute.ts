import { InvalidArgumentError } from '../../base/errors.js';
import { checkIndex } from '../memory/errors.js';
import { BoundStruct, type Member } from '../struct/bound-struct.js';
import type { ComponentFormat } from '../struct/component-format.js';
import { capitalize } from '../struct/definition.js';
import type { ValueType } from '../struct/value-type.js';
import type { VertexBuffer } from './vertex-buffer.js';

/** One field of a vertex buffer's struct, by value: normalised and half-float components read and write as numbers. */
export class VertexAttribute {
  /** The field's name with a capital first letter. `Position` feeds the shader's `inPosition`. */
  readonly name: string;
  readonly vertexBuffer: VertexBuffer;
  readonly format: ComponentFormat;
  readonly components: number;
  /** In bytes, from the start of an element. */
  readonly offset: number;
  /** @internal */
  readonly member: Member;
  /** @internal */
  readonly type: ValueType;

  /** @internal */
  constructor(vertexBuffer: VertexBuffer, member: Member) {
    const { type } = member;
    if (type instanceof BoundStruct || member.length !== undefined) {
      throw new InvalidArgumentError(`Field "${member.name}" cannot be an attribute. Use a scalar, vector or matrix.`);
    }
    if (member.columnStride !== type.rows * type.codec.bytes) {
      throw new InvalidArgumentError(`Field "${member.name}" is a matrix with padded columns. Use the packed layout.`);
    }
    this.name = capitalize(member.name);
    this.vertexBuffer = vertexBuffer;
    this.format = type.format;
    this.components = type.rows * type.columns;
    this.offset = member.offset;
    this.member = member;
    this.type = type;
  }

  getComponent(element: number, component: number): number {
    return this.type.codec.read(this.vertexBuffer.buffer.memory.view, this.#locate(element, component));
  }

  setComponent(element: number, component: number, value: number): void {
    if (typeof value !== 'number') throw new InvalidArgumentError(`A component must be a number, not ${value}.`);
    const { buffer } = this.vertexBuffer;
    const at = this.#locate(element, component);
    this.type.codec.write(buffer.memory.view, at, value);
    buffer.stage(at, this.type.codec.bytes);
  }

  /** A copy of all values as floats. Elements are cut to `components`, or filled up with zeros. */
  read(components: number = this.components): Float32Array<ArrayBuffer> {
    const { buffer, elementCount } = this.vertexBuffer;
    buffer.memory.checkAlive();
    const { view } = buffer.memory;
    const { read, bytes } = this.type.codec;
    const values = new Float32Array(elementCount * components);
    const stored = Math.min(components, this.components);
    for (let element = 0; element < elementCount; element++) {
      const at = positionOf(this, element);
      for (let i = 0; i < stored; i++) values[element * components + i] = read(view, at + i * bytes);
    }
    return values;
  }

  #locate(element: number, component: number): number {
    this.vertexBuffer.buffer.memory.checkAlive();
    checkIndex(element, this.vertexBuffer.elementCount, 'the vertex buffer');
    checkIndex(component, this.components, "the attribute's components");
    return positionOf(this, element) + component * this.type.codec.bytes;
  }
}

/** In bytes, from the start of the buffer. */
export function positionOf(attribute: VertexAttribute, element: number): number {
  return attribute.vertexBuffer.offset + element * attribute.vertexBuffer.stride + attribute.offset;
}
