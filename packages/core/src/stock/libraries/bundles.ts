import type { StockBundle } from '../stock-bundle.js';

export const LIBRARIES_BUNDLES: readonly StockBundle[] = [
  {
    folder: 'Common/ShaderLib',
    names: ['Instancing.glsllib', 'MorphAnim.glsllib', 'Skinning.glsllib'],
    load: () => import('./vertex.js'),
  },
  { folder: 'Common/ShaderLib', names: ['GLSLCompat.glsllib'], load: () => import('./glsl-compat.js') },
  {
    folder: 'Common/ShaderLib',
    names: ['BlinnPhongLighting.glsllib', 'Lighting.glsllib'],
    load: () => import('./lighting.js'),
  },
  { folder: 'Common/ShaderLib', names: ['PBR.glsllib'], load: () => import('./pbr.js') },
  {
    folder: 'Common/ShaderLib',
    names: ['MultiSample.glsllib', 'Optics.glsllib', 'Parallax.glsllib'],
    load: () => import('./sampling.js'),
  },
  { folder: 'Common/ShaderLib', names: ['MaterialFog.glsllib', 'Math.glsllib'], load: () => import('./math.js') },
  { folder: 'Common/ShaderLib', names: ['LargeWorld.glsllib'], load: () => import('./large-world.js') },
  { folder: 'Common/ShaderLib', names: ['WorldStructs.glsllib'], load: () => import('./world-structs.js') },
];
