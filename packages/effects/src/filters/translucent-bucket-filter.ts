import { Material } from '@engine/core';
import { applySettings } from '../settings.js';
import { COPY } from './copy.js';
import { Filter, type FilterFrame, type FilterOptions } from './filter.js';

const BUCKETS = ['Translucent'];

/** Draws the `Translucent` bucket at its place in the chain, so that earlier filters leave those geometries alone. */
export class TranslucentBucketFilter extends Filter {
  readonly #backdrop: Material = new Material(COPY);
  readonly #result: Material = new Material(COPY);

  constructor(options: FilterOptions = {}) {
    super('TranslucentBucket');
    applySettings(this, 'TranslucentBucketFilter', options);
  }

  override get needsDepth(): boolean {
    return true;
  }

  override get ownBuckets(): readonly string[] {
    return BUCKETS;
  }

  render(frame: FilterFrame): Material {
    const target = frame.borrowTarget({ depth: true, multisample: true });
    frame.draw(this.#backdrop.set('Texture', frame.color).set('DepthTexture', frame.depth), target);
    frame.drawScene(target, { buckets: frame.viewPort.buckets.filter(({ name }) => BUCKETS.includes(name)) });
    return this.#result.set('Texture', target.texture);
  }
}
