import type { AddressMode, SamplerDescriptor, SamplerHandle } from '@engine/core/driver';
import { queryAnisotropy } from './capabilities.js';
import type { Device, GlName } from './device.js';
import { COMPARISONS } from './render-state.js';

const WRAPS: Record<AddressMode, GlName> = {
  'clamp-to-edge': 'CLAMP_TO_EDGE',
  repeat: 'REPEAT',
  'mirror-repeat': 'MIRRORED_REPEAT',
};

export class GlSampler implements SamplerHandle {
  readonly kind = 'sampler';
  readonly native: WebGLSampler;

  constructor(
    private readonly device: Device,
    { wrap, magFilter, minFilter, mipFilter, anisotropy, compare }: SamplerDescriptor,
  ) {
    const { gl } = device;
    this.native = gl.createSampler();
    const set = (parameter: GLenum, value: string): void =>
      gl.samplerParameteri(this.native, parameter, gl[value.toUpperCase() as GlName]);
    set(gl.TEXTURE_WRAP_S, WRAPS[wrap[0]]);
    set(gl.TEXTURE_WRAP_T, WRAPS[wrap[1]]);
    set(gl.TEXTURE_WRAP_R, WRAPS[wrap[2]]);
    set(gl.TEXTURE_MAG_FILTER, magFilter);
    set(gl.TEXTURE_MIN_FILTER, mipFilter === 'none' ? minFilter : `${minFilter}_mipmap_${mipFilter}`);
    if (compare) {
      set(gl.TEXTURE_COMPARE_MODE, 'COMPARE_REF_TO_TEXTURE');
      set(gl.TEXTURE_COMPARE_FUNC, COMPARISONS[compare]);
    }
    const extension = anisotropy > 1 && queryAnisotropy(device);
    if (extension) gl.samplerParameterf(this.native, extension.TEXTURE_MAX_ANISOTROPY_EXT, anisotropy);
  }

  delete(): void {
    this.device.gl.deleteSampler(this.native);
  }
}
