import { Change, type Subscription, Watcher } from '../../base/changes.js';

interface Group<Member> {
  readonly source: object;
  readonly members: Dependent<Member>[];
  subscription?: Subscription;
}

/** A member's place among the dependents of one source. It spares a search when the member leaves. */
export interface Dependent<Member> {
  readonly member: Member;
  readonly group: Group<Member>;
  index: number;
}

/** Groups members by the source that they were built from, so that a change of its structure visits those and no others. */
export class Dependents<Source extends object, Member> {
  readonly #groups = new Map<object, Group<Member>>();
  readonly #changed = new Set<Group<Member>>();
  readonly #watcher: Watcher<Group<Member>>;

  constructor(onChange: () => void) {
    this.#watcher = new Watcher(Change.Structure, (group) => {
      this.#changed.add(group);
      onChange();
    });
  }

  /** A change of `also`, which must be the same for all members of a source, counts as one of the source. */
  add(source: Source, member: Member, also: object = source): Dependent<Member> {
    let group = this.#groups.get(source);
    if (!group) {
      group = { source, members: [], subscription: undefined };
      group.subscription = this.#watcher.follow([source, also], group);
      this.#groups.set(source, group);
    }
    const dependent = { member, group, index: group.members.length };
    group.members.push(dependent);
    return dependent;
  }

  delete(dependent: Dependent<Member> | undefined): void {
    if (!dependent) return;
    const { group, index } = dependent;
    const last = group.members.pop() as Dependent<Member>;
    if (last !== dependent) {
      group.members[index] = last;
      last.index = index;
    }
    if (group.members.length > 0) return;
    group.subscription?.cancel();
    this.#groups.delete(group.source);
    this.#changed.delete(group);
  }

  /** Visits the members whose source changed since the last call. */
  drain(visit: (member: Member) => void): void {
    if (this.#changed.size === 0) return;
    for (const { members } of this.#changed) for (const { member } of members) visit(member);
    this.#changed.clear();
  }
}
