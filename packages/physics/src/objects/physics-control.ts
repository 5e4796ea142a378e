import type { Control, Savers, Spatial } from '@engine/core';
import type { PhysicsSpace } from '../space/physics-space.js';
import type { Simulation } from '../space/simulation.js';

const HOOKS = ['fixedUpdate', 'update', 'afterUpdate', 'render'];

/** A control that is in a physics space while it is enabled and its spatial is in that space's scene. */
export abstract class PhysicsControl implements Control {
  spatial: Spatial | null = null;
  /** @internal The simulation whose scene or list it is in, enabled or not. */
  host: Simulation | undefined;
  /** @internal The same, while it takes part. */
  simulation: Simulation | undefined;
  #enabled = true;

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('../saving/savers.js')).savers;
  }

  /** While false, it is out of the space, and leaves its spatial alone. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    this.#enabled = Boolean(enabled);
    this.host?.members.review(this);
  }

  /** The space that it is in now. */
  get space(): PhysicsSpace | undefined {
    return this.settled()?.space;
  }

  /**
   * True if the engine need not call it in each frame, because the space runs it. False for a subclass with hooks such
   * as `update`.
   */
  get passive(): boolean {
    return !HOOKS.some((hook) => hook in this);
  }

  /** @internal Its simulation, once that has caught up with the edits to the scene. */
  settled(): Simulation | undefined {
    this.host?.members.settle();
    return this.simulation;
  }

  /** @internal If this throws, it has left nothing behind. */
  abstract join(simulation: Simulation): void;
  /** @internal */
  abstract leave(simulation: Simulation): void;
  /** @internal Its spatial has another world transform, and with `reattached` another parent. */
  abstract follow(simulation: Simulation, reattached: boolean): void;
}
