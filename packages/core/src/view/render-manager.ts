import { InvalidArgumentError } from '../base/errors.js';
import { checkOption } from '../base/options.js';
import { LIGHT_MODES, type LightMode } from '../data/material/technique-def.js';
import { WorldParameters } from '../data/material/world-parameters.js';
import type { BucketElement } from '../draw/comparators.js';
import type { Renderer } from '../draw/renderer.js';
import type { Capabilities } from '../driver/descriptors.js';
import type { Camera } from '../scene/camera/camera.js';
import { ControlRunner } from '../scene/spatial/control-runner.js';
import type { PassOptions } from './pass-options.js';
import { ProcessorRunner } from './processor-runner.js';
import type { SceneProcessor } from './scene-processor.js';
import { ViewPort } from './view-port.js';

const NO_OPTIONS: PassOptions = {};
const wasRemoved = (viewPort: ViewPort, processor: SceneProcessor): boolean => !viewPort.processors.includes(processor);

/** The engine's viewports: pre views are drawn first, then main views, then post views, each in order of creation. */
export class RenderManager {
  /** @internal Replaced after a device loss, and absent during one. */
  renderer: Renderer | undefined;
  /** For every viewport. */
  readonly worldParameters: WorldParameters = new WorldParameters();
  #stages: readonly (readonly ViewPort[])[] = [[], [], []];
  #all: readonly ViewPort[] = [];
  #lighting = {
    preferredLightMode: 'MultiPass' as LightMode,
    lightBatchSize: 1,
    worldParameters: this.worldParameters,
  };
  readonly #controls: ControlRunner;
  readonly #processors: ProcessorRunner;
  /** The scene list of each enabled viewport, as `#controls` last saw them. */
  readonly #watched: (ViewPort['scenes'] | undefined)[] = [];
  readonly #report: (error: unknown) => void;
  readonly #rectangle: number[] = [];

  /** @internal */
  constructor(report: (error: unknown) => void) {
    this.#report = report;
    this.#controls = new ControlRunner(report);
    this.#processors = new ProcessorRunner(this, report);
  }

  /** Of the device in use. Undefined while there is none, which is never so in a frame. */
  get capabilities(): Capabilities | undefined {
    return this.renderer?.device.driver.capabilities;
  }

  /** The samples for each pixel of the screen. */
  get samples(): 1 | 4 {
    return this.renderer?.screen?.samples ?? 1;
  }

  /**
   * Whether the passes so far in this frame drew all that they were asked to: it is no rehearsal, and no shader is on its
   * way. What is drawn once and kept should be drawn again until this is true afterwards.
   */
  get settled(): boolean {
    return this.renderer?.rehearsing === false && this.renderer.device.pending.size === 0;
  }

  get preViews(): readonly ViewPort[] {
    return this.#stages[0];
  }

  get mainViews(): readonly ViewPort[] {
    return this.#stages[1];
  }

  get postViews(): readonly ViewPort[] {
    return this.#stages[2];
  }

  createPreView(name: string, camera: Camera): ViewPort {
    return this.#add(0, new ViewPort(name, camera));
  }

  createMainView(name: string, camera: Camera): ViewPort {
    return this.#add(1, new ViewPort(name, camera));
  }

  /** Unlike the others, a post view starts with its clear flags off. */
  createPostView(name: string, camera: Camera): ViewPort {
    return this.#add(2, new ViewPort(name, camera).setClearFlags(false, false, false));
  }

  /** Also cleans up its processors. Returns whether it was one of the manager's. */
  removeView(viewPort: ViewPort): boolean {
    const known = this.#all.includes(viewPort);
    this.#setStages(this.#stages.map((stage) => stage.filter((other) => other !== viewPort)));
    this.#processors.end((other) => other === viewPort);
    this.renderer?.forget(viewPort);
    return known;
  }

  /** Decides between techniques of one name. `MultiPass` by default, as in jME. */
  get preferredLightMode(): LightMode {
    return this.#lighting.preferredLightMode;
  }

  set preferredLightMode(mode: LightMode) {
    const preferredLightMode = checkOption(mode, LIGHT_MODES, 'preferredLightMode', 'RenderManager');
    this.#lighting = { ...this.#lighting, preferredLightMode };
  }

  /** The lights that a `SinglePass` technique takes in one draw. 1 by default, as in jME. */
  get singlePassLightBatchSize(): number {
    return this.#lighting.lightBatchSize;
  }

  set singlePassLightBatchSize(lightBatchSize: number) {
    if (!Number.isInteger(lightBatchSize) || lightBatchSize < 1 || lightBatchSize > 64) {
      throw new InvalidArgumentError(`singlePassLightBatchSize must be 1 to 64, not ${lightBatchSize}.`);
    }
    this.#lighting = { ...this.#lighting, lightBatchSize };
  }

  /** Draws a viewport now, with its processors and its controls' `render`. For use within a frame. */
  renderViewPort(viewPort: ViewPort, tpf: number = 0): void {
    const { renderer } = this;
    if (!renderer || !viewPort.enabled) return;
    const { processors } = viewPort;
    const output = viewPort.output ?? renderer.screen;
    if (!output) return;
    const { 2: width, 3: height } = viewPort.area.toPixels(output.width, output.height, this.#rectangle);
    if (width === 0 || height === 0) return;
    viewPort.camera.resize(width, height);
    if (processors.length > 0) this.#processors.begin(viewPort, processors, width, height, tpf);
    if (!renderer.rehearsing) this.#controls.render(this, viewPort);
    if (processors.length > 0) this.#process(viewPort, processors);
    else this.renderViewPortQueues(viewPort);
  }

  /**
   * One pass: clears, then draws the viewport's scenes. No processor or control is called. Returns whether any geometry
   * was drawn: none is in a rehearsal, or before its shader is ready.
   */
  renderViewPortQueues(viewPort: ViewPort, options: PassOptions = NO_OPTIONS): boolean {
    try {
      return this.renderer?.renderPass(viewPort, options, this.#lighting) ?? false;
    } catch (error) {
      this.#report(error);
      return false;
    }
  }

  /** What the viewport would now draw in a bucket, in drawing order. */
  gatherGeometry(viewPort: ViewPort, bucket: string): BucketElement[] {
    return this.renderer?.gather(viewPort, bucket, this.#lighting) ?? [];
  }

  /** @internal Each control runs once, however many viewports show it. */
  updateControls(tpf: number): void {
    const views = this.#all;
    let changed = this.#watched.length !== views.length;
    this.#watched.length = views.length;
    for (let i = 0; i < views.length; i++) {
      const scenes = views[i].enabled ? views[i].scenes : undefined;
      changed ||= scenes !== this.#watched[i];
      this.#watched[i] = scenes;
    }
    if (changed) this.#controls.watch([...new Set(this.#watched.flatMap((scenes) => scenes ?? []))]);
    this.#controls.update(tpf);
  }

  /** @internal Cameras follow at once, so that picking is right before the next frame is drawn. */
  resize(width: number, height: number): void {
    if (!this.renderer?.resize(width, height)) return;
    for (const { output, area, camera } of this.#all) {
      area.toPixels(width, height, this.#rectangle);
      if (!output) camera.resize(this.#rectangle[2], this.#rectangle[3]);
    }
  }

  /** @internal */
  renderViews(tpf: number): void {
    this.#processors.end(wasRemoved);
    const views = this.#all;
    for (let i = 0; i < views.length; i++) this.renderViewPort(views[i], tpf);
  }

  /** @internal */
  dispose(): void {
    this.#processors.end(() => true);
    this.#controls.watch([]);
  }

  #process(viewPort: ViewPort, processors: readonly SceneProcessor[]): void {
    this.#processors.each(processors, (processor) => processor.postQueue?.(viewPort));
    let drawn = false;
    this.#processors.each(processors, (processor) => {
      drawn ||= processor.renderScene?.(viewPort) ?? false;
    });
    if (!drawn) this.renderViewPortQueues(viewPort);
    this.#processors.each(processors, (processor) => processor.postFrame?.(viewPort.output, viewPort));
  }

  #add(stage: number, viewPort: ViewPort): ViewPort {
    this.#setStages(this.#stages.map((views, index) => (index === stage ? [...views, viewPort] : views)));
    return viewPort;
  }

  #setStages(stages: readonly (readonly ViewPort[])[]): void {
    this.#stages = stages;
    this.#all = stages.flat();
  }
}
