import {
  type Attachment,
  describeTextureFormat,
  type PassDescriptor,
  type TargetDescriptor,
  type TargetHandle,
  type TextureFormat,
} from '@engine/core/driver';
import type { ScalarKind } from '@engine/shader';
import type { Blitter } from './blitter.js';
import type { Device } from './device.js';
import { useFormat } from './formats.js';
import type { GlTexture } from './texture.js';

const ALL_OUTPUTS = 0xffff;
const clearValue = [0, 0, 0, 0];

/** One multisampled attachment's way to its texture. */
interface Resolve {
  readonly framebuffer: WebGLFramebuffer;
  readonly source: GLenum;
  readonly mask: GLbitfield;
}

export class GlTarget implements TargetHandle {
  readonly kind = 'target';
  readonly width: number;
  readonly height: number;
  private readonly framebuffer: WebGLFramebuffer;
  private readonly renderbuffers: WebGLRenderbuffer[] = [];
  private readonly resolves: Resolve[] = [];
  private readonly scalars: ScalarKind[];
  private readonly drawBuffers: GLenum[];
  /** A bit for each colour attachment that draws reach. A new framebuffer has only the first. */
  private outputs = 1;
  /** The textures that multisampled colour resolves to. */
  private readonly resolvedColors: readonly Attachment[];
  /** The attachment points of `renderbuffers`: what a pass can discard. */
  private readonly ownedPoints: GLenum[] = [];
  private readonly ownsDepth: boolean;
  /** Whether the open pass discards. Between passes, whether the last one did. */
  private discarded = false;

  constructor(
    private readonly device: Device,
    { width, height, format, colors, depth }: TargetDescriptor,
  ) {
    const { gl } = device;
    this.width = width;
    this.height = height;
    this.framebuffer = gl.createFramebuffer();
    this.scalars = format.colors.map((color) => describeTextureFormat(color).scalar);
    this.drawBuffers = colors.map(() => gl.NONE);
    this.resolvedColors = format.samples > 1 ? colors.map((color) => ({ ...color })) : [];
    this.ownsDepth = format.depth !== undefined && (format.samples > 1 || !depth);
    for (const [index, color] of colors.entries()) {
      this.attach(gl.COLOR_ATTACHMENT0 + index, format.colors[index], format.samples, color);
    }
    if (format.depth) {
      const { stencil } = describeTextureFormat(format.depth);
      this.attach(stencil ? gl.DEPTH_STENCIL_ATTACHMENT : gl.DEPTH_ATTACHMENT, format.depth, format.samples, depth);
    }
  }

  bind(): void {
    const { gl } = this.device;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
  }

  /** Gives the bound target the contents that a pass starts with. The write masks must be open. */
  load({ clearColor, clearDepth, clearStencil, discard = false }: PassDescriptor, blitter: Blitter): void {
    const { discarded, resolvedColors } = this;
    this.discarded = discard;
    if (discarded && !clearColor) {
      for (let index = 0; index < resolvedColors.length; index++) {
        this.selectOutputs(1 << index);
        blitter.copy(index, resolvedColors[index]);
      }
    }
    if (discarded && this.ownsDepth) this.clear(clearColor, clearDepth ?? 1, clearStencil ?? 0);
    else this.clear(clearColor, clearDepth, clearStencil);
  }

  /** WebGL refuses a draw to an attachment that the shader has no output for. */
  selectOutputs(wanted: number): void {
    const { drawBuffers } = this;
    const outputs = wanted & ((1 << drawBuffers.length) - 1);
    if (outputs === this.outputs) return;
    this.outputs = outputs;
    const { gl } = this.device;
    for (let index = 0; index < drawBuffers.length; index++) {
      drawBuffers[index] = outputs & (1 << index) ? gl.COLOR_ATTACHMENT0 + index : gl.NONE;
    }
    gl.drawBuffers(drawBuffers);
  }

  /** Ends a pass: resolves, and discards if the pass said so. The scissor must cover the target. */
  store(): void {
    const { width, height, ownedPoints } = this;
    const discard = this.discarded && ownedPoints.length > 0;
    if (this.resolves.length === 0 && !discard) return;
    const { gl } = this.device;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.framebuffer);
    for (const { framebuffer, source, mask } of this.resolves) {
      gl.readBuffer(source);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, framebuffer);
      gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, mask, gl.NEAREST);
    }
    if (discard) gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, ownedPoints);
  }

  delete(): void {
    const { gl } = this.device;
    gl.deleteFramebuffer(this.framebuffer);
    for (const { framebuffer } of this.resolves) gl.deleteFramebuffer(framebuffer);
    for (const renderbuffer of this.renderbuffers) gl.deleteRenderbuffer(renderbuffer);
  }

  private clear(clearColor?: ArrayLike<number>, clearDepth?: number, clearStencil?: number): void {
    const { gl } = this.device;
    if (clearColor) {
      this.selectOutputs(ALL_OUTPUTS);
      for (let channel = 0; channel < 4; channel++) clearValue[channel] = clearColor[channel];
      for (let index = 0; index < this.scalars.length; index++) {
        if (this.scalars[index] === 'float') gl.clearBufferfv(gl.COLOR, index, clearValue);
        else if (this.scalars[index] === 'uint') gl.clearBufferuiv(gl.COLOR, index, clearValue);
        else gl.clearBufferiv(gl.COLOR, index, clearValue);
      }
    }
    if (clearDepth !== undefined) gl.clearDepth(clearDepth);
    if (clearStencil !== undefined) gl.clearStencil(clearStencil);
    const mask =
      (clearDepth === undefined ? 0 : gl.DEPTH_BUFFER_BIT) | (clearStencil === undefined ? 0 : gl.STENCIL_BUFFER_BIT);
    if (mask) gl.clear(mask);
  }

  /** Works through the read binding, so that a target can be made while a pass is open. */
  private attach(point: GLenum, format: TextureFormat, samples: number, attachment: Attachment | undefined): void {
    const { gl } = this.device;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.framebuffer);
    if (samples > 1 || !attachment) {
      const renderbuffer = gl.createRenderbuffer();
      this.renderbuffers.push(renderbuffer);
      this.ownedPoints.push(point);
      gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
      const { internal } = useFormat(this.device, format);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples > 1 ? samples : 0, internal, this.width, this.height);
      gl.framebufferRenderbuffer(gl.READ_FRAMEBUFFER, point, gl.RENDERBUFFER, renderbuffer);
    }
    if (!attachment) return;
    const texture = attachment.texture as GlTexture;
    const { depth } = texture.info;
    if (samples > 1) {
      const framebuffer = gl.createFramebuffer();
      const mask = depth ? gl.DEPTH_BUFFER_BIT : gl.COLOR_BUFFER_BIT;
      this.resolves.push({ framebuffer, source: depth ? gl.NONE : point, mask });
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    }
    const texturePoint = samples > 1 && !depth ? gl.COLOR_ATTACHMENT0 : point;
    texture.attach(gl.READ_FRAMEBUFFER, texturePoint, attachment.level, attachment.layer);
  }
}
