import { checkRenderState } from '../../data/material/render-state.js';
import type { Device } from '../../gpu/device.js';
import type { Forcing } from '../../gpu/shading/shading-cache.js';
import type { DrawBucket } from '../draw-bucket.js';
import type { DrawOptions, DrawRequest, DrawSource } from '../draw-request.js';
import { DrawList } from './draw-list.js';

/** A list that goes unused for this many frames is dropped. */
const IDLE_FRAMES = 120;

interface Entry extends Pick<DrawOptions, 'scenes' | 'camera' | 'buckets' | 'worldParameters' | 'keepUntil'> {
  readonly source: DrawSource;
  readonly forcing: Forcing;
  /** The forced render state, as JSON. */
  readonly state: string | null;
  readonly list: DrawList;
  usedIn: number;
}

/** A draw list for each way in which each scene is drawn, so that every draw of a frame is retained. */
export class ListCache {
  readonly #device: Device;
  /** An owner has few, so they are searched, which is quicker than building a key. */
  readonly #byOwner = new Map<object, Entry[]>();
  #frame = 0;

  constructor(device: Device) {
    this.#device = device;
  }

  get({ client, owner, source, options, world, lighting, destination }: DrawRequest): DrawList {
    const {
      scenes,
      camera,
      buckets,
      filter,
      rewrite,
      worldParameters,
      fallbackTechnique: fallback,
      forcedTechnique: technique = source.forcedTechnique,
      forcedMaterial: material = source.forcedMaterial,
      forcedRenderState: forcedState = source.forcedRenderState,
    } = options;
    const premultiplying = destination.premultiplied ? (source.material ? 'screen' : 'scene') : undefined;
    const largeWorld = this.#device.largeWorld?.hostFor(this.#device.driver, destination.output);
    const state = forcedState && JSON.stringify(forcedState);
    const entries = this.#byOwner.get(owner) ?? [];
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i];
      const { forcing } = entry;
      if (entry.camera !== camera || entry.source !== source || entry.scenes !== scenes || entry.state !== state)
        continue;
      if (forcing.technique !== technique || forcing.fallback !== fallback || forcing.material !== material) continue;
      if (forcing.filter !== filter || forcing.rewrite !== rewrite || forcing.premultiplying !== premultiplying)
        continue;
      if (forcing.lighting !== lighting || forcing.world.at(-2) !== world || entry.worldParameters !== worldParameters)
        continue;
      if (forcing.largeWorld !== largeWorld) continue;
      if (buckets ? !sameNames(entry.buckets, buckets) : entry.buckets) continue;
      entry.usedIn = this.#frame;
      return entry.list;
    }

    const forcing: Forcing = {
      technique,
      fallback,
      material,
      renderState: forcedState && checkRenderState(forcedState, 'forcedRenderState'),
      lighting,
      world: [
        this.#device.lights.world,
        ...(worldParameters ? [worldParameters] : []),
        world,
        lighting.worldParameters,
      ],
      filter,
      rewrite,
      premultiplying,
      largeWorld,
      origin: largeWorld && client.view.origin,
      allowsStandIns: !source.material,
    };
    const list = new DrawList(this.#device, forcing, options.createBlocks?.(this.#device));
    entries.push({
      source,
      scenes,
      camera,
      buckets: buckets?.slice(),
      worldParameters,
      keepUntil: options.keepUntil,
      forcing,
      state,
      list,
      usedIn: this.#frame,
    });
    this.#byOwner.set(owner, entries);
    return list;
  }

  nextFrame(): void {
    this.#frame++;
    if (this.#frame % IDLE_FRAMES > 0) return;
    for (const owner of this.#byOwner.keys()) this.drop(owner, this.#frame - IDLE_FRAMES);
  }

  /** Drops an owner's lists, or only those that were last used before some frame. */
  drop(owner: object, usedBefore = Infinity): void {
    const entries = this.#byOwner.get(owner) ?? [];
    for (const entry of entries) if (entry.keepUntil?.aborted === false) entry.usedIn = this.#frame;
    for (const { usedIn, list } of entries) if (usedIn < usedBefore) list.dispose();
    const kept = entries.filter(({ usedIn }) => usedIn >= usedBefore);
    if (kept.length > 0) this.#byOwner.set(owner, kept);
    else this.#byOwner.delete(owner);
  }

  dispose(): void {
    for (const owner of this.#byOwner.keys()) this.drop(owner);
  }
}

function sameNames(known: readonly DrawBucket[] | undefined, buckets: readonly DrawBucket[]): boolean {
  if (known?.length !== buckets.length) return false;
  for (let i = 0; i < buckets.length; i++) if (known[i].name !== buckets[i].name) return false;
  return true;
}
