export {
  type BucketElement,
  type GeometryComparator,
  GuiComparator,
  NullComparator,
  OpaqueComparator,
  TransparentComparator,
} from './comparators.js';
export { GeometryBucket } from './geometry-bucket.js';
export type { PassOptions } from './pass-options.js';
export type { RenderManager } from './render-manager.js';
export { type RenderSettings, RenderSettingsError } from './render-settings.js';
export type { SceneProcessor } from './scene-processor.js';
export { ViewPort } from './view-port.js';
export { ViewPortArea, type ViewPortAreaOptions } from './view-port-area.js';
export { WorldParameters } from './world-parameters.js';
