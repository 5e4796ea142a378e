import type { StockBundle } from '../stock-bundle.js';

export const SKY_BUNDLES: readonly StockBundle[] = [
  {
    folder: 'Common/MatDefs/Misc',
    names: ['Sky.frag', 'Sky.j3md', 'Sky.vert', 'SkyNonCube.j3md'],
    load: () => import('./sky.js'),
  },
];
