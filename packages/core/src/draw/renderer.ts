import { EngineError } from '../base/errors.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { AppProfiler } from '../engine/app-profiler.js';
import { Device, type DeviceOptions } from '../gpu/device.js';
import type { ResidentTarget } from '../gpu/resources/resident-target.js';
import { Screen } from '../gpu/screen.js';
import type { Lighting } from '../gpu/shading/shading-cache.js';
import { Node } from '../scene/spatial/node.js';
import type { Spatial } from '../scene/spatial/spatial.js';
import { transforms } from '../scene/spatial/transform-store.js';
import type { PassOptions } from '../view/pass-options.js';
import type { ViewPort } from '../view/view-port.js';
import type { AreaClearer, Clearing } from './area-clearer.js';
import type { BucketElement } from './comparators.js';
import type { DrawList } from './lists/draw-list.js';
import { ListCache } from './lists/list-cache.js';
import { RenderSettings } from './render-settings.js';
import { ViewPortArea } from './view-port-area.js';

type Rehearsed = Pick<DrawList, 'firstError'>;

const CLEAR_ALL: Clearing = { clearColor: [0, 0, 0, 1], clearDepth: 1, clearStencil: 0 };

/** Turns viewports into driver passes on one device. */
export class Renderer {
  readonly device: Device;
  /** Absent while the canvas has no area. */
  screen: Screen | undefined;
  /** Set only while a frame's viewports are drawn. */
  profiler: AppProfiler | undefined;
  readonly #samples: 1 | 4;
  readonly #lists: ListCache;
  readonly #clearers = new WeakMap<ViewPort, AreaClearer>();
  readonly #settings = new RenderSettings();
  readonly #rectangle: number[] = [];
  /** The lists that the rehearsal under way has prepared, or could not make. */
  #rehearsed: Set<Rehearsed> | undefined;
  #screenDrawn = false;
  #inPass = false;

  constructor(options: DeviceOptions, samples: 1 | 4) {
    this.device = new Device(options);
    this.#samples = samples;
    this.#lists = new ListCache(this.device);
  }

  get rehearsing(): boolean {
    return this.#rehearsed !== undefined;
  }

