export { PhysicalSky, type PhysicalSkyOptions } from './physical-sky.js';
export { type EnvMapType, type SkyFaces, SkyFactory, type SkyOptions, type SkySource } from './sky-factory.js';
