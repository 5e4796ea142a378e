import { InvalidArgumentError } from '../base/errors.js';
import { checkOption } from '../base/options.js';
import { LIGHT_MODES, type LightMode } from '../data/material/technique-def.js';
import { WorldParameters } from '../data/material/world-parameters.js';
import type { BucketElement } from '../draw/comparators.js';
import { isEmptyNode } from '../draw/draw-request.js';
import type { Renderer } from '../draw/renderer.js';
import type { Capabilities } from '../driver/descriptors.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import { TargetPool } from '../graph/target-pool.js';
import type { GraphHost } from '../graph/view.js';
import type { Camera } from '../scene/camera/camera.js';
import { PerspectiveCamera } from '../scene/camera/perspective-camera.js';
import { ControlRunner } from '../scene/controls/control-runner.js';
import { lodHook } from '../scene/controls/lod-hook.js';
import type { Geometry } from '../scene/spatial/geometry.js';
import type { PassOptions } from './pass-options.js';
import { ProcessorRunner } from './processor-runner.js';
import type { SceneProcessor } from './scene-processor.js';
import { ViewDrawer } from './view-drawer.js';
import { ViewPort } from './view-port.js';

const NO_OPTIONS: PassOptions = {};
const wasRemoved = (viewPort: ViewPort, processor: SceneProcessor): boolean => !viewPort.processors.includes(processor);

/** The engine's viewports: pre views are drawn first, then main views, then post views, each in order of creation. */
export class RenderManager {
  /** The world parameters of every viewport. */
  readonly worldParameters: WorldParameters = new WorldParameters();
  #stages: readonly (readonly ViewPort[])[] = [[], [], []];
  #all: readonly ViewPort[] = [];
  /** Has no scenes and clears nothing: it is there to run `graph`. */
  readonly #frameView = new ViewPort('Frame', new PerspectiveCamera()).setClearFlags(false, false, false);
  readonly #host: GraphHost;
  readonly #drawers = new WeakMap<ViewPort, ViewDrawer>();
  readonly #controls: ControlRunner;
  readonly #processors: ProcessorRunner;
  /** The scene list of each enabled viewport, as `#controls` last saw them. */
  readonly #watched: (ViewPort['scenes'] | undefined)[] = [];
  readonly #rectangle: number[] = [];
  #pixelRatio = 1;

  /** @internal */
  constructor(report: (error: unknown) => void, alpha: boolean = false) {
    const lighting = {
      preferredLightMode: 'MultiPass',
      lightBatchSize: 1,
      worldParameters: this.worldParameters,
    } as const;
    this.#host = { renderer: undefined, lighting, alpha, pool: new TargetPool(), report };
    this.#controls = new ControlRunner(report);
    this.#processors = new ProcessorRunner(this, report, () => this.renderer?.flush());
  }

  /** For passes that belong to no viewport, such as those that bake light probes. It runs before all viewports. */
  get graph(): FrameGraph {
    return this.#frameView.graph;
  }

  /** @internal Replaced after a device loss, and absent during one. */
  get renderer(): Renderer | undefined {
    return this.#host.renderer;
  }

  /** @internal */
  set renderer(renderer: Renderer | undefined) {
    this.#host.renderer = renderer;
  }

  /** @internal Whether something shows through the screen. */
  set alpha(alpha: boolean) {
    this.#host.alpha = alpha;
  }

  /** The capabilities of the device in use. Undefined while there is none, which is never the case during a frame. */
  get capabilities(): Capabilities | undefined {
    return this.renderer?.device.driver.capabilities;
  }

