import {
  type ColorInput,
  DeviceLimitError,
  InvalidArgumentError,
  type Marks,
  type Savers,
  type TextureArray,
} from '@engine/core';
import { checkNumber, checkWord } from '../checks.js';
import { type ColorList, isOpaque, readColors, WHITE } from './colors.js';
import { LINE_STRIDE, type LineMode, linkPoints, listEnds, MODES } from './line-links.js';
import { CAPS, JOINS, type LineCap, type LineJoin, lineDefinition } from './line-material.js';
import { MarkGeometry, type MarkUnits, UNITS } from './mark-geometry.js';
import { emptyBox, enclose, flattenPositions, type PositionList } from './positions.js';
import { floatsOf, MAX_TEXELS, stageTexels, wordsOf } from './table.js';

/** The points of a line. They are copied. */
export interface PolylineData {
  /** A point with NaN in it breaks the line, so that one object can hold any number of separate runs. */
  readonly positions: PositionList;
  /** One for each point. They blend along each segment. */
  readonly colors?: ColorList;
}

/** Options for the constructor of `Polyline`. */
export interface PolylineOptions extends Partial<PolylineData> {
  readonly name?: string;
  /** `Strip` by default. */
  readonly mode?: LineMode;
  /** White by default. */
  readonly color?: ColorInput;
  /** 1 by default. */
  readonly width?: number;
  /** `Pixels` by default. */
  readonly units?: MarkUnits;
  /** `Round` by default. */
  readonly join?: LineJoin;
  /** `Butt` by default. */
  readonly cap?: LineCap;
  /** The longest miter, in widths. 4 by default. */
  readonly miterLimit?: number;
  /** The lengths of a dash and a gap, or of two of each. Without any the line is solid. */
  readonly dash?: readonly number[];
  /** The same as `units` by default. */
  readonly dashUnits?: MarkUnits;
  readonly dashOffset?: number;
}

const MAX_POINTS = MAX_TEXELS / 2;

