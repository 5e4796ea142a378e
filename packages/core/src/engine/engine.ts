import { AssetManager } from '../assets/asset-manager.js';
import { untilAborted } from '../base/abort.js';
import { DisposedError, EngineError, InvalidArgumentError } from '../base/errors.js';
import { nextTask } from '../base/next-task.js';
import { MappableBuffer } from '../data/buffer/mappable-buffer.js';
import { Material } from '../data/material/material.js';
import type { MaterialDef, ParameterTypes } from '../data/material/material-def.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import { Renderer } from '../draw/renderer.js';
import type { Capabilities } from '../driver/descriptors.js';
import type { Canvas, Driver, DriverFactory } from '../driver/driver.js';
import type { TextureFormat } from '../driver/formats.js';
import type { LargeWorld } from '../gpu/large-world/index.js';
import { prefetchPrograms } from '../gpu/shading/compiler-loader.js';
import { RenderStats } from '../gpu/stats.js';
import type { Camera } from '../scene/camera/camera.js';
import { GuiCamera } from '../scene/camera/gui-camera.js';
import { PerspectiveCamera } from '../scene/camera/perspective-camera.js';
import { Node } from '../scene/spatial/node.js';
import type { Spatial } from '../scene/spatial/spatial.js';
import type { KnownMaterials } from '../stock/known-materials.js';
import { RenderManager } from '../view/render-manager.js';
import type { ViewPort } from '../view/view-port.js';
import { type AppProfiler, guardProfiler } from './app-profiler.js';
import { CanvasSizer } from './canvas-sizer.js';
import type { Display } from './display.js';
import { DriverSession, type SessionListener } from './driver-session.js';
import { checkOptions, checkPixelRatio, type EngineOptions, type StartOptions } from './engine-options.js';
import { type EngineEvents, Events } from './events.js';
import { FrameLoop } from './frame-loop.js';
import { checkTime, GameClock } from './game-clock.js';
import type { OnDemand } from './on-demand.js';
import { type Pixels, readPixels } from './read-pixels.js';
import { AppStateManager } from './state/app-state-manager.js';

/** A canvas, a device, and the loop that updates and draws scenes on them. */
export class Engine {
  readonly canvas: Canvas;
  /** The name of the driver in use, such as `'webgl2'` or `'webgpu'`. */
  readonly backend!: string;
  /** Samples for each pixel of the screen. 4 is multisampling. */
  readonly samples: 1 | 4;
  /** Whether colour textures are decoded from sRGB and the picture is encoded to it. */
  readonly gammaCorrection: boolean;
  /** Whether the page shows through wherever the picture's alpha is below 1. */
  readonly alpha: boolean;
  /** Whether it draws from an origin near the camera, to stay exact at planetary distances. */
  readonly largeWorld: boolean;
  /** Loads and caches models, textures, materials and other files. */
  readonly assets: AssetManager;
  /** The root of the 3D scene. Attach a spatial here to have it drawn. */
  readonly rootNode: Node = new Node('Root Node');
  /** Drawn over everything else, in the canvas's pixels from the bottom left. */
  readonly guiNode: Node = new Node('Gui Node');
  /** The main viewport, which shows `rootNode`. */
  readonly viewPort: ViewPort;
  /** The viewport that shows `guiNode`, after the main one. */
  readonly guiViewPort: ViewPort;
  /** Holds all viewports, and creates more. */
  readonly renderManager: RenderManager;
  /** The app states that run in each frame. */
  readonly states: AppStateManager;
  /** Live counts of the last frame's work, and of the objects on the device. */
  readonly stats: Readonly<RenderStats> = new RenderStats();
  /** Set it to be told of each stage of a frame. */
  profiler: AppProfiler | undefined;

