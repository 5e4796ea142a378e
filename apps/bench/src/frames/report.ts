import { comparePictures, isBlank } from '@engine/testing/screenshot';
import { formatNumber, formatSummary, formatTable, type Summary, summarise } from '../statistics.js';
import { BACKENDS, type Backend } from './contender.js';
import type { Result } from './measure.js';

/** A box is about a pixel wide, so rounding alone moves a few of them. One frame's movement changes far more. */
const DIFFERING_PIXELS = 0.01;
const MEASURES = { mainThread: 'main thread', whole: 'whole frame' };
type Measure = keyof typeof MEASURES;

function timesOf({ frames }: Result, measure: Measure): Summary {
  return summarise(frames.map((frame) => frame[measure]));
}

/** The largest fraction of pixels, in any measured frame, that differs from the same frame of the other. */
function differenceOf({ frames }: Result, other: Result): number {
  return Math.max(...frames.map(({ picture }, i) => comparePictures(other.frames[i].picture, picture).pixels));
}

function faultOf(result: Result, first: Result): string | undefined {
  if (result.failure) return result.failure;
  if (result.frames.some(({ picture }) => isBlank(picture))) return 'It drew a blank picture.';
  return differenceOf(result, first) > DIFFERING_PIXELS ? `It did not draw what ${first.name} drew.` : undefined;
}

function verdict([ours, ...peers]: readonly Result[], measure: Measure): string {
  const [fastest] = peers.toSorted((a, b) => timesOf(a, measure).median - timesOf(b, measure).median);
  const ratio = timesOf(fastest, measure).median / timesOf(ours, measure).median;
  const relation = ratio >= 1 ? `${formatNumber(ratio)}× faster` : `${formatNumber(1 / ratio)}× SLOWER`;
  return `${BACKENDS[ours.backend]}, ${MEASURES[measure]}: ${relation} than the faster peer, ${fastest.name}.`;
}

/** A table and the ratios. A backend gets ratios only if every engine drew the same pictures on it. */
export function report(results: readonly Result[]): { text: string; valid: boolean } {
  const finished = results.filter((result) => !result.failure);
  const [first] = finished;
  const rows = finished.map((result) => [
    BACKENDS[result.backend],
    result.name,
    formatSummary(timesOf(result, 'mainThread')),
    formatSummary(timesOf(result, 'whole')),
    `${(100 * differenceOf(result, first)).toFixed(2)}%`,
  ]);
  const lines = [formatTable([['Backend', 'Engine', 'Main thread, ms', 'Whole frame, ms', 'Pixels off'], ...rows]), ''];
  let valid = true;
  for (const backend of new Set<Backend>(results.map((result) => result.backend))) {
    const field = results.filter((result) => result.backend === backend);
    const faults = field.flatMap((result) => {
      const fault = faultOf(result, first);
      return fault ? `${BACKENDS[backend]}, ${result.name}: no valid result. ${fault}` : [];
    });
    valid &&= faults.length === 0;
    lines.push(...(faults.length > 0 ? faults : [verdict(field, 'mainThread'), verdict(field, 'whole')]));
  }
  return { text: lines.join('\n'), valid };
}
