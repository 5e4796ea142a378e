import { rememberedBy } from './names.js';
import { isBefore, isPicture, type Pass, STAGES, type Stage, stageOf, writesPicture } from './stages.js';

/** A pass, with what it asks for at present. */
export interface Declaration {
  readonly pass: Pass;
  /** What it cannot run without. */
  readonly reads: readonly string[];
  /** What its shaders were seen to sample. It gets those that can be had in time, and runs without the others. */
  readonly sampled: readonly string[];
}

/** A pass that runs. */
export interface Step {
  readonly pass: Pass;
  readonly stage: Stage | undefined;
  readonly reads: readonly string[];
  /** Those of its reads that it cannot run without. */
  readonly needs: readonly string[];
}

export interface DroppedPass {
  readonly pass: Pass;
  readonly reason: string;
  /** False if the pass was dropped only because nothing reads it. */
  readonly isFault: boolean;
}

export interface Schedule {
  readonly steps: readonly Step[];
  readonly dropped: readonly DroppedPass[];
}

/** Gives the engine's own pass for a name that no pass writes, if it has one. */
export type InputMaker = (name: string) => Declaration | undefined;

/** A pass's place in the frame is a number: its stage, and a fraction for its turn within that. */
type Place = number;

interface Placed extends Step {
  readonly place: Place;
  /** Among passes of one place, those that were placed first run first. That puts a writer before its readers. */
  readonly turn: number;
}

const LAST_IN_STAGE = 0.9;
const END = STAGES.length;
const placeOf = (stage: Stage): Place => STAGES.indexOf(stage);

/**
 * Orders passes by what they read and write, and leaves out those that nothing needs. Passes of one stage that write
 * the picture run in the order given.
 */
export function compileGraph(declarations: readonly Declaration[], makeInput: InputMaker): Schedule {
  return new Scheduler(declarations, makeInput).run();
}

function alwaysRuns(pass: Pass): boolean {
  return writesPicture(pass) || !pass.writes?.length || pass.publish === true;
}

/** Starts at the passes that always run, and places the writers of all that they read before them. */
class Scheduler {
  readonly #declarations: readonly Declaration[];
  readonly #makeInput: InputMaker;
  readonly #writers = new Map<string, Declaration>();
  readonly #placed = new Map<Declaration, Placed>();
  readonly #faults = new Map<Declaration, string>();
  readonly #path: Declaration[] = [];
  /** For each name of last frame's results that is read, the place of its last reader. */
  readonly #histories = new Map<string, Place>();
  #turns = 0;

  constructor(declarations: readonly Declaration[], makeInput: InputMaker) {
    this.#declarations = declarations;
    this.#makeInput = makeInput;
  }

