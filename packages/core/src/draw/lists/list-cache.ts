import { checkRenderState } from '../../data/material/render-state.js';
import type { Device } from '../../gpu/device.js';
import type { Forcing } from '../../gpu/shading/shading-cache.js';
import { idOf } from '../../gpu/shared.js';
import type { DrawRequest } from '../draw-request.js';
import { DrawList } from './draw-list.js';

/** A list that goes unused for this many frames is dropped. */
const IDLE_FRAMES = 120;

interface Entry {
  readonly owner: object;
  readonly list: DrawList;
  usedIn: number;
}

/** A draw list for each way in which each scene is drawn, so that every draw of a frame is retained. */
export class ListCache {
  readonly #device: Device;
  readonly #entries = new Map<string, Entry>();
  #frame = 0;

  constructor(device: Device) {
    this.#device = device;
  }

  get({ owner, source, options, world, lighting, destination }: DrawRequest): DrawList {
    const {
      camera,
      buckets,
      filter,
      rewrite,
      fallbackTechnique: fallback,
      forcedTechnique: technique = source.forcedTechnique,
      forcedMaterial: material = source.forcedMaterial,
      forcedRenderState: state = source.forcedRenderState,
    } = options;
    let key = `${idOf(owner)} ${idOf(source)} ${idOf(lighting)} ${idOf(world)}`;
    const premultiplying = destination.premultiplied ? (source.material ? 'screen' : 'scene') : undefined;
    if (premultiplying || rewrite) key += ` ${premultiplying} ${rewrite?.name}`;
    if (options.scenes) key += ` of ${idOf(options.scenes)}`;
    if (filter || fallback) key += ` ${filter && idOf(filter)} ${fallback}`;
    if (camera || buckets || technique !== null || material || state) {
      const names = buckets?.map((bucket) => bucket.name);
      key += JSON.stringify([camera && idOf(camera), names, technique, material && idOf(material), state]);
    }
    let entry = this.#entries.get(key);
    if (!entry) {
      const renderState = state && checkRenderState(state, 'forcedRenderState');
      const worlds = [world, lighting.worldParameters];
      const forcing: Forcing = {
        technique,
        fallback,
        material,
        renderState,
        lighting,
        world: worlds,
        filter,
        rewrite,
        premultiplying,
        allowsStandIns: !source.material,
      };
      entry = { owner, list: new DrawList(this.#device, forcing, options.createBlocks?.(this.#device)), usedIn: 0 };
      this.#entries.set(key, entry);
    }
    entry.usedIn = this.#frame;
    return entry.list;
  }

  nextFrame(): void {
    this.#frame++;
    if (this.#frame % IDLE_FRAMES === 0) this.drop((_, usedIn) => usedIn < this.#frame - IDLE_FRAMES);
  }

  drop(test: (owner: object, usedIn: number) => boolean): void {
    for (const [key, { owner, usedIn, list }] of this.#entries) {
      if (!test(owner, usedIn)) continue;
      list.dispose();
      this.#entries.delete(key);
    }
  }
}
