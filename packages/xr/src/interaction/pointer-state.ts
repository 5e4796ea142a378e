import {
  Box,
  type CollisionResult,
  type ColorInput,
  type Engine,
  type Geometry,
  type Material,
  type Spatial,
  Sphere,
} from '@engine/core';
import { checkNumber } from '../checks.js';
import { Emitter } from '../emitter.js';
import type { XRController } from '../input/controller.js';
import { until, XRFeatureState } from '../session/feature-state.js';
import { createMark, createPaint, setShown } from './marks.js';

/** Options for the constructor of `XRPointerState`. */
export interface XRPointerOptions {
  readonly id?: string;
  /** What can be pointed at. By default the root node. */
  readonly scene?: Spatial;
  /** How far rays reach, in metres. 10 by default. */
  readonly reach?: number;
  readonly color?: ColorInput;
}

/** The events of an `XRPointerState`, by name. */
export interface XRPointerEvents {
  /** A controller points at another geometry than before, or at none. */
  hover(hit: CollisionResult | undefined, controller: XRController): void;
  /** A controller selected while it pointed at something. */
  select(hit: CollisionResult, controller: XRController): void;
}

interface Pointer {
  hit: CollisionResult | undefined;
  marks: { readonly beam: Geometry; readonly dot: Geometry } | undefined;
}

/** The length of a beam that meets nothing, in metres. */
const STUB = 0.5;

/** Draws a beam from each controller and hand, and tells what they point at. The gaze and taps on a screen select too. */
export class XRPointerState extends XRFeatureState {
  readonly #options: XRPointerOptions;
  readonly #reach: number;
  readonly #events = new Emitter<XRPointerEvents>(['hover', 'select']);
  readonly #pointers = new Map<XRController, Pointer>();
  readonly #beam = new Box(0.001, 0.001, 0.5);
  readonly #dot = new Sphere(6, 10, 1);
  #paint: Material | undefined;

  constructor(options: XRPointerOptions = {}) {
    super(options.id);
    this.#options = { ...options };
    this.#reach = checkNumber('reach', options.reach ?? 10, 0);
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof XRPointerEvents>(event: Name, listener: XRPointerEvents[Name]): () => void {
    return this.#events.on(event, listener);
  }

  /** What a controller pointed at in this state's last update. */
  getHit(controller: XRController): CollisionResult | undefined {
    return this.#pointers.get(controller)?.hit;
  }

  protected override async onInitialize(engine: Engine): Promise<void> {
    this.#paint ??= await createPaint(engine, this.#options.color ?? [1, 1, 1, 1]);
  }

  protected override onSession(_session: XRSession, signal: AbortSignal): void {
    const select = (controller: XRController): void => {
      const hit = this.#pick(controller);
      if (hit) this.#events.emit('select', hit, controller);
    };
    const remove = (controller: XRController): void => {
      const { hit, marks } = this.#pointers.get(controller) ?? {};
      this.#pointers.delete(controller);
      marks?.beam.removeFromParent();
      marks?.dot.removeFromParent();
      if (hit) this.#events.emit('hover', undefined, controller);
    };
    const { xr } = this;
    until(signal, xr.on('select', select), xr.on('disconnect', remove), () =>
      [...this.#pointers.keys()].forEach(remove),
    );
  }

  protected override onFrame(): void {
    for (const controller of this.xr.controllers) {
      const pointer = this.#pointers.get(controller) ?? { hit: undefined, marks: undefined };
      this.#pointers.set(controller, pointer);
      const before = pointer.hit?.geometry;
      pointer.hit = this.#pick(controller);
      if (controller.kind === 'controller' || controller.kind === 'hand') this.#draw(controller, pointer);
      if (pointer.hit?.geometry !== before) this.#events.emit('hover', pointer.hit, controller);
    }
  }

  #pick(controller: XRController): CollisionResult | undefined {
    return controller.pick(this.#options.scene ?? this.engine.rootNode, this.#reach * controller.worldScale[0]);
  }

  #draw(controller: XRController, pointer: Pointer): void {
    const paint = this.#paint;
    if (!paint) return;
    if (!pointer.marks) {
      pointer.marks = { beam: createMark('beam', this.#beam, paint), dot: createMark('dot', this.#dot, paint) };
      controller.attachChild(pointer.marks.beam).attachChild(pointer.marks.dot);
    }
    const { hit, marks } = pointer;
    const length = hit ? hit.distance / controller.worldScale[0] : STUB;
    marks.beam.setLocalTranslation(0, 0, -length / 2).setLocalScale(1, 1, length);
    marks.dot.setLocalTranslation(0, 0, -length).setLocalScale(0.004 + 0.004 * length);
    setShown(marks.dot, hit !== undefined);
  }
}
