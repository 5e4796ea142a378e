import { type Light, Spatial } from '@engine/core';

export type Entry = Spatial | Light;

/** The name of a spatial or light, or failing that what it is. */
export function labelOf(entry: Entry): string {
  return entry.name || (entry instanceof Spatial ? '(no name)' : '(light)');
}

/** The rows of the scene tree: spatials, each with its lights and then its children. Only open nodes are walked. */
export class Outline {
  /** From top to bottom, as of the last `update`. */
  entries: Entry[] = [];
  depths: number[] = [];
  /** With some text, the rows are a flat list of all whose names contain it. */
  search = '';
  readonly #open = new WeakMap<Entry, boolean>();
  #roots: readonly Spatial[] = [];

  /** Undefined for what has nothing to unfold. */
  isOpen(entry: Entry): boolean | undefined {
    if (this.search || !(entry instanceof Spatial) || entry.children.length + entry.localLights.length === 0) {
      return undefined;
    }
    return this.#open.get(entry) ?? this.#roots.includes(entry);
  }

  setOpen(entry: Entry, open: boolean): void {
    this.#open.set(entry, open);
  }

  /** Opens all that is above a spatial. */
  reveal(entry: Entry): void {
    for (let at = entry instanceof Spatial ? entry.parent : null; at; at = at.parent) this.setOpen(at, true);
  }

  update(roots: readonly Spatial[]): void {
    this.#roots = roots;
    this.entries = [];
    this.depths = [];
    const search = this.search.toLowerCase();
    // A stack, because a scene can be deeper than calls can nest.
    const waiting: Entry[] = roots.toReversed();
    const depths = roots.map(() => 0);
    for (let entry = waiting.pop(); entry; entry = waiting.pop()) {
      const depth = depths.pop() as number;
      if (!search || labelOf(entry).toLowerCase().includes(search)) {
        this.entries.push(entry);
        this.depths.push(search ? 0 : depth);
      }
      if (!(entry instanceof Spatial && (search || this.isOpen(entry)))) continue;
      for (const below of [entry.children, entry.localLights]) {
        for (let i = below.length - 1; i >= 0; i--) {
          waiting.push(below[i]);
          depths.push(depth + 1);
        }
      }
    }
  }
}
