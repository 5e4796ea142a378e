import { files as math } from '../libraries/math.js';
import { files as sampling } from '../libraries/sampling.js';
import { files as vertex } from '../libraries/vertex.js';
import { files as lights } from './libraries.js';

/** What both lit materials import. Their bundles name these so that they arrive together, not a round trip later. */
export const IMPORTED_LIBRARIES: Readonly<Record<string, string>> = { ...vertex, ...sampling, ...math, ...lights };
