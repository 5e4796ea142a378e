import type { Device } from '../gpu/device.js';
import { Node } from '../scene/spatial/node.js';
import type { Spatial } from '../scene/spatial/spatial.js';
import { childrenOf } from '../scene/spatial/traversal.js';
import type { DrawList } from './lists/draw-list.js';
import type { ListCache } from './lists/list-cache.js';

/** Tells whether the scenes and cameras of the last frame are still as it showed them, without drawing or uploading. */
export class ShownFrame {
  readonly #device: Device;
  readonly #cache: ListCache;
  /** What the frame had no list for, as there was nothing in it. */
  readonly #empty: (readonly Spatial[])[] = [];
  /** Undefined until the frame is marked. */
  #lists: readonly DrawList[] | undefined;
  #polled = 0;
  #markedAt = 0;

  constructor(device: Device, cache: ListCache) {
    this.#device = device;
    this.#cache = cache;
  }

  beginFrame(): void {
    this.#lists = undefined;
    while (this.#empty.length > 0) this.#empty.pop();
  }

  /** Returns whether there is nothing in the scenes. If so, they count as changed once there is. */
  skipIfEmpty(scenes: readonly Spatial[]): boolean {
    if (!isEmpty(scenes)) return false;
    if (!this.#empty.includes(scenes)) this.#empty.push(scenes);
    return true;
  }

  /** Takes things as they are now for what the frame shows, so that what its own passes edited is not a change. */
  mark(): void {
    const { changes } = this.#device;
    this.#lists = this.#cache.usedInFrame();
    this.#polled = this.#poll(this.#lists);
    changes.take();
    this.#markedAt = changes.look();
  }

  /** Once true, it stays so until the next `mark`. It is always true while a visible shader reads the time. */
  hasChanged(): boolean {
    const { changes, lights } = this.#device;
    const lists = this.#lists;
    if (!lists) return true;
    const changed =
      changes.take() ||
      !this.#empty.every(isEmpty) ||
      this.#poll(lists) !== this.#polled ||
      lights.stamps.latest > this.#markedAt ||
      lists.some(showsTime);
    if (changed) this.#lists = undefined;
    return changed;
  }

  #poll(lists: readonly DrawList[]): number {
    let sum = 0;
    try {
      this.#device.lights.update();
      for (let i = 0; i < lists.length; i++) sum += lists[i].poll();
    } catch (error) {
      // A camera refuses a pose that is not finite when it is next read.
      this.#device.report(error);
    }
    return sum;
  }
}

function showsTime(list: DrawList): boolean {
  return list.showsTime;
}

function isEmpty(scenes: readonly Spatial[]): boolean {
  return scenes.every(isEmptyNode);
}

function isEmptyNode(spatial: Spatial): boolean {
  return spatial instanceof Node && childrenOf(spatial).length === 0;
}
