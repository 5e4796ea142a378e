import { BaseAppState, EngineError } from '@engine/core';
import type { XRMode } from './support.js';
import { XRAppState } from './xr-app-state.js';

/**
 * A state that works during the sessions of its engine's `XRAppState`, and rests between them. Attach it after that state
 * and before `enter`. A hook of `BaseAppState` that you override must call `super`.
 */
export abstract class XRFeatureState extends BaseAppState {
  #stay: AbortController | undefined;
  #stopListening: (() => void) | undefined;

  /** Known once the state is initialized. */
  get xr(): XRAppState {
    const xr = this.engine?.states.getState(XRAppState);
    if (xr) return xr;
    throw new EngineError(`${this.constructor.name} needs an XRAppState. Attach one first.`);
  }

  /** WebXR's names of the features that it would like a session of this mode to have. */
  featuresFor(_mode: XRMode): readonly string[] {
    return [];
  }

  override update(tpf: number): void {
    const xr = this.engine.states.getState(XRAppState);
    const frame = xr?.frame;
    if (!xr || !frame) return;
    if (!this.#stay) {
      this.#stay = new AbortController();
      this.#stopListening = xr.on('exit', () => this.#rest());
      this.onSession(frame.session, this.#stay.signal);
    }
    this.onFrame(frame, tpf);
  }

  /** Called before its first `onFrame` of a session. `signal` aborts when that ends, or the state is disabled or detached. */
  protected onSession(_session: XRSession, _signal: AbortSignal): void {}

  /** Called in each frame of a session. */
  protected onFrame(_frame: XRFrame, _tpf: number): void {}

  protected override onEnable(): void {
    void this.xr;
  }

  protected override onDisable(): void {
    this.#rest();
  }

  #rest(): void {
    this.#stopListening?.();
    this.#stay?.abort();
    this.#stay = undefined;
  }
}

/** Has `undo` called when `signal` aborts. */
export function until(signal: AbortSignal, ...undo: (() => unknown)[]): void {
  for (const each of undo) signal.addEventListener('abort', () => each());
}
