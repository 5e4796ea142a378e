// What compiling a variant takes, other than the compiler itself. `CompilerLoader` fetches it on demand.
export { compileInWorker } from './compile-in-worker.js';
export { warnOfPortability } from './portability-warnings.js';
export { recordVariant } from './record-variant.js';
export { TechniqueText } from './technique-text.js';
export { warnOfUniforms, warnOfWorldSampler } from './uniform-warnings.js';
