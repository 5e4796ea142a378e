import type { Codecs } from '../codec.js';
import { decalCodecs } from './decals.js';
import { filterCodecs } from './filters.js';
import { particleCodecs } from './particles.js';
import { processorCodecs } from './processors.js';
import { skyCodecs } from './sky.js';
import { styleCodecs } from './styles.js';
import { terrainCodecs } from './terrain.js';
import { waterCodecs } from './water.js';

export const readers: Codecs = {
  ...filterCodecs,
  ...particleCodecs,
  ...processorCodecs,
  ...skyCodecs,
  ...terrainCodecs,
  ...styleCodecs,
  ...waterCodecs,
  ...decalCodecs,
};
