import type { Mesh, Spatial } from '@engine/core';

/** Settings for `generateLods`. */
export interface GenerateLodsOptions {
  /** Aborting rejects with the signal's reason. Meshes that have their levels by then keep them. */
  readonly signal?: AbortSignal;
}

/**
 * Gives a mesh, or every mesh of a model, levels of detail and their `lodErrors`. A model also gets a `ScreenLodControl`,
 * unless it has that or a `LodControl`. The code is fetched on first use, and runs in a worker where there is one.
 */
export async function generateLods(target: Spatial | Mesh, options: GenerateLodsOptions = {}): Promise<void> {
  return (await import('./add-levels.js')).addLevels(target, options.signal);
}
