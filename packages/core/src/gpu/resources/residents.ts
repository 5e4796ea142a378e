import { Change, type Subscription, Watcher } from '../../base/changes.js';

/** What a cache holds on the device for each CPU object, released once that is disposed or garbage-collected. */
export class Residents<Owner extends { readonly disposed: boolean }, Resident> {
  #byOwner = new WeakMap<Owner, Resident>();
  readonly #subscriptions = new Map<Resident, Subscription>();
  readonly #orphans: Resident[] = [];
  readonly #release: (resident: Resident) => void;
  readonly #disposals = new Watcher<Resident>(Change.Disposed, (resident) => this.#orphans.push(resident));
  readonly #finalizer = new FinalizationRegistry<Resident>((resident) => this.#orphans.push(resident));

  /** A resident must not refer to its owner, which would then never be collected. */
  constructor(release: (resident: Resident) => void) {
    this.#release = release;
  }

  get(owner: Owner): Resident | undefined {
    return this.#byOwner.get(owner);
  }

  add(owner: Owner, resident: Resident): Resident {
    this.#byOwner.set(owner, resident);
    this.#subscriptions.set(resident, this.#disposals.follow([owner], resident));
    this.#finalizer.register(owner, resident);
    if (owner.disposed) this.#orphans.push(resident);
    return resident;
  }

  collect(): void {
    for (let resident = this.#orphans.pop(); resident; resident = this.#orphans.pop()) this.#remove(resident);
  }

  clear(): void {
    for (const resident of this.#subscriptions.keys()) this.#remove(resident);
    this.#byOwner = new WeakMap();
  }

  #remove(resident: Resident): void {
    this.#subscriptions.get(resident)?.cancel();
    if (this.#subscriptions.delete(resident)) this.#release(resident);
  }
}
