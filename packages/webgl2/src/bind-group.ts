import type { BindGroupHandle, Binding } from '@engine/core/driver';
import type { GlBuffer } from './buffer.js';
import type { Device } from './device.js';
import type { GlSampler } from './sampler.js';
import type { GlShader } from './shader.js';
import type { GlStorageBuffer } from './storage-buffer.js';
import type { GlTexture } from './texture.js';

export class GlBindGroup implements BindGroupHandle {
  readonly kind = 'bind-group';
  private readonly blocks: { index: number; buffer: WebGLBuffer }[] = [];
  /** These hold the handle, because a storage buffer changes its texture when it is resized. */
  private readonly units: { index: number; source: GlTexture | GlStorageBuffer; sampler: WebGLSampler | null }[] = [];

  constructor(shader: GlShader, group: number, bindings: readonly Binding[]) {
    for (const [position, { kind, index }] of shader.slots.filter((slot) => slot.group === group).entries()) {
      const binding = bindings[position];
      if ('texture' in binding) {
        this.units.push({
          index,
          source: binding.texture as GlTexture,
          sampler: (binding.sampler as GlSampler).native,
        });
      } else if (kind === 'storage') {
        this.units.push({ index, source: binding as GlStorageBuffer, sampler: null });
      } else {
        this.blocks.push({ index, buffer: (binding as GlBuffer).native });
      }
    }
  }

  bind(device: Device): void {
    for (const { index, buffer } of this.blocks) device.bindUniformBuffer(index, buffer);
    for (const { index, source, sampler } of this.units) {
      device.bindTexture(index, source.target, source.native);
      device.bindSampler(index, sampler);
    }
  }
}