  /** Whether the engine was made with `largeWorld`, so that viewports' origins move. */
  get largeWorld(): boolean {
    return this.renderer?.device.largeWorld !== undefined;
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

  /** The engine's `pixelRatio`, for what is sized in CSS pixels. */
  get pixelRatio(): number {
    return this.#pixelRatio;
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

  /** Creates a viewport that is drawn before the main views, as for rendering to a texture. */
  createPreView(name: string, camera: Camera): ViewPort {
    return this.#add(0, new ViewPort(name, camera));
  }

  /** Creates a viewport that is drawn after the pre views, and after the main views that exist already. */
  createMainView(name: string, camera: Camera): ViewPort {
    return this.#add(1, new ViewPort(name, camera));
  }

  /** Creates a viewport that is drawn after the main views, as for a GUI. It starts with its clear flags off. */
  createPostView(name: string, camera: Camera): ViewPort {
    return this.#add(2, new ViewPort(name, camera).setClearFlags(false, false, false));
  }

  /** Removes a viewport, and cleans up its processors and passes. Returns whether it was one of the manager's. */
  removeView(viewPort: ViewPort): boolean {
    const known = this.#all.includes(viewPort);
    this.#setStages(this.#stages.map((stage) => stage.filter((other) => other !== viewPort)));
    this.#processors.end((other) => other === viewPort);
    this.#drawers.get(viewPort)?.dispose();
    this.#drawers.delete(viewPort);
    return known;
  }

  /** Decides between techniques of one name. `MultiPass` by default, as in jME. */
  get preferredLightMode(): LightMode {
    return this.#host.lighting.preferredLightMode;
  }

  set preferredLightMode(mode: LightMode) {
    const preferredLightMode = checkOption(mode, LIGHT_MODES, 'preferredLightMode', 'RenderManager');
    this.#host.lighting = { ...this.#host.lighting, preferredLightMode };
  }

  /** The lights that a `SinglePass` technique takes in one draw. 1 by default, as in jME. */
  get singlePassLightBatchSize(): number {
    return this.#host.lighting.lightBatchSize;
  }

  set singlePassLightBatchSize(lightBatchSize: number) {
    if (!Number.isInteger(lightBatchSize) || lightBatchSize < 1 || lightBatchSize > 64) {
      throw new InvalidArgumentError(`singlePassLightBatchSize must be 1 to 64, not ${lightBatchSize}.`);
    }
    this.#host.lighting = { ...this.#host.lighting, lightBatchSize };
  }

  /** Draws a viewport now, with its graph, its processors and its controls' `render`. For use within a frame. */
  renderViewPort(viewPort: ViewPort, tpf: number = 0): void {
    this.renderer?.flush();
    this.#render(viewPort, tpf);
    this.renderer?.flush();
  }

  /**
   * One draw, at once and outside the frame graph: clears, then draws the viewport's scenes. No processor or control is
   * called. Returns whether any geometry was drawn: none is in a rehearsal, or before its shader is ready.
   */
  renderViewPortQueues(viewPort: ViewPort, options: PassOptions = NO_OPTIONS): boolean {
    const { renderer } = this;
    try {
      renderer?.flush();
      const drawn = renderer?.draw(this.#drawerOf(viewPort).requestFor(options)) ?? false;
      renderer?.flush();
      return drawn && !renderer?.rehearsing;
    } catch (error) {
      this.#host.report(error);
      return false;
    }
  }

  /** The geometries that are being drawn, by the number that a rewrite's prelude has as `record.x`. It holds for this frame. */
  listGeometries(): readonly (Geometry | undefined)[] {
    return this.renderer?.device.objects.geometries.slice() ?? [];
  }

  /** What the viewport would now draw in a bucket, in drawing order. */
  gatherGeometry(viewPort: ViewPort, bucket: string): BucketElement[] {
    return this.renderer?.gather(this.#drawerOf(viewPort).requestFor(NO_OPTIONS), bucket) ?? [];
  }

  /** @internal Each control runs once, however many viewports show it. */
  updateControls(tpf: number): void {
    this.#watchScenes();
    this.#controls.update(tpf);
  }

  /** @internal Returns whether any control has a `fixedUpdate`. */
  stepControls(step: number): boolean {
    this.#watchScenes();
    return this.#controls.fixedUpdate(step);
  }

  /** @internal What the controls of all scenes are waiting for. */
  whenDrawable(): Promise<void>[] {
    this.#watchScenes();
    return this.#controls.whenDrawable(this);
  }

  #watchScenes(): void {
    const views = this.#all;
    let changed = this.#watched.length !== views.length;
    if (changed) this.#watched.length = views.length;
    for (let i = 0; i < views.length; i++) {
      const scenes = views[i].enabled ? views[i].scenes : undefined;
      changed ||= scenes !== this.#watched[i];
      this.#watched[i] = scenes;
    }
    if (changed) this.#controls.watch([...new Set(this.#watched.flatMap((scenes) => scenes ?? []))]);
  }

  /** @internal Cameras follow at once, so that picking is right before the next frame is drawn. */
  resize(width: number, height: number, pixelRatio: number = 1): void {
    this.#pixelRatio = pixelRatio;
    if (!this.#host.renderer?.resize(width, height)) return;
    for (const { output, area, camera } of this.#all) {
      area.toPixels(width, height, this.#rectangle);
      if (!output) camera.resize(this.#rectangle[2], this.#rectangle[3]);
    }
  }

  /** @internal */
  renderViews(tpf: number): void {
    const host = this.#host;
    const frameView = this.#frameView;
    const isReal = !host.renderer?.rehearsing;
    if (isReal) host.pool.beginFrame();
    this.#processors.end(wasRemoved);
    if (frameView.graph.groups.length > 0 || this.#drawers.has(frameView)) this.#render(frameView, tpf);
    const views = this.#all;
    let lastOnScreen = views.length - 1;
    while (lastOnScreen >= 0 && (views[lastOnScreen].output || !views[lastOnScreen].enabled)) lastOnScreen--;
    for (let i = 0; i < views.length; i++) {
      this.#render(views[i], tpf);
      if (i === lastOnScreen) host.renderer?.finish(null);
    }
    host.renderer?.flush();
    if (isReal) host.pool.endFrame();
  }

  /** @internal */
  dispose(): void {
    this.#processors.end(() => true);
    for (const viewPort of [this.#frameView, ...this.#all]) this.#drawers.get(viewPort)?.dispose();
    this.#controls.watch([]);
  }

  /** Leaves its last draws waiting, so that the next viewport's can join them. */
  #render(viewPort: ViewPort, tpf: number): void {
    const { renderer } = this.#host;
    const output = viewPort.output ?? renderer?.screen;
    if (!renderer || !output || !viewPort.enabled) return;
    const { 2: width, 3: height } = viewPort.area.toPixels(output.width, output.height, this.#rectangle);
    if (width === 0 || height === 0) return;
    try {
      viewPort.camera.resize(width, height);
      renderer.device.largeWorld?.moveOrigin(viewPort);
      const { processors } = viewPort;
      if (processors.length > 0) this.#processors.begin(viewPort, processors, width, height, tpf);
      this.#controls.prepareView(this, viewPort);
      // What a control edits must not reach the draws of earlier viewports.
      if (!renderer.rehearsing && this.#controls.render(this, viewPort)) renderer.flush();
      if (!renderer.rehearsing && lodHook.choose?.(viewPort)) renderer.flush();
      const drawer = this.#drawers.get(viewPort);
      if (drawer || processors.length > 0 || !isBlank(viewPort))
        (drawer ?? this.#drawerOf(viewPort)).runGraph(renderer, processors, tpf);
    } catch (error) {
      this.#host.report(error);
    }
  }

  #drawerOf(viewPort: ViewPort): ViewDrawer {
    let drawer = this.#drawers.get(viewPort);
    if (!drawer) {
      drawer = new ViewDrawer(this.#host, viewPort, this.#processors);
      this.#drawers.set(viewPort, drawer);
    }
    return drawer;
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

/** Whether it neither clears nor has anything to draw, as the GUI's in most applications. */
function isBlank(viewPort: ViewPort): boolean {
  if (viewPort.clearColor || viewPort.clearDepth || viewPort.clearStencil) return false;
  return viewPort.graph.groups.length === 0 && viewPort.scenes.every(isEmptyNode);
}
