export { comparisonFrom } from './choose.js';
export type { Comparison, Verdict } from './comparison.js';
export { faultsOf } from './faults.js';
export { decodePng, encodePng } from './png.js';
