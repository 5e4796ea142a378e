import type { Spatial } from './spatial.js';

/**
 * A node's children, in order. Closing the gap that one leaves costs as much as it has siblings, so gaps stay until the
 * list is next read.
 */
export class ChildList {
  /** Set once the application may hold the array, which from then on must never have a gap. */
  lent = false;
  readonly #members: (Spatial | undefined)[] = [];
  #gaps = 0;

  get length(): number {
    return this.#members.length - this.#gaps;
  }

  read(): readonly Spatial[] {
    if (this.#gaps > 0) this.#pack();
    return this.#members as Spatial[];
  }

  insert(child: Spatial, index: number): void {
    if (index >= this.length) {
      child.placeInOwner = this.#members.push(child) - 1;
      return;
    }
    this.read();
    this.#members.splice(index, 0, child);
    if (!this.lent) this.#pack();
  }

  remove(child: Spatial): void {
    const members = this.#members;
    if (members.at(-1) === child) members.pop();
    else if (this.lent) members.splice(members.indexOf(child), 1);
    else {
      members[child.placeInOwner] = undefined;
      if (++this.#gaps > members.length / 2) this.#pack();
    }
  }

  #pack(): void {
    const members = this.#members;
    let length = 0;
    for (const child of members) {
      if (!child) continue;
      child.placeInOwner = length;
      members[length++] = child;
    }
    members.length = length;
    this.#gaps = 0;
  }
}
