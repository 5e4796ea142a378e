import type { AssetManager } from '@engine/core';

/** Settings for a `BinaryExporter`. */
export interface SaveOptions {
  /**
   * Called for each thing that is left out or changed. By default, warnings go to the console. Throw to cancel the
   * save.
   */
  readonly onWarning?: (message: string) => void;
  /** Images that this manager has loaded and still caches are saved as their paths. By default all are embedded. */
  readonly linkTextures?: AssetManager;
}
