export { AssetLoadError, type AssetLoadErrorOptions, AssetNotFoundError } from '../base/asset-errors.js';
export { createPlaceholderTexture } from '../stock/placeholder-texture.js';
export { AssetKey, MaterialKey, ModelKey, TextureKey, type TextureKeyOptions } from './asset-key.js';
export type { AssetInfo, AssetLoader, AssetProcessor, FindOptions } from './asset-loader.js';
export { type AssetEvents, AssetManager, type ModelOptions } from './asset-manager.js';
export type { AudioData } from './audio-data.js';
export type { BitmapCharacter, BitmapFont } from './bitmap-font.js';
export { decodeText } from './decode-text.js';
export type { LoadOptions, LoadProgress } from './load.js';
export {
  type AssetLocator,
  type LocateOptions,
  type MemoryFile,
  MemoryLocator,
  UrlLocator,
  type UrlLocatorOptions,
} from './locators.js';
export type { Class, InputCapsule, OutputCapsule, Saver, SaverOutput, Savers } from './saver.js';
