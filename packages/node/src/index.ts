export { type Adapter, type AdapterChoice, AdapterNotFoundError, findAdapter } from './adapter/dawn.js';
export { createEngine, type NodeEngineOptions } from './create-engine.js';
export { registerImageDecoder } from './files/image-decoder.js';
export { encodePng, savePng } from './files/png.js';
export { useSystemFonts } from './fonts.js';
