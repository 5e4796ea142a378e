import type { StockBundle } from '../stock-bundle.js';

export const SHADOWS_BUNDLES: readonly StockBundle[] = [
  {
    folder: 'Common/MatDefs/Shadow',
    names: ['PreShadow.frag', 'PreShadow.vert', 'PreShadowPBR.frag'],
    load: () => import('./passes.js'),
  },
  {
    folder: 'Common/MatDefs/Shadow',
    names: ['PostShadow.frag', 'PostShadow.vert', 'PostShadow15.frag', 'PostShadow15.vert', 'PostShadowPBR.frag'],
    load: () => import('./post-shadow.js'),
  },
];
