import type { AppState, Engine, Spatial } from '@engine/core';
import { SelectionOutline } from '@engine/effects';
import { PointerEventsAppState } from '@engine/toolkit';
import type { Emit } from '../element/events.js';

/** In CSS pixels. */
const OUTLINE_WIDTH = 3;

/** The outlined parts of the model, which a click chooses while `byClick` is set. */
export class Selection implements AppState {
  readonly #engine: Engine;
  readonly #emit: Emit;
  readonly #outline = new SelectionOutline();
  readonly #events = new PointerEventsAppState();

  constructor(engine: Engine, emit: Emit) {
    this.#engine = engine;
    this.#emit = emit;
    engine.viewPort.addProcessor(this.#outline);
    engine.states.attach(this.#events);
    this.#events.on(engine.rootNode, 'click', ({ hit }) => this.#choose([hit.geometry]));
    this.#events.on(engine.rootNode, 'clickoutside', () => this.#choose([]));
  }

  get parts(): readonly Spatial[] {
    return this.#outline.selection;
  }

  set parts(parts: readonly Spatial[]) {
    this.#outline.selection = parts;
  }

  set byClick(selectable: boolean) {
    this.#events.enabled = selectable;
  }

  update(): void {
    this.#outline.width = Math.min(Math.max(OUTLINE_WIDTH * this.#engine.pixelRatio, 1), 64);
  }

  #choose(parts: readonly Spatial[]): void {
    if (parts.length === this.parts.length && parts[0] === this.parts[0]) return;
    this.parts = parts;
    this.#emit('selection-change', { selection: this.parts });
  }
}
