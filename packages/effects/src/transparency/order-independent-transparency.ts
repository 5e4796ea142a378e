import {
  GeometryBucket,
  GraphProcessor,
  InvalidArgumentError,
  type RenderManager,
  TransparentComparator,
  type ViewPort,
} from '@engine/core';
import { applySettings, checkInteger, type Settings } from '../settings.js';
import { createLayerPasses } from './layer-passes.js';

/** Options for the constructor of `OrderIndependentTransparency`. */
export type OrderIndependentTransparencyOptions = Settings<
  OrderIndependentTransparency,
  'enabled' | 'bucket' | 'layers'
>;

/** Each has resources of its own, so that a viewport can have one for each of several buckets. */
let made = 0;

/** Blends a bucket in the right order at every pixel, so that transparent things may cross and enclose each other. */
export class OrderIndependentTransparency extends GraphProcessor {
  readonly #id = ++made;
  #enabled = true;
  #bucket = 'Transparent';
  #layers = 4;
  /** The viewports whose passes are up to date with the settings. */
  #current = new WeakSet<ViewPort>();

  constructor(options: OrderIndependentTransparencyOptions = {}) {
    super();
    applySettings(this, 'OrderIndependentTransparency', options);
  }

  /** While false, the bucket is sorted by object. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    if (enabled !== this.#enabled) this.#current = new WeakSet();
    this.#enabled = enabled;
  }

  /** The name of the bucket. `Transparent` by default. A viewport that has no such bucket gets one. */
  get bucket(): string {
    return this.#bucket;
  }

  set bucket(name: string) {
    if (typeof name !== 'string' || ['', 'Inherit', 'Opaque', 'Sky', 'Gui'].includes(name)) {
      throw new InvalidArgumentError(
        `OrderIndependentTransparency: bucket must name a transparent bucket, not "${name}".`,
      );
    }
    this.#bucket = name;
    this.#current = new WeakSet();
  }

  /** How many surfaces at a pixel are sure to be in order, from 2 to 16. Any others are sorted by object. 4 by default. */
  get layers(): number {
    return this.#layers;
  }

  set layers(layers: number) {
    this.#layers = checkInteger('OrderIndependentTransparency: layers', layers, 2, 16);
    this.#current = new WeakSet();
  }

  initialize(_renderManager: RenderManager, viewPort: ViewPort): void {
    this.#current.delete(viewPort);
  }

  preFrame(_tpf: number, viewPort: ViewPort): void {
    if (this.#current.has(viewPort)) return;
    this.#current.add(viewPort);
    const { bucket } = this;
    if (!viewPort.getGeometryBucket(bucket)) {
      const before = viewPort.getGeometryBucket('Translucent')?.name;
      viewPort.addGeometryBucket(new GeometryBucket(bucket, new TransparentComparator()), { before });
    }
    // The last layer is all that is left, and needs no depth.
    const names = Array.from({ length: this.#layers - 1 }, (_, index) => `layerDepth${this.#id}_${index + 1}`);
    viewPort.graph.set(this, this.#enabled ? createLayerPasses(viewPort, bucket, names) : []);
  }
}
