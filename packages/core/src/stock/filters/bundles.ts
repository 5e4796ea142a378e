import type { StockBundle } from '../stock-bundle.js';

export const FILTERS_BUNDLES: readonly StockBundle[] = [
  { folder: 'Common/MatDefs/Light', names: ['Glow.frag'], load: () => import('./passes.js') },
  { folder: 'Common/MatDefs/SSAO', names: ['normal.frag', 'normal.vert'], load: () => import('./passes.js') },
  {
    folder: 'Common/MatDefs/Post',
    names: ['Post.vert', 'Post15.vert', 'SceneDepth.glsllib'],
    load: () => import('./passes.js'),
  },
];
