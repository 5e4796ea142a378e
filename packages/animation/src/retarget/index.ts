export type { JointMap } from './match.js';
export { Retargeter, type RetargeterOptions } from './retargeter.js';
