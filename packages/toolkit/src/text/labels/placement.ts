import { resolutionFor } from '../glyphs/glyph.js';
import type { LabelEntry } from './label-entry.js';
import { Row } from './label-rows.js';
import type { LabelSet } from './label-set.js';
import { LabelView } from './label-view.js';
import { OverlapGrid } from './overlap-grid.js';

/**
 * The extra CSS pixels of room that a hidden label needs before it appears, so that borderline labels do not flicker.
 */
const HYSTERESIS = 4;

const grid = /* @__PURE__ */ new OverlapGrid();

/** Which labels one viewport shows, and how far each has faded in. Its arrays are in the order of `ranked`. */
export class Placement {
  readonly view = new LabelView();
  ranked: readonly LabelEntry[] = [];
  opacities = new Float32Array(0);
  /** Rises when a label begins or ceases to be drawn. */
  listVersion = 0;
  /** Rises when an opacity changes. */
  fadeVersion = 0;
  isFading = false;
  /** The set's version when it was last placed. */
  placedAt = -1;
  /** 1 for a label that shows or fades in. */
  #wanted = new Uint8Array(0);
  /** Left, bottom, right and top, in pixels from the viewport's bottom left. */
  #boxes = new Float64Array(0);

  place(set: LabelSet): void {
    const { ranked, rows } = set;
    if (ranked !== this.ranked) this.#follow(ranked);
    this.placedAt = set.version;
    if (set.settings.hideOverlaps) grid.reset(this.view.width, this.view.height);
    // Among equals, those that show already go first, and so keep their places.
    const former = this.#wanted.slice();
    for (let start = 0, end = 0; start < ranked.length; start = end) {
      const priority = rows[start * Row.Length + Row.Priority];
      for (; end < ranked.length && rows[end * Row.Length + Row.Priority] === priority; end++) {
        if (former[end]) this.#consider(set, end, 0);
      }
      for (let rank = start; rank < end; rank++) if (!former[rank]) this.#consider(set, rank, HYSTERESIS);
    }
  }

  /** Moves each opacity towards its goal. */
  fade(step: number): void {
    if (!this.isFading) return;
    this.isFading = false;
    this.fadeVersion++;
    const { opacities } = this;
    for (let rank = 0; rank < opacities.length; rank++) {
      const goal = this.#wanted[rank];
      const former = opacities[rank];
      if (former === goal) continue;
      opacities[rank] = goal ? Math.min(former + step, 1) : Math.max(former - step, 0);
      if (former === 0 || opacities[rank] === 0) this.listVersion++;
      if (opacities[rank] !== goal) this.isFading = true;
    }
  }

  /** Those that are drawn, however faintly. */
  get drawn(): LabelEntry[] {
    return this.ranked.filter((_, rank) => this.opacities[rank] > 0);
  }

  /** Those that show, and touch a rectangle. */
  shownIn(left: number, bottom: number, right: number, top: number): LabelEntry[] {
    return this.ranked.filter(
      (entry, rank) => this.#wanted[rank] && entry.onEdit && this.#touches(rank, left, bottom, right, top),
    );
  }

  /** `extra` is the room that it needs beyond the padding. */
  #consider(set: LabelSet, rank: number, extra: number): void {
    const { view } = this;
    const { rows, settings } = set;
    const boxes = this.#boxes;
    const at = 4 * rank;
    const resolution = rows[rank * Row.Length + Row.Resolution];
    const em = resolution > 0 ? view.project(rows, rank * Row.Length, settings.units === 'World', boxes, at) : 0;
    const margin = (HYSTERESIS - extra) * view.pixelRatio;
    const isInView = em > 0 && this.#touches(rank, -margin, -margin, view.width + margin, view.height + margin);
    const gap = (settings.padding + extra) * view.pixelRatio;
    const isWanted = settings.hideOverlaps
      ? isInView && grid.claim(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], gap)
      : em > 0;
    if (this.#wanted[rank] !== Number(isWanted)) this.isFading = true;
    this.#wanted[rank] = Number(isWanted);
    if (!isWanted || !isInView) return;
    const suitable = resolutionFor(em, resolution);
    if (suitable !== resolution) set.setResolution(rank, suitable);
  }

  #touches(rank: number, left: number, bottom: number, right: number, top: number): boolean {
    const boxes = this.#boxes;
    const at = 4 * rank;
    return boxes[at] < right && boxes[at + 1] < top && boxes[at + 2] > left && boxes[at + 3] > bottom;
  }

  /** Takes another list. Labels that are in both keep their state. */
  #follow(ranked: readonly LabelEntry[]): void {
    const [wanted, opacities] = [new Uint8Array(ranked.length), new Float32Array(ranked.length)];
    for (const [former, entry] of this.ranked.entries()) {
      if (ranked[entry.rank] !== entry) continue;
      wanted[entry.rank] = this.#wanted[former];
      opacities[entry.rank] = this.opacities[former];
    }
    [this.ranked, this.#wanted, this.opacities] = [ranked, wanted, opacities];
    this.#boxes = new Float64Array(4 * ranked.length);
  }
}
