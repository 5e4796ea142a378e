export { CameraControl } from './camera-control.js';
export { LightControl } from './light-control.js';
export { LodControl, type LodOptions } from './lod-control.js';
export { MaterialVariants, type VariantMapping } from './material-variants.js';
export { ScreenLodControl, type ScreenLodOptions } from './screen-lod-control.js';
