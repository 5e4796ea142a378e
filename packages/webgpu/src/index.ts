export { type WebGPUImplementation, type WebGPUOptions, webgpu } from './factory.js';
