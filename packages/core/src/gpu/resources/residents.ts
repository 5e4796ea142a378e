import { disposalCount } from '../../base/disposals.js';

interface Entry<Owner extends object, Resident> {
  readonly owner: WeakRef<Owner>;
  readonly resident: Resident;
}

/** What a cache holds on the device for each CPU object, released once that is disposed or garbage-collected. */
export class Residents<Owner extends { readonly disposed: boolean }, Resident> {
  #byOwner = new WeakMap<Owner, Resident>();
  readonly #entries = new Set<Entry<Owner, Resident>>();
  readonly #release: (resident: Resident) => void;
  readonly #finalizer = new FinalizationRegistry<undefined>(() => {
    this.#seenDisposals = -1;
  });
  #seenDisposals = disposalCount();

  /** A resident must not refer to its owner, which would then never be collected. */
  constructor(release: (resident: Resident) => void) {
    this.#release = release;
  }

  get(owner: Owner): Resident | undefined {
    return this.#byOwner.get(owner);
  }

  add(owner: Owner, resident: Resident): Resident {
    this.#byOwner.set(owner, resident);
    this.#entries.add({ owner: new WeakRef(owner), resident });
    this.#finalizer.register(owner, undefined);
    return resident;
  }

  collect(): void {
    if (this.#seenDisposals === disposalCount()) return;
    this.#seenDisposals = disposalCount();
    for (const entry of this.#entries) {
      if (entry.owner.deref()?.disposed === false) continue;
      this.#entries.delete(entry);
      this.#release(entry.resident);
    }
  }

  clear(): void {
    for (const { resident } of this.#entries) this.#release(resident);
    this.#entries.clear();
    this.#byOwner = new WeakMap();
  }
}
