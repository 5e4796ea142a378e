import { LiveArray } from './live-array.js';
import type { Spatial } from './spatial.js';
import { linksOf } from './transformable.js';

/**
 * A node's children, in order. Removing one leaves a gap until the list is next read, because closing it takes linear
 * time. A child's rank finds its place, and orders two children, without a scan.
 */
export class ChildList {
  readonly #members: (Spatial | undefined)[] = [];
  /** Of the members and the gaps. */
  readonly #ranks: number[] = [];
  #gaps = 0;
  #lent: LiveArray<Spatial> | undefined;

  get length(): number {
    return this.#members.length - this.#gaps;
  }

  read(): readonly Spatial[] {
    if (this.#gaps > 0) this.#pack();
    return this.#members as Spatial[];
  }

  /** An array for the application, which follows every edit from now on. */
  lend(): readonly Spatial[] {
    this.#lent ??= new LiveArray(() => this.read());
    return this.#lent.array;
  }

  insert(child: Spatial, index: number): void {
    this.#lent?.insert(child, index);
    const ranks = this.#ranks;
    if (index >= this.length) {
      linksOf(child).rank = (ranks.at(-1) ?? 0) + 1;
      ranks.push(linksOf(child).rank);
      this.#members.push(child);
      return;
    }
    this.read();
    const rank = index === 0 ? ranks[0] - 1 : (ranks[index - 1] + ranks[index]) / 2;
    const taken = rank === ranks[index] || rank === ranks[index - 1];
    linksOf(child).rank = rank;
    ranks.splice(index, 0, rank);
    this.#members.splice(index, 0, child);
    if (taken) this.#renumber();
  }

  remove(child: Spatial): void {
    this.#lent?.remove(child);
    const members = this.#members;
    const at = this.#placeOf(linksOf(child).rank);
    if (at === members.length - 1) {
      members.pop();
      this.#ranks.pop();
    } else {
      members[at] = undefined;
      if (++this.#gaps > members.length / 2) this.#pack();
    }
  }

  #placeOf(rank: number): number {
    let low = 0;
    for (let high = this.#ranks.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.#ranks[middle] < rank) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #renumber(): void {
    for (const [at, child] of this.read().entries()) linksOf(child).rank = this.#ranks[at] = at;
  }

  #pack(): void {
    const members = this.#members;
    const ranks = this.#ranks;
    let length = 0;
    for (let at = 0; at < members.length; at++) {
      if (!members[at]) continue;
      ranks[length] = ranks[at];
      members[length++] = members[at];
    }
    members.length = ranks.length = length;
    this.#gaps = 0;
  }
}
