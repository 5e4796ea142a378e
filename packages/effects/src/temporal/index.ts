export { MotionBlurFilter, type MotionBlurOptions } from './motion-blur-filter.js';
export { TemporalAAFilter, type TemporalAAOptions } from './temporal-aa-filter.js';
