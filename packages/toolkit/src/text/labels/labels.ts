import { type Cloner, InvalidArgumentError, Node, type Savers, type ViewPort } from '@engine/core';
import { checkNumber, checkWord } from '../../checks.js';
import { VectorFont } from '../fonts/vector-font.js';
import { DEFAULTS, type Label, type LabelOptions, type LabelSettings, type LabelStyle, withOptions } from './label.js';
import { LabelSet } from './label-set.js';
import { LabelSheet } from './label-sheet.js';

/** Options for `Labels`. The `LabelStyle` among them is the default for each new label. */
export interface LabelsOptions extends LabelStyle {
  readonly name?: string;
  /** The built-in font by default, with the fallback font for what that lacks. */
  readonly font?: VectorFont;
  /** With `Pixels`, the default, labels keep their size on the screen. With `World`, they shrink with distance. */
  readonly units?: 'Pixels' | 'World';
  /** Whether a label hides those of lower priority that it overlaps. On by default. */
  readonly hideOverlaps?: boolean;
  /** The CSS pixels that are then kept free between labels. 2 by default. */
  readonly padding?: number;
  /** The seconds that a label takes to appear or disappear. 0.15 by default. */
  readonly fadeTime?: number;
  /** Whether what is in front of a label's position covers it. Off by default. */
  readonly depthTest?: boolean;
}

/** Any number of short texts that face the camera, in one draw. They can hide one another, so that none overlap. */
export class Labels extends Node {
  readonly #set: LabelSet;
  readonly #sheet: LabelSheet;
  #style: LabelSettings;

  constructor(options: LabelsOptions = {}) {
    super(options.name ?? 'labels');
    const { font, units = 'Pixels', hideOverlaps = true, padding = 2, fadeTime = 0.15, depthTest = false } = options;
    this.#style = withOptions(DEFAULTS, options);
    this.#set = new LabelSet({ font: undefined, units: 'Pixels', hideOverlaps, padding: 0, fadeTime: 0, depthTest });
    this.font = font;
    this.units = units;
    this.padding = padding;
    this.fadeTime = fadeTime;
    this.#sheet = new LabelSheet(this.#set);
    this.attachChild(this.#sheet);
  }

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./labels-saver.js')).savers;
  }

  /** Adds a label. This is cheap, because all edits are laid out together before the next frame. */
  add(options: LabelOptions): Label {
    return this.#set.add(withOptions(this.#style, options));
  }

  /** Removes a label, and returns whether it belonged to this set. */
  remove(label: Label): boolean {
    return this.#set.remove(label);
  }

  clear(): void {
    for (const label of this.all) this.remove(label);
  }

  /** A new list, in the order of adding. */
  get all(): Label[] {
    return [...this.#set.entries.keys()];
  }

  /**
   * The labels that a viewport showed in its last frame, highest priority first. The default viewport is the last that
   * drew them.
   */
  getShown(viewPort?: ViewPort): Label[] {
    const placement = this.#sheet.placementIn(viewPort);
    return placement?.shownIn(0, 0, placement.view.width, placement.view.height).map(({ label }) => label) ?? [];
  }

  /** The topmost label that was shown at a point, in pixels from the bottom left of the viewport's area. */
  labelAt(x: number, y: number, viewPort?: ViewPort): Label | undefined {
    return this.#sheet.placementIn(viewPort)?.shownIn(x, y, x, y)[0]?.label;
  }

  /** Undefined for the built-in font. */
  get font(): VectorFont | undefined {
    return this.#set.settings.font;
  }

  set font(font: VectorFont | undefined) {
    if (font !== undefined && !(font instanceof VectorFont)) {
      throw new InvalidArgumentError("The labels' font must be a VectorFont. Was an await forgotten?");
    }
    this.#set.change('font', font);
  }

  get units(): 'Pixels' | 'World' {
    return this.#set.settings.units;
  }

  set units(units: 'Pixels' | 'World') {
    this.#set.change('units', checkWord("The labels' units", units, ['Pixels', 'World']));
  }

  /** Whether a label hides those of lower priority that it overlaps. */
  get hideOverlaps(): boolean {
    return this.#set.settings.hideOverlaps;
  }

  set hideOverlaps(hide: boolean) {
    this.#set.change('hideOverlaps', Boolean(hide));
  }

  /** The CSS pixels that `hideOverlaps` keeps free between labels. */
  get padding(): number {
    return this.#set.settings.padding;
  }

  set padding(padding: number) {
    this.#set.change('padding', checkNumber("The labels' padding", padding, 0));
  }

  /** The seconds that a label takes to appear or disappear. */
  get fadeTime(): number {
    return this.#set.settings.fadeTime;
  }

  set fadeTime(seconds: number) {
    this.#set.change('fadeTime', checkNumber("The labels' fadeTime", seconds, 0));
  }

  /** Whether objects in front of a label's position cover it. */
  get depthTest(): boolean {
    return this.#set.settings.depthTest;
  }

  set depthTest(test: boolean) {
    this.#set.change('depthTest', Boolean(test));
  }

  /** Frees its buffers and textures now, rather than after garbage collection. */
  dispose(): void {
    this.clear();
    this.#sheet.dispose();
  }

  override createClone(_cloner: Cloner): Labels {
    const clone = new Labels({ ...this.#style, ...this.#set.settings });
    for (const [label, { settings }] of this.#set.entries) Object.assign(clone.add(settings).userData, label.userData);
    this.#sheet.nextClone = clone.#sheet;
    return clone.detachAllChildren();
  }

  /** @internal For saving. */
  get parts(): { set: LabelSet; style: LabelSettings } {
    return { set: this.#set, style: this.#style };
  }

  /** @internal For loading, which has replaced its children. */
  restore(style: LabelOptions): void {
    this.#style = withOptions(DEFAULTS, style);
    this.attachChildAt(this.#sheet, 0);
  }
}
