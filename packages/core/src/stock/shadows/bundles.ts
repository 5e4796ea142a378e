import type { StockBundle } from '../stock-bundle.js';

export const SHADOWS_BUNDLES: readonly StockBundle[] = [
  {
    folder: 'Common/MatDefs/Shadow',
    names: [
      'PostShadow.frag',
      'PostShadow.vert',
      'PostShadow15.frag',
      'PostShadow15.vert',
      'PostShadowPBR.frag',
      'PreShadow.frag',
      'PreShadow.vert',
      'PreShadowPBR.frag',
    ],
    load: () => import('./passes.js'),
  },
  { folder: 'Common/ShaderLib', names: ['Shadows.glsllib'], load: () => import('./library.js') },
];
