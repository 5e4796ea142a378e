import type { BindGroupHandle, Binding } from '@engine/core/driver';
import type { GpuBuffer } from './buffer.js';
import type { Device } from './device.js';
import type { GpuSampler } from './sampler.js';
import type { GpuShader } from './shader.js';
import type { GpuTexture } from './texture.js';

/** A bind group that outlives a resize of its buffers, by making itself again. */
export class GpuBindGroup implements BindGroupHandle {
  readonly kind = 'bind-group';
  private readonly layout: GPUBindGroupLayout;
  private readonly entries: GPUBindGroupEntry[] = [];
  private readonly buffers: { readonly handle: GpuBuffer; readonly resource: GPUBufferBinding }[] = [];
  private native: GPUBindGroup | undefined;
  private epoch = -1;

  constructor(
    private readonly device: Device,
    { program, groupLayouts }: GpuShader,
    group: number,
    bindings: readonly Binding[],
  ) {
    this.layout = groupLayouts[group];
    let position = 0;
    for (const [index, declared] of program.resources.entries()) {
      if (declared.group !== group) continue;
      const given = bindings[position++];
      const binding = 2 * index;
      if ('texture' in given) {
        const texture = given.texture as GpuTexture;
        this.entries.push({ binding, resource: texture.view });
        if (texture.info.scalar !== 'float') continue;
        this.entries.push({ binding: binding + 1, resource: (given.sampler as GpuSampler).native });
      } else {
        const handle = given as GpuBuffer;
        // A uniform buffer may be larger than one binding can be.
        const size = declared.kind === 'uniform' ? Math.ceil(declared.size / 16) * 16 : undefined;
        const resource = { buffer: handle.native, size };
        this.buffers.push({ handle, resource });
        this.entries.push({ binding, resource });
      }
    }
  }

  current(): GPUBindGroup {
    if (this.epoch !== this.device.bufferEpoch) this.refresh();
    return this.native as GPUBindGroup;
  }

  private refresh(): void {
    this.epoch = this.device.bufferEpoch;
    for (const { handle, resource } of this.buffers) {
      if (resource.buffer !== handle.native) this.native = undefined;
      resource.buffer = handle.native;
    }
    this.native ??= this.device.gpu.createBindGroup({ layout: this.layout, entries: this.entries });
  }
}
