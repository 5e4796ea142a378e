export type * from './compute-driver.js';
export type * from './descriptors.js';
export type * from './driver.js';
export * from './formats.js';
export * from './scratch-context.js';
export * from './tracked-rectangle.js';
