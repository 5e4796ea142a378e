export { AbstractShadowRenderer, type ShadowRendererOptions } from './abstract-shadow-renderer.js';
export { type ContactShadowOptions, ContactShadows } from './contact-shadows.js';
export { DirectionalLightShadowRenderer, type DirectionalLightShadowRendererOptions } from './directional.js';
export {
  type LocalShadowRendererOptions,
  PointLightShadowRenderer,
  RectAreaLightShadowRenderer,
  type RectAreaLightShadowRendererOptions,
  SpotLightShadowRenderer,
} from './local.js';
export { createShadowCatcher, type ShadowCatcherParameters } from './shadow-catcher.js';
