// Files that the engine's usual materials do not need, and that definitions written for jME import or name. Even this
// list is fetched only when a path is in no other.
import { PHONG_STAGES_BUNDLES } from '../phong-stages/bundles.js';
import type { StockBundle } from '../stock-bundle.js';

const LIBRARIES = 'Common/ShaderLib';
const TERRAIN = 'Common/MatDefs/Terrain';

export const BORROWED_BUNDLES: readonly StockBundle[] = [
  ...PHONG_STAGES_BUNDLES,
  { folder: 'Common/Materials', names: 'all', load: () => import('./materials.js') },
  { folder: LIBRARIES, names: ['Shadows.glsllib', 'Shadows15.glsllib'], load: () => import('./shadows.js') },
  { folder: LIBRARIES, names: ['Hdr.glsllib'], load: () => import('./hdr.js') },
  { folder: LIBRARIES, names: ['NoiseLib.glsllib'], load: () => import('./noise.js') },
  {
    folder: LIBRARIES,
    names: ['TangentUtils.glsllib', 'TriPlanarUtils.glsllib'],
    load: () => import('./projections.js'),
  },
  { folder: `${LIBRARIES}/module`, names: 'all', load: () => import('./pbr-utils.js') },
  {
    folder: 'Common/MatDefs/Light',
    names: ['PBRGlow.frag', 'PBRLighting.frag'],
    load: () => import('./pbr-stages.js'),
  },
  {
    folder: TERRAIN,
    names: ['Affliction.glsllib', 'AfflictionLib.glsllib', 'NoiseLib.glsllib'],
    load: () => import('./affliction.js'),
  },
  {
    folder: TERRAIN,
    names: ['AdvancedPBRTerrain.j3md', 'AdvancedPBRTerrain.main.frag', 'PBRTerrain.j3md', 'PBRTerrain.main.frag'],
    load: () => import('./pbr-terrain.js'),
  },
  {
    folder: TERRAIN,
    names: [
      'AdvancedPBRTerrain.frag',
      'Modular/AfflictionLib.glsllib',
      'Modular/PBRTerrainTextureLayer.glsl',
      'Modular/PBRTerrainUtils.glsllib',
      'PBRTerrain.frag',
      'PBRTerrain.vert',
    ],
    load: () => import('./terrain-modules.js'),
  },
];
