export { compileKernel } from './compile.js';
export type * from './program.js';
