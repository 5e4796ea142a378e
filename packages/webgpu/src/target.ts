import type { Attachment, PassDescriptor, TargetDescriptor, TargetHandle, TextureFormat } from '@engine/core/driver';
import type { Blitter } from './blitter.js';
import { CommandRuns } from './command-run.js';
import type { Device } from './device.js';
import { clearToFarDepth, depthAttachment, type GpuTexture } from './texture.js';

export class GpuTarget implements TargetHandle {
  readonly kind = 'target';
  readonly runs: CommandRuns;
  readonly size: number[];
  private readonly owned: GPUTexture[] = [];
  /** One descriptor serves every pass; only its load and store operations change. */
  readonly pass: GPURenderPassDescriptor & { colorAttachments: GPURenderPassColorAttachment[] };
  private readonly clearColor = [0, 0, 0, 0];
  /** The resolves that a pass cannot do by itself. */
  private readonly resolves: (() => void)[] = [];
  /** Each brings back the samples of a colour attachment from its texture. */
  private readonly restorers: (() => void)[] = [];
  private readonly multisampled: boolean;
  private readonly ownsDepth: boolean;
  /** Depth is resolved by a draw after the pass, which needs it stored. */
  private readonly resolvesDepth: boolean;
  private discarded = false;

  constructor(
    private readonly device: Device,
    private readonly blitter: Blitter,
    { width, height, format, colors, depth }: TargetDescriptor,
  ) {
    const { samples } = format;
    this.size = [width, height];
    this.multisampled = samples > 1;
    this.ownsDepth = this.multisampled || !depth;
    this.resolvesDepth = this.multisampled && depth !== undefined;
    this.runs = new CommandRuns(device.gpu, {
      colorFormats: [...format.colors],
      depthStencilFormat: format.depth,
      sampleCount: samples,
    });
    this.pass = {
      colorAttachments: colors.map((color) => ({
        ...this.colorViews(color, samples),
        clearValue: this.clearColor,
        loadOp: 'load',
        storeOp: 'store',
      })),
      depthStencilAttachment:
        format.depth && depthAttachment(this.depthView(format.depth, samples, depth), format.depth),
    };
  }

  begin({ clearColor, clearDepth, clearStencil, discard = false }: PassDescriptor): GPURenderPassEncoder {
    const { colorAttachments, depthStencilAttachment: depth } = this.pass;
    if (clearColor) for (let channel = 0; channel < 4; channel++) this.clearColor[channel] = clearColor[channel];
    else if (this.discarded) for (const restore of this.restorers) restore();
    for (const attachment of colorAttachments) {
      attachment.loadOp = clearColor ? 'clear' : 'load';
      attachment.storeOp = discard && this.multisampled ? 'discard' : 'store';
    }
    const depthKept = !(this.discarded && this.ownsDepth);
    const storeOp = discard && this.ownsDepth ? 'discard' : 'store';
    if (depth) {
      depth.depthLoadOp = clearDepth === undefined && depthKept ? 'load' : 'clear';
      depth.depthClearValue = clearDepth ?? 1;
      depth.depthStoreOp = this.resolvesDepth ? 'store' : storeOp;
    }
    if (depth?.stencilLoadOp) {
      depth.stencilLoadOp = clearStencil === undefined && depthKept ? 'load' : 'clear';
      depth.stencilClearValue = clearStencil ?? 0;
      depth.stencilStoreOp = storeOp;
    }
    this.discarded = discard;
    return this.device.commands().beginRenderPass(this.pass);
  }

  /** Called after the pass has ended. */
  resolve(): void {
    for (const resolve of this.resolves) resolve();
  }

  destroy(): void {
    for (const texture of this.owned) this.device.retire(texture);
  }

  private colorViews(
    attachment: Attachment,
    samples: number,
  ): Pick<GPURenderPassColorAttachment, 'view' | 'depthSlice' | 'resolveTarget'> {
    const { level, layer } = attachment;
    const texture = attachment.texture as GpuTexture;
    if (samples === 1) return texture.attachment(level, layer);
    const { format } = texture.descriptor;
    const view = this.own(format, samples).createView();
    this.restorers.push(this.blitter.sampleRestorer(attachment, view, samples));
    if (!texture.volume) return { view, resolveTarget: texture.attachment(level, layer).view };
    // A pass cannot resolve into a 3D slice.
    const flat = this.own(format, 1, GPUTextureUsage.COPY_SRC);
    const slice = texture.at({ level, layer, x: 0, y: 0 });
    this.resolves.push(() => this.device.commands().copyTextureToTexture({ texture: flat }, slice, this.size));
    return { view, resolveTarget: flat.createView() };
  }

  private depthView(format: TextureFormat, samples: number, attachment: Attachment | undefined): GPUTextureView {
    const given = attachment && (attachment.texture as GpuTexture).attachment(attachment.level, attachment.layer).view;
    if (given && samples === 1) return given;
    const storage = this.own(format, samples, given ? GPUTextureUsage.TEXTURE_BINDING : 0);
    clearToFarDepth(this.device, storage);
    if (given) {
      const blit = this.blitter.prepare('resolveDepth', storage.createView({ aspect: 'depth-only' }), format);
      const pass = { colorAttachments: [], depthStencilAttachment: depthAttachment(given, format) };
      this.resolves.push(() => this.blitter.run(blit, pass));
    }
    return storage.createView();
  }

  private own(format: TextureFormat, sampleCount: number, extraUsage = 0): GPUTexture {
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | extraUsage;
    const texture = this.device.gpu.createTexture({ format, size: this.size, sampleCount, usage });
    this.owned.push(texture);
    return texture;
  }
}