/** Lines of any width, with joins, caps, dashes and smooth edges. However many it holds, it is one draw. */
export class Polyline extends MarkGeometry {
  constructor(options: PolylineOptions = {}) {
    super(options.name ?? 'polyline', lineDefinition(), LINE_STRIDE);
    const { mode = 'Strip', units = 'Pixels', positions = [], colors } = options;
    this.settings.transparent = true;
    this.settings.set('Mode', MODES.indexOf(checkWord('mode', mode, MODES)));
    this.width = options.width ?? 1;
    this.miterLimit = options.miterLimit ?? 4;
    this.join = options.join ?? 'Round';
    this.cap = options.cap ?? 'Butt';
    this.units = units;
    this.color = options.color ?? [1, 1, 1];
    this.dash = options.dash ?? [];
    this.dashUnits = options.dashUnits ?? units;
    this.dashOffset = options.dashOffset ?? 0;
    this.setPoints({ positions, colors });
  }

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./polyline-saver.js')).savers;
  }

  /** How its points are joined. */
  get mode(): LineMode {
    return MODES[this.settings.get('Mode') as number];
  }

  set mode(mode: LineMode) {
    this.settings.set('Mode', MODES.indexOf(checkWord('mode', mode, MODES)));
    this.#link(this.editTable('Points', 4, 2 * this.count, 2 * this.count), this.count);
    this.fitBound();
  }

  /** In its `units`. A line under a pixel wide is drawn fainter instead. */
  get width(): number {
    return this.settings.get('Size') as number;
  }

  set width(width: number) {
    this.settings.set('Size', checkNumber('width', width, 0));
    this.fitBound();
  }

  get join(): LineJoin {
    return JOINS[this.settings.get('Join') as number];
  }

  set join(join: LineJoin) {
    this.settings.set('Join', JOINS.indexOf(checkWord('join', join, JOINS)));
    this.fitBound();
  }

  get cap(): LineCap {
    return CAPS[this.settings.get('Cap') as number];
  }

  set cap(cap: LineCap) {
    this.settings.set('Cap', CAPS.indexOf(checkWord('cap', cap, CAPS)));
  }

  /** The longest miter, from its inner corner to its tip, in widths. */
  get miterLimit(): number {
    return this.settings.get('MiterLimit') as number;
  }

  set miterLimit(limit: number) {
    this.settings.set('MiterLimit', checkNumber('miterLimit', limit, 1, 100));
    this.fitBound();
  }

  /** The lengths of a dash and a gap, or of two of each, in `dashUnits`. Caps are added to each dash. Empty is solid. */
  get dash(): readonly number[] {
    const lengths = this.settings.get('Dash') as number[];
    return lengths.slice(0, lengths[2] + lengths[3] > 0 ? 4 : lengths[0] + lengths[1] > 0 ? 2 : 0);
  }

  set dash(lengths: readonly number[]) {
    if (!Array.isArray(lengths) || ![0, 2, 4].includes(lengths.length)) {
      throw new InvalidArgumentError(`dash takes two or four lengths, such as [8, 4], or none; not [${lengths}].`);
    }
    this.settings.set(
      'Dash',
      [0, 1, 2, 3].map((i) => checkNumber('A length of dash', lengths[i] ?? 0, 0)),
    );
  }

  /** Dashes stay in place on the line, so those in `Pixels` have their length where it faces the camera at its middle. */
  get dashUnits(): MarkUnits {
    return UNITS[this.settings.get('DashUnits') as number];
  }

  set dashUnits(units: MarkUnits) {
    this.settings.set('DashUnits', UNITS.indexOf(checkWord('dashUnits', units, UNITS)));
  }

  /** How far into the pattern each run starts. Lower it steadily, and the dashes march forwards. */
  get dashOffset(): number {
    return this.settings.get('DashOffset') as number;
  }

  set dashOffset(offset: number) {
    this.settings.set('DashOffset', checkNumber('dashOffset', offset));
  }

  /** Replaces all its points. It is cheap enough for every frame. */
  setPoints({ positions, colors }: PolylineData): this {
    const flat = flattenPositions(positions);
    const count = flat.length / 3;
    if (count > MAX_POINTS)
      throw new DeviceLimitError(`A line has at most ${MAX_POINTS} points, not ${count}. Split it.`);
    if (this.mode === 'Segments' && count % 2 === 1) {
      throw new InvalidArgumentError(`The mode Segments takes points in pairs, but there are ${count}.`);
    }
    const colorAt = colors && readColors(colors, count);
    // Leave spare room for a line that grows, such as a trail.
    const room = this.count > 0 ? Math.min(3 * count, MAX_TEXELS) : 2 * count;
    const table = this.editTable('Points', 4, 2 * count, 0, room);
    const floats = floatsOf(table);
    const words = wordsOf(table);
    let allColors = WHITE;
    for (let point = 0, at = 0; point < count; point++, at += LINE_STRIDE) {
      for (let axis = 0; axis < 3; axis++) floats[at + axis] = flat[3 * point + axis];
      words[at + 3] = colorAt ? colorAt(point) : WHITE;
      allColors &= words[at + 3];
    }
    this.#link(table, count);
    this.setExtent(count, enclose(emptyBox(), floats, LINE_STRIDE, 0, count));
    this.settings.set('HasTranslucentPoints', !isOpaque(allColors));
    this.followOpacity();
    return this;
  }

  override createClone(): Polyline {
    return this.fillClone(new Polyline());
  }

  protected get reach(): number {
    return this.width * Math.max(Math.SQRT1_2, this.join === 'Miter' ? this.miterLimit / 2 : 0);
  }

  protected describeMarks(): Pick<Marks, 'ends' | 'count'> {
    const ends = listEnds(wordsOf(this.table('Points') as TextureArray), this.count);
    return { ends, count: ends.length / 2 };
  }

  protected override get rounds(): number {
    return this.settings.get('Translucent') ? 1 : 2;
  }

  protected setTranslucent(translucent: boolean): void {
    this.settings.additionalRenderState.set({ depthWrite: translucent ? false : undefined });
  }

  #link(table: TextureArray, count: number): void {
    linkPoints(floatsOf(table), count, this.mode);
    stageTexels(table, 0, 2 * count);
  }
}
