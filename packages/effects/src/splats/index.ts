export { SplatCloud } from './splat-cloud.js';
export { type Splat, SplatData, type SplatDataOptions } from './splat-data.js';
