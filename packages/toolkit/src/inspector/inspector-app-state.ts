import { BaseAppState, InvalidArgumentError, Light, Spatial, type ViewPort } from '@engine/core';

/** What an `InspectorAppState` is made with. */
export interface InspectorOptions {
  readonly id?: string;
  /** The one whose scenes and passes it shows. The main one by default. */
  readonly viewPort?: ViewPort;
  /** The element that holds the panel. By default it floats over the canvas's top right corner. */
  readonly container?: HTMLElement;
}

/** A panel that shows and edits the scene, and tells what the renderer made of it. Its code is fetched when it first opens. */
export class InspectorAppState extends BaseAppState {
  readonly #options: InspectorOptions;
  #selected: Spatial | Light | null = null;
  /** Aborts when the panel is to close. */
  #life: AbortController | undefined;

  constructor(options: InspectorOptions = {}) {
    super(options.id);
    this.#options = { ...options };
  }

  /** What the panel shows and the gizmo moves. A click in the tree or on the canvas sets it too. */
  get selected(): Spatial | Light | null {
    return this.#selected;
  }

  set selected(selected: Spatial | Light | null) {
    if (selected !== null && !(selected instanceof Spatial || selected instanceof Light)) {
      throw new InvalidArgumentError(`The inspector can select a spatial, a light or null, not ${selected}.`);
    }
    this.#selected = selected;
  }

  /** At once, for the cleanup waits for a frame that may never come. */
  override stateDetached(): void {
    this.#life?.abort();
  }

  protected override async onEnable(): Promise<void> {
    const { engine } = this;
    const { viewPort = engine.viewPort, container } = this.#options;
    const { canvas } = engine;
    if (!('ownerDocument' in canvas)) throw new InvalidArgumentError('The inspector needs a canvas that is in a page.');
    this.#life = new AbortController();
    const { signal } = this.#life;
    const { openPanel } = await import('./panel/panel.js');
    if (!signal.aborted) openPanel({ engine, canvas, viewPort, container, selection: this, signal });
  }

  protected override onDisable(): void {
    this.#life?.abort();
  }
}
