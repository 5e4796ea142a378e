import { Change, type Subscription, Watcher } from '../../base/changes.js';

interface Group<Member> {
  readonly members: Set<Member>;
  subscription?: Subscription;
}

/** Groups members by the source that they were built from, so that a change of its structure visits those and no others. */
export class Dependents<Source extends object, Member> {
  readonly #groups = new Map<Source, Group<Member>>();
  readonly #changed = new Set<Group<Member>>();
  readonly #watcher: Watcher<Group<Member>>;

  constructor(onChange: () => void) {
    this.#watcher = new Watcher(Change.Structure, (group) => {
      this.#changed.add(group);
      onChange();
    });
  }

  add(source: Source, member: Member): void {
    let group = this.#groups.get(source);
    if (!group) {
      group = { members: new Set() };
      group.subscription = this.#watcher.follow([source], group);
      this.#groups.set(source, group);
    }
    group.members.add(member);
  }

  delete(source: Source, member: Member): void {
    const group = this.#groups.get(source);
    if (!group?.members.delete(member) || group.members.size > 0) return;
    group.subscription?.cancel();
    this.#groups.delete(source);
    this.#changed.delete(group);
  }

  /** Visits the members whose source changed since the last call. */
  drain(visit: (member: Member) => void): void {
    if (this.#changed.size === 0) return;
    for (const { members } of this.#changed) for (const member of members) visit(member);
    this.#changed.clear();
  }
}
