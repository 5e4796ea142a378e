import type { DrawOptions } from '../../draw/draw-request.js';
import { hasStockHooks } from '../../draw/lists/stock-hooks.js';
import type { Renderer } from '../../draw/renderer.js';
import { ViewPortArea } from '../../draw/view-port-area.js';
import type { Device } from '../../gpu/device.js';
import type { Camera } from '../../scene/camera/camera.js';
import { PerspectiveCamera } from '../../scene/camera/perspective-camera.js';
import type { EyeRunner, GraphRunner } from '../graph-runner.js';
import { PassRun } from '../pass-run.js';
import type { Plan } from '../plan.js';
import type { PassSceneOptions } from '../render-pass.js';
import { type Pass, writesPicture } from '../stages.js';
import type { GraphHost, View } from '../view.js';
import { type EyePlans, partOf, planEyes } from './eye-plans.js';
import { EyeBlocks, withEyes } from './eye-shaders.js';
import { EyeSplit } from './eye-split.js';

type Head = Camera & { readonly eyes: readonly Camera[] };

/** A plan, adapted to two eyes. */
interface Course extends EyePlans {
  readonly plan: Plan;
  readonly canJoin: boolean;
  readonly forBoth: Plan;
  readonly forEach: Plan;
}

/** A viewport's area, as two halves of the same whole number of pixels. */
interface Halves {
  readonly area: ViewPortArea;
  readonly width: number;
  readonly height: number;
  readonly pair: ViewPortArea;
  readonly eyes: readonly ViewPortArea[];
}

/**
 * Runs a viewport's graph for two eyes. While an eye is drawn by itself, the viewport has that eye's camera and area, so
 * a pass cannot tell it from any other view, and the draw lists are those that were culled and sorted for the head.
 */
export class StereoRunner implements EyeRunner {
  readonly head: Head;
  readonly #host: GraphHost;
  readonly #runner: GraphRunner;
  readonly #view: { -readonly [Key in keyof View]: View[Key] };
  /** Stands for each eye in turn. Passes keep lists and copies by the camera, so it is one object. */
  readonly #eye = new PerspectiveCamera();
  readonly #split: EyeSplit;
  readonly #splitRun: PassRun;
  readonly #handOver: PassRun;
  #course: Course | undefined;
  #halves: Halves | undefined;

  constructor(host: GraphHost, runner: GraphRunner, head: Head) {
    this.head = head;
    this.#host = host;
    this.#runner = runner;
    this.#view = runner.view;
    this.#eye.culledAs = head;
    const { picture } = runner;
    const split = new EyeSplit(picture);
    this.#split = split;
    this.#splitRun = this.#runOf(split);
    this.#handOver = this.#runOf({
      name: 'Both eyes',
      execute(): void {
        split.pair = picture.scene;
        picture.sceneSamples = picture.samples;
      },
    });
  }

  run(plan: Plan, renderer: Renderer, tpf: number): boolean {
    const view = this.#view;
    const runner = this.#runner;
    const { picture } = runner;
    const { area } = view;
    const course = this.#courseFor(plan, renderer);
    const halves = this.#halve(view.output ?? (renderer.screen as NonNullable<Renderer['screen']>));
    let sampledChanged = false;
    try {
      view.area = halves.pair;
      picture.forEyes = this.#forEyes;
      sampledChanged = runner.runAll(course.forBoth, renderer, tpf);
      for (let eye = 0; eye < 2 && course.each.length > 0; eye++) {
        // Passes set their materials anew for the second eye.
        renderer.flush();
        view.area = halves.eyes[eye];
        view.camera = this.#eye.copyFrom(this.head.eyes[eye]);
        this.#split.eye = eye;
        // No time passes between the eyes, so what adapts or moves on in a pass is the same for both.
        if (runner.runAll(course.forEach, renderer, eye === 0 ? tpf : 0)) sampledChanged = true;
      }
    } finally {
      view.area = area;
      view.camera = this.head;
      picture.forEyes = picture.sceneSamples = undefined;
      for (const { results } of course.shared) results.release();
    }
    return sampledChanged;
  }

  dispose(): void {
    this.#splitRun.dispose();
    this.#host.pool.trim();
  }

  readonly #createBlocks = (device: Device): EyeBlocks => new EyeBlocks(device, this.head, this.#view.origin);

  readonly #forEyes = (pass: Pass, options: PassSceneOptions): DrawOptions => {
    if (!writesPicture(pass) || options.output) return options;
    if (this.#view.camera === this.#eye) {
      return this.#runner.picture.inOutput
        ? { ...options, rewrite: withEyes('for one eye', options.rewrite) }
        : options;
    }
    const clips = this.#host.renderer?.device.driver.capabilities.clipDistance;
    const rewrite = withEyes(clips ? 'for both eyes' : 'for both eyes by discarding', options.rewrite);
    return { ...options, camera: this.head, rewrite, createBlocks: this.#createBlocks };
  };

  #courseFor(plan: Plan, { device }: Renderer): Course {
    // A bucket of the application's may push an area or a scissor, which is meant for one eye.
    const canJoin = device.driver.capabilities.repeatedInstances === true && this.#view.buckets.every(hasStockHooks);
    if (this.#course?.plan === plan && this.#course.canJoin === canJoin) return this.#course;
    const plans = planEyes(plan, canJoin);
    const { shared, together, each, refused } = plans;
    for (const run of refused) {
      run.warn(`"${run.pass.name}" does not suit a view with two eyes, such as a headset's, and stays off in one.`);
      run.results.withdraw();
    }
    for (const run of plan.runs) run.reset();
    // Temporal filters are off in stereo, so the scene gets its multisampling back.
    const offscreen = plan.offscreen && plan.gatherer ? { ...plan.offscreen, samples: undefined } : plan.offscreen;
    const joined = together.length > 0;
    const first = joined ? [...shared, ...together, this.#handOver] : shared;
    this.#course = {
      ...plans,
      plan,
      canJoin,
      forBoth: partOf(plan, first, { offscreen: joined ? offscreen : undefined, releases: first.map(() => []) }),
      forEach: joined
        ? partOf(plan, [this.#splitRun, ...each], { offscreen: offscreen && { ...offscreen, samples: 1 } })
        : partOf(plan, each, { offscreen }),
    };
    return this.#course;
  }

  #halve({ width, height }: { readonly width: number; readonly height: number }): Halves {
    const { area } = this.#view;
    const known = this.#halves;
    if (known?.area === area && known.width === width && known.height === height) return known;
    const [left, , both] = area.toPixels(width, height);
    const half = Math.floor(both / 2);
    const columns = (from: number, count: number): ViewPortArea =>
      new ViewPortArea({ ...area, x: from / width, width: count / width });
    const eyes = [columns(left, half), columns(left + half, half)];
    this.#halves = { area, width, height, pair: columns(left, 2 * half), eyes };
    return this.#halves;
  }

  #runOf(pass: Pass): PassRun {
    const run = new PassRun(pass, this.#host, this.#view, this.#runner.picture);
    const step = { pass, stage: pass.stage, reads: [], needs: [] };
    run.wiring = { step, writers: new Map(), histories: [], sampledAsScene: false, mayDrawOutput: false };
    return run;
  }
}
