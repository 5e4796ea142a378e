import type { AssetInfo, AssetLoader } from '@engine/core';

/** jME's binary files, and what `BinaryExporter` saves. Such a file can hold a model, a material, filters or anything else. */
export const j3oLoader: AssetLoader = {
  extensions: ['j3o', 'j3f'],
  // The first version has no mark.
  signature: /^JME3|^\0\0.{2,16}com\.jme/s,
  load: async (file: AssetInfo): Promise<unknown> => (await import('./load-j3o.js')).loadJ3o(file),
};
