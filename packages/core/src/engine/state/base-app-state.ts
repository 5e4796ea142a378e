import type { RenderManager } from '../../view/render-manager.js';
import type { Engine } from '../engine.js';
import type { AppState } from './app-state.js';
import { type AppStateManager, watchHook } from './app-state-manager.js';

/**
 * An app state whose hooks come in balanced pairs: `onInitialize` with `onCleanup` and, between those, `onEnable` with
 * `onDisable`. Override the ones that you need.
 */
export class BaseAppState implements AppState {
  readonly id?: string;
  /** Set just before `onInitialize`. */
  engine!: Engine;

  #manager?: AppStateManager;
  #enabled = true;
  #initialized = false;
  /** Whether `onInitialize` has returned and the cleanup has not begun. */
  #ready = false;
  /** Whether `onEnable` has been called without a matching `onDisable`. */
  #active = false;

  constructor(id?: string) {
    this.id = id;
  }

  get initialized(): boolean {
    return this.#initialized;
  }

  /** True at first. Changing it on an initialized state calls `onEnable` or `onDisable` at once. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    this.#enabled = Boolean(enabled);
    this.#settle();
  }

  initialize(manager: AppStateManager, engine: Engine): void {
    this.#manager = manager;
    this.engine = engine;
    this.#initialized = true;
    watchHook(manager, this.onInitialize(engine));
    this.#ready = this.#initialized;
    this.#settle();
  }

  cleanup(): void {
    this.#ready = false;
    try {
      this.#settle();
    } finally {
      this.#initialized = false;
      const result = this.onCleanup(this.engine);
      watchHook(this.#manager, result);
    }
  }

  stateAttached(_manager: AppStateManager): void {}
  stateDetached(_manager: AppStateManager): void {}
  fixedUpdate?(step: number): void;
  afterFixedUpdate?(step: number): void;
  update(_tpf: number): void {}
  render(_renderManager: RenderManager): void {}
  postRender(): void {}

  /** Called at the start of the first frame after the state is attached. Create what it needs here. */
  protected onInitialize(_engine: Engine): void {}
  /** Called after `onInitialize` if the state is enabled, and whenever it is enabled again. */
  protected onEnable(): void {}
  /** Called when the state is disabled, and before `onCleanup` if it is still enabled. */
  protected onDisable(): void {}
  /** Called after the state is detached, or when the engine ends. Free what `onInitialize` created. */
  protected onCleanup(_engine: Engine): void {}

  #settle(): void {
    const active = this.#ready && this.#enabled;
    if (active === this.#active) return;
    this.#active = active;
    const result = active ? this.onEnable() : this.onDisable();
    watchHook(this.#manager, result);
  }
}
