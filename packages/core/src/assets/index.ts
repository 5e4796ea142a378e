export { AssetLoadError, type AssetLoadErrorOptions, AssetNotFoundError } from './asset-errors.js';
export { AssetKey, MaterialKey, ModelKey, TextureKey, type TextureKeyOptions } from './asset-key.js';
export { type AssetInfo, type AssetLoader, createPlaceholderTexture } from './asset-loader.js';
export { type AssetEvents, AssetManager } from './asset-manager.js';
export { decodeText } from './decode-text.js';
export { type AssetLocator, type MemoryFile, MemoryLocator, UrlLocator } from './locators.js';
