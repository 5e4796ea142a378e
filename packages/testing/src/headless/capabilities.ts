import type { Capabilities, FormatSupport, TextureFormat } from '@engine/core/driver';

/** A modest device: few limits above what both APIs guarantee, and no compressed formats. */
export function baselineCapabilities(): Capabilities {
  const full: FormatSupport = { filterable: true, renderable: true, blendable: true, multisample: true };
  const plain: FormatSupport = { filterable: false, renderable: true, blendable: false, multisample: false };
  const depth: FormatSupport = { ...plain, multisample: true };
  const formats: Partial<Record<TextureFormat, FormatSupport>> = {
    'rgba8unorm-srgb': full,
    rg11b10ufloat: full,
    depth16unorm: depth,
    depth24plus: depth,
    'depth24plus-stencil8': depth,
    depth32float: depth,
  };
  for (const channels of ['r', 'rg', 'rgba'] as const) {
    for (const type of ['8unorm', '16float'] as const) formats[`${channels}${type}`] = full;
    for (const type of ['32float', '8uint', '32uint', '32sint'] as const) formats[`${channels}${type}`] = plain;
  }
  return {
    maxTextureSize: 4096,
    maxTextureSize3D: 256,
    maxTextureLayers: 256,
    maxBufferSize: 2 ** 28,
    maxUniformBlockSize: 2 ** 14,
    maxStorageBlockSize: 2 ** 27,
    maxColorTargets: 4,
    maxAnisotropy: 16,
    formats,
  };
}
