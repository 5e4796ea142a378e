export * from './formats.js';
export { FolderLocator } from './locators/folder-locator.js';
export { registerLoaders } from './register-loaders.js';