  readonly #life = new AbortController();
  #session!: DriverSession;
  /** The driver that the engine was created with. */
  readonly #ownFactory: DriverFactory;
  #display: Display | undefined;
  readonly #largeWorld: LargeWorld | undefined;
  readonly #sizer: CanvasSizer;
  readonly #events = new Events();
  readonly #loop = new FrameLoop(() => this.#demand?.isAwake !== false && this.#frame(undefined, true));
  readonly #report = (error: unknown): void => {
    this.#rehearsalErrors?.push(error);
    this.#events.report(error);
  };
  /** Returns whether any state or control has a fixed-step hook. */
  readonly #fixedUpdate = (step: number): boolean => {
    const states = this.states.run('fixedUpdate', step);
    const controls = this.renderManager.stepControls(step);
    return this.states.run('afterFixedUpdate', step) || states || controls;
  };
  readonly #runFixedSteps = (): void => this.#clock.catchUp(this.#fixedUpdate);
  #rehearsalErrors: unknown[] | undefined;
  #onDemand = false;
  /** Set once its code has arrived. Until then every frame is drawn. */
  #demand: OnDemand | undefined;
  readonly #clock = new GameClock();
  #framesDrawn = 0;
  #inFrame = false;
  /** Whether the last frame's picture was lost with its device. */
  #frameLost = false;

  private constructor(options: EngineOptions, sizer: CanvasSizer, session: DriverSession, largeWorld?: LargeWorld) {
    this.largeWorld = !!largeWorld;
    this.#largeWorld = largeWorld;
    this.canvas = options.canvas;
    this.samples = options.samples === 1 ? 1 : 4;
    this.gammaCorrection = options.gammaCorrection ?? true;
    this.alpha = Boolean(options.alpha);
    this.assets = options.assets ?? new AssetManager();
    this.states = new AppStateManager(this, this.#report);
    this.renderManager = new RenderManager(this.#report, this.alpha);
    this.viewPort = this.renderManager.createMainView('Default', new PerspectiveCamera()).attachScene(this.rootNode);
    this.guiViewPort = this.renderManager.createPostView('Gui', new GuiCamera()).attachScene(this.guiNode);
    this.guiNode.queueBucket = 'Gui';
    if (this.alpha) this.viewPort.backgroundColor = [0, 0, 0, 0];
    this.#sizer = sizer;
    sizer.onResize = (): void => this.#demand?.wake();
    sizer.observe();
    this.#ownFactory = session.factory;
    this.#adopt(session);
    this.#useDriver(session.driver);
  }

  /** Rejects with a `NoDriverError`, which gives the reason for each, if no driver works. */
  static async create(options: EngineOptions): Promise<Engine> {
    await checkOptions(options);
    const { canvas, drivers, alpha, maxPixelRatio = Infinity } = options;
    if (options.assets) prefetchPrograms(options.assets, drivers[0].language);
    const sizer = new CanvasSizer(canvas, maxPixelRatio);
    // Fitting resizes the canvas several times, which is much cheaper before it has a context.
    sizer.update(Infinity);
    const largeWorld = options.largeWorld ? (await import('../gpu/large-world/index.js')).largeWorld : undefined;
    const factories = largeWorld ? drivers.map(largeWorld.reverseDepth) : drivers;
    return new Engine(
      options,
      sizer,
      await DriverSession.open(factories, canvas, { alpha: Boolean(alpha) }),
      largeWorld,
    );
  }

  /** The main viewport's camera. */
  get camera(): Camera {
    return this.viewPort.camera;
  }

  set camera(camera: Camera) {
    this.viewPort.camera = camera;
  }

  /** The limits and optional features of the device in use. */
  get capabilities(): Capabilities {
    return this.#session.driver.capabilities;
  }

  /** The sum of all frames' seconds. Shaders see it as `g_Time`. */
  get time(): number {
    return this.#clock.time;
  }

  /** Multiplies each frame's seconds, for states, controls and shaders. 1 by default; 0 pauses. */
  get timeScale(): number {
    return this.#clock.scale;
  }

  set timeScale(scale: number) {
    this.#clock.scale = checkTime('timeScale', scale, 0);
    this.#demand?.wake();
  }

  /** The length of the present or last frame in seconds, as `update` gets it. */
  get tpf(): number {
    return this.#clock.tpf;
  }

  /** `tpf` without `timeScale`, for what must go on during a pause. */
  get realTpf(): number {
    return this.#clock.realTpf;
  }

  /** The seconds of `time` between calls of `fixedUpdate`. 1/60 by default. */
  get fixedStep(): number {
    return this.#clock.step;
  }

  set fixedStep(seconds: number) {
    this.#clock.step = checkTime('fixedStep', seconds, 1e-4);
  }

  /** The `time` at the end of the present or last fixed step. In `update`, it is less than a step behind. */
  get fixedTime(): number {
    return this.#clock.fixedTime;
  }

  /** The canvas's pixels for each CSS pixel. */
  get pixelRatio(): number {
    return this.#sizer.pixelRatio;
  }

  /** Limits `pixelRatio` for a canvas that CSS sizes, from the next frame. */
  get maxPixelRatio(): number {
    return this.#sizer.maxPixelRatio;
  }

  set maxPixelRatio(ratio: number) {
    this.#sizer.maxPixelRatio = checkPixelRatio(ratio);
    this.#demand?.wake();
  }

  /**
   * While it is set, the loop takes its frames from there and draws every one, and the screen has its size and is shown on
   * it. The canvas is left alone, and no time passes in a `renderFrame` that the display does not show.
   * `@engine/xr` sets it to a headset.
   */
  get display(): Display | undefined {
    return this.#display;
  }

  set display(display: Display | undefined) {
    if (display && !this.#session.driver.presentTo) {
      throw new EngineError(`The ${this.backend} driver can show frames on its canvas only. See switchDriver.`);
    }
    this.#display = display;
    this.renderManager.alpha = display?.alpha ?? this.alpha;
    this.#setOnDemand(this.#onDemand);
    this.#loop.follow(display);
    if (!this.#inFrame) this.#resize();
  }

  /** How many frames have been drawn. On demand, an update that changes nothing draws none. */
  get framesDrawn(): number {
    return this.#framesDrawn;
  }

  get running(): boolean {
    return this.#loop.running;
  }

  /** Whether it is running, and was started on demand. */
  get onDemand(): boolean {
    return this.#onDemand;
  }

  get disposed(): boolean {
    return this.signal.aborted;
  }

  /** Aborts with a `DisposedError` when the engine is disposed. Pass it to loads that are of no use after that. */
  get signal(): AbortSignal {
    return this.#life.signal;
  }

  /** Adds an event listener. Returns a function that removes it. */
  on<Name extends keyof EngineEvents>(event: Name, listener: EngineEvents[Name]): () => void {
    return this.#events.on(event, listener);
  }

  /** A new material, from a definition or the path of a `.j3md` file. */
  createMaterial<Path extends keyof KnownMaterials>(path: Path): Promise<Material<KnownMaterials[Path]>>;
  createMaterial<Types extends ParameterTypes = ParameterTypes>(
    def: string | MaterialDef<Types>,
  ): Promise<Material<Types>>;
  async createMaterial(def: string | MaterialDef): Promise<Material> {
    // Materials outlive engines, so only a call that is still waiting ends with this one.
    const signal = this.disposed ? undefined : this.signal;
    return new Material(typeof def === 'string' ? await this.assets.loadMaterialDef(def, { signal }) : def);
  }

  /** Renders a frame at each refresh of the display, until `stop`. */
  start(options?: StartOptions): void {
    this.#checkAlive();
    this.#setOnDemand(options?.onDemand === true);
    this.#loop.start();
  }

  /** Stops the loop. `start` resumes it. */
  stop(): void {
    this.#loop.stop();
    this.#setOnDemand(false);
  }

  /** When drawing on demand, forces a frame at the next refresh. Edits to the scene need no such call. */
  requestFrame(): void {
    this.#demand?.request();
  }

  /** Updates by `seconds`, or by the time since the last frame, and draws. What is not ready yet is left out. */
  renderFrame(seconds?: number): void {
    this.#frame(seconds, false);
  }

  /**
   * Resolves when all that the scenes need now, in view or not, is compiled and uploaded. Rejects with the first
   * shader or asset error, once everything else is ready. Each call asks again for files that could not be fetched.
   */
  ready(): Promise<void> {
    return this.#settle(
      () => this.renderManager.renderViews(0),
      () => this.renderManager.whenDrawable(),
    );
  }

  /** As `ready`, for a spatial that is not attached yet, so that it is drawn in the first frame after it is. */
  async warmUp(spatial: Spatial, viewPort: ViewPort = this.viewPort): Promise<void> {
    const { warmUp } = await untilAborted(this.signal, import('./warm-up.js'));
    await warmUp(this.renderManager, spatial, viewPort, (frame, awaited) => this.#settle(frame, awaited));
    this.#checkAlive();
  }

  /** Reads the pixels of the last frame, or of one colour texture of a frame buffer. */
  async readPixels(frameBuffer?: FrameBuffer, colorIndex: number = 0): Promise<Pixels> {
    this.#checkAlive();
    // The read must be queued before the caller's next frame, so nothing is awaited unless the device was lost.
    if (this.#frameLost) {
      await this.#session.available;
      await this.ready().catch(() => this.#checkAlive());
      if (this.#frameLost) this.#draw(0, false);
    }
    const { renderer } = this.renderManager;
    try {
      if (renderer) return await readPixels(renderer, frameBuffer, colorIndex, this.#display?.alpha ?? this.alpha);
    } catch (error) {
      // A driver reports a loss before it fails a read, and the renderer goes with the device.
      if (this.renderManager.renderer === renderer) throw error;
    }
    return this.readPixels(frameBuffer, colorIndex);
  }

  /** What the device holds in a buffer after the dispatches so far, without waiting for it. The buffer is left as it is. */
  async readBuffer(buffer: MappableBuffer): Promise<ArrayBuffer> {
    this.#checkAlive();
    if (!(buffer instanceof MappableBuffer)) throw new InvalidArgumentError('readBuffer takes a MappableBuffer.');
    const read = this.renderManager.renderer?.device.buffers.kernels?.read(buffer);
    return read ? untilAborted(this.signal, read) : buffer.read().buffer;
  }

  /**
   * Moves to another driver, on a canvas of its own, for a `display` that the engine's cannot serve. With no arguments, it
   * moves back. As after a device loss, everything is uploaded again and `restored` is emitted. If the new driver does
   * not work, it rejects with a `NoDriverError`, and nothing has changed.
   */
  async switchDriver(factory: DriverFactory = this.#ownFactory, canvas: Canvas = this.canvas): Promise<void> {
    this.#checkAlive();
    const chosen = factory === this.#ownFactory ? factory : (this.#largeWorld?.reverseDepth(factory) ?? factory);
    const session = await DriverSession.open([chosen], canvas, { alpha: this.alpha || canvas !== this.canvas });
    if (this.disposed) session.driver.dispose();
    this.#checkAlive();
    this.#session.dispose(true);
    this.#dropRenderer();
    this.#frameLost = true;
    this.#adopt(session).restored(session.driver);
  }

  /**
   * Stops the loop, cleans up states and processors, and frees the device. Its promises that still wait reject with a
   * `DisposedError`. Scenes and assets stay usable elsewhere.
   */
  dispose(): void {
    if (this.disposed) return;
    this.#life.abort(new DisposedError('The engine was disposed. Create a new one.'));
    this.stop();
    if (!this.#inFrame) this.#tearDown();
  }

  #frame(seconds: number | undefined, fromLoop: boolean): void {
    this.#checkAlive();
    if (this.#inFrame) throw new EngineError('renderFrame cannot be called from within a frame.');
    // An application's own loop may go on beside a display's frames, and must not make time run twice as fast.
    const display = this.#display;
    const isExtra = display !== undefined && !display.target && !fromLoop;
    const elapsed = isExtra ? 0 : this.#loop.lap();
    const real = isExtra ? 0 : (seconds ?? elapsed);
    if (!(real >= 0 && real < Infinity))
      throw new InvalidArgumentError(`A frame lasts 0 seconds or more, not ${real}.`);
    const profiler = this.profiler && guardProfiler(this.profiler, this.#report);
    this.#inFrame = true;
    try {
      const tpf = this.#clock.advance(real);
      profiler?.step('States');
      this.#resize();
      this.states.update(tpf, this.#runFixedSteps);
      profiler?.step('Controls');
      this.renderManager.updateControls(tpf);
      profiler?.step('States');
      if (display !== this.#display) this.#resize();
      this.#draw(tpf, true, profiler, fromLoop);
      profiler?.step('States');
      this.states.postRender();
      profiler?.step();
    } finally {
      this.#inFrame = false;
      if (this.disposed) this.#tearDown();
    }
  }

  #draw(tpf: number, withStates: boolean, profiler?: AppProfiler, fromLoop = false): void {
    const { renderer } = this.renderManager;
    if (!renderer) return;
    renderer.display = this.#display;
    renderer.beginFrame(this.time, tpf, this.timeScale);
    if (withStates) this.states.render(this.renderManager);
    renderer.profiler = profiler;
    profiler?.step('Processors');
    const demand = this.#demand;
    if (!demand) this.renderManager.renderViews(tpf);
    const drawn = demand?.frame(renderer, tpf, fromLoop) ?? true;
    if (drawn) this.#framesDrawn++;
    profiler?.step('Present');
    renderer.profiler = undefined;
    try {
      renderer.endFrame(drawn);
    } catch (error) {
      this.#report(error);
    }
    this.#frameLost = renderer !== this.renderManager.renderer;
  }

  /** Repeats a dry run until nothing is pending, since each shader that arrives may then need a pipeline. */
  async #settle(frame: () => void, awaited?: () => Promise<void>[]): Promise<void> {
    const loads = (!this.disposed && awaited?.()) || [];
    if (loads.length > 0) await untilAborted(this.signal, Promise.allSettled(loads));
    this.renderManager.renderer?.device.shading.retryFailedLoads();
    for (;;) {
      await this.#session.available;
      this.#checkAlive();
      const { renderer } = this.renderManager;
      if (!renderer) continue;
      if (!renderer.screen) this.#resize();
      const errors: unknown[] = [];
      this.#rehearsalErrors = errors;
      const error = renderer.rehearse(frame) ?? errors[0];
      this.#rehearsalErrors = undefined;
      const { pending, allowance } = renderer.device;
      if (pending.size === 0 && !allowance.ranOut) {
        if (error) throw error;
        break;
      }
      // The device can build the first shader that arrives while the compiler works on the others.
      if (!allowance.ranOut) await untilAborted(this.signal, Promise.race(pending));
      await nextTask();
    }
    if (loads.length > 0) await Promise.all(loads);
  }

  #setOnDemand(onDemand: boolean): void {
    this.#onDemand = onDemand;
    if (!onDemand || this.#display) {
      this.#demand?.dispose();
      this.#demand = undefined;
      return;
    }
    import('./on-demand.js')
      .then(({ OnDemand }) => {
        if (!this.#onDemand || this.#display) return;
        this.#demand ??= new OnDemand(this.canvas, this.#loop, (tpf) => this.renderManager.renderViews(tpf));
      })
      .catch(this.#report);
  }

  #resize(): void {
    const { renderManager } = this;
    if (!this.#display && this.#sizer.update(this.capabilities.maxTextureSize)) this.requestFrame();
    const { width, height } = this.#display ?? this.canvas;
    renderManager.resize(width, height, this.#display ? 1 : this.pixelRatio);
  }

  #adopt(session: DriverSession): SessionListener {
    this.#session = session;
    Object.assign(this, { backend: session.backend });
    session.listener = {
      error: this.#report,
      lost: (reason: string): void => {
        this.#dropRenderer();
        this.#frameLost = true;
        this.#events.emit('lost', reason);
      },
      restored: (driver: Driver): void => {
        this.#useDriver(driver);
        this.requestFrame();
        this.#events.emit('restored');
      },
    };
    return session.listener;
  }

  #useDriver(driver: Driver): void {
    const { stats, assets, gammaCorrection, samples } = this;
    const { formats } = driver.capabilities;
    assets.deviceFormats = (assets.deviceFormats ?? (Object.keys(formats) as TextureFormat[])).filter(
      (name) => formats[name],
    );
    this.renderManager.renderer = new Renderer(
      {
        driver,
        stats,
        assets,
        gammaCorrection,
        largeWorld: this.#largeWorld,
        report: this.#report,
        warn: (message) => this.#events.warn(message),
      },
      samples,
      this.alpha,
    );
    this.#resize();
  }

  #dropRenderer(): void {
    this.renderManager.renderer?.dispose();
    this.renderManager.renderer = undefined;
  }

  #tearDown(): void {
    this.states.cleanup();
    this.renderManager.dispose();
    this.#sizer.dispose();
    this.#session.dispose();
    this.#dropRenderer();
  }

  #checkAlive(): void {
    if (this.disposed) throw new DisposedError('The engine was disposed. Create a new one.');
  }
}
