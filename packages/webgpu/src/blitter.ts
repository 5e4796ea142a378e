import type { Attachment } from '@engine/core/driver';
import { BLIT_FRAGMENTS, COVER_VERTEX } from './blit-shaders.js';
import type { Device } from './device.js';
import type { GpuTexture } from './texture.js';

/** A pipeline with the texture that it reads. */
export interface Blit {
  readonly pipeline: GPURenderPipeline;
  readonly source: GPUBindGroup;
}

type BlitName = keyof typeof BLIT_FRAGMENTS;

/** The driver's own draws, made between passes. */
export class Blitter {
  private readonly pipelines = new Map<string, GPURenderPipeline>();
  private readonly presentations = new WeakMap<GpuTexture, Blit>();
  private readonly ending: '' | 'Alpha';

  constructor(
    private readonly device: Device,
    alpha: boolean,
  ) {
    this.ending = alpha ? 'Alpha' : '';
  }

  present(texture: GpuTexture, canvas: GPUTexture): void {
    let blit = this.presentations.get(texture);
    if (!blit) {
      blit = this.prepare(`present${texture.info.srgb ? 'Srgb' : ''}${this.ending}`, texture.view, canvas.format);
      this.presentations.set(texture, blit);
    }
    this.run(blit, onto(canvas.createView()));
  }

  /** Warms up the pipeline that presents a frame, while the application loads. */
  rehearsePresent(format: GPUTextureFormat): void {
    const { device } = this;
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.RENDER_ATTACHMENT;
    const [source, target] = (['rgba8unorm-srgb', format] as const).map((format) =>
      device.gpu.createTexture({ format, size: [1], usage }),
    );
    this.run(this.prepare(`presentSrgb${this.ending}`, source.createView(), format), onto(target.createView()));
    device.retire(source);
    device.retire(target);
    device.flush();
  }

  generateMipmaps(texture: GpuTexture): void {
    const { volume } = texture;
    const { format, layers, levels } = texture.descriptor;
    for (let level = 1; level < levels; level++) {
      const above = texture.levelView(level - 1);
      const blit = this.prepare(volume ? 'downsampleVolume' : 'downsampleLayers', above, format);
      for (let layer = 0; layer < (volume ? Math.max(1, layers >> level) : layers); layer++) {
        const attachment = { ...texture.attachment(level, layer), loadOp: 'clear', storeOp: 'store' } as const;
        this.run(blit, { colorAttachments: [attachment] }, layer);
      }
    }
  }

  /** Returns a function that sets every sample of `view` to its texel in `source`. It prepares nothing until it is called. */
  sampleRestorer(source: Attachment, view: GPUTextureView, samples: number): () => void {
    const { level, layer } = source;
    const texture = source.texture as GpuTexture;
    const name = texture.volume ? 'copyVolume' : 'copyLayers';
    const pass = onto(view);
    let blit: Blit | undefined;
    return () => {
      blit ??= this.prepare(name, texture.levelView(level), texture.descriptor.format, samples);
      this.run(blit, pass, layer);
    };
  }

  prepare(name: BlitName, resource: GPUTextureView, format: GPUTextureFormat, samples = 1): Blit {
    const key = `${name} ${format} ${samples}`;
    const pipeline = this.pipelines.get(key) ?? this.createPipeline(name, format, samples);
    this.pipelines.set(key, pipeline);
    const layout = pipeline.getBindGroupLayout(0);
    return { pipeline, source: this.device.gpu.createBindGroup({ layout, entries: [{ binding: 0, resource }] }) };
  }

  run({ pipeline, source }: Blit, descriptor: GPURenderPassDescriptor, layer = 0): void {
    const pass = this.device.commands().beginRenderPass(descriptor);
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, source);
    pass.draw(3, 1, 3 * layer);
    pass.end();
  }

  private createPipeline(name: BlitName, format: GPUTextureFormat, samples: number): GPURenderPipeline {
    const { gpu } = this.device;
    const module = gpu.createShaderModule({ code: COVER_VERTEX + BLIT_FRAGMENTS[name] });
    const depth = name === 'resolveDepth';
    return gpu.createRenderPipeline({
      layout: 'auto',
      vertex: { module, entryPoint: 'cover' },
      fragment: { module, entryPoint: 'main', targets: depth ? [] : [{ format }] },
      depthStencil: depth ? { format, depthCompare: 'always', depthWriteEnabled: true } : undefined,
      multisample: { count: samples },
    });
  }
}

function onto(view: GPUTextureView): GPURenderPassDescriptor {
  return { colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] };
}
