export { AssetLoadError, type AssetLoadErrorOptions, AssetNotFoundError } from './asset-errors.js';
export { AssetKey, MaterialKey, ModelKey, TextureKey, type TextureKeyOptions } from './asset-key.js';
export type { AssetInfo, AssetLoader, AssetProcessor } from './asset-loader.js';
export { type AssetEvents, AssetManager } from './asset-manager.js';
export { decodeText } from './decode-text.js';
export type { LoadOptions, LoadProgress } from './load.js';
export { type AssetLocator, type MemoryFile, MemoryLocator, UrlLocator } from './locators.js';
export { createPlaceholderTexture } from './placeholder-texture.js';
