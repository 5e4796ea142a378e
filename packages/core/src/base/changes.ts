/*
 * How the engine learns what changed. Whatever can be edited calls `announce`, and knows nothing of who listens. Whoever
 * keeps something that is derived from it, such as a copy on a device, follows it with a `Watcher`. So an edit costs as
 * much as it has followers, and a frame without edits asks nothing.
 */

/** The kinds of change, as bits. */
export const Change = {
  /** Numbers, bytes or texels are different. What was built to hold them still fits. */
  Values: 1,
  /** What was built from the source may be invalid: it may need another shader, layout or bucket. */
  Structure: 2,
  Disposed: 4,
  /** A subtree joined or left a scene, or a spatial's list of controls is different. */
  Attached: 8,
  Detached: 16,
  Controls: 32,
  /** A local transform was set. World transforms follow later, all at once, and are announced as `Moved`. */
  Moving: 64,
  Moved: 128,
  Any: 255,
} as const;

/** `about` is what the announcement named: a part of the source, or else the source itself. */
type Hear<Subject> = (subject: Subject, change: number, about: unknown) => void;

const audiences = /* @__PURE__ */ new WeakMap<object, Set<Subscription>>();

/** Notifies the watchers of `source` at once. They only record the change, and act on it in their next frame. */
export function announce(source: object, change: number, about: unknown = source): void {
  const audience = audiences.get(source);
  if (!audience) return;
  for (const subscription of audience) {
    if (subscription.changes & change) subscription.watcher.deref()?.deliver(subscription, change, about);
  }
}

/** Links one subject to the sources that it watches. It keeps neither them nor the subject alive. */
export class Subscription {
  readonly watcher: WeakRef<Pick<Watcher<unknown>, 'deliver' | 'forget'>>;
  readonly changes: number;
  readonly #memberships: readonly Set<Subscription>[];

  constructor(watcher: Subscription['watcher'], changes: number, memberships: readonly Set<Subscription>[]) {
    this.watcher = watcher;
    this.changes = changes;
    this.#memberships = memberships;
    for (const set of memberships) set.add(this);
  }

  cancel(): void {
    for (const set of this.#memberships) set.delete(this);
    this.watcher.deref()?.forget(this);
  }
}

const droppedWatchers = /* @__PURE__ */ new FinalizationRegistry<Set<Subscription>>((subscriptions) => {
  for (const subscription of subscriptions) subscription.cancel();
});

/**
 * Follows sources on behalf of subjects, such as a material on behalf of a row of a table. Sources hold it weakly: its
 * owner must keep it, and once that is dropped its subscriptions end by themselves.
 */
export class Watcher<Subject = void> {
  readonly #self = new WeakRef(this);
  readonly #changes: number;
  readonly #hear: Hear<Subject>;
  readonly #subscriptions = new Set<Subscription>();
  readonly #subjects = new WeakMap<Subscription, Subject>();

  /** `changes` are the kinds that it wants to hear of. */
  constructor(changes: number, hear: Hear<Subject>) {
    this.#changes = changes;
    this.#hear = hear;
    droppedWatchers.register(this, this.#subscriptions);
  }

  follow(sources: readonly object[], subject: Subject): Subscription {
    const subscription = new Subscription(
      this.#self,
      this.#changes,
      sources.map(audienceOf).concat(this.#subscriptions),
    );
    this.#subjects.set(subscription, subject);
    return subscription;
  }

  /** For `announce` to call. */
  deliver(subscription: Subscription, change: number, about: unknown): void {
    this.#hear(this.#subjects.get(subscription) as Subject, change, about);
  }

  /**
   * For `Subscription` to call. If dead entries were left to the garbage collector, the table would grow and never
   * shrink.
   */
  forget(subscription: Subscription): void {
    this.#subjects.delete(subscription);
  }
}

function audienceOf(source: object): Set<Subscription> {
  const audience = audiences.get(source) ?? new Set();
  if (audience.size === 0) audiences.set(source, audience);
  return audience;
}