  /** Returns whether there is a new screen. */
  resize(width: number, height: number): boolean {
    if (this.screen?.width === width && this.screen.height === height) return false;
    this.screen?.dispose();
    this.screen = width * height > 0 ? new Screen(this.device, width, height, this.#samples) : undefined;
    return this.screen !== undefined;
  }

  beginFrame(time: number, tpf: number): void {
    const { stats } = this.device;
    stats.drawCalls = stats.triangles = stats.uploadedBytes = 0;
    this.device.timer.set(time, tpf);
    this.#lists.nextFrame();
    this.#screenDrawn = false;
  }

  endFrame(): void {
    this.device.collect();
    if (this.screen) this.device.driver.present(this.screen.resident.colors[0]);
  }

  /** Runs `frame` without drawing, to start all that it needs. Returns the first reason why something cannot be drawn. */
  rehearse(frame: () => void): unknown {
    const { stats } = this.device;
    const { uploadedBytes } = stats;
    const lists = new Set<Rehearsed>();
    this.#rehearsed = lists;
    try {
      frame();
    } finally {
      this.#rehearsed = undefined;
      stats.uploadedBytes = uploadedBytes;
    }
    return [...lists].map((list) => list.firstError()).find(Boolean);
  }

  /** Returns whether any of the viewport's geometries was drawn. */
  renderPass(viewPort: ViewPort, options: PassOptions, lighting: Lighting): boolean {
    const { output: chosen = viewPort.output, area = viewPort.area } = options;
    const output = chosen ?? this.screen;
    if (!output) return false;
    const { device } = this;
    const { driver, stats } = device;
    const { 2: width, 3: height } = area.toPixels(output.width, output.height, this.#rectangle);
    if (width === 0 || height === 0) return false;
    let clearing = clearingOf(viewPort, options);
    const partial = width < output.width || height < output.height;
    // As is the GUI's, in most applications.
    if (!clearing && !partial && viewPort.scenes.every(isEmptyNode)) return false;
    const list = this.#updateList(viewPort, options, lighting, output);
    const target = chosen ? device.targets.sync(chosen) : (output as Screen).resident;
    this.#prepare(list, target);

    const cover = partial && clearing ? this.#prepareCover(viewPort, clearing, lighting, output, target) : undefined;
    // What no viewport covers must not show an earlier frame.
    if (partial) clearing = output === this.screen && !this.#screenDrawn ? CLEAR_ALL : undefined;
    if (this.rehearsing || (!clearing && !cover && list.isEmpty)) return false;

    this.#screenDrawn ||= output === this.screen;
    this.#inPass = true;
    this.profiler?.step('Draw');
    driver.beginPass({ target: target.target, ...clearing, onTime: this.profiler?.timePass?.(viewPort) });
    if (cover) this.#draw(cover, viewPort, new ViewPortArea({ ...area, minDepth: 0, maxDepth: 1 }), target);
    const { drawCalls } = stats;
    this.#draw(list, viewPort, area, target);
    driver.endPass();
    this.#inPass = false;
    if (chosen) device.targets.rendered(chosen);
    this.profiler?.step('Processors');
    return stats.drawCalls > drawCalls;
  }

  gather(viewPort: ViewPort, bucket: string, lighting: Lighting): BucketElement[] {
    const output = viewPort.output ?? this.screen;
    return output ? this.#updateList(viewPort, {}, lighting, output).gather(bucket, viewPort.camera) : [];
  }

  forget(viewPort: ViewPort): void {
    const cover = this.#clearers.get(viewPort)?.viewPort;
    this.#lists.drop((other) => other === viewPort || other === cover);
  }

  dispose(): void {
    this.#lists.drop(() => true);
    this.device.dispose();
  }

  /** Everything may have changed since the last pass, for states, controls and processors run between passes. */
  #updateList(viewPort: ViewPort, options: PassOptions, lighting: Lighting, output: FrameBuffer | Screen): DrawList {
    if (this.#inPass) throw new EngineError('A bucket cannot start a pass of its own. Use a SceneProcessor.');
    const { device } = this;
    const { camera = viewPort.camera, area = viewPort.area, buckets = viewPort.buckets } = options;
    const { 0: x, 1: y, 2: width, 3: height } = area.toPixels(output.width, output.height, this.#rectangle);
    camera.resize(width, height);
    this.profiler?.step('Transforms');
    transforms.update();
    this.profiler?.step('Cull');
    device.shading.update();
    device.pass++;
    const list = this.#lists.get(viewPort, options, lighting);
    list.update(viewPort.scenes, buckets, camera, x, y);
    this.profiler?.step('Processors');
    return list;
  }

  #prepare(list: DrawList, target: ResidentTarget): void {
    this.#rehearsed?.add(list);
    this.profiler?.step('Upload');
    list.prepare(target, this.rehearsing);
    this.profiler?.step('Processors');
  }

  #prepareCover(
    viewPort: ViewPort,
    clearing: Clearing,
    lighting: Lighting,
    output: FrameBuffer | Screen,
    target: ResidentTarget,
  ): DrawList | undefined {
    const { compiler } = this.device;
    const { error } = compiler;
    if (error) {
      // Every pass comes here, so trying again is left to the next new material.
      this.device.report(error);
      this.#rehearsed?.add({ firstError: () => error });
      return undefined;
    }
    if (!compiler.code) {
      this.device.await(compiler.load());
      return undefined;
    }
    let clearer = this.#clearers.get(viewPort);
    if (clearer?.colorTargets !== target.colors.length) {
      clearer = new compiler.code.AreaClearer(target.colors.length);
      this.#clearers.set(viewPort, clearer);
    }
    clearer.set(clearing);
    const list = this.#updateList(clearer.viewPort, {}, lighting, output);
    this.#prepare(list, target);
    return list;
  }

  #draw(list: DrawList, viewPort: ViewPort, area: ViewPortArea, target: ResidentTarget): void {
    const { device } = this;
    const settings = this.#settings;
    for (let at = 0; at < list.queues.length; at++) {
      const { bucket, runs, runCount } = list.queues[at];
      if (runCount === 0) continue;
      settings.reset(area);
      try {
        bucket.setupRender(viewPort, settings);
        const drawn = this.#apply(settings, target) ? runCount : 0;
        for (let i = 0; i < drawn; i++) {
          const { batch, first, count, additive } = runs[i];
          batch.binding.draw(device, first, count, additive);
        }
        bucket.cleanupRender(viewPort, settings);
        settings.checkBalanced(bucket.name);
      } catch (error) {
        device.report(error);
      }
    }
  }

  /** Returns whether any pixel can be drawn. */
  #apply({ viewPort, scissor }: RenderSettings, target: ResidentTarget): boolean {
    const { driver } = this.device;
    const box = viewPort.toPixels(target.width, target.height, this.#rectangle);
    if (box[2] === 0 || box[3] === 0) return false;
    driver.setViewport(box[0], box[1], box[2], box[3], viewPort.minDepth, viewPort.maxDepth);
    scissor.toPixels(target.width, target.height, box);
    driver.setScissor(box[0], box[1], box[2], box[3]);
    return true;
  }
}

function clearingOf(viewPort: ViewPort, { clear, backgroundColor }: PassOptions): Clearing | undefined {
  const clearColor = (clear ?? viewPort.clearColor) ? (backgroundColor ?? viewPort.backgroundColor) : undefined;
  const clearDepth = (clear ?? viewPort.clearDepth) ? 1 : undefined;
  const clearStencil = (clear ?? viewPort.clearStencil) ? 0 : undefined;
  return clearColor || clearDepth || clearStencil === 0 ? { clearColor, clearDepth, clearStencil } : undefined;
}

function isEmptyNode(spatial: Spatial): boolean {
  return spatial instanceof Node && spatial.peekChildren().length === 0;
}
