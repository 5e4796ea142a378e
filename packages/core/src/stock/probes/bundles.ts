import type { StockBundle } from '../stock-bundle.js';

export const PROBES_BUNDLES: readonly StockBundle[] = [
  { folder: 'Common/ShaderLib', names: ['Probes.glsllib'], load: () => import('./library.js') },
];
