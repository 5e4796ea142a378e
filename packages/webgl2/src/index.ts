export { type WebGL2Options, webgl2 } from './factory.js';
