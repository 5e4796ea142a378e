// What drawing can take with any program but the built-in ones. `CompilerLoader` fetches it on demand.
export { checkBlockLayout } from '../../data/buffer/check-block-layout.js';
export { blackTextureFor } from './black-texture.js';
export { listFirstVertexLast } from './first-vertex-last.js';
