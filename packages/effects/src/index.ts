export * from './environment/index.js';
export * from './filters/index.js';
export * from './shadows/index.js';
