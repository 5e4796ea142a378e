export { type EnvMapType, type SkyFaces, SkyFactory, type SkyOptions, type SkySource } from './sky-factory.js';
