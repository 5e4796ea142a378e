import { METRICS } from '../../gui/default-font/shapes.js';
import { ACROSS, DOWN } from '../../gui/text-layout.js';
import type { VectorFont } from '../fonts/vector-font.js';
import { BASE_RESOLUTION, type Glyph } from '../glyphs/glyph.js';
import { typeset } from '../layout/typeset.js';
import { checkSetting, DEFAULTS, type Label, type LabelSettings } from './label.js';

/** A label's text, laid out around its position. Lengths are in ems, with y up. */
export interface Block {
  readonly glyphs: readonly { readonly glyph: Glyph; readonly x: number; readonly y: number }[];
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

type Listener = (entry: LabelEntry, key: keyof LabelSettings) => void;

/** A label's internal state. The application gets its `label`, which exposes only the settings. */
export class LabelEntry {
  readonly settings: LabelSettings;
  readonly label: Label;
  /** Undefined until it is laid out, and after an edit that changes that. */
  block: Block | undefined;
  /** Its place among the visible labels, by priority. */
  rank = -1;
  /** The resolution that its glyphs should have. */
  resolution: number = BASE_RESOLUTION;
  /** Undefined once it is removed. */
  onEdit: Listener | undefined;

  constructor(settings: LabelSettings, onEdit: Listener) {
    this.settings = settings;
    this.onEdit = onEdit;
    this.label = createLabel(this);
  }

  layOut(font: VectorFont | undefined): void {
    const { text, size, maxWidth, alignment, verticalAlignment } = this.settings;
    const lines = typeset(text, font, maxWidth / size, 'Word');
    const metrics = font ?? METRICS;
    const [lineHeight, base] = [metrics.lineHeight / metrics.size, metrics.base / metrics.size];
    const width = lines.reduce((widest, line) => Math.max(widest, line.width), 0);
    const height = lines.length * lineHeight;
    const [left, top] = [-ACROSS[alignment] * width, DOWN[verticalAlignment] * height];
    const glyphs = lines.flatMap((line, row) => {
      const [start, y] = [-ACROSS[alignment] * line.width, top - row * lineHeight - base];
      return line.glyphs.map(({ glyph, x }) => ({ glyph, x: start + x, y }));
    });
    this.block = { glyphs, left, bottom: top - height, right: left + width, top };
  }
}

class Handle {
  readonly #entry: LabelEntry;
  #userData: Record<string, unknown> | undefined;

  constructor(entry: LabelEntry) {
    this.#entry = entry;
  }

  get userData(): Record<string, unknown> {
    this.#userData ??= {};
    return this.#userData;
  }

  static defineSettings(): void {
    for (const key of Object.keys(DEFAULTS) as (keyof LabelSettings)[]) {
      Object.defineProperty(Handle.prototype, key, {
        get(this: Handle): unknown {
          return this.#entry.settings[key];
        },
        set(this: Handle, value: unknown): void {
          const entry = this.#entry;
          if (value === entry.settings[key] && typeof value !== 'object') return;
          (entry.settings as Record<string, unknown>)[key] = checkSetting(key, value);
          entry.onEdit?.(entry, key);
        },
      });
    }
  }
}

function createLabel(entry: LabelEntry): Label {
  if (!('text' in Handle.prototype)) Handle.defineSettings();
  return new Handle(entry) as unknown as Label;
}
