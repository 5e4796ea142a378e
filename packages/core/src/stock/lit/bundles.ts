import type { StockBundle } from '../stock-bundle.js';

export const LIT_BUNDLES: readonly StockBundle[] = [
  {
    folder: 'Common/MatDefs/Light',
    names: [
      'PBRLighting.gbuffer.frag',
      'PBRLighting.glsllib',
      'PBRLighting.j3md',
      'PBRLighting.main.frag',
      'PBRLighting.pass.frag',
      'PBRLighting.pass.vert',
      'PBRLighting.vert',
    ],
    load: () => import('./pbr-lighting.js'),
  },
  {
    folder: 'Common/MatDefs/Light',
    names: [
      'Lighting.gbuffer.frag',
      'Lighting.j3md',
      'Lighting.main.frag',
      'Lighting.main.vert',
      'Lighting.pass.frag',
      'Lighting.pass.vert',
    ],
    load: () => import('./phong-lighting.js'),
  },
  {
    folder: 'Common/ShaderLib',
    names: ['Lights.glsllib', 'PBRShading.glsllib', 'ShadowMaps.glsllib'],
    load: () => import('./libraries.js'),
  },
];
