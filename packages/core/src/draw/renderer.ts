import { EngineError } from '../base/errors.js';
import { Quad } from '../data/mesh/shapes/quad.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { ImportedTarget } from '../driver/driver.js';
import { Device, type DeviceOptions } from '../gpu/device.js';
import type { ResidentTarget } from '../gpu/resources/resident-target.js';
import { Screen } from '../gpu/screen.js';
import { transforms } from '../scene/spatial/transform-store.js';
import { AreaClearer } from './area-clearer.js';
import type { BucketElement } from './comparators.js';
import { type Clearing, type DrawRequest, isEmptyNode } from './draw-request.js';
import { FrameHold } from './frame-hold.js';
import type { DrawProfiler } from './frame-stage.js';
import type { FrameSummary } from './frame-summary.js';
import { KeptPictures } from './kept-pictures.js';
import type { DrawList } from './lists/draw-list.js';
import { ListCache } from './lists/list-cache.js';
import { PendingPass } from './pending-pass.js';
import { ScreenUsage } from './screen-usage.js';

/** Turns draws of scenes into driver passes on one device. Consecutive draws to one output share a pass. */
export class Renderer {
  readonly device: Device;
  /** For everything that is drawn full screen. */
  readonly quad = new Quad(1, 1);
  /** Absent while the canvas has no area. */
  screen: Screen | undefined;
  /** Set only while a frame's viewports are drawn. */
  profiler: DrawProfiler | undefined;
  /** True during `rehearse` and `survey`. */
  rehearsing = false;
  hold = new FrameHold();
  /** While set, it is told of every draw. */
  summary: FrameSummary | undefined;
  /** While set, it is called before anything is done for a draw. It may draw too. */
  observer: ((request: DrawRequest, list: DrawList) => void) | undefined;
  /** Set while something other than the canvas shows the screen. */
  display: { readonly target: ImportedTarget | undefined } | undefined;
  /** For the parts of the screen that no viewport covers. */
  readonly #blank: Clearing;
  readonly #samples: 1 | 4;
  readonly #lists: ListCache;
  readonly #pending: PendingPass;
  readonly #kept = new KeptPictures();
  readonly #clearers = new WeakMap<object, AreaClearer>();
  readonly #rectangle: number[] = [];
  #screenUsage = new ScreenUsage();
  /** The lists that the rehearsal under way has prepared. */
  #rehearsed: Set<DrawList> | undefined;

  constructor(options: DeviceOptions, samples: 1 | 4, alpha: boolean) {
    this.device = new Device(options);
    this.#samples = samples;
    this.#lists = new ListCache(this.device);
    this.#blank = { clearColor: [0, 0, 0, alpha ? 0 : 1], clearDepth: 1, clearStencil: 0 };
    this.#pending = new PendingPass(this.device);
  }

  /** Whether a driver pass is open, as it is while a bucket's hooks run. */
  get inPass(): boolean {
    return this.#pending.sending;
  }

