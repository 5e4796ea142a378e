export * from './deferred/index.js';
export * from './environment/index.js';
export * from './filters/index.js';
export * from './outline/index.js';
export * from './particles/index.js';
export * from './shadows/index.js';
export * from './sky/index.js';
export * from './terrain/index.js';
