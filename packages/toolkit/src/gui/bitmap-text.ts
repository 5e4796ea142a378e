import {
  type BitmapFont,
  type Cloner,
  type ColorInput,
  InvalidArgumentError,
  Node,
  type Savers,
  toLinearColor,
} from '@engine/core';
import type { ReadonlyVec4 } from 'gl-matrix';
import { checkNumber, checkWord } from '../checks.js';
import { defaultFont } from './default-font/default-font.js';
import { LINE_WRAP_MODES, type LineWrapMode, layOut, type TextLine } from './text-layout.js';
import { type PlacedGlyph, TextPage } from './text-page.js';

/** The share of the spare room that goes before the text. */
const ACROSS = { Left: 0, Center: 0.5, Right: 1 } as const;
const DOWN = { Top: 0, Center: 0.5, Bottom: 1 } as const;
const DEFAULT_SIZE = 16;

/** Extends right and down from the origin. A side that is left out has no length, and wraps nothing. */
export interface TextBox {
  readonly width?: number;
  readonly height?: number;
}

export interface BitmapTextOptions {
  readonly name?: string;
  readonly text?: string;
  /** From `assets.loadFont`. The built-in font by default. */
  readonly font?: BitmapFont;
  /** In the parent's units, which in `guiNode` are pixels. By default the font's own size, or 16 for the built-in one. */
  readonly size?: number;
  readonly color?: ColorInput;
  readonly box?: TextBox;
  readonly alignment?: keyof typeof ACROSS;
  readonly verticalAlignment?: keyof typeof DOWN;
  readonly lineWrapMode?: LineWrapMode;
}

type Settings = Required<Omit<BitmapTextOptions, 'name' | 'color'>>;

/** Text in the xy plane, for the GUI or the scene. Its origin is its top left corner, unless it is aligned otherwise. */
export class BitmapText extends Node {
  #settings: Settings;
  #color: ReadonlyVec4;
  /** By place in the string, for the characters that have a colour of their own. */
  #colors: (ReadonlyVec4 | undefined)[] = [];
  #lines: readonly TextLine[] = [];

