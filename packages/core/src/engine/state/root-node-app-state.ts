import { Node } from '../../scene/spatial/node.js';
import type { ViewPort } from '../../view/view-port.js';
import type { Engine } from '../engine.js';
import type { AppStateManager } from './app-state-manager.js';
import { BaseAppState } from './base-app-state.js';

/** Options for a `RootNodeAppState`. */
export interface RootNodeOptions {
  readonly id?: string;
  /** A new node by default. */
  readonly rootNode?: Node;
  /** The engine's main viewport by default. */
  readonly viewPort?: ViewPort;
}

/**
 * Shows a scene of its own, and so runs that scene's controls, while it is initialized and enabled. The `on…` hooks are
 * left to subclasses, which need not call `super` in them.
 */
export class RootNodeAppState extends BaseAppState {
  readonly rootNode: Node;
  readonly #chosenViewPort?: ViewPort;

  constructor({ id, rootNode = new Node(id), viewPort }: RootNodeOptions = {}) {
    super(id);
    this.rootNode = rootNode;
    this.#chosenViewPort = viewPort;
  }

  /** Unless one was given, it is known from `onInitialize` on. */
  get viewPort(): ViewPort {
    return this.#chosenViewPort ?? this.engine?.viewPort;
  }

  override get enabled(): boolean {
    return super.enabled;
  }

  override set enabled(enabled: boolean) {
    if (this.initialized) this.#show(enabled);
    super.enabled = enabled;
  }

  override initialize(manager: AppStateManager, engine: Engine): void {
    super.initialize(manager, engine);
    this.#show(this.initialized && this.enabled);
  }

  override cleanup(): void {
    try {
      super.cleanup();
    } finally {
      this.#show(false);
    }
  }

  #show(shown: boolean): void {
    if (shown) this.viewPort.attachScene(this.rootNode);
    else this.viewPort.detachScene(this.rootNode);
  }
}
