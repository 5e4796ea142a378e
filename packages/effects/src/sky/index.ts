export { type EnvMapType, SkyFactory, type SkyOptions, type SkySource } from './sky-factory.js';
