import type { GeometryComparator } from './comparators.js';
import type { RenderSettings } from './render-settings.js';

/** What drawing needs of a `GeometryBucket`. The hooks are handed the viewport that is being drawn. */
export interface DrawBucket {
  readonly name: string;
  readonly comparator: GeometryComparator;
  setupRender(viewPort: object, settings: RenderSettings): void;
  cleanupRender(viewPort: object, settings: RenderSettings): void;
}
