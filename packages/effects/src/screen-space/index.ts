export { AmbientOcclusion, type AmbientOcclusionOptions } from './ambient-occlusion.js';
export { ScreenSpaceReflections, type ScreenSpaceReflectionsOptions } from './screen-space-reflections.js';
