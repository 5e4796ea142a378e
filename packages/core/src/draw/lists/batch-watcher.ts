import { Change, type Subscription, Watcher } from '../../base/changes.js';
import { memoriesOf } from '../../data/mesh/mesh-memories.js';
import type { Batch } from './batch.js';

interface Watched {
  readonly batch: Batch;
  subscription?: Subscription;
  /** Whether its mesh may now have other buffers than those being watched. */
  outdated: boolean;
  /** Whether it is among the `edited`. */
  listed: boolean;
}

/** Watches the meshes, textures and buffers of a list's batches, so that unchanged batches are never visited. */
export class BatchWatcher {
  /** The batches whose mesh may have another bound or kind. */
  readonly edited: Batch[] = [];
  readonly #watched = new Map<Batch, Watched>();
  readonly #watcher: Watcher<Watched>;

  constructor(onChange: () => void) {
    this.#watcher = new Watcher(Change.Any, (watched, change, source) => {
      watched.batch.binding.unsettle();
      watched.outdated ||= source === watched.batch.recipe.mesh && change !== Change.Values;
      this.#list(watched);
      onChange();
    });
  }

  add(batch: Batch): void {
    const watched = { batch, subscription: undefined, outdated: true, listed: false };
    this.#watched.set(batch, watched);
    this.#list(watched);
  }

  delete(batch: Batch): void {
    this.#watched.get(batch)?.subscription?.cancel();
    this.#watched.delete(batch);
  }

  /** Brings the bounds of the edited batches up to date. Returns whether any changed. */
  followMeshes(): boolean {
    const { edited } = this;
    let changed = false;
    let kept = 0;
    for (let i = 0; i < edited.length; i++) {
      const batch = edited[i];
      const watched = this.#watched.get(batch);
      if (!watched) continue;
      if (watched.outdated) this.#subscribe(watched);
      if (batch.followMesh()) changed = true;
      watched.listed = batch.isRestless;
      if (watched.listed) edited[kept++] = batch;
    }
    while (edited.length > kept) edited.pop();
    return changed;
  }

  #list(watched: Watched): void {
    if (!watched.listed) this.edited.push(watched.batch);
    watched.listed = true;
  }

  #subscribe(watched: Watched): void {
    const { mesh, state } = watched.batch.recipe;
    watched.subscription?.cancel();
    watched.subscription = this.#watcher.follow([mesh, ...memoriesOf(mesh), ...state.sources], watched);
    watched.outdated = false;
  }
}
