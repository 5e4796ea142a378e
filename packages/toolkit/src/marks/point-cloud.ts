import {
  type ColorInput,
  DeviceLimitError,
  InvalidArgumentError,
  type Marks,
  type Savers,
  type TextureArray,
} from '@engine/core';
import type { ReadonlyVec2, vec2, vec4 } from 'gl-matrix';
import { checkNumber, checkWord } from '../checks.js';
import { ColorMaps } from './color-maps.js';
import { isOpaque, packColor, unpackColor, WHITE } from './colors.js';
import { MarkGeometry, type MarkUnits } from './mark-geometry.js';
import { type CheckedPoints, checkPoints, type PointData, widenRange } from './point-data.js';
import { type PointShape, pointDefinition, SHAPES } from './point-material.js';
import { emptyBox, enclose } from './positions.js';
import { createTable, floatsOf, MAX_TEXELS, stageTexels, wordsOf } from './table.js';

/** Options for the constructor of `PointCloud`. */
export interface PointCloudOptions extends PointData {
  readonly name?: string;
  /** A point's diameter. 3 by default. */
  readonly size?: number;
  /** `Pixels` by default. */
  readonly units?: MarkUnits;
  /** `Circle` by default. */
  readonly shape?: PointShape;
  /** White by default. */
  readonly color?: ColorInput;
  /** `ColorMaps.Viridis` by default. */
  readonly colorMap?: readonly ColorInput[];
  /** The values at the two ends of the colour map. By default, the least and the greatest. */
  readonly valueRange?: ReadonlyVec2;
  /** How many points to make room for, where more will be added. */
  readonly capacity?: number;
}

/** A point is one texel. */
const STRIDE = 4;
const MAX_STOPS = 1024;
const NO_RANGE = [Infinity, -Infinity];
const GROWTH = 1.5;

/** Up to tens of millions of points in one draw, each with its own colour, value and size. */
export class PointCloud extends MarkGeometry {
  readonly #capacity: number;

