// The files that any program can load by a `Common/` path, with core alone. Each feature's folder lists its own.
// GLSL that only an effect's own passes use needs no path, and belongs beside that effect.
import { DEFERRED_BUNDLES } from './deferred/bundles.js';
import { FILTERS_BUNDLES } from './filters/bundles.js';
import { GUI_BUNDLES } from './gui/bundles.js';
import { LIBRARIES_BUNDLES } from './libraries/bundles.js';
import { LIT_BUNDLES } from './lit/bundles.js';
import { NODES_BUNDLES } from './nodes/bundles.js';
import { PARTICLES_BUNDLES } from './particles/bundles.js';
import { PROBES_BUNDLES } from './probes/bundles.js';
import { SHADOWS_BUNDLES } from './shadows/bundles.js';
import { SHOW_NORMALS_BUNDLES } from './show-normals/bundles.js';
import { SKY_BUNDLES } from './sky/bundles.js';
import { holds, type StockBundle } from './stock-bundle.js';
import { TERRAIN_BUNDLES } from './terrain/bundles.js';
import { UNSHADED_BUNDLES } from './unshaded/bundles.js';

export const STOCK_BUNDLES: readonly StockBundle[] = [
  DEFERRED_BUNDLES,
  FILTERS_BUNDLES,
  GUI_BUNDLES,
  LIBRARIES_BUNDLES,
  LIT_BUNDLES,
  NODES_BUNDLES,
  PARTICLES_BUNDLES,
  PROBES_BUNDLES,
  SHADOWS_BUNDLES,
  SHOW_NORMALS_BUNDLES,
  SKY_BUNDLES,
  TERRAIN_BUNDLES,
  UNSHADED_BUNDLES,
].flat();

/** The text of a file that ships with the engine, or undefined if there is none at that path. */
export async function readStockAsset(path: string): Promise<string | undefined> {
  const holdsPath = (bundle: StockBundle): boolean => holds(bundle, path);
  const bundle =
    STOCK_BUNDLES.find(holdsPath) ?? (await import('./borrowed/bundles.js')).BORROWED_BUNDLES.find(holdsPath);
  return (await bundle?.load())?.files[path];
}
