import type { StockBundle } from '../stock-bundle.js';

export const UNSHADED_BUNDLES: readonly StockBundle[] = [
  {
    folder: 'Common/MatDefs/Misc',
    names: ['Unshaded.frag', 'Unshaded.j3md', 'Unshaded.vert'],
    load: () => import('./unshaded.js'),
  },
];
