export { type LiveMaterialsOptions, liveMaterials } from './live-materials.js';
