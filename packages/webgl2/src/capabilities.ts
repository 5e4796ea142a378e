import type { Capabilities, FormatSupport, TextureFormat } from '@engine/core/driver';
import { STORAGE_TEXTURE_WIDTH } from '@engine/shader';
import type { Device } from './device.js';
import { COMPRESSED_FORMATS, ENCODINGS, FLOAT_EXTENSIONS, IRREGULAR_FORMATS, useFormat } from './formats.js';
import { GlTexture } from './texture.js';

/** WebGL2 reports no such limit. Browsers refuse buffers from about 2 GB. */
const MAX_BUFFER_SIZE = 2 ** 30;

export const CLIP_EXTENSION = 'WEBGL_clip_cull_distance';

export function queryAnisotropy(device: Device): EXT_texture_filter_anisotropic | null {
  return device.extension('EXT_texture_filter_anisotropic');
}

export function queryCapabilities(device: Device): Capabilities {
  const { gl } = device;
  const offered = new Set(gl.getSupportedExtensions());
  const anisotropy = queryAnisotropy(device);
  const maxTextureSize: number = gl.getParameter(gl.MAX_TEXTURE_SIZE);
  return {
    maxTextureSize: Math.min(maxTextureSize, gl.getParameter(gl.MAX_RENDERBUFFER_SIZE)),
    maxTextureSize3D: gl.getParameter(gl.MAX_3D_TEXTURE_SIZE),
    maxTextureLayers: gl.getParameter(gl.MAX_ARRAY_TEXTURE_LAYERS),
    maxBufferSize: MAX_BUFFER_SIZE,
    maxUniformBlockSize: gl.getParameter(gl.MAX_UNIFORM_BLOCK_SIZE),
    maxStorageBlockSize: Math.min(MAX_BUFFER_SIZE, (STORAGE_TEXTURE_WIDTH * maxTextureSize - 1) * 16),
    maxColorTargets: gl.getParameter(gl.MAX_DRAW_BUFFERS),
    maxAnisotropy: anisotropy ? gl.getParameter(anisotropy.MAX_TEXTURE_MAX_ANISOTROPY_EXT) : 1,
    repeatedInstances: true,
    clipDistance: offered.has(CLIP_EXTENSION),
    formats: queryFormats(device, offered),
  };
}

function queryFormats(device: Device, offered: Set<string>): Capabilities['formats'] {
  const formats: Partial<Record<TextureFormat, FormatSupport>> = {};
  for (const [format, [extension]] of Object.entries(COMPRESSED_FORMATS)) {
    if (!offered.has(extension)) continue;
    formats[format as TextureFormat] = compressedSupportOf(device, format as TextureFormat);
  }
  const regular = Object.keys(ENCODINGS).flatMap((encoding) => ['r', 'rg', 'rgba'].map((name) => name + encoding));
  for (const format of [...regular, ...Object.keys(IRREGULAR_FORMATS)] as TextureFormat[]) {
    formats[format] = supportOf(device, format, offered);
  }
  return formats;
}

function compressedSupportOf(device: Device, format: TextureFormat): FormatSupport {
  let arrays: boolean | undefined;
  return {
    filterable: true,
    renderable: false,
    blendable: false,
    multisample: false,
    // Firefox refuses arrays of BC4 and BC5. Only trying tells, and that stalls.
    get arrays(): boolean {
      if (arrays === undefined) {
        const { gl } = device;
        const trial = new GlTexture(device, {
          dimension: '2d-array',
          format,
          width: 4,
          height: 4,
          layers: 1,
          levels: 1,
        });
        arrays = gl.getTexParameter(trial.target, gl.TEXTURE_IMMUTABLE_FORMAT) !== false;
        // The refusal is no fault to report.
        if (!arrays) gl.getError();
        trial.delete();
      }
      return arrays;
    },
  };
}

function supportOf(device: Device, format: TextureFormat, offered: Set<string>): FormatSupport {
  if (/^depth|int$/.test(format)) {
    return { filterable: false, renderable: true, blendable: false, multisample: format.startsWith('depth') };
  }
  if (format.includes('unorm')) return { filterable: true, renderable: true, blendable: true, multisample: true };
  const { render, renderHalf, filter, blend } = FLOAT_EXTENSIONS;
  const renderable = offered.has(render) || (format.endsWith('16float') && offered.has(renderHalf));
  if (format.endsWith('32float')) {
    return { filterable: offered.has(filter), renderable, blendable: offered.has(blend), multisample: false };
  }
  let multisample: boolean | undefined;
  return {
    filterable: true,
    renderable,
    blendable: renderable,
    // The query stalls, and most pages never need its answer.
    get multisample(): boolean {
      const { gl } = device;
      multisample ??=
        renderable &&
        gl.getInternalformatParameter(gl.RENDERBUFFER, useFormat(device, format).internal, gl.SAMPLES)?.[0] >= 4;
      return multisample;
    },
  };
}
