export { EnvironmentCamera, type EnvironmentCameraOptions } from './environment-camera.js';
