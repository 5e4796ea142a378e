import type { ColorInput, Engine, Spatial } from '@engine/core';
import type { PickResult } from '@engine/toolkit';
import type { CameraOrbit } from '../session/camera-rig.js';
import type { Session } from '../session/session.js';
import type { SettingName } from './attributes.js';
import type { Emit, EngineViewerEventMap, EventDetails } from './events.js';
import { ShadowTree } from './shadow-tree.js';
import { ViewerAttributes } from './viewer-attributes.js';

type AddViewerListener = <Type extends keyof EngineViewerEventMap>(
  type: Type,
  listener: (this: EngineViewerElement, event: EngineViewerEventMap[Type]) => unknown,
  options?: boolean | AddEventListenerOptions,
) => void;

/** How near to the visible part of the page a lazy viewer starts to load. */
const NEARBY = '200px';

/** `<engine-viewer>`: a model in a page. The engine's code is fetched when the first one is about to be seen. */
export class EngineViewerElement extends ViewerAttributes {
  declare addEventListener: AddViewerListener & HTMLElement['addEventListener'];
  readonly #tree = new ShadowTree(this);
  readonly #watcher = new IntersectionObserver((entries) => this.#noteSeen(entries), { rootMargin: NEARBY });
  readonly #changed = new Set<SettingName>();
  #seen = false;
  #dismissed = false;
  #updateQueued = false;
  /** Aborting this ends the session that is running or starting. */
  #life: AbortController | undefined;
  #session: Session | undefined;

  /** Whether the model that `src` names is ready. */
  get loaded(): boolean {
    return !this.#changed.has('src') && (this.#session?.loaded ?? false);
  }

  /**
   * The engine, for anything that attributes do not cover. It exists from the first `load`, until the element leaves
   * the page.
   */
  get engine(): Engine | undefined {
    return this.#session?.engine;
  }

  get model(): Spatial | undefined {
    return this.#session?.studio.model ?? undefined;
  }

  /** The parts that are outlined. A new model empties it. */
  get selection(): readonly Spatial[] {
    return this.#session?.selection.parts ?? [];
  }

  set selection(parts: readonly Spatial[]) {
    this.#shown('selection').selection.parts = parts;
  }

  /** The names that `animation-name` takes. */
  get availableAnimations(): string[] {
    return this.#session?.playback.names ?? [];
  }

  /** The names that `variant-name` takes. */
  get availableVariants(): string[] {
    return this.#session?.variantNames ?? [];
  }

  get paused(): boolean {
    return this.#session?.playback.paused ?? true;
  }

  /** The length of the current animation, in seconds. */
  get duration(): number {
    return this.#session?.playback.duration ?? 0;
  }

  /** The position in the current animation, in seconds. */
  get currentTime(): number {
    return this.#session?.playback.time ?? 0;
  }

  set currentTime(seconds: number) {
    this.#shown('currentTime').playback.time = seconds;
  }

  /** Plays `animationName`, or else the first animation: for ever, or so many times. */
  play({ repetitions = Infinity }: { readonly repetitions?: number } = {}): void {
    this.#shown('play()').playback.play(repetitions);
  }

  pause(): void {
    this.#session?.playback.pause();
  }

  /** Sets the base colour of each material that has this name, or that a part of this name uses. */
  setColor(name: string, color: ColorInput): void {
    this.#shown('setColor()').setColor(name, color);
  }

  /** Where the camera is now. Its string form is a valid `camera-orbit`. */
  getCameraOrbit(): CameraOrbit {
    return this.#shown('getCameraOrbit()').rig.read();
  }

  /** Skips the transition to a new `camera-orbit` or `camera-target`. */
  jumpCameraToGoal(): void {
    this.#shown('jumpCameraToGoal()').rig.jump();
  }

  /** The surface at a place in the window. Its `contactPoint` and `contactNormal` can be used to place a hotspot. */
  surfaceFromPoint(clientX: number, clientY: number): PickResult | undefined {
    return this.#session?.pick(clientX, clientY);
  }

  /** A PNG of the model as it is now, with a clear background. */
  async toBlob(): Promise<Blob> {
    return this.#shown('toBlob()').capture();
  }

