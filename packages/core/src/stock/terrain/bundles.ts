import type { StockBundle } from '../stock-bundle.js';

export const TERRAIN_BUNDLES: readonly StockBundle[] = [
  {
    folder: 'Common/MatDefs/Terrain',
    names: [
      'HeightBasedTerrain.frag',
      'HeightBasedTerrain.j3md',
      'Terrain.frag',
      'Terrain.j3md',
      'Terrain.pass.frag',
      'Terrain.vert',
      'TerrainLighting.frag',
      'TerrainLighting.j3md',
    ],
    load: () => import('./terrain.js'),
  },
];
