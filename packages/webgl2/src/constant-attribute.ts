import { describeVertexFormat, type VertexAttributeLayout, type VertexFormatInfo } from '@engine/core/driver';
import type { GlBuffer } from './buffer.js';
import type { Device } from './device.js';

/**
 * An attribute with a stride of 0, which to GL would mean tightly packed. It is given as a value in place of an array.
 * A divisor that is never reached would do too, but on Vulkan ANGLE copies the buffer at each draw for one above 255.
 */
export class ConstantAttribute {
  private readonly location: number;
  private readonly offset: number;
  private readonly format: VertexFormatInfo;
  private readonly value: [number, number, number, number] = [0, 0, 0, 1];
  private readAt = -1;
  private readVersion = -1;

  constructor(
    private readonly buffer: GlBuffer,
    { location, format, offset }: VertexAttributeLayout,
  ) {
    this.location = location;
    this.offset = offset;
    this.format = describeVertexFormat(format);
    buffer.keepCopy();
  }

  /** Such a value belongs to the context, not to the vertex array. */
  apply({ gl, known }: Device, start: number): void {
    const { location, value, format, buffer } = this;
    if (start !== this.readAt || buffer.version !== this.readVersion) {
      this.readAt = start;
      this.readVersion = buffer.version;
      for (let i = 0; i < format.components; i++) {
        value[i] = readComponent(buffer.copy as DataView, start + this.offset + i * format.componentBytes, format);
      }
    }
    known.constants[location] ??= [];
    const held = known.constants[location];
    let same = held[4] === format.scalar;
    held[4] = format.scalar;
    for (let i = 0; i < 4; i++) {
      same &&= held[i] === value[i];
      held[i] = value[i];
    }
    if (same) return;
    if (format.scalar === 'float') gl.vertexAttrib4fv(location, value);
    else if (format.scalar === 'int') gl.vertexAttribI4iv(location, value);
    else gl.vertexAttribI4uiv(location, value);
  }
}

function readComponent(bytes: DataView, at: number, { encoding, componentBytes }: VertexFormatInfo): number {
  if (encoding === 'float')
    return componentBytes === 4 ? bytes.getFloat32(at, true) : fromHalf(bytes.getUint16(at, true));
  const unusedBits = 32 - 8 * componentBytes;
  let word = 0;
  for (let i = 0; i < componentBytes; i++) word |= bytes.getUint8(at + i) << (unusedBits + 8 * i);
  const signed = encoding[0] === 's';
  const whole = signed ? word >> unusedBits : word >>> unusedBits;
  return encoding.endsWith('int') ? whole : Math.max(whole / (-1 >>> (unusedBits + Number(signed))), -1);
}

function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const size = exponent === 31 ? Infinity : ((bits & 1023) + (exponent && 1024)) * 2 ** (Math.max(exponent, 1) - 25);
  return bits >> 15 ? -size : size;
}
