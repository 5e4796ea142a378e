import type { AssetInfo, AssetLoader, Spatial } from '@engine/core';

/** PLY, as text or binary: a mesh, lines, points or Gaussian splats. */
export const plyLoader: AssetLoader<Spatial> = {
  extensions: ['ply'],
  type: 'model',
  signature: /^\s*ply[ \t]*[\r\n]/i,
  mediaTypes: ['application/ply', 'application/x-ply', 'model/x-ply'],
  prefetch: (): Promise<unknown> => import('./ply/load-ply.js'),
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./ply/load-ply.js')).loadPly(file),
};

/** STL, as text or binary. */
export const stlLoader: AssetLoader<Spatial> = {
  extensions: ['stl'],
  type: 'model',
  // A binary file has no mark. It is known by a count below 2²⁴ and four triangles whose floats have likely exponents.
  signature: /^\s*(solid|SOLID)\b|^[\s\S]{83}\0(?![\0\x80]{48})(([\s\S]{3}[\0\x80 -O\xa0-\xcf]){12}[\s\S]{2}){4}/,
  mediaTypes: ['model/stl', 'model/x.stl-ascii', 'model/x.stl-binary', 'application/sla', 'application/vnd.ms-pki.stl'],
  materials: ['Common/MatDefs/Light/Lighting.j3md'],
  prefetch: (): Promise<unknown> => import('./stl/load-stl.js'),
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./stl/load-stl.js')).loadStl(file),
};

/** Niantic's compressed Gaussian splats, in versions 1 to 4. */
export const spzLoader: AssetLoader<Spatial> = {
  extensions: ['spz'],
  type: 'model',
  // Versions 1 to 3 start as any gzip stream does. The Blender loader claims those, and hands them on.
  signature: /^NGSP/,
  prefetch: (): Promise<unknown> => import('./spz/load-spz.js'),
  load: async (file: AssetInfo): Promise<Spatial> => (await import('./spz/load-spz.js')).loadSpz(file),
};
