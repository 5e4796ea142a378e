import { type ColorInput, Engine, type Spatial } from '@engine/core';
import { SkyFactory } from '@engine/effects';
import { registerLoaders } from '@engine/loaders';
import { download, type PickResult, pickAt, ScreenshotAppState } from '@engine/toolkit';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { quat } from 'gl-matrix';
import { type SettingName, type Settings, settingNames } from '../element/attributes.js';
import type { Emit } from '../element/events.js';
import type { ShadowTree } from '../element/shadow-tree.js';
import { Studio } from '../studio/studio.js';
import type { Augmented } from './augmented.js';
import { CameraRig } from './camera-rig.js';
import { addressOf, CacheSweeper, downloadFiles } from './downloads.js';
import { Hotspots } from './hotspots.js';
import { Playback } from './playback.js';
import { recolor } from './recolor.js';
import { Selection } from './selection.js';
import { selectVariant, variantNamesOf, warnOfVariant } from './variants.js';

/** A pixel ratio of 3 costs more than twice as much as 2, and is hardly sharper. */
const MAX_PIXEL_RATIO = 2;

export interface SessionContext {
  readonly host: HTMLElement;
  readonly tree: ShadowTree;
  /** The element keeps them up to date. */
  readonly settings: Settings;
  readonly emit: Emit;
  /** Ends the session. */
  readonly signal: AbortSignal;
}

/** An element's engine, and all that it shows, from when the element is first seen until it leaves the page. */
export class Session {
  readonly engine: Engine;
  readonly studio = new Studio();
  readonly rig: CameraRig;
  readonly playback: Playback;
  readonly selection: Selection;
  /** Whether the model is the one that `src` names, and can be drawn. */
  loaded = false;
  readonly #context: SessionContext;
  readonly #hotspots: Hotspots;
  readonly #sweeper: CacheSweeper;
  readonly #screenshots = new ScreenshotAppState();
  #loading = new AbortController();
  #sky: Spatial | undefined;
  /** Its code is fetched for the `ar` attribute, ahead of the click that must start the session. */
  #augmented: Augmented | undefined;
  #augmenting: Promise<Augmented> | undefined;
  /** The shadow's blur as it was fitted, which `shadow-softness` scales. */
  #fittedBlur = 0;

