import type { Renderer } from '../draw/renderer.js';
import type { Camera } from '../scene/camera/camera.js';
import type { FrameGraph } from './frame-graph.js';
import { GraphCompiler } from './graph-compiler.js';
import type { PassRun } from './pass-run.js';
import { Picture } from './picture.js';
import type { Plan } from './plan.js';
import { isBefore, type Pass, writesPicture } from './stages.js';
import type { GraphHost, View } from './view.js';

/** For the debug view. A graph must not keep an engine alive. */
export const lastRunners = /* @__PURE__ */ new WeakMap<FrameGraph, WeakRef<GraphRunner>>();

/** Runs a plan for a camera with several eyes. The camera brings it, so that a page without one lacks its code. */
export interface EyeRunner {
  readonly head: Camera;
  /** Returns what `GraphRunner.runAll` does. */
  run(plan: Plan, renderer: Renderer, tpf: number): boolean;
  dispose(): void;
}

type MaybeHead = Camera & { createEyeRunner?(host: GraphHost, runner: GraphRunner): EyeRunner };

/** Draws one viewport on one engine, by running its compiled graph. */
export class GraphRunner {
  readonly view: View;
  readonly picture: Picture;
  readonly compiler: GraphCompiler;
  running = false;
  /** Set by a pass that has drawn the scene itself, so that the passes which would have are skipped in this frame. */
  sceneIsDrawn = false;
  readonly #host: GraphHost;
  #eyes: EyeRunner | undefined;
  #disposed = false;

  /** `adapters` are the passes that call scene processors' hooks. */
  constructor(host: GraphHost, view: View, adapters: readonly Pass[]) {
    this.#host = host;
    this.view = view;
    this.picture = new Picture(host, view);
    this.compiler = new GraphCompiler(host, view, this.picture, adapters);
    lastRunners.set(view.graph, new WeakRef(this));
  }

  run(tpf: number): void {
    const { compiler } = this;
    const { renderer, report } = this.#host;
    if (!renderer) return;
    this.running = true;
    try {
      const plan = compiler.current();
      const camera: MaybeHead = this.view.camera;
      if (camera !== this.#eyes?.head) {
        this.#eyes?.dispose();
        this.#eyes = camera.createEyeRunner?.(this.#host, this);
      }
      const sampledChanged =
        this.#eyes?.run(plan, renderer, tpf) ?? plan.onlyRun?.runAlone() ?? this.runAll(plan, renderer, tpf);
      // What a shader asks for is there in the next frame, which `engine.ready()` must then rehearse too.
      if (sampledChanged && compiler.followSampled()) renderer.device.await(Promise.resolve());
    } catch (error) {
      report(error);
    }
    this.running = false;
    if (this.#disposed) this.dispose();
  }

  /** A pass may remove its own viewport, which then finishes its frame first. */
  dispose(): void {
    this.#disposed = true;
    if (this.running) return;
    this.#eyes?.dispose();
    this.compiler.dispose();
    this.#host.pool.trim();
  }

  /** Returns whether any pass's shaders now sample other world parameters than before. */
  runAll({ runs, releases, offscreen, gatherer, lastOfScene }: Plan, renderer: Renderer, tpf: number): boolean {
    const { picture } = this;
    if (!picture.measure()) return false;
    this.sceneIsDrawn = false;
    this.view.camera.resize(picture.width, picture.height);
    let sampledChanged = false;
    try {
      picture.begin(offscreen, gatherer?.sampling);
      for (let i = 0; i < runs.length; i++) {
        const run = runs[i];
        picture.select(run.wiring.sampledAsScene);
        run.reset();
        if (!(this.sceneIsDrawn && drawsScene(run)) && run.run(tpf)) sampledChanged = true;
        if (run === lastOfScene && picture.scene) renderer.finish(picture.scene);
        for (let k = 0; k < releases[i].length; k++) releases[i][k].results.release();
      }
    } finally {
      picture.end();
      // A draw of a smaller scene may have resized it.
      this.view.camera.resize(picture.width, picture.height);
    }
    return sampledChanged;
  }
}

function drawsScene({ pass, wiring: { step } }: PassRun): boolean {
  const { stage = 'prepare' } = step;
  return (
    writesPicture(pass) &&
    isBefore('hooksBeforeScene', stage) &&
    stage !== 'afterOpaque' &&
    isBefore(stage, 'afterScene')
  );
}