  /** Downloads the PNG that `toBlob` gives. */
  async download(fileName: string = 'model.png'): Promise<void> {
    await this.#shown('download()').download(fileName);
  }

  /** Whether it has the `ar` attribute and a model, and this device can show AR. */
  get canActivateAR(): boolean {
    return this.loaded && (this.#session?.canAugment ?? false);
  }

  /** Does what the AR button does. Call it from a click, and get the result from the `ar-status` event. */
  async activateAR(): Promise<void> {
    await this.#shown('activateAR()').augment();
  }

  /** With `reveal="manual"`, loads and shows the model. */
  dismissPoster(): void {
    this.#dismissed = true;
    this.#queueUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#watcher.observe(this);
    this.#queueUpdate();
  }

  disconnectedCallback(): void {
    this.#watcher.disconnect();
    this.#queueUpdate();
  }

  /** @internal */
  protected settingChanged(name: SettingName): void {
    this.#changed.add(name);
    this.#queueUpdate();
  }

  #noteSeen(entries: IntersectionObserverEntry[]): void {
    this.#seen ||= entries.some((entry) => entry.isIntersecting);
    this.#queueUpdate();
  }

  /** Edits that come together are applied together, and an element that is only moved in the page keeps its engine. */
  #queueUpdate(): void {
    if (!this.#updateQueued) queueMicrotask(() => this.#update());
    this.#updateQueued = true;
  }

  #update(): void {
    this.#updateQueued = false;
    const { src, alt, poster, loading, reveal, disableOrbit, touchAction } = this.settings;
    const changed = new Set(this.#changed);
    this.#changed.clear();
    this.#tree.describe(alt, poster, !disableOrbit, touchAction);
    if (!this.isConnected) this.#seen = false;
    // A new src also gives a start that failed another try.
    const restarts = changed.has('backend') || (changed.has('src') && !this.#session);
    if (!this.isConnected || !src || restarts) this.#end();
    const due = loading === 'eager' || this.#dismissed || (this.#seen && reveal === 'auto');
    if (this.isConnected && src && due && !this.#life) void this.#start();
    else if (changed.size > 0) this.#session?.apply(changed);
    this.#reveal();
  }

  async #start(): Promise<void> {
    this.#life = new AbortController();
    const { signal } = this.#life;
    const emit: Emit = (type, detail) => signal.aborted || this.#emit(type, detail);
    this.#tree.showProgress(0);
    try {
      const { Session } = await import('../session/session.js');
      const session = await Session.open({ host: this, tree: this.#tree, settings: this.settings, emit, signal });
      signal.throwIfAborted();
      this.#session = session;
      session.start();
    } catch (error) {
      emit('progress', { totalProgress: 1 });
      emit('error', { type: 'loadfailure', sourceError: error as Error });
    }
  }

  #end(): void {
    this.#life?.abort();
    this.#life = this.#session = undefined;
    this.#tree.revealed = this.#tree.offersAr = false;
    this.#tree.showProgress(1);
  }

  #reveal(): void {
    if (this.#tree.revealed || !this.loaded || !(this.#dismissed || this.settings.reveal === 'auto')) return;
    this.#tree.revealed = true;
    this.#emit('poster-dismissed', null);
  }

  #emit<Type extends keyof EventDetails>(type: Type, detail: EventDetails[Type]): void {
    if (detail && 'totalProgress' in detail) this.#tree.showProgress(detail.totalProgress);
    const unhandled = this.dispatchEvent(
      new CustomEvent(type, { detail, cancelable: type === 'error' || type === 'ar-status' }),
    );
    if (unhandled && detail && 'sourceError' in detail) console.error(detail.sourceError);
    if (type === 'load') this.#reveal();
  }

  /** The session, with every attribute applied. */
  #shown(member: string): Session {
    if (this.#updateQueued) this.#update();
    if (this.#session?.studio.model) return this.#session;
    throw new DOMException(`<engine-viewer>: ${member} needs a model. Wait for the load event.`, 'InvalidStateError');
  }
}

/** Makes `<engine-viewer>` work in this page. Calling it again, or on a server, does nothing. */
export function defineEngineViewer(): void {
  if (globalThis.customElements && !customElements.get('engine-viewer')) {
    customElements.define('engine-viewer', EngineViewerElement);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'engine-viewer': EngineViewerElement;
  }
}
