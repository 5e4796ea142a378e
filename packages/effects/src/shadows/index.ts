export { AbstractShadowRenderer, type ShadowRendererOptions } from './abstract-shadow-renderer.js';
export { DirectionalLightShadowRenderer, type DirectionalLightShadowRendererOptions } from './directional.js';
export { type LocalShadowRendererOptions, PointLightShadowRenderer, SpotLightShadowRenderer } from './local.js';
