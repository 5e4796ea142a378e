export { type SimpleWaterOptions, SimpleWaterProcessor } from './simple-water-processor.js';
export { WaterFilter, type WaterOptions } from './water-filter.js';
export type { WaterShape } from './water-settings.js';
