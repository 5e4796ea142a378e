import { InvalidArgumentError } from '../base/errors.js';
import {
  type GeometryComparator,
  GuiComparator,
  NullComparator,
  OpaqueComparator,
  TransparentComparator,
} from '../draw/comparators.js';
import { declareStockHooks } from '../draw/lists/stock-hooks.js';
import type { RenderSettings } from '../draw/render-settings.js';
import type { ViewPort } from './view-port.js';

/** A stage of a viewport's drawing. It takes the geometries whose `queueBucket` is its name. */
export class GeometryBucket {
  readonly name: string;
  readonly comparator: GeometryComparator;

  constructor(name: string, comparator: GeometryComparator = new OpaqueComparator()) {
    if (typeof name !== 'string' || typeof comparator?.compare !== 'function') {
      throw new InvalidArgumentError(
        "A bucket takes a name and a comparator: new GeometryBucket('Glass', comparator).",
      );
    }
    this.name = name;
    this.comparator = comparator;
  }

  /** Called before the bucket is drawn, unless it is empty. Override it to push render settings. */
  setupRender(_viewPort: ViewPort, _settings: RenderSettings): void {}

  /** Called after the bucket is drawn. Override it to pop what `setupRender` pushed. */
  cleanupRender(_viewPort: ViewPort, _settings: RenderSettings): void {}
}

/** Draws everything at one end of the depth range. */
class FlatBucket extends GeometryBucket {
  readonly #end: 'toMaxDepth' | 'toMinDepth';

  constructor(name: string, comparator: GeometryComparator, end: 'toMaxDepth' | 'toMinDepth') {
    super(name, comparator);
    this.#end = end;
  }

  override setupRender(_viewPort: ViewPort, settings: RenderSettings): void {
    settings.pushViewPort(settings.viewPort[this.#end]());
  }

  override cleanupRender(_viewPort: ViewPort, settings: RenderSettings): void {
    settings.popViewPort();
  }
}

export function createStandardBuckets(): GeometryBucket[] {
  const buckets = [
    new GeometryBucket('Opaque'),
    new FlatBucket('Sky', new NullComparator(), 'toMaxDepth'),
    new GeometryBucket('Transparent', new TransparentComparator()),
    new GeometryBucket('Translucent', new TransparentComparator()),
    new FlatBucket('Gui', new GuiComparator(), 'toMinDepth'),
  ];
  for (const bucket of buckets) declareStockHooks(bucket);
  return buckets;
}
