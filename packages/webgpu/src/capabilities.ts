import type { Capabilities, CompressedFormat, FormatSupport, TextureFormat } from '@engine/core/driver';

const COMPRESSED: Record<string, CompressedFormat[]> = {
  'texture-compression-bc': [
    'bc1-rgba-unorm',
    'bc1-rgba-unorm-srgb',
    'bc2-rgba-unorm',
    'bc2-rgba-unorm-srgb',
    'bc3-rgba-unorm',
    'bc3-rgba-unorm-srgb',
    'bc4-r-unorm',
    'bc5-rg-unorm',
    'bc6h-rgb-ufloat',
    'bc7-rgba-unorm',
    'bc7-rgba-unorm-srgb',
  ],
  'texture-compression-etc2': ['etc2-rgb8unorm', 'etc2-rgb8unorm-srgb', 'etc2-rgba8unorm', 'etc2-rgba8unorm-srgb'],
  'texture-compression-astc': ['astc-4x4-unorm', 'astc-4x4-unorm-srgb'],
};

export function queryCapabilities({ limits, features }: GPUDevice): Capabilities {
  return {
    maxTextureSize: limits.maxTextureDimension2D,
    maxTextureSize3D: limits.maxTextureDimension3D,
    maxTextureLayers: limits.maxTextureArrayLayers,
    maxBufferSize: limits.maxBufferSize,
    maxUniformBlockSize: limits.maxUniformBufferBindingSize,
    maxStorageBlockSize: Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize),
    maxColorTargets: limits.maxColorAttachments,
    // WebGPU reports no such limit, and clamps to what the GPU has.
    maxAnisotropy: 16,
    nativeCompute: true,
    indirect: true,
    formats: queryFormats(features),
  };
}

/** A format counts as multisampled only if it can be resolved too. */
function queryFormats(features: GPUSupportedFeatures): Capabilities['formats'] {
  const full: FormatSupport = { filterable: true, renderable: true, blendable: true, multisample: true };
  const sampled: FormatSupport = { filterable: true, renderable: false, blendable: false, multisample: false };
  const integer: FormatSupport = { filterable: false, renderable: true, blendable: false, multisample: false };
  const depth: FormatSupport = { ...integer, multisample: true };
  const float32: FormatSupport = {
    ...integer,
    filterable: features.has('float32-filterable'),
    blendable: features.has('float32-blendable'),
  };
  const formats: Partial<Record<TextureFormat, FormatSupport>> = {
    'rgba8unorm-srgb': full,
    rg11b10ufloat: features.has('rg11b10ufloat-renderable') ? full : sampled,
  };
  for (const kind of ['16unorm', '24plus', '24plus-stencil8', '32float'] as const) formats[`depth${kind}`] = depth;
  for (const channels of ['r', 'rg', 'rgba'] as const) {
    formats[`${channels}8unorm`] = formats[`${channels}16float`] = full;
    formats[`${channels}8uint`] = formats[`${channels}32uint`] = formats[`${channels}32sint`] = integer;
    formats[`${channels}32float`] = float32;
  }
  for (const [feature, names] of Object.entries(COMPRESSED)) {
    if (features.has(feature)) for (const name of names) formats[name] = sampled;
  }
  return formats;
}
