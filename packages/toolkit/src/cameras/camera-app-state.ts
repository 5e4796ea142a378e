import { type Camera, callGuarded } from '@engine/core';
import { checkNumber, checkWord } from '../checks.js';
import { InputAppState } from '../input/input-app-state.js';
import type { InputOptions } from '../input/input-manager.js';
import type { Trigger } from '../input/triggers.js';

/** The options that the fly, orbit and chase cameras share. */
export interface CameraStateOptions extends InputOptions {
  /** By default, whichever camera the engine has at the time. */
  readonly camera?: Camera;
  /** Radians for each second of a key, and for each 500 CSS pixels of a drag. 2.5 by default. */
  readonly rotationSpeed?: number;
}

/** What a camera control passes to its `change` listeners. */
export interface CameraChange {
  /** False where the control moved by itself: to a new target, after a moving one, or in auto-rotation. */
  readonly byUser: boolean;
}

/** Straight up and down are left out, because a heading means nothing there. */
export const STEEPEST = Math.PI / 2 - 0.01;

/** Changes in angle or relative distance below this are ignored, as rounding errors from reading the camera's pose. */
export const ROUNDING = 1e-9;

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** What the fly, orbit and chase cameras have in common. They keep +y up. */
export abstract class CameraAppState extends InputAppState {
  /** Radians for each second of a key, and for each 500 CSS pixels of a drag. */
  rotationSpeed: number;
  readonly #camera: Camera | undefined;
  readonly #listeners = new Set<(change: CameraChange) => void>();

  constructor(options: CameraStateOptions) {
    super(options);
    this.#camera = options.camera;
    this.rotationSpeed = checkNumber('rotationSpeed', options.rotationSpeed ?? 2.5);
  }

  /** The camera that it moves. If none was given, it is the engine's, which is known once the state is initialized. */
  get camera(): Camera {
    return this.#camera ?? this.engine.camera;
  }

  /** Calls back once in each frame in which this control has moved the camera. Returns a function that stops that. */
  on(event: 'change', listener: (change: CameraChange) => void): () => void {
    checkWord("A camera control's event", event, ['change']);
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** @internal */
  protected announceChange(byUser: boolean): void {
    if (this.#listeners.size > 0) for (const listener of [...this.#listeners]) callGuarded(() => listener({ byUser }));
  }

  /** @internal Maps the two directions of an axis. */
  protected mapAxis(negative: string, positive: string, triggers: (negative: boolean) => (Trigger | string)[]): void {
    this.input.addMapping(negative, ...triggers(true)).addMapping(positive, ...triggers(false));
  }

  /** @internal This frame's amount along an axis. A direction whose mapping the user has deleted gives nothing. */
  protected readAxis(negative: string, positive: string): number {
    const { input } = this;
    return (
      (input.hasMapping(positive) ? input.getAnalog(positive) : 0) -
      (input.hasMapping(negative) ? input.getAnalog(negative) : 0)
    );
  }
}
