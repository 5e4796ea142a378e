// What only a shader that is not prebuilt can need. `CompilerLoader` fetches it on demand.
export { checkBlockLayout } from '../../data/buffer/check-block-layout.js';
export { blackTextureFor } from './black-texture.js';
export { listFirstVertexLast } from './first-vertex-last.js';
export { warnOfPortability } from './portability-warnings.js';
export { TechniqueText } from './technique-text.js';
export { warnOfUniforms, warnOfWorldSampler } from './uniform-warnings.js';