  run(): Schedule {
    for (const declaration of this.#declarations) this.#register(declaration);
    // Any pass that draws the scene may need what is published, such as shadow maps, so that is placed first.
    const roots = this.#declarations.toSorted((a, b) => Number(!a.pass.publish) - Number(!b.pass.publish));
    for (const root of roots) {
      const fault = alwaysRuns(root.pass) && !this.#faults.has(root) && this.#place(root, END);
      if (fault) this.#faults.set(root, fault);
    }
    for (const [name, lastReader] of this.#histories) this.#placeHistory(name, lastReader);

    const placed = [...this.#placed.values()].sort((a, b) => a.place - b.place || a.turn - b.turn);
    const steps = withoutUnread(placed);
    const dropped = this.#declarations.flatMap((declaration): DroppedPass[] => {
      const { pass } = declaration;
      const fault = this.#faults.get(declaration);
      if (steps.some((step) => step.pass === pass)) return [];
      return [{ pass, reason: fault ?? `nothing reads ${pass.writes?.join(' or ')}`, isFault: fault !== undefined }];
    });
    return { steps, dropped };
  }

  #register(declaration: Declaration): void {
    const names = (declaration.pass.writes ?? []).filter((name) => !isPicture(name));
    const taken = names.find((name) => this.#writers.has(name));
    if (!taken) for (const name of names) this.#writers.set(name, declaration);
    else this.#faults.set(declaration, `it writes ${taken}, as "${this.#writers.get(taken)?.pass.name}" does`);
  }

  #writerOf(name: string): Declaration | undefined {
    const made = this.#writers.has(name) ? undefined : this.#makeInput(name);
    for (const written of made?.pass.writes ?? []) {
      if (!this.#writers.has(written)) this.#writers.set(written, made as Declaration);
    }
    return this.#writers.get(name);
  }

  /** Places a pass no later than `limit`. Returns why it cannot be, if so. */
  #place(declaration: Declaration, limit: Place): string | undefined {
    if ((this.#placed.get(declaration)?.place ?? Infinity) <= limit) return undefined;
    const { pass, sampled } = declaration;
    const stage = stageOf(pass, declaration.reads);
    const fixed = stage && placeOf(stage) + this.#turnInStage(declaration);
    if (fixed !== undefined && fixed > limit) return `it runs later, at the stage ${stage}`;
    const replacesPicture = stage === 'filter' && writesPicture(pass);
    const needs = [...new Set([...(replacesPicture ? ['color'] : []), ...declaration.reads])];
    const latest = fixed ?? (alwaysRuns(pass) ? Math.min(limit, placeOf('present')) : limit);

    this.#path.push(declaration);
    let fault: string | undefined;
    for (const name of needs) fault ??= this.#supply(name, pass, stage, latest);
    const wanted = fault ? [] : sampled.filter((name) => !needs.includes(name));
    const reads = [...needs, ...wanted.filter((name) => !this.#supply(name, pass, stage, latest))];
    this.#path.pop();
    if (fault) return fault;

    // A pass that does not read the picture goes as early as it can, so that it splits no passes that could be merged.
    const places = reads.map((name) => (isPicture(name) ? latest : this.#placeOfWriter(name)));
    const place = fixed ?? Math.max(0, ...places);
    this.#placed.set(declaration, { pass, stage, reads, needs, place, turn: this.#turns++ });
    for (const name of reads.filter((each) => this.#isHistory(each))) {
      this.#histories.set(name, Math.max(place, this.#histories.get(name) ?? 0));
    }
    return undefined;
  }

  /** Passes go in the order given, except that those which only look at the picture follow those that draw it. */
  #turnInStage(declaration: Declaration): number {
    if (!writesPicture(declaration.pass) && declaration.reads.some(isPicture)) return LAST_IN_STAGE;
    return (LAST_IN_STAGE * this.#declarations.indexOf(declaration)) / this.#declarations.length;
  }

  /** Schedules what a name needs so that it is ready at a place. Returns the reason if that is impossible. */
  #supply(name: string, reader: Pass, stage: Stage | undefined, place: Place): string | undefined {
    if (isPicture(name)) {
      if (stage && writesPicture(reader) && isBefore(stage, 'filter')) {
        const copy = name === 'color' ? 'opaqueColor' : 'depthPyramid';
        return `it reads ${name} while it draws into the scene's picture. Read ${copy}, or use the stage filter`;
      }
      return place < placeOf('afterOpaque') ? `it reads ${name} before the scene is drawn` : undefined;
    }
    if (this.#isHistory(name)) {
      const past = rememberedBy(name) as string;
      const known = (isPicture(past) || this.#writerOf(past)) && this.#writerOf(name);
      return known ? undefined : `it reads ${name}, but no pass writes ${past}`;
    }
    const writer = this.#writerOf(name);
    if (!writer) return `it reads ${name}, which no pass writes`;
    if (this.#path.includes(writer)) return `it reads ${name}, which is made from its own result`;
    const fault = this.#faults.get(writer) ?? this.#place(writer, place);
    return fault && `it reads ${name} from "${writer.pass.name}", but ${fault}`;
  }

  #placeOfWriter(name: string): Place {
    const writer = this.#isHistory(name) ? undefined : this.#writers.get(name);
    return (writer && this.#placed.get(writer)?.place) ?? 0;
  }

  /** An application's pass may write a name that only looks like a history's. */
  #isHistory(name: string): boolean {
    const writer = this.#writers.get(name);
    return rememberedBy(name) !== undefined && !(writer && this.#declarations.includes(writer));
  }

  /** The copy for the next frame is taken once this frame's readers are done, and what it copies is whole. */
  #placeHistory(name: string, lastReader: Place): void {
    const copier = this.#writers.get(name) as Declaration;
    if (this.#place(copier, END)) return;
    const past = rememberedBy(name) as string;
    const whole = isPicture(past) ? placeOf('hooksAfterScene') + LAST_IN_STAGE : this.#placeOfWriter(past);
    const place = Math.max(lastReader, whole);
    this.#placed.set(copier, { ...(this.#placed.get(copier) as Placed), place, turn: this.#turns++ });
  }
}

/** A writer may have been placed for a reader that then failed. */
function withoutUnread(steps: readonly Step[]): readonly Step[] {
  const read = new Set(steps.flatMap((step) => step.reads));
  const needed = steps.filter(({ pass }) => alwaysRuns(pass) || pass.writes?.some((name) => read.has(name)));
  return needed.length === steps.length ? steps : withoutUnread(needed);
}
