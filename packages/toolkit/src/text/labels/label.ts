import { type ColorInput, InvalidArgumentError, toLinearColor } from '@engine/core';
import type { ReadonlyVec2, ReadonlyVec3, ReadonlyVec4 } from 'gl-matrix';
import { checkNumber, checkWord } from '../../checks.js';
import { ACROSS, DOWN } from '../../gui/text-layout.js';

/** The widest outline that fits in a glyph's distance field, with a smooth edge. */
const WIDEST_OUTLINE = 0.15;

/** How a label looks. Lengths are in CSS pixels, unless the `units` of its `Labels` are `World`. */
export interface LabelStyle {
  /** 14 by default. */
  readonly size?: number;
  /** White by default. */
  readonly color?: ColorInput;
  /** The width of the outline as a share of the size, from 0 to 0.15. 0.1 by default. */
  readonly outline?: number;
  /** Black by default. */
  readonly outlineColor?: ColorInput;
  /** The side of the text that is at the position. `Center` by default. */
  readonly alignment?: 'Left' | 'Center' | 'Right';
  readonly verticalAlignment?: 'Top' | 'Center' | 'Bottom';
  /** Moves the text right and up on the screen. */
  readonly offset?: ReadonlyVec2;
  /** Longer lines wrap. */
  readonly maxWidth?: number;
  /** The label is hidden nearer to the camera than this, in world units. */
  readonly minDistance?: number;
  /** The label is hidden farther from the camera than this, in world units. */
  readonly maxDistance?: number;
}

/** Options for `Labels.add`. */
export interface LabelOptions extends LabelStyle {
  /** May hold line breaks. */
  readonly text?: string;
  /** In the space of its `Labels`, kept as doubles. */
  readonly position?: ReadonlyVec3;
  /** Of two labels that overlap, the one with the higher priority shows. 0 by default. */
  readonly priority?: number;
  /** In the same space. The label is hidden while this points away from the camera, as on the far side of a globe. */
  readonly normal?: ReadonlyVec3 | null;
  /** False hides it, and leaves its room to others. */
  readonly visible?: boolean;
}

/** One label of a `Labels`. Each of its options is a property. Arrays are copied, so assign one to change it. */
export interface Label {
  text: string;
  position: ReadonlyVec3;
  priority: number;
  normal: ReadonlyVec3 | null;
  visible: boolean;
  size: number;
  get color(): ReadonlyVec4;
  set color(color: ColorInput);
  outline: number;
  get outlineColor(): ReadonlyVec4;
  set outlineColor(color: ColorInput);
  alignment: 'Left' | 'Center' | 'Right';
  verticalAlignment: 'Top' | 'Center' | 'Bottom';
  offset: ReadonlyVec2;
  maxWidth: number;
  minDistance: number;
  maxDistance: number;
  /** Free for the application's own data. */
  readonly userData: Record<string, unknown>;
}

export type LabelSettings = { -readonly [Key in keyof LabelOptions]-?: Label[Key] };

export const DEFAULTS: LabelSettings = {
  text: '',
  position: [0, 0, 0],
  priority: 0,
  normal: null,
  visible: true,
  size: 14,
  color: [1, 1, 1, 1],
  outline: 0.1,
  outlineColor: [0, 0, 0, 1],
  alignment: 'Center',
  verticalAlignment: 'Center',
  offset: [0, 0],
  maxWidth: Infinity,
  minDistance: 0,
  maxDistance: Infinity,
};

function checkVector(what: string, value: ArrayLike<number>, length: number): number[] {
  const copy = value?.length === length ? Array.from(value) : [];
  if (copy.length === length && copy.every(Number.isFinite)) return copy;
  throw new InvalidArgumentError(`${what} must be ${length} finite numbers, not ${value}.`);
}

const checkLimit = (what: string, value: number): number => (value === Infinity ? value : checkNumber(what, value, 0));

const CHECKS: { [Key in keyof LabelSettings]: (what: string, value: never) => unknown } = {
  text(what: string, text: string): string {
    if (typeof text === 'string') return text;
    throw new InvalidArgumentError(`${what} must be a string, not ${typeof text}.`);
  },
  position: (what, value) => checkVector(what, value, 3),
  priority: checkNumber,
  normal: (what, value) => (value === null ? null : checkVector(what, value, 3)),
  visible: (_, value) => Boolean(value),
  size: (what, value) => checkNumber(what, value, 1e-9),
  color: (_, value) => toLinearColor(value),
  outline: (what, value) => checkNumber(what, value, 0, WIDEST_OUTLINE),
  outlineColor: (_, value) => toLinearColor(value),
  alignment: (what, value) => checkWord(what, value, Object.keys(ACROSS)),
  verticalAlignment: (what, value) => checkWord(what, value, Object.keys(DOWN)),
  offset: (what, value) => checkVector(what, value, 2),
  maxWidth: checkLimit,
  minDistance: checkLimit,
  maxDistance: checkLimit,
};

export function checkSetting<Key extends keyof LabelSettings>(key: Key, value: unknown): LabelSettings[Key] {
  return CHECKS[key](`A label's ${key}`, value as never) as LabelSettings[Key];
}

/** `base`, with those of the options that are given. */
export function withOptions(base: LabelSettings, options: LabelOptions): LabelSettings {
  if (typeof options !== 'object' || options === null) {
    throw new InvalidArgumentError(`A label takes options, such as { text, position }, not ${options}.`);
  }
  const settings: Record<string, unknown> = { ...base };
  for (const key of Object.keys(options) as (keyof LabelSettings)[]) {
    if (Object.hasOwn(DEFAULTS, key) && options[key] !== undefined) settings[key] = checkSetting(key, options[key]);
  }
  return settings as LabelSettings;
}
