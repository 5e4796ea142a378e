import {
  BaseAppState,
  callGuarded,
  InvalidArgumentError,
  type PointerPosition,
  pointerToScreen,
  Spatial,
  type ViewPort,
} from '@engine/core';
import type { ReadonlyVec3, vec2 } from 'gl-matrix';
import { heldCameras } from '../../cameras/held-cameras.js';
import { checkNumber, checkWord } from '../../checks.js';
import { axesOf, Sight, sizedCameraOf, WORLD_AXES } from '../sight.js';
import { Sketch } from '../sketch.js';
import { type Drag, directionsToParent, type Grip, startDrag } from './drags.js';
import { type GizmoHandle, type GizmoMode, type PlacedHandle, pickHandle, placeHandles } from './handles.js';
import { type LocalTransform, sameTransform, setTransform, transformOf } from './local-transform.js';
import { PointerGrab } from './pointer-grab.js';

/** Options for a `GizmoAppState`. All but `id` and `viewPort` are also properties, which can change at any time. */
export interface GizmoOptions {
  readonly id?: string;
  /** `engine.viewPort` by default. */
  readonly viewPort?: ViewPort;
  readonly target?: Spatial | null;
  /** `Move` by default. */
  readonly mode?: GizmoMode | readonly GizmoMode[];
  /** `World` by default. */
  readonly space?: 'World' | 'Local';
  /** `XYZ` by default. */
  readonly axes?: string | Readonly<Partial<Record<GizmoMode, string>>>;
  /** 90 by default. */
  readonly size?: number;
  /** This, `rotateSnap` and `scaleSnap` are 0 by default, which turns snapping off. */
  readonly moveSnap?: number;
  readonly rotateSnap?: number;
  readonly scaleSnap?: number;
}

/** The current state of a gizmo's drag. */
export interface GizmoEvent {
  readonly target: Spatial;
  readonly handle: GizmoHandle;
  /** The target's local transform when the drag began. */
  readonly before: LocalTransform;
  /** The target's local transform now. */
  readonly after: LocalTransform;
  /** Whether `before` and `after` differ. It is false at the end of a drag that was cancelled, or was only a click. */
  readonly changed: boolean;
  /** Gives the target the transform `before`. It can be called at any later time. */
  undo(): void;
  /** Gives the target the transform `after`. It can be called at any later time. */
  redo(): void;
}

type EventType = 'start' | 'change' | 'end';

const MODES: readonly GizmoMode[] = ['Move', 'Rotate', 'Scale'];
const HIGHLIGHT: ReadonlyVec3 = [1, 0.75, 0.02];
/** How near to a handle a press must be, in CSS pixels. */
const MOUSE_REACH = 8;
const FINGER_REACH = 20;

/** Handles that move, rotate and scale a spatial by mouse, pen or touch. They are drawn over everything, at one size. */
export class GizmoAppState extends BaseAppState {
  readonly #viewPort: ViewPort | undefined;
  readonly #listeners = new Map<string, Set<(event: GizmoEvent) => void>>();
  #target: Spatial | null = null;
  #mode: GizmoMode | readonly GizmoMode[] = 'Move';
  #space: 'World' | 'Local' = 'World';
  #axes: NonNullable<GizmoOptions['axes']> = 'XYZ';
  #size = 90;
  readonly #steps = { Move: 0, Rotate: 0, Scale: 0 };
  #sketch: Sketch | undefined;
  #connection: AbortController | undefined;
  #hoveredAt: vec2 | undefined;
  #held: { readonly target: Spatial; readonly grip: Grip; readonly drag: Drag; release(): void } | undefined;

  constructor({ id, viewPort, ...settings }: GizmoOptions = {}) {
    super(id);
    this.#viewPort = viewPort;
    for (const [name, value] of Object.entries(settings)) {
      checkWord("A gizmo's option", name, [
        'target',
        'mode',
        'space',
        'axes',
        'size',
        'moveSnap',
        'rotateSnap',
        'scaleSnap',
      ]);
      if (value !== undefined) Reflect.set(this, name, value);
    }
  }

  /** The spatial that it edits. With `null`, nothing is shown. Changing it ends a drag. */
  get target(): Spatial | null {
    return this.#target;
  }

