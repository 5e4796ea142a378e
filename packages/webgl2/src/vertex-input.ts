import {
  describeVertexFormat,
  type VertexAttributeLayout,
  type VertexInputDescriptor,
  type VertexInputHandle,
} from '@engine/core/driver';
import type { GlBuffer } from './buffer.js';
import { ConstantAttribute } from './constant-attribute.js';
import type { Device, GlName } from './device.js';

const STALE = -1;

interface Pointer {
  readonly location: number;
  readonly components: number;
  readonly type: GLenum;
  readonly integer: boolean;
  readonly normalized: boolean;
  readonly offset: number;
}

interface Slot {
  readonly buffer: WebGLBuffer;
  readonly pointers: readonly Pointer[];
  readonly stride: number;
  readonly bytesPerInstance: number;
  readonly ownOffset: number;
  /** Where the next draw should start to read, before `firstInstance` is counted in. */
  offset: number;
  /** Where the vertex array points now. */
  pointedAt: number;
}

/** A vertex array. It remembers where it points, so a draw that repeats from frame to frame moves no pointer. */
export class GlVertexInput implements VertexInputHandle {
  readonly kind = 'vertex-input';
  /** Both are 0 without indices. */
  readonly indexType: GLenum = 0;
  readonly indexBytes: number = 0;
  private readonly native: WebGLVertexArrayObject;
  private readonly slots: Slot[];
  private readonly constants: { attribute: ConstantAttribute; slot: number }[] = [];
  private firstInstance = STALE;
  private moved = false;
  private repeats = 1;

  constructor(
    private readonly device: Device,
    { layouts, buffers, indices }: VertexInputDescriptor,
  ) {
    const { gl } = device;
    this.native = gl.createVertexArray();
    device.bindVertexArray(this.native);
    this.slots = layouts.map(({ stride, perInstance, attributes }, slot) => {
      const { buffer, offset } = buffers[slot];
      for (const layout of attributes) {
        if (stride === 0) {
          this.constants.push({ attribute: new ConstantAttribute(buffer as GlBuffer, layout), slot });
          continue;
        }
        gl.enableVertexAttribArray(layout.location);
        if (perInstance) gl.vertexAttribDivisor(layout.location, 1);
      }
      return {
        buffer: (buffer as GlBuffer).native,
        pointers: stride === 0 ? [] : attributes.map((attribute) => pointerOf(gl, attribute)),
        stride,
        bytesPerInstance: perInstance ? stride : 0,
        ownOffset: offset,
        offset,
        pointedAt: STALE,
      };
    });
    if (indices) {
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, (indices.buffer as GlBuffer).native);
      this.indexType = indices.format === 'uint16' ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT;
      this.indexBytes = indices.format === 'uint16' ? 2 : 4;
    }
  }

  setOffset(slot: number, offset: number): void {
    this.slots[slot].offset = offset;
    this.moved = true;
    this.firstInstance = STALE;
  }

  resetOffsets(): void {
    if (!this.moved) return;
    for (const slot of this.slots) slot.offset = slot.ownOffset;
    this.moved = false;
    this.firstInstance = STALE;
  }

  /** WebGL2 has no first instance, so per-instance attributes are shifted instead. */
  bind(firstInstance: number, repeats: number): void {
    this.device.bindVertexArray(this.native);
    if (repeats !== this.repeats) this.repeat(repeats);
    for (let i = 0; i < this.constants.length; i++) {
      const { attribute, slot } = this.constants[i];
      attribute.apply(this.device, this.slots[slot].offset);
    }
    if (firstInstance === this.firstInstance) return;
    this.firstInstance = firstInstance;
    for (const slot of this.slots) {
      const start = slot.offset + firstInstance * slot.bytesPerInstance;
      if (start !== slot.pointedAt && slot.stride > 0) this.point(slot, start);
    }
  }

  delete(): void {
    this.device.gl.deleteVertexArray(this.native);
  }

  private repeat(repeats: number): void {
    const { gl } = this.device;
    this.repeats = repeats;
    for (const { pointers, bytesPerInstance } of this.slots) {
      if (bytesPerInstance > 0) for (const { location } of pointers) gl.vertexAttribDivisor(location, repeats);
    }
  }

  private point(slot: Slot, start: number): void {
    const { gl } = this.device;
    slot.pointedAt = start;
    this.device.bindArrayBuffer(slot.buffer);
    for (const { location, components, type, integer, normalized, offset } of slot.pointers) {
      if (integer) gl.vertexAttribIPointer(location, components, type, slot.stride, start + offset);
      else gl.vertexAttribPointer(location, components, type, normalized, slot.stride, start + offset);
    }
  }
}

function pointerOf(gl: WebGL2RenderingContext, { location, format, offset }: VertexAttributeLayout): Pointer {
  const { encoding, componentBytes, components, scalar } = describeVertexFormat(format);
  const width = componentBytes === 1 ? 'BYTE' : componentBytes === 2 ? 'SHORT' : 'INT';
  let type: GlName = encoding.startsWith('u') ? `UNSIGNED_${width}` : width;
  if (encoding === 'float') type = componentBytes === 2 ? 'HALF_FLOAT' : 'FLOAT';
  return {
    location,
    components,
    type: gl[type],
    integer: scalar !== 'float',
    normalized: encoding !== 'float',
    offset,
  };
}
