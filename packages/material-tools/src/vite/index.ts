export { type LiveMaterialsOptions, liveMaterials } from './live-materials.js';
export { type PrecompileShadersOptions, precompileShaders } from './precompile-shaders.js';
