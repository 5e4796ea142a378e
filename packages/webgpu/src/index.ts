export { type WebGPUOptions, webgpu } from './factory.js';
