import type { RenderManager } from '../../view/render-manager.js';
import type { ViewPort } from '../../view/view-port.js';
import type { Cloner } from './cloner.js';
import type { Spatial } from './spatial.js';

/**
 * Behaviour attached to a spatial. It runs while the spatial is in a scene of an enabled viewport. What a method throws,
 * or the promise that it returns rejects with, is reported as an engine error.
 */
export interface Control {
  /** Set by `addControl` and `removeControl`. */
  spatial?: Spatial | null;
  /** While false, the control gets no `update` or `render`. */
  enabled?: boolean;
  /** If true, saving leaves the control out without a warning. */
  readonly transient?: boolean;
  /**
   * True declares that it has none of the hooks below, so that it costs nothing in a frame. It is read when the control
   * joins a scene.
   */
  readonly passive?: boolean;
  /** Called for each `engine.fixedStep` of time, before the frame's `update`. It must be there when the control is added. */
  fixedUpdate?(step: number): void;
  /** Called once a frame, parents before children, with the seconds since the last frame. */
  update?(tpf: number): void;
  /** Called once a frame, after every control's `update`. */
  afterUpdate?(): void;
  /** Called for each viewport whose camera sees the spatial, before that viewport is drawn. */
  render?(renderManager: RenderManager, viewPort: ViewPort): void;
  /**
   * For a control that draws its spatial with passes of its own. Unlike `render`, it is also called when the spatial is
   * out of view, and when a frame is rehearsed. It must be there when the control is added.
   */
  prepareView?(renderManager: RenderManager, viewPort: ViewPort): void;
  /**
   * Called by `engine.ready()` and `warmUp`, which wait for it. Use it when the spatial cannot be drawn until a load
   * ends.
   */
  whenDrawable?(renderManager: RenderManager): Promise<void>;
  /**
   * Makes the control for a clone of the spatial; without it the clone gets none. `clones` maps the whole subtree, and
   * `cloner` gives the clone's materials and meshes.
   */
  cloneForSpatial?(clone: Spatial, clones: ReadonlyMap<Spatial, Spatial>, cloner?: Cloner): Control;
}

/** A control that knows its spatial. Define `update`, `render` or both. */
export abstract class AbstractControl implements Control {
  spatial: Spatial | null = null;
  enabled = true;
}
