import { compileGraph, type Declaration } from './compile.js';
import { Declarations, type Entry } from './declarations.js';
import { FrameGraphError } from './frame-graph.js';
import type { SharedInputs } from './inputs/index.js';
import { isSharedInput, parameterName } from './names.js';
import { PresentPass, ScenePass } from './own-passes.js';
import { PassRun } from './pass-run.js';
import type { Picture } from './picture.js';
import { type Plan, planFrame } from './plan.js';
import { loadedInputs, loadInputs } from './shared-inputs.js';
import { isPicture, type Pass } from './stages.js';
import type { GraphHost, View } from './view.js';

/** Keeps a viewport's plan, and makes a new one when the shape of its graph changes. */
export class GraphCompiler {
  plan: Plan | undefined;
  /** The buckets that filters draw, and that the scene's picture therefore lacks. */
  filterBuckets: readonly string[] = [];
  readonly declarations: Declarations;
  readonly #host: GraphHost;
  readonly #view: View;
  readonly #picture: Picture;
  readonly #whole: ScenePass;
  readonly #halves: readonly ScenePass[];
  readonly #present: PresentPass;
  #runs = new Map<Pass, PassRun>();
  #inputs: SharedInputs | undefined;
  #awaitsInputs = false;
  /** What the plan was compiled for, of all that shaders sample. */
  #sampledKey = '';
  /** How the scene gets to the output. A change here needs new pipelines for all of it. */
  #route = '';
  #stale = true;
  #faults: readonly string[] = [];

  constructor(host: GraphHost, view: View, picture: Picture, adapters: readonly Pass[]) {
    this.#host = host;
    this.#view = view;
    this.#picture = picture;
    this.declarations = new Declarations(view, adapters, host.report);
    this.#whole = new ScenePass(view, 'Scene');
    this.#halves = [new ScenePass(view, 'Opaque'), new ScenePass(view, 'Transparent')];
    this.#present = new PresentPass(view, picture);
  }

  current(): Plan {
    const changed = this.declarations.update();
    if (changed || this.#stale || (this.#awaitsInputs && loadedInputs())) this.#compile();
    const { renderer } = this.#host;
    if (this.#awaitsInputs && renderer) loadInputs(renderer.device);
    return this.plan as Plan;
  }

  /** Call it when shaders sample other world parameters than before. Returns whether that changes the graph. */
  followSampled(): boolean {
    this.#stale ||= keyOf(this.#declare(this.declarations.inOrder())) !== this.#sampledKey;
    return this.#stale;
  }

  /** Says that the viewport has been drawn without a graph: straight to its output, in one pass that reads nothing. */
  notePlainRoute(): void {
    this.#route = JSON.stringify([undefined, [], [false, false], []]);
  }

  dispose(): void {
    this.#retire(new Map());
    this.plan = undefined;
    this.#stale = true;
  }

  #compile(): void {
    const entries = this.declarations.inOrder();
    for (const name of entries.flatMap(({ pass }) => pass.writes ?? []))
      this.#host.renderer?.device.passResults.add(parameterName(name));
    const declared = this.#declare(entries);
    this.#stale = this.#awaitsInputs = false;
    this.#sampledKey = keyOf(declared);
    const schedule = compileGraph(declared, (name) => this.#inputFor(name, declared));

    const runs = new Map<Pass, PassRun>();
    const plan = planFrame(schedule, this.#view.graph.groups, this.#whole, (pass) => {
      runs.set(pass, this.#runs.get(pass) ?? new PassRun(pass, this.#host, this.#view, this.#picture));
      return runs.get(pass) as PassRun;
    });
    const running = entries.filter(({ pass }) => runs.has(pass));
    const claimed = running.flatMap(({ buckets }) => buckets);
    for (const pass of [this.#whole, ...this.#halves]) pass.leaveOut(claimed);
    const filters = running.filter(({ pass }) => runs.get(pass)?.wiring.step.stage === 'filter');
    this.filterBuckets = filters.flatMap(({ buckets }) => buckets);
    this.#present.writesDepth = plan.offscreen?.writesDepth ?? false;
    if (this.plan?.offscreen && !plan.offscreen) this.#host.pool.trim();
    const route = JSON.stringify([
      plan.offscreen,
      claimed,
      this.#halves.map((pass) => runs.has(pass)),
      plan.runs.find(({ pass }) => pass instanceof ScenePass)?.wiring.step.reads,
    ]);
    const losesPass = [...this.#runs.keys()].some((pass) => !runs.has(pass));
    if (this.#route && (route !== this.#route || losesPass)) this.#host.renderer?.hold.suspect();
    this.#route = route;
    this.plan = plan;
    this.#retire(runs);
    if (!this.#awaitsInputs) this.#reportFaults(plan);
  }

  #declare(entries: readonly Entry[]): Declaration[] {
    const written = entries.flatMap(({ pass }) => (pass.publish ? [] : (pass.writes ?? [])));
    const isOffered = (name: string): boolean => {
      // The application's own world parameter of that name comes first.
      const worlds = [this.#view.worldParameters, this.#host.lighting.worldParameters];
      if (worlds.some((world) => world.get(parameterName(name)))) return false;
      return isPicture(name) || written.includes(name) || isSharedInput(name);
    };
    const sampledBy = (passes: readonly Pass[]): string[] =>
      [...new Set(passes.flatMap((pass) => this.#runs.get(pass)?.drawer.sampled ?? []))].filter(isOffered).sort();
    // While the scene is one draw list, it cannot tell which half samples what.
    const byScene = sampledBy([this.#whole, ...this.#halves]);
    return [
      ...entries.map(({ pass, reads }) => ({ pass, reads, sampled: sampledBy([pass]) })),
      ...this.#halves.map((pass) => ({ pass, reads: [], sampled: byScene })),
      { pass: this.#present, reads: [], sampled: [] },
    ];
  }

  #inputFor(name: string, declared: readonly Declaration[]): Declaration | undefined {
    if (!isSharedInput(name)) return undefined;
    const code = loadedInputs();
    this.#awaitsInputs = !code;
    this.#inputs ??= code && new code.SharedInputs(this.#view);
    const pass = this.#inputs?.passFor(name, declared);
    return pass && { pass, reads: pass.reads ?? [], sampled: [] };
  }

  #retire(runs: Map<Pass, PassRun>): void {
    const retired = [...this.#runs.values()].filter(({ pass }) => !runs.has(pass));
    this.#runs = runs;
    for (const run of retired) run.dispose();
  }

  /** A fault that lasts is reported once, however often the graph is compiled. */
  #reportFaults({ dropped }: Plan): void {
    const faults = dropped
      .filter(({ isFault }) => isFault)
      .map(({ pass, reason }) => `The pass "${pass.name}" of "${this.#view.name}" is left out: ${reason}.`);
    for (const fault of faults) if (!this.#faults.includes(fault)) this.#host.report(new FrameGraphError(fault));
    this.#faults = faults;
  }
}

function keyOf(declared: readonly Declaration[]): string {
  return declared.map(({ sampled }) => sampled).join(';');
}
