export { runConformanceCase } from './conformance.js';
export { type DrawOptions, drawScene } from './draw-scene.js';
export { matchScene, ScreenshotError } from './match-scene.js';
