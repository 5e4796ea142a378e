import type { StockBundle } from '../stock-bundle.js';

export const PHONG_STAGES_BUNDLES: readonly StockBundle[] = [
  {
    folder: 'Common/MatDefs/Light',
    names: ['Lighting.frag', 'Lighting.vert', 'SPLighting.frag', 'SPLighting.vert'],
    load: () => import('./files.js'),
  },
];
