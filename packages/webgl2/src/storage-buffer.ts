import type { BufferHandle } from '@engine/core/driver';
import { STORAGE_TEXTURE_WIDTH as WIDTH } from '@engine/shader';
import type { Device } from './device.js';
import { viewAs } from './formats.js';

const TEXEL_BYTES = 16;
const oneTexel = new Uint32Array(4);

/** A storage buffer as the GLSL emitter reads it: an RGBA32UI texture whose very last texel holds the size in bytes. */
export class GlStorageBuffer implements BufferHandle {
  readonly kind = 'buffer';
  readonly target: GLenum;
  native!: WebGLTexture;
  size = 0;
  rows = 0;
  /** What a kernel that writes the buffer draws to. The two then change places. */
  twin: GlStorageBuffer | undefined;
  /** The CPU's copy as last given, viewed as the words that GL wants. Kept so that a write allocates nothing. */
  private words: Uint32Array = oneTexel;
  private contents: Uint8Array | undefined;

  constructor(
    private readonly device: Device,
    size: number,
  ) {
    this.target = device.gl.TEXTURE_2D;
    this.allocate(size);
  }

  resize(size: number): void {
    this.delete();
    this.allocate(size);
  }

  write(contents: Uint8Array, offset: number, size: number): number {
    if (contents !== this.contents || contents.buffer !== this.words.buffer) {
      this.contents = contents;
      this.words = viewAs(Uint32Array, contents);
    }
    const { words } = this;
    const first = Math.floor(offset / TEXEL_BYTES);
    const end = Math.ceil((offset + size) / TEXEL_BYTES);
    const wholeEnd = Math.min(end, words.length >>> 2);
    this.device.editTexture(this.target, this.native);
    // At most three rectangles: the rest of a row, whole rows, and the start of a row.
    for (let texel = first; texel < wholeEnd; ) {
      const width = Math.min(wholeEnd - texel, WIDTH - (texel % WIDTH));
      const rows = width === WIDTH ? Math.floor((wholeEnd - texel) / WIDTH) : 1;
      this.send(texel, width, rows, words, texel * 4);
      texel += width * rows;
    }
    if (wholeEnd < end) {
      for (let word = 0; word < 4; word++) oneTexel[word] = words[wholeEnd * 4 + word] ?? 0;
      this.send(wholeEnd, 1, 1, oneTexel, 0);
    }
    return (end - first) * TEXEL_BYTES;
  }

  delete(): void {
    this.device.gl.deleteTexture(this.native);
    if (this.twin) this.device.destroy(this.twin);
    this.twin = undefined;
  }

  private allocate(size: number): void {
    const { gl } = this.device;
    const rows = Math.ceil((Math.ceil(size / TEXEL_BYTES) + 1) / WIDTH);
    this.size = size;
    this.rows = rows;
    this.native = gl.createTexture();
    this.device.editTexture(this.target, this.native);
    gl.texStorage2D(this.target, 1, gl.RGBA32UI, WIDTH, rows);
    gl.texParameteri(this.target, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(this.target, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    this.send(rows * WIDTH - 1, 1, 1, oneTexel.fill(size), 0);
  }

  private send(texel: number, width: number, rows: number, words: Uint32Array, firstWord: number): void {
    const { gl } = this.device;
    const y = Math.floor(texel / WIDTH);
    gl.texSubImage2D(this.target, 0, texel % WIDTH, y, width, rows, gl.RGBA_INTEGER, gl.UNSIGNED_INT, words, firstWord);
  }
}
