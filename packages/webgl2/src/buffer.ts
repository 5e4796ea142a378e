import type { BufferDescriptor, BufferHandle } from '@engine/core/driver';
import type { Device, GlName } from './device.js';

const HINTS: Record<BufferDescriptor['updates'], GlName> = {
  static: 'STATIC_DRAW',
  dynamic: 'DYNAMIC_DRAW',
  stream: 'STREAM_DRAW',
};

/** A vertex, index or uniform buffer. */
export class GlBuffer implements BufferHandle {
  readonly kind = 'buffer';
  readonly native: WebGLBuffer;
  private readonly hint: GLenum;
  private readonly alignment: number;

  constructor(
    private readonly device: Device,
    { role, size, updates, nativeHint }: BufferDescriptor,
  ) {
    const { gl } = device;
    this.native = gl.createBuffer();
    this.hint = nativeHint ?? gl[HINTS[updates]];
    // GL may round the size of a uniform block up to whole vectors.
    this.alignment = role === 'uniform' ? 16 : 4;
    if (role === 'index') {
      // A buffer's first binding decides whether it can ever hold indices.
      device.bindVertexArray(null);
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.native);
    }
    this.resize(size);
  }

  resize(size: number): void {
    const { gl } = this.device;
    gl.bindBuffer(gl.COPY_WRITE_BUFFER, this.native);
    gl.bufferData(gl.COPY_WRITE_BUFFER, Math.ceil(size / this.alignment) * this.alignment, this.hint);
  }

  write(contents: Uint8Array, offset: number, size: number): number {
    const { gl } = this.device;
    gl.bindBuffer(gl.COPY_WRITE_BUFFER, this.native);
    gl.bufferSubData(gl.COPY_WRITE_BUFFER, offset, contents, offset, size);
    return size;
  }

  delete(): void {
    this.device.gl.deleteBuffer(this.native);
  }
}
