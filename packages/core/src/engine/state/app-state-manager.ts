import { InvalidArgumentError } from '../../base/errors.js';
import { reportRejection, swapReport } from '../../base/guard.js';
import { Roster } from '../../base/roster.js';
import type { RenderManager } from '../../view/render-manager.js';
import type { Engine } from '../engine.js';
import type { AppState, AppStateClass } from './app-state.js';

/** One attachment of a state, from `attach` to `cleanup`. Attaching it again starts another. */
interface Stay {
  readonly state: AppState;
  /** As it was when the state was attached. */
  readonly id: string | undefined;
  attached: boolean;
  /** `failed` means that `initialize` threw: the state must not run, but still needs its `cleanup`. */
  phase: 'waiting' | 'running' | 'failed';
}

/** A state belongs to one manager until it has been cleaned up. */
const managers = /* @__PURE__ */ new WeakMap<AppState, AppStateManager>();

/** Reports the rejection of an `async` hook, which nothing else awaits. */
export let watchHook: (manager: AppStateManager | undefined, result: unknown) => void;

/** Runs app states in the order in which they were attached. */
export class AppStateManager implements Iterable<AppState> {
  readonly engine: Engine;
  readonly #report: (error: unknown) => void;
  readonly #stays = new Roster<Stay>();
  /** The stays of the attached states, by state and by id. */
  readonly #index = new Map<AppState | string, Stay>();
  /** The detached states that still need their `cleanup`. */
  readonly #leaving = new Roster<AppState>();

  /** @internal Stands for a static block, which Safari 16 cannot parse. */
  static readonly _shared: unknown = ((): void => {
    watchHook = (manager: AppStateManager | undefined, result: unknown): void => {
      if (manager) reportRejection(result, manager.#report);
    };
  })();

  constructor(engine: Engine, report: (error: unknown) => void) {
    this.engine = engine;
    this.#report = report;
  }

  /** Attaches a state, to be initialized at the start of the next frame. Returns false if it is already attached. */
  attach(state: AppState): boolean {
    if (typeof state !== 'object' || state === null) {
      throw new InvalidArgumentError(
        `An app state must be an object, such as a new BaseAppState, not ${typeof state}.`,
      );
    }
    if (this.hasState(state)) return false;
    if ((managers.get(state) ?? this) !== this) {
      throw new InvalidArgumentError('This app state belongs to another engine. Detach it and let a frame pass there.');
    }
    if (state.id != null && this.#index.has(state.id)) {
      throw new InvalidArgumentError(`Another app state has the id "${state.id}". Detach it first, or change the id.`);
    }
    managers.set(state, this);
    const stay: Stay = { state, id: state.id, attached: true, phase: 'waiting' };
    this.#stays.add(stay);
    this.#index.set(state, stay).set(stay.id ?? state, stay);
    this.#call(state, state.stateAttached, this);
    return true;
  }

  attachAll(...states: AppState[]): void {
    for (const state of states) this.attach(state);
  }

  /** Stops a state at once, to be cleaned up at the start of the next frame. Returns false if it is not attached. */
  detach(state: AppState): boolean {
    const stay = this.#index.get(state);
    if (stay?.state !== state) return false;
    stay.attached = false;
    this.#stays.delete(stay);
    this.#index.delete(state);
    this.#index.delete(stay.id ?? state);
    if (stay.phase === 'waiting') this.#release(state);
    else this.#leaving.add(state);
    this.#call(state, state.stateDetached, this);
    return true;
  }

  hasState(state: AppState): boolean {
    return this.#index.get(state)?.state === state;
  }

  /** The attached state with an id, or the first that is an instance of a class. */
  getState(id: string): AppState | undefined;
  getState<T extends AppState>(type: AppStateClass<T>, id?: string): T | undefined;
  getState(key: string | AppStateClass<AppState>, id?: string): AppState | undefined {
    if (typeof key === 'string') return this.#index.get(key)?.state;
    const stay = id === undefined ? this.#stays.find(({ state }) => state instanceof key) : this.#index.get(id);
    return stay?.state instanceof key ? stay.state : undefined;
  }

  *[Symbol.iterator](): Iterator<AppState> {
    for (const stay of this.#stays.list) if (stay.attached) yield stay.state;
  }

  /** @internal Cleans up what was detached, initializes what was attached, has the fixed steps run, then updates. */
  update(tpf: number, runFixedSteps?: () => void): void {
    this.#turnOver();
    runFixedSteps?.();
    this.run('update', tpf);
  }

  #turnOver(): void {
    // Taken first: a state that a cleanup detaches and attaches again must not start before its own cleanup.
    const stays = this.#stays.list;
    if (stays.length + this.#leaving.size === 0) return;
    this.#cleanUpLeaving();
    for (let i = 0; i < stays.length; i++) {
      const stay = stays[i];
      if (!stay.attached || stay.phase !== 'waiting') continue;
      stay.phase = 'failed';
      if (this.#call(stay.state, stay.state.initialize, this, this.engine)) stay.phase = 'running';
    }
  }

  /** @internal */
  render(renderManager: RenderManager): void {
    this.run('render', renderManager);
  }

  /** @internal */
  postRender(): void {
    this.run('postRender');
  }

  /** @internal Detaches and cleans up every state, as the engine ends. */
  cleanup(): void {
    for (const state of this) this.detach(state);
    this.#cleanUpLeaving();
    // What a cleanup attached will never start.
    for (const state of this) this.detach(state);
  }

  /** @internal Returns whether any state was called. */
  run(hook: 'fixedUpdate' | 'afterFixedUpdate' | 'update' | 'render' | 'postRender', argument?: unknown): boolean {
    let called = false;
    const stays = this.#stays.list;
    for (let i = 0; i < stays.length; i++) {
      const { state, attached, phase } = stays[i];
      try {
        if (!attached || phase !== 'running' || state.enabled === false || !state[hook]) continue;
        called = true;
        this.#call(state, state[hook], argument);
      } catch (error) {
        // `enabled` may be the application's getter.
        this.#report(error);
      }
    }
    return called;
  }

  #cleanUpLeaving(): void {
    const leaving = this.#leaving.list;
    for (let i = 0; i < leaving.length; i++) {
      const state = leaving[i];
      // A cleanup that disposes of the engine has already dealt with the rest.
      if (!this.#leaving.delete(state)) continue;
      this.#call(state, state.cleanup);
      this.#release(state);
    }
  }

  #release(state: AppState): void {
    if (!this.hasState(state) && !this.#leaving.has(state)) managers.delete(state);
  }

  /** Returns whether the hook finished without throwing. */
  #call(state: AppState, hook: ((a: never, b: never) => void) | undefined, a?: unknown, b?: unknown): boolean {
    const former = swapReport(this.#report);
    try {
      reportRejection(hook?.call(state, a as never, b as never), this.#report);
      return true;
    } catch (error) {
      this.#report(error);
      return false;
    } finally {
      swapReport(former);
    }
  }
}
