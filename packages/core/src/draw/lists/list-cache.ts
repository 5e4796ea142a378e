import { checkRenderState } from '../../data/material/render-state.js';
import type { Device } from '../../gpu/device.js';
import type { Lighting } from '../../gpu/shading/shading-cache.js';
import { idOf } from '../../gpu/shared.js';
import type { PassOptions } from '../../view/pass-options.js';
import type { ViewPort } from '../../view/view-port.js';
import { DrawList } from './draw-list.js';

/** A list that goes unused for this many frames is dropped. */
const IDLE_FRAMES = 120;

interface Entry {
  readonly viewPort: ViewPort;
  readonly list: DrawList;
  usedIn: number;
}

/** A draw list for each way in which each viewport is drawn, so that a processor's passes are retained too. */
export class ListCache {
  readonly #device: Device;
  readonly #entries = new Map<string, Entry>();
  #frame = 0;

  constructor(device: Device) {
    this.#device = device;
  }

  get(viewPort: ViewPort, options: PassOptions, lighting: Lighting): DrawList {
    const {
      camera,
      buckets,
      filter,
      fallbackTechnique: fallback,
      forcedTechnique: technique = viewPort.forcedTechnique,
      forcedMaterial: material = viewPort.forcedMaterial,
      forcedRenderState: state = viewPort.forcedRenderState,
    } = options;
    let key = `${idOf(viewPort)} ${idOf(lighting)} ${idOf(viewPort.worldParameters)}`;
    if (filter || fallback) key += ` ${filter && idOf(filter)} ${fallback}`;
    if (camera || buckets || technique !== null || material || state) {
      const names = buckets?.map((bucket) => bucket.name);
      key += JSON.stringify([camera && idOf(camera), names, technique, material && idOf(material), state]);
    }
    let entry = this.#entries.get(key);
    if (!entry) {
      const renderState = state && checkRenderState(state, 'forcedRenderState');
      const world = [viewPort.worldParameters, lighting.worldParameters];
      const forcing = { technique, fallback, material, renderState, lighting, world, filter };
      entry = { viewPort, list: new DrawList(this.#device, forcing), usedIn: 0 };
      this.#entries.set(key, entry);
    }
    entry.usedIn = this.#frame;
    return entry.list;
  }

  nextFrame(): void {
    this.#frame++;
    if (this.#frame % IDLE_FRAMES === 0) this.drop((_, usedIn) => usedIn < this.#frame - IDLE_FRAMES);
  }

  drop(test: (viewPort: ViewPort, usedIn: number) => boolean): void {
    for (const [key, { viewPort, usedIn, list }] of this.#entries) {
      if (!test(viewPort, usedIn)) continue;
      list.dispose();
      this.#entries.delete(key);
    }
  }
}
