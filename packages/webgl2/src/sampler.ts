import type { AddressMode, SamplerDescriptor, SamplerHandle } from '@engine/core/driver';
import { setSamplerParameters } from 'twgl.js';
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
    const [wrapS, wrapT, wrapR] = wrap.map((mode) => gl[WRAPS[mode]]);
    const filter = (name: string): GLenum => gl[name.toUpperCase() as GlName];
    this.native = gl.createSampler();
    // A lost context gives null in WebKit, and the calls below throw on that.
    if (!this.native) return;
    setSamplerParameters(gl, this.native, {
      wrapS,
      wrapT,
      wrapR,
      mag: filter(magFilter),
      min: filter(mipFilter === 'none' ? minFilter : `${minFilter}_mipmap_${mipFilter}`),
      compareMode: compare && gl.COMPARE_REF_TO_TEXTURE,
      compareFunc: compare && gl[COMPARISONS[compare]],
    });
    const extension = anisotropy > 1 && queryAnisotropy(device);
    if (extension) gl.samplerParameterf(this.native, extension.TEXTURE_MAX_ANISOTROPY_EXT, anisotropy);
  }

  delete(): void {
    this.device.gl.deleteSampler(this.native);
  }
}
