import {
  type BitmapCharacter,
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
import { vectorFonts } from '../text/fonts/font-platform.js';
import { defaultFont, isDefaultFont } from './default-font/default-font.js';
import { ShapingControl } from './shaping-control.js';
import {
  ACROSS,
  covers,
  DOWN,
  LINE_WRAP_MODES,
  type LineWrapMode,
  layOut,
  NO_PAGE,
  type PageSource,
  type TextLine,
} from './text-layout.js';
import { type PlacedGlyph, TextPage } from './text-page.js';

const DEFAULT_SIZE = 16;

/**
 * A box for laying out text, which extends right and down from the origin. A side that is left out has no length, and
 * wraps nothing.
 */
export interface TextBox {
  readonly width?: number;
  readonly height?: number;
}

/** Options for the constructor of `BitmapText`. */
export interface BitmapTextOptions {
  readonly name?: string;
  readonly text?: string;
  /** A `VectorFont`, or one from `assets.loadFont`. The built-in font by default. */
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
  /** Set while the text's glyphs are drawn on demand. */
  #shaping: ShapingControl | undefined;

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

  /** Setting a different text also drops the colours given by `setColor`. Setting the same text costs nothing. */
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

  /** The size of the font, in the parent's units. */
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

  /** The width of the widest line. */
  get lineWidth(): number {
    return this.#lines.reduce((widest, line) => Math.max(widest, line.width), 0) * this.#scale;
  }

  get height(): number {
    return this.lineCount * this.lineHeight;
  }

  /**
   * Resolves when the fonts and code that it needs have arrived, and its measures are final. Only text in a `VectorFont`,
   * or with characters that the built-in font lacks, has anything to wait for. `engine.ready()` waits for the same.
   */
  async whenReady(): Promise<void> {
    await this.#shaping?.whenDrawable();
  }

  /** Frees its meshes and materials now, rather than after garbage collection. The font is left alone. */
  dispose(): void {
    this.#setShaping(false);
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
    clone.#setShaping(this.#shaping !== undefined);
    this.#shaping?.shaped?.atlas.lend();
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

  #setShaping(isNeeded: boolean): void {
    if (isNeeded === (this.#shaping !== undefined)) return;
    if (this.#shaping) this.removeControl(this.#shaping);
    this.#shaping?.shaped?.atlas.dispose();
    this.#shaping = isNeeded ? new ShapingControl(this, () => this.#build()) : undefined;
    if (this.#shaping) this.addControl(this.#shaping);
  }

  #build(): void {
    const { text, font, box, alignment, verticalAlignment, lineWrapMode } = this.#settings;
    const scale = this.#scale;
    this.#setShaping(vectorFonts.has(font) || (isDefaultFont(font) && !covers(font, text)));
    const shaped = this.#shaping?.shaped;
    const limit = (box.width ?? Infinity) / scale;
    this.#lines = shaped ? shaped.layOut(text, font, limit, lineWrapMode) : layOut(text, font, limit, lineWrapMode);
    // Until the shaping code arrives, a missing glyph is left blank instead of shown as a box.
    const replacement = this.#shaping && font.characters.get(0xfffd);
    const isEarly = (character: BitmapCharacter): boolean =>
      this.#shaping !== undefined && (character === replacement || character.page === NO_PAGE);
    // At the font's own size, whole pixels keep a bitmap sharp.
    const snap = (length: number): number => (scale === 1 && !shaped ? Math.round(length) : length);
    const top = snap(DOWN[verticalAlignment] * (this.height - (box.height ?? 0)));

    const pages = this.#pages;
    const byPage = new Map<number, PlacedGlyph[]>(pages.map(({ page }) => [page, []]));
    // Even an empty text has a page, so that `engine.ready()` prepares for what it will show.
    if (byPage.size === 0) byPage.set(0, []);
    for (const [row, { glyphs, width }] of this.#lines.entries()) {
      const left = snap(ACROSS[alignment] * ((box.width ?? 0) - width * scale));
      for (const { character, index, x, texel = 1 } of glyphs) {
        if (character.width === 0 || character.height === 0 || isEarly(character)) continue;
        if (!byPage.has(character.page)) byPage.set(character.page, []);
        const placed = { character, index, x: left + x * scale, y: top - row * this.lineHeight, scale: texel * scale };
        byPage.get(character.page)?.push({ ...placed, color: this.#colors[index] });
      }
    }
    for (const [index, glyphs] of byPage) {
      const page = pages.find((other) => other.page === index) ?? new TextPage(index);
      page.show(glyphs, shaped?.pages[index] ?? pageOf(font, index));
      page.sprite.set('Color', this.#color);
      this.attachChild(page);
    }
  }
}

function pageOf({ pages, pageWidth, pageHeight, distanceRange }: BitmapFont, page: number): PageSource {
  return { texture: pages[page], width: pageWidth, height: pageHeight, distanceRange, isTinted: true };
}

function check(settings: Settings): Settings {
  const { text, font, size, box } = settings;
  if (typeof text !== 'string') throw new InvalidArgumentError(`A text must be a string, not ${typeof text}.`);
  if (!font?.characters)
    throw new InvalidArgumentError('A font is a VectorFont or comes from assets.loadFont. Was an await forgotten?');
  checkNumber("A text's size", size, 1e-9);
  for (const side of [box.width, box.height]) checkNumber("A side of a text's box", side ?? 0, 0);
  checkWord('alignment', settings.alignment, Object.keys(ACROSS));
  checkWord('verticalAlignment', settings.verticalAlignment, Object.keys(DOWN));
  checkWord('lineWrapMode', settings.lineWrapMode, LINE_WRAP_MODES);
  return { ...settings, box: { ...box } };
}
