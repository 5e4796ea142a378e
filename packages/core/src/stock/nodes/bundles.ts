import type { StockBundle } from '../stock-bundle.js';
import { FOLDER } from './folder.js';

/** The files are written from the tables of nodes, so their names are not known until those are fetched. */
export const NODES_BUNDLES: readonly StockBundle[] = [
  { folder: FOLDER, names: 'all', load: () => import('./files.js') },
];
