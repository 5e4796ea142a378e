export { compileProgram, type Program } from './compile.js';
export { ShaderError } from './error.js';
export { ShaderLimitError } from './limits.js';
export * from './program.js';
export { unrollLoops } from './source/lines.js';
export { loadSources } from './source/load-sources.js';
