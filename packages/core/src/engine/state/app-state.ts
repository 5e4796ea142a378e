import type { RenderManager } from '../../view/render-manager.js';
import type { Engine } from '../engine.js';
import type { AppStateManager } from './app-state-manager.js';

/**
 * Code that runs inside the main loop. Every member is optional; most states extend `BaseAppState` instead.
 * What a method throws, or the promise that it returns rejects with, is reported as an engine error.
 */
export interface AppState {
  /** A name to find the state by, unique among those attached. */
  readonly id?: string;
  /** While false, the state gets none of the calls of a frame. */
  enabled?: boolean;
  /** Called during `attach`. */
  stateAttached?(manager: AppStateManager): void;
  /** Called at the start of the first frame after `attach`. */
  initialize?(manager: AppStateManager, engine: Engine): void;
  /** Called for each `engine.fixedStep` of time, however long frames are, before the frame's `update`. */
  fixedUpdate?(step: number): void;
  /** Called after every state's and control's `fixedUpdate`. Physics steps here. */
  afterFixedUpdate?(step: number): void;
  /** Called each frame, before controls, with the seconds since the last one. */
  update?(tpf: number): void;
  /** Called each frame, after every update and before the viewports are drawn. */
  render?(renderManager: RenderManager): void;
  /** Called each frame, after the drawing has been submitted. */
  postRender?(): void;
  /** Called during `detach`. */
  stateDetached?(manager: AppStateManager): void;
  /** Called once for each `initialize`: at the start of the first frame after `detach`, or when the engine ends. */
  cleanup?(): void;
}

/** A class to look a state up by. */
export type AppStateClass<T extends AppState> = abstract new (...args: never[]) => T;
