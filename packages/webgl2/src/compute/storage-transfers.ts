import type { PipelineState } from '@engine/core/driver';
import { STORAGE_TEXTURE_WIDTH as WIDTH } from '@engine/shader';
import type { Device } from '../device.js';
import type { RenderState } from '../render-state.js';
import type { GlStorageBuffer } from '../storage-buffer.js';
import type { GlTexture } from '../texture.js';

/** Reaches the texture behind a storage buffer, or an image, through frame buffers. */
export class StorageTransfers {
  private readonly drawn: WebGLFramebuffer;
  private readonly read: WebGLFramebuffer;
  /** Holds a last texel of which a buffer takes only a part. */
  private readonly tail: WebGLBuffer;
  private hasSecond = false;
  private readonly texel = new Uint32Array(4);

  constructor(
    private readonly device: Device,
    private readonly state: RenderState,
  ) {
    const { gl } = device;
    this.drawn = gl.createFramebuffer();
    this.read = gl.createFramebuffer();
    this.tail = gl.createBuffer();
    gl.bindBuffer(gl.COPY_WRITE_BUFFER, this.tail);
    gl.bufferData(gl.COPY_WRITE_BUFFER, 16, gl.DYNAMIC_COPY);
  }

  /** The targets of a shader's outputs 0 and 1. */
  drawTo(first: GlStorageBuffer | undefined, second?: GlStorageBuffer): void {
    const { gl } = this.device;
    this.attach(gl.DRAW_FRAMEBUFFER, this.drawn, first?.native ?? null);
    if (second || this.hasSecond) {
      gl.framebufferTexture2D(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT1, gl.TEXTURE_2D, second?.native ?? null, 0);
      gl.drawBuffers([first || !second ? gl.COLOR_ATTACHMENT0 : gl.NONE, second ? gl.COLOR_ATTACHMENT1 : gl.NONE]);
    }
    this.hasSecond = second !== undefined;
  }

  drawToImage(image: GlTexture, layer: number): void {
    const { gl } = this.device;
    this.detach();
    image.attach(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, 0, layer);
  }

  /** GL keeps a deleted texture's memory for as long as a frame buffer holds it. */
  detach(): void {
    this.drawTo(undefined);
  }

  /** Whole texels are uploaded. Words of the texels at either end are set by a clear through a colour mask. */
  patch(buffer: GlStorageBuffer, contents: Uint8Array, offset: number, size: number): void {
    const end = offset + size;
    const wholeStart = Math.min(Math.ceil(offset / 16) * 16, end);
    const wholeEnd = Math.max(Math.floor(end / 16) * 16, wholeStart);
    if (wholeEnd > wholeStart) buffer.write(contents, wholeStart, wholeEnd - wholeStart);
    if (wholeStart > offset) this.setWords(buffer, contents, offset, wholeStart);
    if (end > wholeEnd) this.setWords(buffer, contents, wholeEnd, end);
  }

  /** Copies to a GL buffer of the same size. */
  copy(source: GlStorageBuffer, destination: WebGLBuffer): void {
    const { gl } = this.device;
    const whole = source.size >> 4;
    this.pack(source, destination, whole);
    if (source.size % 16 === 0) return;
    this.pack(source, this.tail, 1, whole);
    gl.bindBuffer(gl.COPY_READ_BUFFER, this.tail);
    gl.bindBuffer(gl.COPY_WRITE_BUFFER, destination);
    gl.copyBufferSubData(gl.COPY_READ_BUFFER, gl.COPY_WRITE_BUFFER, 0, whole * 16, source.size % 16);
  }

  /** Copies texels to the start of a GL buffer. Several must start with the first. */
  pack(source: GlStorageBuffer, destination: WebGLBuffer, texels: number, first = 0): void {
    const { gl } = this.device;
    const rows = Math.floor(texels / WIDTH);
    const [x, y] = [first % WIDTH, Math.floor(first / WIDTH) + rows];
    this.attach(gl.READ_FRAMEBUFFER, this.read, source.native);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, destination);
    if (rows) gl.readPixels(0, 0, WIDTH, rows, gl.RGBA_INTEGER, gl.UNSIGNED_INT, 0);
    if (texels % WIDTH) gl.readPixels(x, y, texels % WIDTH, 1, gl.RGBA_INTEGER, gl.UNSIGNED_INT, rows * WIDTH * 16);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
    this.attach(gl.READ_FRAMEBUFFER, this.read, null);
  }

  copyImage(source: GlTexture, destination: GlTexture): void {
    const { gl } = this.device;
    const { width, height, layers } = source.descriptor;
    this.state.cover(width, height);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.read);
    for (let layer = 0; layer < layers; layer++) {
      source.attach(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, 0, layer);
      this.drawToImage(destination, layer);
      gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    }
    this.attach(gl.READ_FRAMEBUFFER, this.read, null);
  }

  delete(): void {
    const { gl } = this.device;
    gl.deleteFramebuffer(this.drawn);
    gl.deleteFramebuffer(this.read);
    gl.deleteBuffer(this.tail);
  }

  private setWords(buffer: GlStorageBuffer, contents: Uint8Array, start: number, end: number): void {
    const { gl } = this.device;
    const index = start >> 4;
    new Uint8Array(this.texel.buffer).set(contents.subarray(start, end), start % 16);
    const colorMask = ((1 << ((end - start) / 4)) - 1) << ((start % 16) / 4);
    this.state.applyPlain();
    this.state.apply({ ...(this.device.known.pipeline as PipelineState), colorMask });
    this.state.setScissor(index % WIDTH, Math.floor(index / WIDTH), 1, 1);
    this.drawTo(buffer);
    gl.clearBufferuiv(gl.COLOR, 0, this.texel);
    this.detach();
  }

  private attach(binding: GLenum, framebuffer: WebGLFramebuffer, texture: WebGLTexture | null): void {
    const { gl } = this.device;
    gl.bindFramebuffer(binding, framebuffer);
    gl.framebufferTexture2D(binding, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  }
}
