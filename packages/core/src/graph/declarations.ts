import type { Declaration } from './compile.js';
import type { PassGroup } from './frame-graph.js';
import { sameNames } from './names.js';
import { type Pass, stageOf } from './stages.js';
import type { View } from './view.js';

const NONE: readonly string[] = [];

/** The parts of a pass's declaration that may change between frames, as they were last seen. */
export interface Entry extends Omit<Declaration, 'sampled'> {
  readonly enabled: boolean;
  readonly buckets: readonly string[];
}

/** Watches the passes that were added to a viewport, to tell when its graph must be compiled again. */
export class Declarations {
  entries: readonly Entry[] = [];
  readonly #view: View;
  readonly #adapters: readonly Pass[];
  readonly #report: (error: unknown) => void;
  #groups: readonly PassGroup[] | undefined;
  #processors: readonly object[] | undefined;

  constructor(view: View, adapters: readonly Pass[], report: (error: unknown) => void) {
    this.#view = view;
    this.#adapters = adapters;
    this.#report = report;
  }

  /** Returns whether anything changed. */
  update(): boolean {
    const { graph, processors } = this.#view;
    if (graph.groups !== this.#groups || processors !== this.#processors) {
      this.#groups = graph.groups;
      this.#processors = processors;
      const adapters = processors.length > 0 || this.#adapters.some(({ enabled }) => enabled) ? this.#adapters : [];
      const passes = [...graph.groups.flatMap(({ passes }) => passes), ...adapters];
      this.entries = [...new Set(passes)].map((pass) => this.#look(pass));
      return true;
    }
    let changed = false;
    for (let i = 0; i < this.entries.length; i++) {
      const entry = this.#look(this.entries[i].pass, this.entries[i]);
      if (entry === this.entries[i]) continue;
      this.entries = this.entries.with(i, entry);
      changed = true;
    }
    return changed;
  }

  /** The enabled passes. Filters follow their processors' order, and then that of adding. Other effects go by name. */
  inOrder(): Entry[] {
    const { graph, processors } = this.#view;
    const rankOf = ({ owner }: PassGroup): number => {
      return processors.includes(owner) ? processors.indexOf(owner) : processors.length;
    };
    const nameOf = ({ passes }: PassGroup): string => passes[0]?.name ?? '';
    const byRank = graph.groups.toSorted((a, b) => rankOf(a) - rankOf(b));
    const byName = byRank.toSorted((a, b) => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)));
    const enabled = this.entries.filter((entry) => entry.enabled);
    const entriesOf = (groups: readonly PassGroup[]): Entry[] =>
      groups.flatMap(({ passes }) => passes.flatMap((pass) => enabled.filter((entry) => entry.pass === pass)));
    const filters = entriesOf(byRank).filter(({ pass, reads }) => stageOf(pass, reads) === 'filter');
    return [...new Set([...filters, ...entriesOf(byName), ...enabled])];
  }

  /** Returns `last` if it still holds. The members may be getters, and a pass whose getter throws is left out. */
  #look(pass: Pass, last?: Entry): Entry {
    try {
      const enabled = pass.enabled !== false;
      const { reads = NONE, buckets = NONE } = enabled ? pass : {};
      if (last?.enabled === enabled && sameNames(reads, last.reads) && sameNames(buckets, last.buckets)) return last;
      return { pass, enabled, reads: [...reads], buckets: [...buckets] };
    } catch (error) {
      this.#report(error);
      return last?.enabled === false ? last : { pass, enabled: false, reads: NONE, buckets: NONE };
    }
  }
}
