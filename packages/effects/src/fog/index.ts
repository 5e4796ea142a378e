export { HeightFogFilter, type HeightFogOptions } from './height-fog-filter.js';
