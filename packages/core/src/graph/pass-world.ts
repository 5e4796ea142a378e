import { Change, type Subscription, Watcher } from '../base/changes.js';
import { WorldParameters } from '../data/material/world-parameters.js';
import { parameterName } from './names.js';
import type { Resource } from './pass-results.js';

/** The world parameters of one pass: its viewport's, with what it reads and without what it publishes. */
export class PassWorld {
  readonly parameters = new WorldParameters();
  readonly #published: readonly string[];
  readonly #watcher = new Watcher(Change.Structure, () => {
    this.#stale = true;
  });
  #subscription: Subscription | undefined;
  #shared: WorldParameters | undefined;
  #reads: readonly string[] = [];
  #readParameters: readonly string[] = [];
  #stale = true;

  constructor(published: readonly string[]) {
    this.#published = published.map(parameterName);
  }

  update(shared: WorldParameters, reads: readonly string[], input: (name: string) => Resource | undefined): void {
    if (this.#stale || shared !== this.#shared || reads !== this.#reads) this.#copy(shared, reads);
    for (let i = 0; i < reads.length; i++) this.parameters.set(this.#readParameters[i], input(reads[i]) ?? null);
  }

  #copy(shared: WorldParameters, reads: readonly string[]): void {
    this.#subscription?.cancel();
    this.#subscription = this.#watcher.follow([shared]);
    this.#shared = shared;
    this.#reads = reads;
    this.#readParameters = reads.map(parameterName);
    this.#stale = false;
    for (const name of [...this.parameters.names, ...shared.names]) {
      if (this.#readParameters.includes(name)) continue;
      this.parameters.set(name, (!this.#published.includes(name) && shared.get(name)) || null);
    }
  }
}
