export { DirectionalLight, type DirectionalLightOptions } from './directional-light.js';
export { AmbientLight, Light, type LightOptions } from './light.js';
export { LightProbe, type LightProbeOptions } from './light-probe.js';
export { PointLight, type PointLightOptions } from './point-light.js';
export { RectAreaLight, type RectAreaLightOptions } from './rect-area-light.js';
export { SpotLight, type SpotLightOptions } from './spot-light.js';
