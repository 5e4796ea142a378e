import type { Readers } from '../importer.js';
import { lightReaders } from './lights.js';
import { materialReaders } from './materials.js';
import { mathReaders } from './math.js';
import { meshReaders } from './meshes.js';
import { sceneReaders } from './scene.js';
import { textureReaders } from './textures.js';
import { userDataReaders } from './user-data.js';

export const readers: Readers = {
  ...mathReaders,
  ...meshReaders,
  ...textureReaders,
  ...materialReaders,
  ...lightReaders,
  ...userDataReaders,
  ...sceneReaders,
};
