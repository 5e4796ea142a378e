export { FrameBuffer, type FrameBufferAttachment, type FrameBufferOptions } from './frame-buffer.js';
export type { MagFilter, MinFilter, SamplerOptions, ShadowCompareMode, WrapMode } from './sampling.js';
export { stackImages } from './stack-images.js';
export type { TexelData } from './texel-data.js';
export { Texture, Texture2D, Texture3D, TextureArray, TextureCubeMap, type TextureOptions } from './texture.js';
export {
  type ColorSpace,
  type ImageFile,
  type LevelData,
  TextureImage,
  type TextureImageOptions,
} from './texture-image.js';
