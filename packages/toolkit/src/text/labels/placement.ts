import { resolutionFor } from '../glyphs/glyph.js';
import type { Block, LabelEntry } from './label-entry.js';
import type { LabelSet } from './label-set.js';
import { LabelView, type ScreenBox } from './label-view.js';
import { OverlapGrid } from './overlap-grid.js';

/** The CSS pixels of room that a hidden label needs beyond a shown one, so that one on the verge does not flicker. */
const HYSTERESIS = 4;

export interface Shown extends ScreenBox {
  opacity: number;
  /** False while it fades out. */
  isWanted: boolean;
}

const grid = /* @__PURE__ */ new OverlapGrid();
const box: ScreenBox = { left: 0, bottom: 0, right: 0, top: 0, em: 0 };

/** Which labels one viewport shows, and how far each has faded in. */
export class Placement {
  readonly view = new LabelView();
  readonly shown = new Map<LabelEntry, Shown>();
  /** Rises when a label joins or leaves `shown`. */
  listVersion = 0;
  /** Rises when an opacity changes. */
  fadeVersion = 0;
  isFading = false;
  /** The set's version when it was last placed. */
  placedAt = -1;

  place(set: LabelSet): void {
    const { ranked } = set;
    const { hideOverlaps, padding, units } = set.settings;
    const { view, shown } = this;
    if (this.placedAt !== set.version) {
      for (const entry of shown.keys()) if (!entry.onEdit || !entry.settings.visible) this.#drop(entry);
    }
    this.placedAt = set.version;
    if (hideOverlaps) grid.reset(view.width, view.height);

    const consider = (entry: LabelEntry, state: Shown | undefined): void => {
      const block = entry.block as Block;
      const extra = state?.isWanted ? 0 : HYSTERESIS;
      let isWanted = block.glyphs.length > 0 && view.project(entry.settings, block, units === 'World', box);
      const isInView = isWanted && view.sees(box, (HYSTERESIS - extra) * view.pixelRatio);
      if (isWanted && hideOverlaps) {
        isWanted =
          isInView && grid.claim(box.left, box.bottom, box.right, box.top, (padding + extra) * view.pixelRatio);
      }
      if (isWanted !== (state?.isWanted ?? false)) this.isFading = true;
      if (isWanted) this.#show(entry, state);
      else if (state) state.isWanted = false;
      if (!isWanted || !isInView) return;
      const resolution = resolutionFor(box.em, entry.resolution);
      if (resolution !== entry.resolution) set.resolutionVersion++;
      entry.resolution = resolution;
    };

    // Among equals, those that show already go first, and so keep their places.
    const newcomers: LabelEntry[] = [];
    for (let i = 0; i < ranked.length; i++) {
      const entry = ranked[i];
      const state = shown.get(entry);
      if (state?.isWanted) consider(entry, state);
      else newcomers.push(entry);
      if (ranked[i + 1]?.settings.priority === entry.settings.priority) continue;
      for (const newcomer of newcomers) consider(newcomer, shown.get(newcomer));
      if (newcomers.length > 0) newcomers.length = 0;
    }
  }

  /** Moves each opacity towards its goal. */
  fade(step: number): void {
    if (!this.isFading) return;
    this.isFading = false;
    this.fadeVersion++;
    for (const [entry, state] of this.shown) {
      state.opacity = state.isWanted ? Math.min(state.opacity + step, 1) : state.opacity - step;
      if (state.opacity <= 0) this.#drop(entry);
      else if (state.opacity < 1) this.isFading = true;
    }
  }

  #show(entry: LabelEntry, known: Shown | undefined): void {
    const state = known ?? { ...box, opacity: 0, isWanted: true };
    if (!known) {
      this.shown.set(entry, state);
      this.listVersion++;
    }
    state.isWanted = true;
    state.left = box.left;
    state.bottom = box.bottom;
    state.right = box.right;
    state.top = box.top;
  }

  #drop(entry: LabelEntry): void {
    this.shown.delete(entry);
    this.listVersion++;
    this.fadeVersion++;
  }
}
