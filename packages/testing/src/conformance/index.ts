export type { DriverHooks } from './rig.js';
export { type ConformanceCase, type ConformanceResult, conformanceCases } from './suite.js';
