export type { FrameStage } from '../draw/frame-stage.js';
export type { AppProfiler } from './app-profiler.js';
export type { Display } from './display.js';
export { type DriverFailure, NoDriverError } from './driver-session.js';
export { Engine } from './engine.js';
export type { EngineOptions, StartOptions } from './engine-options.js';
export type { EngineEvents } from './events.js';
export { type PointerPosition, pointerToScreen, rayFromPointer } from './pointer.js';
export type { Pixels } from './read-pixels.js';
