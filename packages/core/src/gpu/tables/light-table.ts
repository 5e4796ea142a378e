import type { ReadonlyVec3 } from 'gl-matrix';
import { BufferUsage } from '../../data/buffer/usage.js';
import { WorldParameters } from '../../data/material/world-parameters.js';
import type { Spatial } from '../../scene/spatial/spatial.js';
import type { Device } from '../device.js';
import { RowStamps } from '../device-changes.js';
import { idOf, SharedCache } from '../shared.js';
import type { LightClusters } from './light-clusters.js';
import { LightSet } from './light-set.js';
import { RowTable } from './row-table.js';

/** The lights that one spatial adds to those above it. Equal keys mean the same spatials. */
export interface LightScope {
  readonly key: string;
  readonly holder: Spatial | undefined;
  readonly outer: LightScope | undefined;
  readonly receivesShadows: boolean;
}

export const NO_LIGHTS: LightScope = { key: '', holder: undefined, outer: undefined, receivesShadows: false };

export function withLights(outer: LightScope, holder: Spatial): LightScope {
  return { key: `${outer.key} ${idOf(holder)}`, holder, outer, receivesShadows: false };
}

export function withShadows(outer: LightScope): LightScope {
  return { key: `${outer.key} shadows`, holder: undefined, outer, receivesShadows: true };
}

/** Every scope of lights in use. An object carries its scope's address, so lights never split a batch. */
export class LightTable {
  readonly rows = new RowTable(BufferUsage.Storage);
  readonly sets = new SharedCache<LightSet>();
  readonly stamps = new RowStamps();
  /** What every shader sees of the lights in use, as `HAS_` macros. */
  readonly world = new WorldParameters();
  /** Counts the times that the number of lights in a set changed. */
  countChanges = 0;
  readonly #device: Device;
  #Clusters: typeof LightClusters | undefined;
  #requested = false;
  #warned = false;

  constructor(device: Device) {
    this.#device = device;
  }

  /** In a large world each viewport has sets of its own, which hold positions from its `origin` as that moves. */
  acquire({ key, holder, outer, receivesShadows }: LightScope, origin?: ReadonlyVec3): LightSet {
    return this.sets.acquire(
      origin ? `${key} from ${idOf(origin)}` : key,
      () => new LightSet(this.#device, holder, outer && this.acquire(outer, origin), receivesShadows, origin),
    );
  }

  /** A set comes after its outer one, which it reads. */
  update(): void {
    for (const set of this.sets.values()) if (set.update()) this.countChanges++;
  }

  /** From now on, lit shaders are compiled with the code for area lights. */
  allowAreaLights(): void {
    if (this.world.get('AreaLights')) return;
    this.world.set('AreaLights', this.rows.buffer);
    // So that `engine.ready()` rehearses once more, and waits for those shaders.
    this.#device.await(Promise.resolve());
  }

  /** Undefined until the code has arrived, which a scene with few lights never fetches. */
  createClusters(): LightClusters | undefined {
    if (!this.#requested) {
      this.#requested = true;
      const arrived = (module: { LightClusters: typeof LightClusters }): void => {
        this.#Clusters = module.LightClusters;
      };
      this.#device.await(import('./light-clusters.js').then(arrived));
    }
    return (
      this.#Clusters && new this.#Clusters(this.rows, (message) => this.#warnOnce(message), !!this.#device.largeWorld)
    );
  }

  #warnOnce(message: string): void {
    if (!this.#warned) this.#device.warn(message);
    this.#warned = true;
  }
}
