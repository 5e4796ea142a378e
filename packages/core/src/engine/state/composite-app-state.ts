import { InvalidArgumentError } from '../../base/errors.js';
import { Roster } from '../../base/roster.js';
import type { AppState, AppStateClass } from './app-state.js';
import type { AppStateManager } from './app-state-manager.js';
import { BaseAppState } from './base-app-state.js';

/**
 * Attaches, detaches, disables and enables a group of states as one. They run after it, in the order given. A child
 * that was disabled on its own stays disabled when the group is enabled again.
 */
export class CompositeAppState extends BaseAppState {
  readonly #children = new Roster<AppState>();
  /** The children that are disabled only because the group is. */
  readonly #suspended = new Set<AppState>();
  #manager?: AppStateManager;

  constructor(children: Iterable<AppState> = [], id?: string) {
    super(id);
    for (const child of children) this.addChild(child);
  }

  get children(): readonly AppState[] {
    return this.#children.list;
  }

  addChild<T extends AppState>(child: T): T {
    if (typeof child !== 'object' || child === null || holds(child, this)) {
      throw new InvalidArgumentError('A child must be an app state that neither is this group nor contains it.');
    }
    if (this.#children.has(child)) return child;
    this.#manager?.attach(child);
    this.#children.add(child);
    if (!this.enabled) this.#suspend(child);
    return child;
  }

  /** Detaches the child too. Returns whether it was one. */
  removeChild(child: AppState): boolean {
    if (!this.#children.delete(child)) return false;
    this.#manager?.detach(child);
    this.#resume(child);
    return true;
  }

  getChild<T extends AppState>(type: AppStateClass<T>): T | undefined {
    return this.#children.find((child) => child instanceof type) as T | undefined;
  }

  override get enabled(): boolean {
    return super.enabled;
  }

  override set enabled(enabled: boolean) {
    if (!enabled) for (const child of this.#children.list.toReversed()) this.#suspend(child);
    super.enabled = enabled;
    if (this.enabled) for (const child of this.#children.list) this.#resume(child);
  }

  override stateAttached(manager: AppStateManager): void {
    this.#manager = manager;
    for (const child of this.#children.list) this.#manager?.attach(child);
  }

  override stateDetached(manager: AppStateManager): void {
    this.#manager = undefined;
    for (const child of this.#children.list.toReversed()) manager.detach(child);
  }

  #suspend(child: AppState): void {
    if (child.enabled === false) return;
    this.#suspended.add(child);
    child.enabled = false;
  }

  #resume(child: AppState): void {
    if (this.#suspended.delete(child)) child.enabled = true;
  }
}

function holds(state: AppState, inner: AppState): boolean {
  return state === inner || (state instanceof CompositeAppState && state.children.some((child) => holds(child, inner)));
}
