import { BaseAppState, Light, Node, Spatial } from '@engine/core';
import type { vec3 } from 'gl-matrix';
import { GizmoAppState } from '../../editing/gizmo/gizmo-app-state.js';
import { GpuPicker } from '../../picking/gpu-picker.js';
import type { PanelContext } from './context.js';

/** The CSS pixels that a pointer may stray before its press counts as a drag. */
const CLICK_SLOP = 6;
/** So that a line or a point can be hit. */
const PICK_RADIUS = 3;

/** What the inspector does on the canvas: a click selects, and the gizmo follows the selection. */
export class CanvasTools extends BaseAppState {
  readonly gizmo: GizmoAppState;
  readonly #context: PanelContext;
  /** The gizmo moves this for a light, which is no spatial. */
  readonly #standIn = new Node('light');

  constructor(context: PanelContext) {
    super();
    const { engine, viewPort, signal } = context;
    this.#context = context;
    this.gizmo = new GizmoAppState({ viewPort });
    const moveLight = (): void => {
      const light = this.#placedLight;
      if (light && this.gizmo.target === this.#standIn) light.position = this.#standIn.localTranslation;
    };
    this.gizmo.on('change', moveLight);
    this.gizmo.on('end', moveLight);
    engine.states.attachAll(this, this.gizmo);
    signal.addEventListener('abort', () => {
      for (const state of [this, this.gizmo]) engine.states.detach(state);
    });
    this.#selectByClick();
  }

  override update(): void {
    const { selected } = this.#context.selection;
    const light = this.#placedLight;
    if (light && !this.gizmo.isDragging) this.#standIn.setLocalTranslation(light.position);
    this.gizmo.target = light ? this.#standIn : selected instanceof Spatial ? selected : null;
  }

  get #placedLight(): { position: vec3 } | undefined {
    const { selected } = this.#context.selection;
    return selected instanceof Light && 'position' in selected ? (selected as { position: vec3 }) : undefined;
  }

  #selectByClick(): void {
    const { engine, canvas, viewPort, signal, select, complain } = this.#context;
    const picker = new GpuPicker(engine, { viewPort });
    signal.addEventListener('abort', () => picker.dispose());
    let press: PointerEvent | undefined;
    let lastClick: PointerEvent | undefined;
    const down = (event: PointerEvent): void => {
      // A second finger makes it a pinch.
      press = event.isPrimary && event.button === 0 ? event : undefined;
    };
    const move = ({ clientX, clientY }: PointerEvent): void => {
      if (press && Math.hypot(clientX - press.clientX, clientY - press.clientY) > CLICK_SLOP) press = undefined;
    };
    const up = (event: PointerEvent): void => {
      if (press?.pointerId !== event.pointerId) return;
      press = undefined;
      lastClick = event;
      picker.pick(event, { radius: PICK_RADIUS }).then((hit) => {
        if (lastClick === event && !signal.aborted) select(hit?.geometry ?? null);
      }, complain);
    };
    canvas.addEventListener('pointerdown', down, { signal });
    canvas.addEventListener('pointermove', move, { signal });
    canvas.addEventListener('pointerup', up, { signal });
  }
}
