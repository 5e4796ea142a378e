import type { Picture, Tolerance } from '../screenshot/picture.js';

/** The result of a `Comparison`. */
export interface Verdict {
  /** Why the pictures do not match, as a sentence without its subject. Absent if they do. */
  readonly fault?: string;
  /** Shows where they differ. */
  readonly picture: Picture;
}

/** A way to tell whether two pictures match. */
export interface Comparison {
  readonly name: 'strict' | 'portable';
  compare(expected: Picture, actual: Picture, tolerance?: Tolerance): Verdict;
}

export function percent(fraction: number): string {
  return `${Number((fraction * 100).toPrecision(3))}%`;
}
