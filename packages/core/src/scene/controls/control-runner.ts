import { Change } from '../../base/changes.js';
import { reportRejection, swapReport } from '../../base/guard.js';
import type { BoundingVolume } from '../../base/math/bounding-volume.js';
import type { Camera } from '../camera/camera.js';
import type { Control } from '../spatial/control.js';
import { SceneWatcher } from '../spatial/scene-watcher.js';
import type { Spatial } from '../spatial/spatial.js';
import { linksOf } from '../spatial/transformable.js';
import { preOrder } from '../spatial/traversal.js';

type RenderArguments = Parameters<NonNullable<Control['render']>>;

let bound: BoundingVolume | undefined;

/** Runs the controls below some roots from a retained list, so that spatials without controls cost nothing. */
export class ControlRunner extends SceneWatcher {
  /** In the order of the scene graph. Replaced, never edited, for a control may edit the scene while it is walked. */
  #spatials: readonly Spatial[] = [];
  /** The spatials that have controls now: a control may detach one that has yet to run. */
  readonly #attached = new Set<Spatial>();
  /** Those of them whose place in `#spatials` has yet to be found. */
  readonly #unplaced = new Set<Spatial>();
  /** Those of `#spatials` that have a `fixedUpdate`. Undefined until they are looked for. */
  #stepped: readonly Spatial[] | undefined;
  /** Likewise for `prepareView`. */
  #preparing: readonly Spatial[] | undefined;
  #stale = false;
  readonly #report: (error: unknown) => void;

  constructor(report: (error: unknown) => void) {
    super();
    this.#report = report;
  }

  override watch(roots: readonly Spatial[]): boolean {
    if (!super.watch(roots)) return false;
    // The roots that stay may be in another order.
    this.#spatials = this.#current().toSorted((a, b) => this.compare(a, b));
    this.#stepped = this.#preparing = undefined;
    return true;
  }

  update(tpf: number): void {
    if (this.#attached.size === 0 && !this.#stale) return;
    const former = swapReport(this.#report);
    this.#run(this.#current(), 'update', tpf);
    this.#run(this.#current(), 'afterUpdate', tpf);
    swapReport(former);
  }

  /** Returns whether any control has the hook. */
  fixedUpdate(step: number): boolean {
    const spatials = this.#current();
    this.#stepped ??= spatials.filter(hasFixedUpdate);
    if (this.#stepped.length === 0) return false;
    const former = swapReport(this.#report);
    this.#run(this.#stepped, 'fixedUpdate', step);
    swapReport(former);
    return true;
  }

  /** Returns whether any control was called. */
  render(renderManager: RenderArguments[0], viewPort: RenderArguments[1]): boolean {
    if (this.#attached.size === 0) return false;
    let called = false;
    const former = swapReport(this.#report);
    for (const spatial of this.#current()) {
      for (const control of spatial.controls) {
        try {
          if (!control.render || control.enabled === false) continue;
          if (!isIn(spatial, viewPort.scenes) || !isSeen(spatial, viewPort.camera)) continue;
          called = true;
          reportRejection(control.render(renderManager, viewPort), this.#report);
        } catch (error) {
          this.#report(error);
        }
      }
    }
    swapReport(former);
    return called;
  }

  prepareView(renderManager: RenderArguments[0], viewPort: RenderArguments[1]): void {
    const spatials = this.#current();
    this.#preparing ??= spatials.filter(({ controls }) => controls.some((control) => control.prepareView));
    for (const spatial of this.#preparing) {
      for (const control of isIn(spatial, viewPort.scenes) ? spatial.controls : []) {
        try {
          if (control.enabled !== false) reportRejection(control.prepareView?.(renderManager, viewPort), this.#report);
        } catch (error) {
          this.#report(error);
        }
      }
    }
  }

  whenDrawable(renderManager: RenderArguments[0]): Promise<void>[] {
    return awaitedBy(this.#current(), renderManager);
  }

  protected changed(subtree: Spatial, change: number): void {
    if (change === Change.Attached) for (const spatial of preOrder(subtree)) this.#join(spatial);
    else if (change !== Change.Controls) return;
    else if (!hasHooks(subtree)) this.#leave(subtree);
    else if (!this.#attached.has(subtree)) this.#join(subtree);
    else this.#stepped = this.#preparing = undefined;
  }

  protected removed(subtree: Spatial): void {
    if (this.#attached.size > 0) for (const spatial of preOrder(subtree)) this.#leave(spatial);
  }

  #join(spatial: Spatial): void {
    if (!hasHooks(spatial)) return;
    this.#attached.add(spatial);
    this.#unplaced.add(spatial);
    this.#stale = true;
  }

  #leave(spatial: Spatial): void {
    if (!this.#attached.delete(spatial)) return;
    this.#unplaced.delete(spatial);
    this.#stale = true;
  }

  #run(spatials: readonly Spatial[], hook: 'fixedUpdate' | 'update' | 'afterUpdate', tpf: number): void {
    for (const spatial of spatials) {
      for (const control of spatial.controls) {
        try {
          if (!control[hook] || control.enabled === false) continue;
          if (control.spatial !== spatial || !this.#attached.has(spatial)) continue;
          reportRejection(control[hook](tpf), this.#report);
        } catch (error) {
          this.#report(error);
        }
      }
    }
  }

  #current(): readonly Spatial[] {
    if (!this.#stale) return this.#spatials;
    this.#stale = false;
    this.#stepped = this.#preparing = undefined;
    const placed = this.#spatials.filter((spatial) => this.#attached.has(spatial) && !this.#unplaced.has(spatial));
    const merged: Spatial[] = [];
    let next = 0;
    for (const spatial of [...this.#unplaced].sort((a, b) => this.compare(a, b))) {
      for (const end = this.#placeAmong(placed, spatial); next < end; ) merged.push(placed[next++]);
      merged.push(spatial);
    }
    this.#unplaced.clear();
    this.#spatials = merged.concat(placed.slice(next));
    return this.#spatials;
  }

  #placeAmong(placed: readonly Spatial[], spatial: Spatial): number {
    let low = 0;
    for (let high = placed.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.compare(placed[middle], spatial) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** What the controls of these spatials are waiting for. */
export const awaitedBy = (spatials: readonly Spatial[], renderManager: RenderArguments[0]): Promise<void>[] =>
  spatials.flatMap(({ controls }) => controls.flatMap((control) => control.whenDrawable?.(renderManager) ?? []));

// Asked at each edit, where reading `controls` would copy the list.
const hasHooks = (spatial: Spatial): boolean =>
  linksOf(spatial).controls?.find(({ passive }) => passive !== true) !== undefined;
const hasFixedUpdate = ({ controls }: Spatial): boolean => controls.some((control) => 'fixedUpdate' in control);

function isIn(spatial: Spatial, scenes: readonly Spatial[]): boolean {
  for (let at: Spatial | null = spatial; at; at = at.parent) if (scenes.includes(at)) return true;
  return false;
}

function isSeen(spatial: Spatial, camera: Camera): boolean {
  const hint = spatial.cullHint;
  if (hint !== 'Dynamic') return hint === 'Never';
  bound = spatial.getWorldBound(bound);
  return camera.cull(bound) >= 0;
}
