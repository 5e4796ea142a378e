import type { AssetManager } from '@engine/core';

export interface SaveOptions {
  /** Hears of each thing that is left out or changed. By default they go to the console. Throw to refuse the save. */
  readonly onWarning?: (message: string) => void;
  /** Images that this manager has loaded and still caches are saved as their paths. By default all are embedded. */
  readonly linkTextures?: AssetManager;
}
