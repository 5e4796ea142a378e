export * from './formats.js';
export { exportGltf, type GltfExportOptions } from './gltf-export/index.js';
export { FormatVersionError } from './j3o/errors.js';
export {
  type InputCapsule,
  type OutputCapsule,
  registerSavable,
  type Savable,
  type SavableOptions,
} from './j3o/savable.js';
export { FileLocator } from './locators/file-locator.js';
export { FolderLocator } from './locators/folder-locator.js';
export { ZipLocator } from './locators/zip-locator.js';
export { type GenerateLodsOptions, generateLods } from './lod/index.js';
export { registerLoaders } from './register-loaders.js';
export { SaveError } from './saving/errors.js';
export { FORMAT_VERSION } from './saving/format.js';
export { BinaryExporter, BinaryImporter } from './saving/index.js';
export type { SaveOptions } from './saving/options.js';
