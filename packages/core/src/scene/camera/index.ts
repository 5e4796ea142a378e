export { Camera, type Frustum, FrustumIntersect } from './camera.js';
export { FrustumCamera } from './frustum-camera.js';
export { GuiCamera } from './gui-camera.js';
export { ParallelCamera, type ParallelOptions } from './parallel-camera.js';
export { PerspectiveCamera, type PerspectiveOptions } from './perspective-camera.js';
export { rayThroughPixel } from './rays.js';