  constructor(options: PointCloudOptions = {}) {
    super(options.name ?? 'points', pointDefinition(), STRIDE);
    this.#capacity = Math.ceil(checkNumber('capacity', options.capacity ?? 0, 0, MAX_TEXELS));
    this.settings.set('ColorSize', 4).set('LargestScale', 1);
    this.size = options.size ?? 3;
    this.units = options.units ?? 'Pixels';
    this.shape = options.shape ?? 'Circle';
    this.color = options.color ?? [1, 1, 1];
    this.colorMap = options.colorMap ?? ColorMaps.Viridis;
    this.valueRange = options.valueRange;
    this.setPoints(options);
  }

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./point-cloud-saver.js')).savers;
  }

  /** A point's diameter, in its `units`. It is never drawn smaller than a pixel. */
  get size(): number {
    return this.settings.get('Size') as number;
  }

  set size(size: number) {
    this.settings.set('Size', checkNumber('size', size, 0));
    this.fitBound();
  }

  get shape(): PointShape {
    return SHAPES[this.settings.get('Shape') as number];
  }

  set shape(shape: PointShape) {
    this.settings.set('Shape', SHAPES.indexOf(checkWord('shape', shape, SHAPES)));
  }

  /** Evenly spaced colours for the points' values, blended as in a CSS gradient. They read back as linear numbers. */
  get colorMap(): readonly ColorInput[] {
    return Array.from(wordsOf(this.table('ColorMap') as TextureArray), unpackColor);
  }

  set colorMap(stops: readonly ColorInput[]) {
    if (!Array.isArray(stops) || stops.length < 1 || stops.length > MAX_STOPS) {
      throw new InvalidArgumentError(`colorMap takes a list of 1 to ${MAX_STOPS} colours, such as ColorMaps.Viridis.`);
    }
    const table = createTable(stops.length, 1);
    wordsOf(table).set(stops.map(packColor));
    this.setTable('ColorMap', table);
    this.followOpacity();
  }

  /** The values at the two ends of the colour map. While it is undefined, `dataRange` is used. */
  get valueRange(): ReadonlyVec2 | undefined {
    return this.settings.get('ValueRange') as vec2 | undefined;
  }

  set valueRange(range: ReadonlyVec2 | undefined) {
    this.settings.set('ValueRange', range ? [0, 1].map((end) => checkNumber('valueRange', range[end])) : null);
  }

  /** The least and the greatest value since `setPoints`, if there are any. */
  get dataRange(): ReadonlyVec2 | undefined {
    return this.settings.get('DataRange') as vec2 | undefined;
  }

  /** A point's own colour, as linear numbers. */
  getColor(index: number): vec4 {
    return unpackColor(wordsOf(this.table('Points') as TextureArray)[this.checkIndex(index) * STRIDE + 3]);
  }

  /** Undefined if the cloud has no values. */
  getValue(index: number): number | undefined {
    const values = this.table('Values');
    this.checkIndex(index);
    return values && floatsOf(values)[index];
  }

  /** Replaces all its points. */
  setPoints(data: PointData): this {
    const points = this.#check(0, data, 0);
    if (!points.values) this.setTable('Values', undefined);
    if (!points.scales) this.setTable('Scales', undefined);
    this.settings.set('DataRange', null).set('LargestScale', 1).set('HasTranslucentPoints', false);
    return this.#write(0, points, 0);
  }

  /**
   * Overwrites the given attributes of the points from `first` on, and uploads only those. They may run past the end.
   */
  updatePoints(first: number, data: PointData): this {
    if (first !== this.count) this.checkIndex(first);
    return this.#write(first, this.#check(first, data, this.count), this.count);
  }

  /** Adds points after the last. */
  addPoints(data: PointData): this {
    return this.updatePoints(this.count, data);
  }

  override createClone(): PointCloud {
    return this.fillClone(new PointCloud());
  }

  protected get reach(): number {
    return Math.SQRT1_2 * this.size * (this.settings.get('LargestScale') as number);
  }

  protected describeMarks(): Pick<Marks, 'scaleOf' | 'largestScale'> {
    const [values, scales] = [this.table('Values'), this.table('Scales')].map((table) => table && floatsOf(table));
    const words = wordsOf(this.table('Points') as TextureArray);
    const isShown = (index: number): boolean =>
      words[index * STRIDE + 3] >>> 24 > 0 && Number.isFinite(values?.[index] ?? 0);
    return {
      scaleOf: (index: number): number => (isShown(index) ? (scales?.[index] ?? 1) : 0),
      largestScale: this.settings.get('LargestScale') as number,
    };
  }

  protected override hasTranslucentColors(): boolean {
    const stops = this.table('Values') && wordsOf(this.table('ColorMap') as TextureArray);
    return super.hasTranslucentColors() || stops?.every(isOpaque) === false;
  }

  protected setTranslucent(translucent: boolean): void {
    this.settings.transparent = translucent;
    const [blend, depthWrite] = translucent ? (['Alpha', false] as const) : [];
    this.settings.additionalRenderState.set({ blend, depthWrite });
  }

  #check(first: number, data: PointData, kept: number): CheckedPoints {
    const points = checkPoints(data, this.settings.get('ColorSize') as number);
    const end = first + points.count;
    if (end > MAX_TEXELS) throw new DeviceLimitError(`A cloud has at most ${MAX_TEXELS} points, not ${end}. Split it.`);
    if (end > kept && !points.positions) {
      throw new InvalidArgumentError(
        `The points from ${kept} to ${end - 1} are new to "${this.name}", and need positions.`,
      );
    }
    return points;
  }

  /** The first `kept` points stay, where they are not overwritten. */
  #write(first: number, points: CheckedPoints, kept: number): this {
    const { settings } = this;
    const end = first + points.count;
    const count = Math.max(end, kept);
    const spare = kept > 0 && count > kept ? Math.min(Math.ceil(GROWTH * count), MAX_TEXELS) : count;
    const room = count <= this.#capacity ? this.#capacity : spare;
    const box = kept > 0 ? this.box : emptyBox();
    if (points.positions || points.colorAt || kept === 0) {
      const table = this.editTable('Points', 4, count, kept, room);
      if (!isOpaque(writePoints(table, first, points, kept))) settings.set('HasTranslucentPoints', true);
      if (points.positions) enclose(box, floatsOf(table), STRIDE, first, end);
    }
    const writeColumn = (
      name: string,
      list: ArrayLike<number> | undefined,
      absent: number,
      range: number[],
    ): number[] => {
      const known = this.table(name) ? kept : 0;
      if (!list && (known === 0 || count === kept)) return range;
      const table = this.editTable(name, 1, count, known, room);
      const floats = floatsOf(table).fill(absent, known, count);
      if (list) floats.set(list, first);
      const [from, to] = known < kept ? [0, count] : [first, end];
      stageTexels(table, from, to - from);
      return widenRange(range, floats, from, to);
    };
    const range = writeColumn('Values', points.values, 0, [...(this.dataRange ?? NO_RANGE)]);
    const [, largestScale] = writeColumn('Scales', points.scales, 1, [0, settings.get('LargestScale') as number]);
    settings.set('DataRange', range[0] <= range[1] ? range : null).set('LargestScale', largestScale);
    settings.set('ColorSize', points.colorSize);
    this.setExtent(count, box);
    this.followOpacity();
    return this;
  }
}

/** Returns the bitwise AND of the new colours. Fully transparent points are hidden, and so are left out. */
function writePoints(
  table: TextureArray,
  first: number,
  { count, positions, colorAt }: CheckedPoints,
  kept: number,
): number {
  const floats = floatsOf(table);
  const words = wordsOf(table);
  let allColors = WHITE;
  for (let index = 0, at = first * STRIDE; index < count; index++, at += STRIDE) {
    if (positions) for (let axis = 0; axis < 3; axis++) floats[at + axis] = positions[3 * index + axis];
    if (colorAt) words[at + 3] = colorAt(index);
    else if (first + index >= kept) words[at + 3] = WHITE;
    if (words[at + 3] >>> 24 > 0) allColors &= words[at + 3];
  }
  stageTexels(table, first, count);
  return allColors;
}
