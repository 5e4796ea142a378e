export { Camera, FrustumIntersect } from './camera.js';
export { type Frustum, FrustumCamera } from './frustum-camera.js';
export { GuiCamera } from './gui-camera.js';
export { ParallelCamera, type ParallelOptions } from './parallel-camera.js';
export { PerspectiveCamera, type PerspectiveOptions } from './perspective-camera.js';
export { type PointerPosition, pointerToScreen, rayFromPointer, rayThroughPixel } from './rays.js';