  set target(target: Spatial | null) {
    if (target !== null && !(target instanceof Spatial)) {
      throw new InvalidArgumentError(`A gizmo's target is a spatial or null, not ${target}.`);
    }
    if (target !== this.#target) this.#end(false);
    this.#target = target;
  }

  /** Which handles it shows: those of one mode, or of several at once. */
  get mode(): GizmoMode | readonly GizmoMode[] {
    return this.#mode;
  }

  set mode(mode: GizmoMode | readonly GizmoMode[]) {
    const modes = [mode].flat().map((each) => checkWord("A gizmo's mode", each, MODES));
    this.#mode = typeof mode === 'string' ? mode : modes;
  }

  /** Whose axes it moves along and turns about. Scaling is always along the target's own. */
  get space(): 'World' | 'Local' {
    return this.#space;
  }

  set space(space: 'World' | 'Local') {
    this.#space = checkWord("A gizmo's space", space, ['World', 'Local']);
  }

  /** The axes that have handles, such as `XZ`, or those of each mode, such as `{ Move: 'XZ', Rotate: 'Y' }`. */
  get axes(): string | Readonly<Partial<Record<GizmoMode, string>>> {
    return this.#axes;
  }

  set axes(axes: string | Readonly<Partial<Record<GizmoMode, string>>>) {
    for (const [mode, letters] of Object.entries(typeof axes === 'object' ? { ...axes } : { Move: axes })) {
      checkWord("A gizmo's mode", mode, MODES);
      if (typeof letters === 'string' && /^[XYZ]*$/.test(letters)) continue;
      throw new InvalidArgumentError(`A gizmo's axes are capital letters, such as 'XZ', not ${letters}.`);
    }
    this.#axes = typeof axes === 'object' ? { ...axes } : axes;
  }

  /** The length of an arrow, in CSS pixels. */
  get size(): number {
    return this.#size;
  }

  set size(size: number) {
    this.#size = checkNumber('size', size, 1);
  }

  /**
   * The step of moves, in world units. In `World` space the target lands on multiples of it, and in `Local` space it
   * moves by them.
   */
  get moveSnap(): number {
    return this.#steps.Move;
  }

  set moveSnap(step: number) {
    this.#steps.Move = checkNumber('moveSnap', step, 0);
  }

  /** The target turns by multiples of so many radians. */
  get rotateSnap(): number {
    return this.#steps.Rotate;
  }

  set rotateSnap(step: number) {
    this.#steps.Rotate = checkNumber('rotateSnap, in radians,', step, 0, Math.PI);
  }

  /** The scale lands on multiples of it, other than 0. In even scaling the largest axis does, and proportions are kept. */
  get scaleSnap(): number {
    return this.#steps.Scale;
  }

  set scaleSnap(step: number) {
    this.#steps.Scale = checkNumber('scaleSnap', step, 0);
  }

  get isDragging(): boolean {
    return this.#held !== undefined;
  }

  /** Every `start` has an `end`, with a `change` between them for each move. Returns a function that removes the listener. */
  on(type: 'start' | 'change' | 'end', listener: (event: GizmoEvent) => void): () => void {
    checkWord("A gizmo's event", type, ['start', 'change', 'end']);
    const listeners = this.#listeners.get(type) ?? new Set();
    this.#listeners.set(type, listeners.add(listener));
    return () => listeners.delete(listener);
  }

  /** The handle that a press at this position would grab. */
  handleAt(pointer: PointerPosition): GizmoHandle | undefined {
    const handle = this.#sketch && this.#gripAt(pointer)?.handle;
    return handle && { mode: handle.mode, axes: handle.axes };
  }

  /** Ends a drag, and puts the target back. Escape does the same. */
  cancel(): void {
    this.#end(true);
  }

  /** After every control has moved what it moves. */
  override render(): void {
    const handles = this.#layOut()?.handles ?? [];
    const held = this.#held?.grip.handle;
    const active = held
      ? handles.find(({ mode, axes }) => mode === held.mode && axes === held.axes)
      : this.#hoveredAt && pickHandle(handles, this.#hoveredAt, MOUSE_REACH * this.engine.pixelRatio);
    this.#sketch?.show([
      ...handles.flatMap((handle) => (held || handle === active ? [] : handle.strokes)),
      ...(active?.strokes ?? []).map((stroke) => ({ ...stroke, color: HIGHLIGHT })),
    ]);
  }

  /** Done now, because `cleanup` waits for a frame that may never come. */
  override stateDetached(): void {
    this.#disconnect();
  }

  protected override onEnable(): void {
    const { canvas } = this.engine;
    this.#sketch = new Sketch(this.engine, this.#view);
    this.#connection = new AbortController();
    // An offscreen canvas gets no events.
    if (!('ownerDocument' in canvas)) return;
    const listener = {
      press: (event: PointerEvent): boolean => this.#start(event),
      drag: (event: PointerEvent): void => this.#move(event),
      release: (cancelled: boolean): void => this.#end(cancelled),
      hover: (event: PointerEvent | undefined): void => {
        this.#hoveredAt = event && this.#target ? pointerToScreen(this.engine, event, this.#view) : undefined;
      },
    };
    new PointerGrab(canvas, listener, this.#connection.signal);
  }

  protected override onDisable(): void {
    this.#sketch?.dispose();
    this.#sketch = undefined;
    this.#disconnect();
  }

  get #view(): ViewPort {
    return this.#viewPort ?? this.engine.viewPort;
  }

  #disconnect(): void {
    this.#connection?.abort();
    this.#hoveredAt = undefined;
    this.#end(false);
  }

  #layOut(): (Omit<Grip, 'handle' | 'pixel' | 'before'> & { readonly handles: PlacedHandle[] }) | undefined {
    const target = this.#target;
    const toParent = target && directionsToParent(target);
    if (!toParent || !this.#view.enabled) return undefined;
    const camera = sizedCameraOf(this.engine, this.#view);
    const origin = target.worldTranslation;
    const sight = Sight.of(camera, origin, this.#size * this.engine.pixelRatio);
    if (!sight) return undefined;
    const isLocal = this.#space === 'Local';
    const own = axesOf(target);
    const axes = isLocal ? own : WORLD_AXES;
    const [Move, Rotate, Scale] = MODES.map((mode) => {
      const letters = typeof this.#axes === 'string' ? this.#axes : (this.#axes[mode] ?? 'XYZ');
      return this.#mode.includes(mode) ? letters : '';
    });
    const handles = placeHandles(sight, { Move, Rotate, Scale }, { Move: axes, Rotate: axes, Scale: own });
    return { camera, sight, origin, axes, isLocal, toParent, handles };
  }

  #gripAt(pointer: PointerPosition): Grip | undefined {
    const layout = this.#layOut();
    if (!layout || !this.#target) return undefined;
    const pixel = pointerToScreen(this.engine, pointer, this.#view);
    const { width, height } = layout.camera;
    // Beyond the viewport's area, its handles are not drawn.
    if (!(pixel[0] >= 0 && pixel[0] <= width && pixel[1] >= 0 && pixel[1] <= height)) return undefined;
    const reach = (pointer as Partial<PointerEvent>).pointerType === 'touch' ? FINGER_REACH : MOUSE_REACH;
    const handle = pickHandle(layout.handles, pixel, reach * this.engine.pixelRatio);
    return handle && { ...layout, camera: layout.camera.clone(), handle, pixel, before: transformOf(this.#target) };
  }

  #start(event: PointerEvent): boolean {
    const grip = this.#gripAt(event);
    if (!grip || !this.#target) return false;
    const { camera } = this.#view;
    heldCameras.add(camera);
    this.#held = { target: this.#target, grip, drag: startDrag(grip), release: () => heldCameras.delete(camera) };
    this.#tell('start', this.#target, grip);
    return true;
  }

  #move(event: PointerEvent): void {
    if (!this.#held) return;
    const { target, grip, drag } = this.#held;
    const next = drag(pointerToScreen(this.engine, event, this.#view), this.#steps[grip.handle.mode]);
    if (!next) return;
    const last = transformOf(target);
    setTransform(target, next);
    if (!sameTransform(last, transformOf(target))) this.#tell('change', target, grip);
  }

  #end(cancelled: boolean): void {
    if (!this.#held) return;
    const { target, grip, release } = this.#held;
    this.#held = undefined;
    release();
    if (cancelled && !sameTransform(grip.before, transformOf(target))) {
      setTransform(target, grip.before);
      this.#tell('change', target, grip);
    }
    this.#tell('end', target, grip);
  }

  #tell(type: EventType, target: Spatial, { handle: { mode, axes }, before }: Grip): void {
    const after = transformOf(target);
    const event: GizmoEvent = {
      target,
      handle: { mode, axes },
      before,
      after,
      changed: !sameTransform(before, after),
      undo: () => setTransform(target, before),
      redo: () => setTransform(target, after),
    };
    for (const listener of [...(this.#listeners.get(type) ?? [])]) {
      try {
        callGuarded(() => listener(event));
      } catch (error) {
        // Rethrown separately, so that the page reports it like any listener's error, and the drag continues.
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}
