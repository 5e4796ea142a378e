import type { Codecs } from '../codec.js';
import { filterCodecs } from './filters.js';
import { particleCodecs } from './particles.js';
import { processorCodecs } from './processors.js';
import { skyCodecs } from './sky.js';
import { terrainCodecs } from './terrain.js';

export const readers: Codecs = {
  ...filterCodecs,
  ...particleCodecs,
  ...processorCodecs,
  ...skyCodecs,
  ...terrainCodecs,
};
