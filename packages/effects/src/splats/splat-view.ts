import {
  type FrameBuffer,
  Geometry,
  type PassContext,
  type RenderManager,
  type RenderPass,
  type Spatial,
  type Texture,
  type ViewPort,
} from '@engine/core';
import { SplatOrder } from './sorting/splat-order.js';
import type { SplatCloud } from './splat-cloud.js';
import { SplatDraw } from './splat-draw.js';
import { type Company, isSeenThrough, type LayerSource, SplatLayers } from './splat-layers.js';
import { MAX_CLOUDS } from './splat-material.js';

type IsCloud = (spatial: Spatial) => spatial is SplatCloud;

const views = /* @__PURE__ */ new WeakMap<ViewPort, SplatView>();

/** Sorts and draws all the splat clouds of one viewport together. It frees everything when the last one is gone. */
export class SplatView implements LayerSource {
  company: Company = 'none';
  readonly #viewPort: ViewPort;
  readonly #isCloud: IsCloud;
  readonly #draw = new SplatDraw();
  readonly #order = new SplatOrder((sorted) => this.#draw.show(sorted));
  readonly #layers: SplatLayers;
  #clouds: readonly SplatCloud[] = [];
  #hasTooMany = false;
  /** Every cloud calls `prepare`, but once a frame is enough. */
  #isPrepared = false;
  /** The `Company` for which the graph's passes were built. */
  #installed: Company | undefined;
  #reported = '';

  static of(viewPort: ViewPort, isCloud: IsCloud): SplatView {
    if (!views.has(viewPort)) views.set(viewPort, new SplatView(viewPort, isCloud));
    return views.get(viewPort) as SplatView;
  }

  private constructor(viewPort: ViewPort, isCloud: IsCloud) {
    this.#viewPort = viewPort;
    this.#isCloud = isCloud;
    this.#layers = new SplatLayers(viewPort, this);
  }

  /** Call it before the viewport's graph runs. */
  prepare(renderManager: RenderManager): void {
    if (this.#isPrepared) return;
    this.#isPrepared = true;
    this.#follow(renderManager);
    const company = this.#clouds.length > 0 ? this.company : undefined;
    const { graph } = this.#viewPort;
    if (company === this.#installed && graph.groups.some(({ owner }) => owner === this)) return;
    this.#installed = company;
    graph.set(this, [this.#watchman, ...(company ? this.#layers.passesFor(company) : [])]);
  }

  async whenSorted(renderManager: RenderManager): Promise<void> {
    await this.#follow(renderManager);
    if (this.#error) throw this.#error;
  }

  placeSplats({ camera }: PassContext): readonly number[] {
    return this.#draw.place(this.#clouds, camera);
  }

  drawSplats(context: PassContext, output: FrameBuffer, glass: Texture | null): void {
    this.#draw.draw(context, output, glass);
  }

  /** This pass runs first in every frame, so it notices a frame in which no cloud has called `prepare`. */
  readonly #watchman: RenderPass = {
    name: 'Sort splats',
    execute: (context): void => {
      if (!this.#isPrepared) {
        this.#clouds = [];
        this.#viewPort.graph.remove(this);
      }
      this.#isPrepared = false;
      if (this.#hasTooMany)
        context.warn(`A viewport shows at most ${MAX_CLOUDS} splat clouds. The others are left out.`);
      const error = this.#error;
      const isNew = String(error) !== this.#reported;
      this.#reported = String(error);
      if (error && isNew) throw error;
    },
    cleanup: (): void => {
      views.delete(this.#viewPort);
      this.#viewPort.graph.remove(this);
      for (const each of [this.#order, this.#draw, this.#layers]) each.dispose();
    },
  };

  get #error(): unknown {
    return this.#clouds.length > 0 ? this.#order.error : undefined;
  }

  #follow({ capabilities }: RenderManager): Promise<void> | undefined {
    if (capabilities) this.#order.maxBytes = capabilities.maxStorageBlockSize;
    this.#survey();
    return this.#clouds.length > 0 ? this.#order.follow(this.#clouds, this.#viewPort.camera) : undefined;
  }

  /** Finds the viewport's clouds, and what else it shows. */
  #survey(): void {
    const { scenes, graph, processors } = this.#viewPort;
    const clouds = new Set<SplatCloud>();
    // Another effect may have painted anything behind the splats.
    let company: Company =
      processors.length > 0 || graph.groups.some(({ owner }) => owner !== this) ? 'opaque' : 'none';
    const pending = scenes.toReversed();
    for (let spatial = pending.pop(); spatial; spatial = pending.pop()) {
      const { children } = spatial;
      for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
      if (this.#isCloud(spatial)) {
        if (spatial.cullHint !== 'Always' && spatial.data.count > 0) clouds.add(spatial);
      } else if (company !== 'transparent' && spatial instanceof Geometry && spatial.material) {
        // Hidden spatials count too. Otherwise showing one would change the passes, and shaders would have to be
        // compiled.
        company = isSeenThrough(spatial.queueBucket) ? 'transparent' : 'opaque';
      }
    }
    this.company = company;
    this.#hasTooMany = clouds.size > MAX_CLOUDS;
    this.#clouds = [...clouds].slice(0, MAX_CLOUDS);
  }
}
