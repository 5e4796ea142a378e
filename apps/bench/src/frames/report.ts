import { comparePictures, isBlank, type Picture } from '@engine/testing/screenshot';
import { formatNumber, formatSummary, formatTable, type Summary, summarise } from '../statistics.js';
import { BACKENDS, type Backend, CONTENDERS } from './contender.js';
import type { Result } from './measure.js';
import type { Scene } from './scenes.js';

/** A box is about a pixel wide, so rounding alone moves a few of them. One frame's movement changes far more. */
const DIFFERING_PIXELS = 0.01;
/** On WebGPU the peers rasterise the other way up, and so differ this much from their own WebGL2 pictures. */
const DIFFERING_PIXELS_FLIPPED = 0.025;
const MEASURES = { mainThread: 'main thread', whole: 'whole frame' };
type Measure = keyof typeof MEASURES;

function timesOf({ frames }: Result, measure: Measure): Summary {
  return summarise(frames.map((frame) => frame[measure]));
}

/** White wherever anything was drawn. */
function coverageOf({ width, height, data }: Picture): Picture {
  const covered = (at: number): boolean => data[at] + data[at + 1] + data[at + 2] > 0;
  return { width, height, data: data.map((_, i) => (covered(i - (i % 4)) ? 255 : 0)) };
}

/** The largest fraction of pixels, in any measured frame, that differs from the same frame of the other. */
function differenceOf({ surface }: Scene, { frames }: Result, other: Result): number {
  // Engines blend in different colour spaces and light by different formulas.
  const view = surface === 'transparent' || surface === 'lit' ? coverageOf : (picture: Picture): Picture => picture;
  return Math.max(
    ...frames.map(({ picture }, i) => comparePictures(view(other.frames[i].picture), view(picture)).pixels),
  );
}

function verdicts(field: readonly Result[]): string[] {
  const ours = field.find(({ name }) => CONTENDERS[name].role === 'ours');
  const peers = field.filter(({ name }) => CONTENDERS[name].role === 'peer');
  if (!ours || peers.length === 0) return [];
  return (Object.keys(MEASURES) as Measure[]).map((measure) => {
    const [fastest] = peers.toSorted((a, b) => timesOf(a, measure).median - timesOf(b, measure).median);
    const ratio = timesOf(fastest, measure).median / timesOf(ours, measure).median;
    const relation = ratio >= 1 ? `${formatNumber(ratio)}× faster` : `${formatNumber(1 / ratio)}× SLOWER`;
    const peer = CONTENDERS[fastest.name].title;
    return `${BACKENDS[ours.backend]}, ${MEASURES[measure]}: ${relation} than the fastest peer, ${peer}.`;
  });
}

/** A table and the ratios. A backend gets ratios only if every plain engine drew the same pictures on it. */
export function report(scene: Scene, results: readonly Result[]): { text: string; valid: boolean } {
  const finished = results.filter((result) => !result.failure);
  const differences = new Map(finished.map((result) => [result, differenceOf(scene, result, finished[0])]));
  const faultOf = (result: Result): string | undefined => {
    if (result.failure) return result.failure;
    if (result.frames.some(({ picture }) => isBlank(picture))) return 'It drew a blank picture.';
    const flipped = result.backend === 'webgpu' && CONTENDERS[result.name].role !== 'ours';
    const allowed = flipped ? DIFFERING_PIXELS_FLIPPED : DIFFERING_PIXELS;
    return (differences.get(result) as number) > allowed ? 'It did not draw what the first drew.' : undefined;
  };

  const rows = [...differences].map(([result, difference]) => [
    BACKENDS[result.backend],
    CONTENDERS[result.name].title,
    formatSummary(timesOf(result, 'mainThread')),
    formatSummary(timesOf(result, 'whole')),
    `${(100 * difference).toFixed(2)}%`,
  ]);
  const lines = [formatTable([['Backend', 'Engine', 'Main thread, ms', 'Whole frame, ms', 'Pixels off'], ...rows]), ''];
  let valid = true;
  for (const backend of new Set<Backend>(results.map((result) => result.backend))) {
    const field = results.filter((result) => result.backend === backend);
    const faulty = field.filter(faultOf);
    for (const result of faulty) {
      lines.push(`${BACKENDS[backend]}, ${CONTENDERS[result.name].title}: no valid result. ${faultOf(result)}`);
    }
    if (faulty.some(({ name }) => CONTENDERS[name].role !== 'opt-in')) valid = false;
    else lines.push(...verdicts(field));
  }
  return { text: lines.join('\n'), valid };
}