  constructor(options: BitmapTextOptions | string = {}) {
    const given = typeof options === 'string' ? { text: options } : options;
    super(given.name ?? 'text');
    const { text = '', font = defaultFont(), size = given.font?.size ?? DEFAULT_SIZE, box = {} } = given;
    const { alignment = 'Left', verticalAlignment = 'Top', lineWrapMode = 'Word' } = given;
    this.#color = toLinearColor(given.color ?? [1, 1, 1]);
    this.#settings = check({ text, font, size, box, alignment, verticalAlignment, lineWrapMode });
    this.#build();
  }

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./text-savers.js')).savers;
  }

  /** Another text also drops the colours given by `setColor`. The same one costs nothing. */
  get text(): string {
    return this.#settings.text;
  }

  set text(text: string) {
    this.#change('text', text);
  }

  get font(): BitmapFont {
    return this.#settings.font;
  }

  set font(font: BitmapFont) {
    this.#change('font', font);
  }

  get size(): number {
    return this.#settings.size;
  }

  set size(size: number) {
    this.#change('size', size);
  }

  get box(): TextBox {
    return this.#settings.box;
  }

  set box(box: TextBox) {
    this.#change('box', box);
  }

  get alignment(): keyof typeof ACROSS {
    return this.#settings.alignment;
  }

  set alignment(alignment: keyof typeof ACROSS) {
    this.#change('alignment', alignment);
  }

  get verticalAlignment(): keyof typeof DOWN {
    return this.#settings.verticalAlignment;
  }

  set verticalAlignment(alignment: keyof typeof DOWN) {
    this.#change('verticalAlignment', alignment);
  }

  get lineWrapMode(): LineWrapMode {
    return this.#settings.lineWrapMode;
  }

  set lineWrapMode(mode: LineWrapMode) {
    this.#change('lineWrapMode', mode);
  }

  /** Its alpha also fades the parts that have a colour of their own. */
  get color(): ReadonlyVec4 {
    return this.#color;
  }

  set color(color: ColorInput) {
    this.#color = toLinearColor(color);
    for (const page of this.#pages) page.sprite.set('Color', this.#color);
  }

  /** Colours the characters from `start` up to `end`, counted as in `text.slice`. */
  setColor(start: number, end: number, color: ColorInput): this {
    const [from, to] = [checkNumber('start', start, 0), checkNumber('end', end, start)].map(Math.ceil);
    const linear = toLinearColor(color);
    this.#colors.length = this.text.length;
    this.#colors.fill(linear, from, to);
    for (const page of this.#pages) page.paint(from, to, linear);
    return this;
  }

  /** The colour that `setColor` gave the character at an index, if any. */
  getColor(index: number): ReadonlyVec4 | undefined {
    return this.#colors[index];
  }

  get lineCount(): number {
    return this.#lines.length;
  }

  get lineHeight(): number {
    return this.font.lineHeight * this.#scale;
  }

  /** Of the widest line. */
  get lineWidth(): number {
    return this.#lines.reduce((widest, line) => Math.max(widest, line.width), 0) * this.#scale;
  }

  get height(): number {
    return this.lineCount * this.lineHeight;
  }

  /** Frees its meshes and materials now, rather than after garbage collection. The font is left alone. */
  dispose(): void {
    for (const page of this.#pages) {
      page.removeFromParent();
      page.mesh.dispose();
      page.sprite.dispose();
    }
  }

  override createClone(_cloner: Cloner): BitmapText {
    // The pages are cloned as its children.
    const clone = new BitmapText({ font: this.font, color: this.#color });
    clone.#settings = this.#settings;
    clone.#colors = this.#colors.slice();
    clone.#lines = this.#lines;
    return clone.detachAllChildren();
  }

  get #scale(): number {
    return this.size / this.font.size;
  }

  get #pages(): TextPage[] {
    return this.children.filter((child) => child instanceof TextPage);
  }

  #change<Key extends keyof Settings>(key: Key, value: Settings[Key]): void {
    if (value === this.#settings[key]) return;
    this.#settings = check({ ...this.#settings, [key]: value });
    if (key === 'text') this.#colors = [];
    this.#build();
  }

  #build(): void {
    const { text, font, box, alignment, verticalAlignment, lineWrapMode } = this.#settings;
    const scale = this.#scale;
    this.#lines = layOut(text, font, (box.width ?? Infinity) / scale, lineWrapMode);
    // At the font's own size, whole pixels keep a bitmap sharp.
    const snap = (length: number): number => (scale === 1 ? Math.round(length) : length);
    const top = snap(DOWN[verticalAlignment] * (this.height - (box.height ?? 0)));

    const pages = this.#pages;
    const byPage = new Map<number, PlacedGlyph[]>(pages.map(({ page }) => [page, []]));
    // Even an empty text has a page, so that `engine.ready()` prepares for what it will show.
    if (byPage.size === 0) byPage.set(0, []);
    for (const [row, { glyphs, width }] of this.#lines.entries()) {
      const left = snap(ACROSS[alignment] * ((box.width ?? 0) - width * scale));
      for (const { character, index, x } of glyphs) {
        if (character.width === 0 || character.height === 0) continue;
        if (!byPage.has(character.page)) byPage.set(character.page, []);
        const placed = { character, index, x: left + x * scale, y: top - row * this.lineHeight };
        byPage.get(character.page)?.push({ ...placed, color: this.#colors[index] });
      }
    }
    for (const [index, glyphs] of byPage) {
      const page = pages.find((other) => other.page === index) ?? new TextPage(index);
      page.show(glyphs, font, scale);
      page.sprite.set('Color', this.#color);
      this.attachChild(page);
    }
  }
}

function check(settings: Settings): Settings {
  const { text, font, size, box } = settings;
  if (typeof text !== 'string') throw new InvalidArgumentError(`A text must be a string, not ${typeof text}.`);
  if (!font?.characters) throw new InvalidArgumentError('A font comes from assets.loadFont. Was an await forgotten?');
  checkNumber("A text's size", size, 1e-9);
  for (const side of [box.width, box.height]) checkNumber("A side of a text's box", side ?? 0, 0);
  checkWord('alignment', settings.alignment, Object.keys(ACROSS));
  checkWord('verticalAlignment', settings.verticalAlignment, Object.keys(DOWN));
  checkWord('lineWrapMode', settings.lineWrapMode, LINE_WRAP_MODES);
  return { ...settings, box: { ...box } };
}
