import type { StockBundle } from '../stock-bundle.js';

export const SHOW_NORMALS_BUNDLES: readonly StockBundle[] = [
  {
    folder: 'Common/MatDefs/Misc',
    names: ['ShowNormals.frag', 'ShowNormals.j3md', 'ShowNormals.vert'],
    load: () => import('./show-normals.js'),
  },
];
