import type { SamplerDescriptor, SamplerHandle } from '@engine/core/driver';

export interface GpuSampler extends SamplerHandle {
  readonly native: GPUSampler;
}

export function createSampler(gpu: GPUDevice, descriptor: SamplerDescriptor): GpuSampler {
  const { wrap, magFilter, minFilter, mipFilter, anisotropy, compare } = descriptor;
  const native = gpu.createSampler({
    addressModeU: wrap[0],
    addressModeV: wrap[1],
    addressModeW: wrap[2],
    magFilter,
    minFilter,
    mipmapFilter: mipFilter === 'linear' ? 'linear' : 'nearest',
    // A quarter rounds to level 0, yet unlike 0 it still lets the minification filter be chosen.
    lodMaxClamp: mipFilter === 'none' ? 0.25 : 32,
    maxAnisotropy: anisotropy,
    compare,
  });
  return { kind: 'sampler', native };
}
