export * from './formats.js';
export { FileLocator } from './locators/file-locator.js';
export { FolderLocator } from './locators/folder-locator.js';
export { ZipLocator } from './locators/zip-locator.js';
export { registerLoaders } from './register-loaders.js';
