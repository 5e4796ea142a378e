export { WorldParameters } from '../data/material/world-parameters.js';
export {
  type BucketElement,
  type GeometryComparator,
  GuiComparator,
  NullComparator,
  OpaqueComparator,
  TransparentComparator,
} from '../draw/comparators.js';
export { type RenderSettings, RenderSettingsError } from '../draw/render-settings.js';
export { ViewPortArea, type ViewPortAreaOptions } from '../draw/view-port-area.js';
export type { ShaderRewrite } from '../gpu/compiler/host-options.js';
export { GeometryBucket } from './geometry-bucket.js';
export { GraphProcessor } from './graph-processor.js';
export type { PassOptions } from './pass-options.js';
export type { RenderManager } from './render-manager.js';
export type { SceneProcessor } from './scene-processor.js';
export { type Eye, StereoCamera, type StereoOptions } from './stereo-camera.js';
export { ViewPort } from './view-port.js';
