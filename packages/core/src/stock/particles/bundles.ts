import type { StockBundle } from '../stock-bundle.js';

export const PARTICLES_BUNDLES: readonly StockBundle[] = [
  {
    folder: 'Common/MatDefs/Misc',
    names: ['Particle.frag', 'Particle.j3md', 'Particle.vert'],
    load: () => import('./particle.js'),
  },
];