  private constructor(engine: Engine, context: SessionContext) {
    const { host, tree, settings, emit, signal } = context;
    this.engine = engine;
    this.#context = context;
    this.#sweeper = new CacheSweeper(registerLoaders(engine.assets));
    // Until the first model is ready, a fault is that load's failure.
    engine.on('error', (sourceError) => this.loaded && emit('error', { type: 'renderfailure', sourceError }));
    engine.states.attach(this.studio);
    this.rig = new CameraRig(engine, this.studio, tree.surface, settings, emit);
    this.playback = new Playback(emit);
    this.selection = new Selection(engine, emit);
    this.#hotspots = new Hotspots(host, tree.hotspots, engine);
    this.#screenshots.input.deleteMapping('Screenshot');
    engine.states.attachAll(this.rig, this.selection, this.#screenshots);
    tree.arButton.addEventListener('click', () => void this.augment(), { signal });
    signal.addEventListener('abort', () => {
      this.#loading.abort();
      this.#hotspots.dispose();
      engine.dispose();
      (engine.canvas as HTMLCanvasElement).remove();
    });
  }

  static async open(context: SessionContext): Promise<Session> {
    const { tree, settings, signal } = context;
    signal.throwIfAborted();
    const drivers = { auto: [webgpu(), webgl2()], webgpu: [webgpu()], webgl2: [webgl2()] }[settings.backend];
    const engine = await Engine.create({
      canvas: tree.createCanvas(),
      drivers,
      alpha: true,
      maxPixelRatio: MAX_PIXEL_RATIO,
    });
    if (signal.aborted) engine.dispose();
    signal.throwIfAborted();
    return new Session(engine, context);
  }

  start(): void {
    this.apply(new Set(settingNames()));
  }

  apply(changed: ReadonlySet<SettingName>): void {
    const { settings } = this.#context;
    const any = (...names: SettingName[]): boolean => names.some((name) => changed.has(name));
    if (any('src') || !settings.ar) this.#augmented?.exit();
    if (any('ar')) void this.#offerAr();
    if (any('src', 'environmentImage', 'skyboxImage')) void this.#load(any('src') || !this.loaded);
    if (any('disableOrbit', 'disableZoom', 'disablePan')) this.rig.replaceControl();
    this.selection.byClick = settings.selectable;
    this.#light();
    this.rig.configure();
    // While a model is loading, the remaining changes apply to that one when it arrives.
    if (!this.loaded) return;
    if (any('cameraOrbit', 'cameraTarget', 'fieldOfView', 'minCameraOrbit', 'maxCameraOrbit')) {
      this.rig.aim({ orbit: any('cameraOrbit'), target: any('cameraTarget') });
    }
    if (any('animationName')) this.playback.choose(settings.animationName);
    if (any('variantName')) void this.#changeVariant();
    if (any('autoplay') && settings.autoplay) this.playback.play(Infinity);
  }

  get variantNames(): string[] {
    return variantNamesOf(this.studio.model);
  }

  get canAugment(): boolean {
    return this.#context.settings.ar && (this.#augmented?.available ?? false);
  }

  async augment(): Promise<void> {
    if (!this.#context.settings.ar)
      throw new DOMException('<engine-viewer>: AR needs the ar attribute.', 'InvalidStateError');
    await (this.#augmented ?? (await this.#loadAugmented())).enter();
  }

  setColor(name: string, color: ColorInput): void {
    recolor(this.studio.model as Spatial, name, color);
  }

  pick(clientX: number, clientY: number): PickResult | undefined {
    return pickAt(this.engine, { clientX, clientY });
  }

  /** It draws a frame of its own, so that it shows the edits that were made just before. */
  async capture(): Promise<File> {
    await this.engine.ready();
    this.engine.renderFrame(0);
    return this.#screenshots.takeScreenshot();
  }

  async download(fileName: string): Promise<void> {
    download(new File([await this.capture()], fileName, { type: 'image/png' }));
  }

  /** What was shown stays until all the new files are here. */
  async #load(withModel: boolean): Promise<void> {
    const { engine } = this;
    const { settings, emit } = this.#context;
    this.#loading.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const progress = (totalProgress: number): unknown => signal.aborted || emit('progress', { totalProgress });
    if (withModel) this.loaded = false;
    try {
      progress(0);
      const { model, environment, skybox } = await downloadFiles(engine.assets, settings, withModel, signal, progress);
      const sky = skybox ? await SkyFactory.createSky(engine.assets, skybox) : undefined;
      if (model) selectVariant(model, settings.variantName);
      if (model && this.studio.model) await engine.warmUp(model);
      signal.throwIfAborted();
      if (environment || this.studio.environment) this.studio.environment = environment;
      this.#sky?.removeFromParent();
      this.#sky = sky;
      if (sky) engine.rootNode.attachChild(sky);
      if (model) this.#show(model);
      this.#light();
      await engine.ready();
      signal.throwIfAborted();
      if (model) this.#begin();
      progress(1);
      if (model && !signal.aborted) emit('load', { url: addressOf(settings.src) });
    } catch (error) {
      if (withModel && !signal.aborted) this.#hide();
      progress(1);
      if (!signal.aborted) emit('error', { type: 'loadfailure', sourceError: error as Error });
    }
  }

  #loadAugmented(): Promise<Augmented> {
    const { tree, emit } = this.#context;
    this.#augmenting ??= import('./augmented.js').then(({ Augmented }) => {
      this.#augmented = new Augmented(this.engine, this.studio, tree, emit);
      return this.#augmented;
    });
    return this.#augmenting;
  }

  async #offerAr(): Promise<void> {
    const { settings, tree, signal, emit } = this.#context;
    try {
      if (settings.ar && 'xr' in navigator) await (await this.#loadAugmented()).check();
      if (!signal.aborted) tree.offersAr = this.canAugment;
    } catch (error) {
      emit('ar-status', { status: 'failed', sourceError: error as Error });
    }
  }

  async #changeVariant(): Promise<void> {
    const { settings, emit } = this.#context;
    const { variantName } = settings;
    const model = this.studio.model as Spatial;
    warnOfVariant(model, variantName);
    selectVariant(model, variantName);
    try {
      await this.engine.ready();
      if (model === this.studio.model && variantName === settings.variantName) emit('variant-applied', null);
    } catch (error) {
      emit('error', { type: 'renderfailure', sourceError: error as Error });
    }
  }

  #show(model: Spatial): void {
    this.selection.parts = [];
    this.playback.adopt(model);
    this.studio.model = model;
    this.#fittedBlur = this.studio.shadows?.blur ?? 0;
    this.#aimAtOnce();
    this.#hotspots.adopt(model);
    this.#sweeper.sweep();
  }

  /** Hides the previous model, so that it is not mistaken for the one that failed. */
  #hide(): void {
    this.playback.pause();
    this.studio.model = null;
    this.#context.tree.revealed = false;
  }

  #begin(): void {
    const { animationName, autoplay, variantName } = this.#context.settings;
    // The attributes may have changed while the shaders were built.
    this.#aimAtOnce();
    this.playback.choose(animationName);
    warnOfVariant(this.studio.model as Spatial, variantName);
    selectVariant(this.studio.model as Spatial, variantName);
    this.loaded = true;
    this.engine.renderFrame(0);
    this.engine.start({ onDemand: true });
    if (autoplay) this.playback.play(Infinity);
  }

  #aimAtOnce(): void {
    this.rig.configure();
    this.rig.aim({ orbit: true, target: true });
    this.rig.jump();
  }

  #light(): void {
    const { environmentRotation, exposure, toneMapping, shadowIntensity, shadowSoftness } = this.#context.settings;
    const { probe, toneMap, shadows } = this.studio;
    probe.rotation = quat.setAxisAngle([0, 0, 0, 1], [0, 1, 0], environmentRotation);
    this.#sky?.setLocalRotation(probe.rotation);
    toneMap.exposure = exposure;
    toneMap.operator = toneMapping === 'aces' ? 'ACES' : 'Neutral';
    if (!shadows) return;
    shadows.opacity = shadowIntensity;
    shadows.blur = shadowSoftness * this.#fittedBlur;
  }
}
