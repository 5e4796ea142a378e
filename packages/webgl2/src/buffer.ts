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
  /** What it holds, from the first `keepCopy` on. */
  copy: DataView | undefined;
  /** Counts changes. */
  version = 0;
  size = 0;
  /** The CPU's copy of the whole buffer, as last given. */
  private contents: Uint8Array | undefined;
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
    this.size = size;
    this.contents = undefined;
    this.copy &&= new DataView(new ArrayBuffer(size));
    this.version++;
  }

  write(contents: Uint8Array, offset: number, size: number): number {
    const { gl } = this.device;
    gl.bindBuffer(gl.COPY_WRITE_BUFFER, this.native);
    gl.bufferSubData(gl.COPY_WRITE_BUFFER, offset, contents, offset, size);
    this.contents = contents;
    this.copyRange(offset, size);
    this.version++;
    return size;
  }

  /** Reading a buffer back would stall, so one whose values the driver needs is mirrored. */
  keepCopy(): void {
    if (this.copy) return;
    this.copy = new DataView(new ArrayBuffer(this.size));
    this.copyRange(0, this.size);
  }

  delete(): void {
    this.device.gl.deleteBuffer(this.native);
    this.contents = undefined;
  }

  private copyRange(offset: number, size: number): void {
    const { copy, contents } = this;
    if (copy && contents) new Uint8Array(copy.buffer).set(contents.subarray(offset, offset + size), offset);
  }
}
