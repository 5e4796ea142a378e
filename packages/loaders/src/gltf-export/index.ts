import type { Spatial } from '@engine/core';

/** Settings for `exportGltf`. */
export interface GltfExportOptions {
  /**
   * Called for each thing that is left out or changed. By default, warnings go to the console. Throw to cancel the
   * export.
   */
  readonly onWarning?: (message: string) => void;
}

/**
 * The bytes of a GLB file that holds a spatial and all below it, as they are now. The scene is not changed. Leave its
 * textures unchanged until this resolves. Its code is fetched on first use.
 */
export async function exportGltf(spatial: Spatial, options: GltfExportOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  return (await import('./export-scene.js')).exportScene(spatial, options.onWarning ?? console.warn);
}
