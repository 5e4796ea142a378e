import type { DroppedPass, Schedule, Step } from './compile.js';
import type { PassGroup } from './frame-graph.js';
import { ScenePass } from './own-passes.js';
import type { PassRun } from './pass-run.js';
import type { OffscreenScene } from './picture.js';
import type { SceneSampling } from './render-pass.js';
import { isBefore, isPicture, type Pass, writesPicture } from './stages.js';

/** A compiled graph: what is done in every frame until its shape changes. */
export interface Plan {
  readonly runs: readonly PassRun[];
  /** For each run, the runs whose targets go back to the pool after it. */
  readonly releases: readonly (readonly PassRun[])[];
  /** Undefined while the scene goes straight to the viewport's output. */
  readonly offscreen: OffscreenScene | undefined;
  /** The filter whose `sampling` is used, if any has one. */
  readonly gatherer: { readonly sampling?: SceneSampling } | undefined;
  /** The last to draw into the scene's target. */
  readonly lastOfScene: PassRun | undefined;
  /** The scene's run, if it is the only one and reads nothing, as in most viewports. */
  readonly onlyRun: PassRun | undefined;
  readonly dropped: readonly DroppedPass[];
}

/** Decides where a schedule's passes draw, and how long their results live. */
export function planFrame(
  schedule: Schedule,
  groups: readonly PassGroup[],
  wholeScene: ScenePass,
  runFor: (pass: Pass) => PassRun,
): Plan {
  const offscreen = offscreenSceneFor(schedule.steps, groups);
  const needed = schedule.steps.filter(({ stage }) => offscreen || stage !== 'present');
  const steps = joinSceneHalves(needed, wholeScene);
  const runs = steps.map(({ pass }) => runFor(pass));
  const writerOf = (name: string): number => steps.findIndex(({ pass }) => pass.writes?.includes(name));
  const lastColorReader = steps.findLastIndex(({ reads }) => reads.includes('color'));
  const gatherer = steps.findIndex(gathersFrames);
  const sampledAsScene = leadingUpTo(steps, gatherer);

  steps.forEach((step, index) => {
    const named = step.reads.filter((name) => !isPicture(name) && writerOf(name) >= 0);
    runs[index].wiring = {
      step,
      writers: new Map(named.map((name) => [name, runs[writerOf(name)]])),
      histories: named.filter((name) => writerOf(name) > index),
      sampledAsScene: sampledAsScene.has(step),
      mayDrawOutput: index === lastColorReader && !offscreen?.writesDepth && offscreen?.holdsBackground === true,
    };
  });
  const lastUses = steps.map(({ pass }, index) => {
    const reader = steps.findLastIndex(({ reads }) => reads.some((name) => pass.writes?.includes(name)));
    return writesPicture(pass) ? -1 : Math.max(index, reader);
  });
  return {
    runs,
    releases: runs.map((_, index) => runs.filter((_, writer) => lastUses[writer] === index)),
    offscreen,
    gatherer: steps[gatherer]?.pass,
    lastOfScene: runs.findLast(({ pass, wiring: { step } }) => {
      return writesPicture(pass) && step.stage && isBefore(step.stage, 'filter');
    }),
    onlyRun: steps.length === 1 && steps[0].reads.length === 0 ? runs[0] : undefined,
    dropped: schedule.dropped,
  };
}

function gathersFrames({ pass, stage }: Step): boolean {
  return stage === 'filter' && writesPicture(pass) && pass.sampling !== undefined;
}

/** The steps before a filter, without those whose results only later ones read. */
function leadingUpTo(steps: readonly Step[], filter: number): Set<Step> {
  const found = new Set<Step>();
  const read = new Set(steps[filter]?.reads);
  for (const step of steps.slice(0, Math.max(filter, 0)).reverse()) {
    const { writes = [], publish } = step.pass;
    if (writes.length > 0 && !publish && !writes.some((name) => isPicture(name) || read.has(name))) continue;
    found.add(step);
    for (const name of step.reads) read.add(name);
  }
  return found;
}

function offscreenSceneFor(steps: readonly Step[], groups: readonly PassGroup[]): OffscreenScene | undefined {
  const options = groups.flatMap(({ picture }) => picture ?? []);
  const filtered = options.length > 0 || steps.some(({ pass, stage }) => stage === 'filter' && writesPicture(pass));
  if (!filtered && !steps.some(({ reads }) => reads.some(isPicture))) return undefined;
  // Without filters, drawing off screen is an internal detail, so the output must get the same depth as if drawn
  // directly.
  const writesDepth = !filtered || options.some(({ writeDepth }) => writeDepth);
  const samples = options.flatMap(({ samples }) => samples ?? []);
  // A filter that accumulates frames already smooths edges, so multisampling is off.
  const usual = steps.some(gathersFrames) ? 1 : undefined;
  return {
    highDynamicRange: filtered,
    samples: samples.length > 0 ? (Math.max(...samples) as 1 | 4) : usual,
    readsDepth: writesDepth || steps.some(({ reads }) => reads.includes('depth')),
    writesDepth,
    holdsBackground: options.every(({ filterBackground }) => filterBackground !== false),
  };
}

/** With nothing between them, the opaque and transparent buckets are one draw list. */
function joinSceneHalves(steps: readonly Step[], whole: ScenePass): readonly Step[] {
  const first = steps.findIndex(({ pass }) => pass instanceof ScenePass);
  const second = steps[first + 1];
  if (!(second?.pass instanceof ScenePass)) return steps;
  return steps.toSpliced(first, 2, { ...second, pass: whole, stage: whole.stage });
}