  /** Returns whether there is a new screen. */
  resize(width: number, height: number): boolean {
    if (this.screen?.width === width && this.screen.height === height) return false;
    this.screen?.dispose();
    this.screen = width * height > 0 ? new Screen(this.device, width, height, this.#samples) : undefined;
    this.#screenUsage = new ScreenUsage();
    this.hold = new FrameHold();
    return this.screen !== undefined;
  }

  beginFrame(time: number, tpf: number, speed: number): void {
    const { stats } = this.device;
    stats.drawCalls = stats.triangles = stats.uploadedBytes = 0;
    this.device.timer.set(time, tpf, speed);
    this.#lists.nextFrame();
    this.#screenUsage.beginFrame();
  }

  /** A frame that was not `drawn` leaves the canvas as it is. */
  endFrame(drawn: boolean): void {
    this.device.collect();
    if (!drawn) return;
    // An earlier viewport may have been drawn before a later one made the frame be held.
    const spoiled = this.hold.active && this.#screenUsage.drawn;
    this.hold.endFrame();
    const { screen, display } = this;
    const { driver } = this.device;
    if (!screen || spoiled) return;
    if (!display) driver.present(screen.resident.colors[0]);
    else if (display.target) driver.presentTo?.(screen.resident.colors[0], display.target);
  }

  /** Runs `frame` without drawing, to start all that it needs. Returns the first reason why something cannot be drawn. */
  rehearse(frame: () => void): unknown {
    this.flush();
    const { stats } = this.device;
    const { uploadedBytes } = stats;
    const lists = new Set<DrawList>();
    this.device.allowance.renew();
    this.#rehearsed = lists;
    this.rehearsing = true;
    try {
      frame();
    } finally {
      this.#rehearsed = undefined;
      this.rehearsing = false;
      stats.uploadedBytes = uploadedBytes;
    }
    return [...lists].map((list) => list.firstError()).find(Boolean);
  }

  /** A dry run that prepares only what is in view, as a real frame does. */
  survey<Result>(frame: () => Result): Result {
    this.flush();
    this.rehearsing = true;
    try {
      return frame();
    } finally {
      this.rehearsing = false;
    }
  }

  /**
   * Culls, sorts and uploads now, and sends the draws at the next `flush`, or when another output is drawn to. Returns
   * whether the output gets any of the geometries, or in a survey would.
   */
  draw(request: DrawRequest): boolean {
    const { client, destination, mode } = request;
    const { output, area } = destination;
    const size = output ?? this.screen;
    if (!size) return false;
    const { 2: width, 3: height } = area.toPixels(size.width, size.height, this.#rectangle);
    if (width === 0 || height === 0) return false;
    const partial = width < size.width || height < size.height;
    const scenes = request.options.scenes ?? request.source.scenes;
    if (!destination.clearing && !partial && scenes.every(isEmptyNode)) return false;

    const list = this.#lists.get(request);
    this.observer?.(request, list);
    const pending = this.#pending;
    if (pending.output !== undefined && !this.#canJoinPending(request, list, partial)) this.flush();
    const target = this.#targetOf(size);
    this.#update(list, request, target);
    this.#prepare(list, target);
    client.noteSampled?.(list.sampled);
    const cover = partial && destination.clearing ? this.#prepareCover(request, target) : undefined;
    this.summary?.add(request, list, target);
    if (cover) this.summary?.add(...cover, target);
    if (list.lacksGeometry) this.hold.suspect();
    if (this.#rehearsed || mode === 'prepare') return false;
    if (this.rehearsing) return list.canDraw;
    // Never hold a frame on a headset: a frozen picture while the head turns is worse than a missing object.
    if (!output && !this.display && this.hold.check(this.device.pending.size)) return false;

    const keep = mode === 'keep' && output && destination.clearing !== undefined;
    if (keep && this.#kept.holds(target, destination, list)) {
      if (client.outcome === 'idle') client.outcome = 'kept';
      return list.canDraw;
    }
    // What no viewport covers must not show an earlier frame.
    const clearing = partial ? (output || this.#screenUsage.drawn ? undefined : this.#blank) : destination.clearing;
    if (!clearing && !cover && list.isEmpty) return false;

    const joins = pending.output !== undefined;
    if (client.outcome !== 'drawn') client.outcome = joins ? 'merged' : 'drawn';
    if (!joins) pending.open(output, target, clearing);
    if (!joins && !output) this.#screenUsage.beginPass(clearing);
    if (cover) pending.add(...cover);
    pending.add(request, list);
    if (output) this.#kept.spoil(target, area);
    if (keep && (!cover || cover[1].canDraw)) this.#kept.record(target, destination, list);
    return list.canDraw;
  }

  /** Sends the draws that wait. Call it before code that may edit what they use. */
  flush(): void {
    if (this.#pending.output !== undefined) this.#send(false);
  }

  /** Says that nothing more is drawn to an output before it is cleared, so its depth and samples need not be stored. */
  finish(output: FrameBuffer | null): void {
    if (this.#pending.output === output) this.#send(output !== null || this.#screenUsage.mayDiscard);
  }

  gather(request: DrawRequest, bucket: string): BucketElement[] {
    const size = request.destination.output ?? this.screen;
    if (!size) return [];
    this.flush();
    const list = this.#lists.get(request);
    this.#update(list, request, this.#targetOf(size));
    return list.gather(bucket, request.camera);
  }

  /** Drops the draw lists of an owner. */
  forget(owner: object): void {
    if (this.#pending.hasOwner(owner)) this.flush();
    this.#lists.drop(owner);
  }

  dispose(): void {
    this.#lists.dispose();
    this.device.dispose();
  }

  #targetOf(output: FrameBuffer | Screen): ResidentTarget {
    return output instanceof Screen ? output.resident : this.device.targets.sync(output);
  }

  #canJoinPending(request: DrawRequest, list: DrawList, partial: boolean): boolean {
    const { destination, owner } = request;
    const pending = this.#pending;
    if (pending.output !== destination.output || pending.conflictsWith(request, list)) return false;
    // A device can time only whole passes, so draws are not merged while profiling.
    if (this.profiler?.timePass && !pending.isFor(request.client)) return false;
    // Only a part can be cleared within a pass, and an owner's clearer holds one colour at a time.
    return !destination.clearing || (partial && !pending.hasOwner(owner));
  }

  #send(discard: boolean): void {
    const pending = this.#pending;
    if (pending.sending) return;
    if (pending.output === null) this.#screenUsage.endPass(discard);
    try {
      pending.send(discard, this.profiler);
    } catch (error) {
      this.device.report(error);
    }
  }

  /** Everything may have changed since the last draw, for controls and processors run between draws. */
  #update(list: DrawList, { source, options, camera, shift, destination }: DrawRequest, target: ResidentTarget): void {
    if (this.#pending.sending) throw new EngineError('A bucket cannot start a pass of its own. Use a RenderPass.');
    const { device } = this;
    const { 0: x, 1: y, 2: width, 3: height } = destination.area.toPixels(target.width, target.height, this.#rectangle);
    camera.resize(width, height);
    this.profiler?.step('Transforms');
    transforms.update();
    this.profiler?.step('Cull');
    device.shading.update();
    device.pass++;
    list.update(options.scenes ?? source.scenes, options.buckets ?? source.buckets, camera, x, y, shift, target);
    this.profiler?.step('Processors');
  }

  #prepare(list: DrawList, target: ResidentTarget): void {
    this.#rehearsed?.add(list);
    this.profiler?.step('Upload');
    list.prepare(target, this.#rehearsed !== undefined, this.rehearsing);
    this.profiler?.step('Processors');
  }

  #prepareCover(request: DrawRequest, target: ResidentTarget): [DrawRequest, DrawList] {
    const hasCompiler = this.device.compiler.code !== undefined;
    let clearer = this.#clearers.get(request.owner);
    // A material that could not get the compiler stays failed, so it is replaced once the compiler is here.
    if (clearer?.colorTargets !== target.colors.length || (hasCompiler && clearer.failed)) {
      clearer = new AreaClearer(target.colors.length, this.quad);
      this.#clearers.set(request.owner, clearer);
    }
    const cover = clearer.coverFor(request);
    const list = this.#lists.get(cover);
    this.#update(list, cover, target);
    this.#prepare(list, target);
    clearer.failed ||= !hasCompiler && list.firstError() !== undefined;
    return [cover, list];
  }
}
