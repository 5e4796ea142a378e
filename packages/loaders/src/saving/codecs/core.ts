import type { Readers } from '../../j3o/importer.js';
import type { Codecs } from '../codec.js';
import { FILE_CLASS, VALUE_CLASS } from '../format.js';
import { cameraCodecs } from './cameras.js';
import { controlCodecs } from './controls.js';
import { lightCodecs } from './lights.js';
import { materialCodecs } from './materials.js';
import { mathCodecs } from './math.js';
import { meshCodecs } from './meshes.js';
import { sceneCodecs } from './scene.js';
import { textureCodecs } from './textures.js';
import { readValue, valueCodecs } from './values.js';

export const codecs: Codecs = {
  ...valueCodecs,
  ...mathCodecs,
  ...meshCodecs,
  ...textureCodecs,
  ...materialCodecs,
  ...lightCodecs,
  ...cameraCodecs,
  ...sceneCodecs,
  ...controlCodecs,
};

export const readers: Readers = {
  ...codecs,
  [FILE_CLASS]: { create: (input) => (input.has('root') ? input.read('root') : input.refuse('root', 'there')) },
  [VALUE_CLASS]: { create: readValue },
};
