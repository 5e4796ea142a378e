import { SceneObserver, type Spatial } from '@engine/core';
import { PhysicsError, PhysicsLimitError } from '../errors.js';
import { CollisionObject } from '../objects/collision-object.js';
import { PhysicsControl } from '../objects/physics-control.js';
import type { Simulation } from './simulation.js';

/**
 * Decides which controls are in a simulation, and tells them when their spatials move. Edits are only noted as they
 * happen, and acted on by `settle`, so that it does not matter in which order a spatial is attached, placed and filled.
 */
export class Members {
  readonly #simulation: Simulation;
  /** The hosted controls, each with the spatial that it had when it arrived. */
  readonly #hosted = new Map<PhysicsControl, Spatial | null>();
  readonly #bySpatial = new Map<Spatial, PhysicsControl[]>();
  /** Controls from `PhysicsSpace.add`, which stay whether or not their spatial is in the scene. */
  readonly #added = new Set<PhysicsControl>();
  readonly #inDoubt = new Set<PhysicsControl>();
  readonly #moved = new Set<PhysicsControl>();
  /** Controls waiting for room in the world, oldest first. */
  readonly #waiting = new Set<PhysicsControl>();
  #hasNewRoom = false;
  readonly #reattached = new Set<PhysicsControl>();
  /** Each control's last error, so that one which fails in the same way in every frame is reported once. */
  readonly #faults = new WeakMap<PhysicsControl, string>();
  #root: Spatial | undefined;
  #observer: SceneObserver | undefined;
  #isSettling = false;

  constructor(simulation: Simulation) {
    this.#simulation = simulation;
  }

  open(root: Spatial): void {
    this.#root = root;
    this.#observer = new SceneObserver(root, {
      attached: (subtree: Spatial): void => this.#doubtBelow(subtree, true),
      detached: (subtree: Spatial): void => this.#doubtBelow(subtree, false),
      controlsChanged: (spatial: Spatial): void => this.#doubtAt(spatial, false),
      moved: this.#noteMove,
    });
    for (const spatial of this.#bySpatial.keys()) this.#observer.track(spatial);
  }

  /** The scene's controls leave. Those that were added stay. */
  close(): void {
    this.settle();
    this.#observer?.dispose();
    this.#root = this.#observer = undefined;
    for (const control of this.#hosted.keys()) this.#inDoubt.add(control);
    this.settle();
  }

  /** Adds a control immediately, and throws on failure. */
  add(control: PhysicsControl): void {
    this.settle();
    const wasAdded = this.#added.has(control);
    this.#added.add(control);
    try {
      this.#admit(control);
    } catch (error) {
      if (!wasAdded) this.remove(control);
      throw error;
    }
  }

  remove(control: PhysicsControl): void {
    this.#added.delete(control);
    this.#dismiss(control);
  }

  review(control: PhysicsControl): void {
    this.#inDoubt.add(control);
  }

  hasControlAbove(spatial: Spatial): boolean {
    for (let at: Spatial | null = spatial; at; at = at.parent) if (this.#bySpatial.has(at)) return true;
    return false;
  }

  settle(): void {
    if (this.#isSettling) return;
    this.#observer?.flush();
    if (this.#inDoubt.size + this.#moved.size === 0 && !this.#hasNewRoom) return;
    this.#isSettling = true;
    try {
      const inDoubt = [...this.#inDoubt];
      this.#inDoubt.clear();
      // Those that leave make room first.
      for (const control of inDoubt) this.#dismiss(control);
      for (const control of this.#moved) {
        this.#moved.delete(control);
        if (!this.#hosted.has(control)) continue;
        if (!control.simulation) inDoubt.push(control);
        else this.#attempt(control, () => control.follow(this.#simulation, this.#reattached.has(control)));
      }
      this.#reattached.clear();
      if (this.#hasNewRoom) this.#admitWaiting();
      for (const control of inDoubt) if (this.#belongs(control)) this.#attempt(control, () => this.#admit(control));
    } finally {
      this.#isSettling = false;
    }
  }

  readonly #noteMove = (spatial: Spatial): void => {
    const controls = this.#bySpatial.get(spatial) as PhysicsControl[];
    for (let i = 0; i < controls.length; i++) {
      const control = controls[i];
      if (control instanceof CollisionObject && control.isShowing) control.isShowing = false;
      else this.#moved.add(control);
    }
  };

  #doubtBelow(subtree: Spatial, attached: boolean): void {
    for (const spatial of subtree) this.#doubtAt(spatial, attached);
  }

  #doubtAt(spatial: Spatial, attached: boolean): void {
    for (const control of this.#bySpatial.get(spatial) ?? []) this.#inDoubt.add(control);
    for (const control of spatial.controls) {
      if (!(control instanceof PhysicsControl)) continue;
      this.#inDoubt.add(control);
      if (attached && control.simulation === this.#simulation) this.#reattached.add(control);
      // With a host, any later call on the control settles the pending edits first.
      control.host ??= this.#simulation;
    }
  }

  #belongs(control: PhysicsControl): boolean {
    const { spatial } = control;
    const root = this.#root;
    return this.#added.has(control) || (!!root && !!spatial && (spatial === root || spatial.hasAncestor(root)));
  }

  #admit(control: PhysicsControl): void {
    const simulation = this.#simulation;
    if (control.host !== simulation) control.host?.members.settle();
    if ((control.host ?? simulation) !== simulation) {
      throw new PhysicsError(
        `The control of "${control.spatial?.name}" is in another physics space. Remove it there first.`,
      );
    }
    control.host = simulation;
    const { spatial } = control;
    if (!this.#hosted.has(control)) {
      this.#hosted.set(control, spatial);
      if (spatial) this.#bySpatial.set(spatial, [...(this.#bySpatial.get(spatial) ?? []), control]);
      if (spatial) this.#observer?.track(spatial);
    }
    if (control.simulation || !control.enabled) return;
    control.join(simulation);
    control.simulation = simulation;
  }

  #admitWaiting(): void {
    this.#hasNewRoom = false;
    for (const control of this.#waiting) {
      if (!this.#attempt(control, () => this.#admit(control))) return;
      this.#waiting.delete(control);
    }
  }

  /** Takes a control out of the simulation if it is disabled, and out of the host too if it no longer belongs. */
  #dismiss(control: PhysicsControl): void {
    if (control.host !== this.#simulation) return;
    const spatial = this.#hosted.get(control);
    const stays = this.#belongs(control) && (spatial === undefined || spatial === control.spatial);
    if (control.simulation && !(stays && control.enabled)) {
      control.leave(this.#simulation);
      control.simulation = undefined;
      this.#hasNewRoom = this.#waiting.size > 0;
    }
    if (stays) return;
    this.#waiting.delete(control);
    control.host = undefined;
    this.#hosted.delete(control);
    if (!spatial) return;
    const others = (this.#bySpatial.get(spatial) as PhysicsControl[]).filter((other) => other !== control);
    if (others.length > 0) this.#bySpatial.set(spatial, others);
    else {
      this.#bySpatial.delete(spatial);
      this.#observer?.untrack(spatial);
    }
  }

  #attempt(control: PhysicsControl, action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      this.#waiting[error instanceof PhysicsLimitError ? 'add' : 'delete'](control);
      const { message } = error as Error;
      if (this.#faults.get(control) !== message) this.#simulation.report(error);
      this.#faults.set(control, message);
      return false;
    }
  }
}
