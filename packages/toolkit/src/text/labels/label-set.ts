import { BoundingBox } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { fontSetup } from '../fonts/font-platform.js';
import type { VectorFont } from '../fonts/vector-font.js';
import type { Label, LabelSettings } from './label.js';
import { LabelEntry } from './label-entry.js';
import { Row, writeRow } from './label-rows.js';

export interface SetSettings {
  font: VectorFont | undefined;
  units: 'Pixels' | 'World';
  hideOverlaps: boolean;
  padding: number;
  fadeTime: number;
  depthTest: boolean;
}

const RESHAPING = new Set<keyof LabelSettings>(['text', 'alignment', 'verticalAlignment', 'maxWidth']);
const REORDERING = new Set<keyof LabelSettings>(['priority', 'visible']);

/** The labels of a `Labels`. Edits are only recorded, so that many cost one update. */
export class LabelSet {
  readonly settings: SetSettings;
  readonly entries = new Map<Label, LabelEntry>();
  /** Rises with every edit. */
  version = 0;
  /** Rises when the glyphs or their order change. */
  glyphVersion = 0;
  onEdit: (() => void) | undefined;
  /** As of `refresh`: those that are visible, from the highest priority down, and else in the order of adding. */
  ranked: readonly LabelEntry[] = [];
  /** A `Row` for each of those. */
  rows = new Float64Array(0);
  #isRanked = true;
  /** Those whose rows are out of date. */
  readonly #stale = new Set<LabelEntry>();
  #bound: BoundingBox | undefined;
  #fontRevision = -1;

  constructor(settings: SetSettings) {
    this.settings = settings;
  }

  add(settings: LabelSettings): Label {
    const entry = new LabelEntry(settings, this.#edited);
    this.entries.set(entry.label, entry);
    this.#listChanged();
    return entry.label;
  }

  remove(label: Label): boolean {
    const entry = this.entries.get(label);
    if (!entry) return false;
    entry.onEdit = undefined;
    this.entries.delete(label);
    this.#listChanged();
    return true;
  }

  change<Key extends keyof SetSettings>(key: Key, value: SetSettings[Key]): void {
    if (value === this.settings[key]) return;
    this.settings[key] = value;
    if (key === 'font') this.#fontRevision = -1;
    this.#touch(true);
  }

  setResolution(rank: number, resolution: number): void {
    this.ranked[rank].resolution = this.rows[rank * Row.Length + Row.Resolution] = resolution;
    this.glyphVersion++;
  }

  /** The box around the positions. Each change replaces the object. */
  get bound(): BoundingBox {
    if (this.#bound) return this.#bound;
    const first = this.entries.values().next().value?.settings.position ?? [0, 0, 0];
    const [least, most] = [[...first] as vec3, [...first] as vec3];
    for (const { settings } of this.entries.values()) {
      vec3.min(least, least, settings.position);
      vec3.max(most, most, settings.position);
    }
    const center = vec3.lerp([0, 0, 0], least, most, 0.5);
    this.#bound = new BoundingBox(center, vec3.subtract(most, most, center));
    return this.#bound;
  }

  /** Catches up with the edits, and with fonts that have arrived. */
  refresh(): void {
    if (this.#fontRevision !== fontSetup.revision) {
      this.#fontRevision = fontSetup.revision;
      for (const entry of this.entries.values()) entry.block = undefined;
      this.#isRanked = false;
      this.#touch(true);
    }
    const stale = this.#isRanked ? this.#stale : this.#rank();
    for (const entry of stale) {
      if (this.ranked[entry.rank] !== entry) continue;
      if (!entry.block) entry.layOut(this.settings.font);
      writeRow(this.rows, entry);
    }
    if (this.#stale.size > 0) this.#stale.clear();
    this.#isRanked = true;
  }

  #rank(): readonly LabelEntry[] {
    this.ranked = [...this.entries.values()]
      .filter(({ settings }) => settings.visible)
      .sort((a, b) => b.settings.priority - a.settings.priority);
    for (const [rank, entry] of this.ranked.entries()) entry.rank = rank;
    this.rows = new Float64Array(this.ranked.length * Row.Length);
    return this.ranked;
  }

  readonly #edited = (entry: LabelEntry, key: keyof LabelSettings): void => {
    const reshapes = RESHAPING.has(key) || (key === 'size' && entry.settings.maxWidth < Infinity);
    if (reshapes) entry.block = undefined;
    if (REORDERING.has(key)) this.#isRanked = false;
    if (key === 'position') this.#bound = undefined;
    this.#stale.add(entry);
    this.#touch(reshapes || REORDERING.has(key) || key === 'outline');
  };

  #listChanged(): void {
    this.#isRanked = false;
    this.#bound = undefined;
    this.#touch(true);
  }

  #touch(changesGlyphs: boolean): void {
    this.version++;
    if (changesGlyphs) this.glyphVersion++;
    this.onEdit?.();
  }
}
