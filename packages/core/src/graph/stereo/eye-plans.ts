import { rememberedBy } from '../names.js';
import { ScenePass } from '../own-passes.js';
import type { PassRun } from '../pass-run.js';
import type { Plan } from '../plan.js';
import { isPicture, writesPicture } from '../stages.js';

/** A viewport's passes, divided between what is done once and what is done for each eye. */
export interface EyePlans {
  /** Run once: passes that depend on neither eye's view, such as shadow maps. */
  readonly shared: readonly PassRun[];
  /** Once, after those: draws of scenes that fill both eyes' pictures. */
  readonly together: readonly PassRun[];
  /** The rest, for one eye and then for the other. */
  readonly each: readonly PassRun[];
  /** The passes that do not suit two eyes. What only they needed does not run either. */
  readonly refused: readonly PassRun[];
}

/** Whether a resource is kept between frames. It would leak from one eye to the other. */
function isPast(name: string): boolean {
  return name === 'velocity' || rememberedBy(name) !== undefined;
}

function isRefused({ pass, wiring: { step } }: PassRun): boolean {
  const reads = step.stage === 'filter' ? step.reads : step.needs;
  return pass.eyes === 'never' || pass.sampling !== undefined || (pass.eyes !== 'once' && reads.some(isPast));
}

/** `canJoin` says whether a draw can fill both eyes' pictures at all. */
export function planEyes(plan: Plan, canJoin: boolean): EyePlans {
  const refused = plan.runs.filter(isRefused);
  const runs = withoutUnread(plan.runs.filter((run) => !refused.includes(run)));

  const shared: PassRun[] = [];
  const readsSharedOnly = ({ wiring: { step, writers } }: PassRun): boolean =>
    !step.reads.some(isPicture) && [...writers.values()].every((writer) => shared.includes(writer));
  for (const run of runs) {
    const { pass } = run;
    const eyes = pass.eyes ?? (pass.writes?.length ? 'each' : 'once');
    if (eyes === 'once' && !writesPicture(pass) && readsSharedOnly(run)) shared.push(run);
  }
  const rest = runs.filter((run) => !shared.includes(run));

  // Any material may read what is published, so that must not differ between the eyes.
  const together: PassRun[] = [];
  for (const run of canJoin && !rest.some(({ pass }) => pass.publish) ? rest : []) {
    const { pass, wiring } = run;
    if (!writesPicture(pass) && !wiring.step.reads.some(isPicture)) continue;
    if (!((pass instanceof ScenePass || pass.eyes === 'together') && writesPicture(pass) && readsSharedOnly(run)))
      break;
    together.push(run);
  }
  // A scene that is drawn off screen loses its samples and stencil when it is cut in two, so it must be whole by then.
  if (plan.offscreen && !together.includes(plan.lastOfScene as PassRun)) together.length = 0;
  return { shared, together, each: rest.filter((run) => !together.includes(run)), refused };
}

function withoutUnread(runs: readonly PassRun[]): readonly PassRun[] {
  const read = new Set(runs.flatMap(({ wiring }) => wiring.step.reads));
  const needed = runs.filter(
    ({ pass: { writes = [], publish } }) =>
      writes.length === 0 || publish || writes.some((name) => isPicture(name) || read.has(name)),
  );
  return needed.length === runs.length ? runs : withoutUnread(needed);
}

/** A plan for some of another's runs, in which each of their targets is given back after its last reader among them. */
export function partOf(plan: Plan, runs: readonly PassRun[], changes: Partial<Plan>): Plan {
  const lastUses = runs.map((writer, index) =>
    Math.max(
      index,
      runs.findLastIndex(({ wiring }) => [...wiring.writers.values()].includes(writer)),
    ),
  );
  const releases = runs.map((_, index) => runs.filter((_, writer) => lastUses[writer] === index));
  return { ...plan, runs, releases, gatherer: undefined, ...changes };
}
