import type { StockBundle } from '../stock-bundle.js';

export const DEFERRED_BUNDLES: readonly StockBundle[] = [
  {
    folder: 'Common/ShaderLib',
    names: ['GBufferRead.glsllib', 'GBufferSurface.glsllib', 'GBufferWrite.glsllib'],
    load: () => import('./g-buffer.js'),
  },
];
