import type { DrawBucket } from '../../draw/draw-bucket.js';
import type { DrawOptions } from '../../draw/draw-request.js';
import type { TextureFormat } from '../../driver/formats.js';
import type { ShaderRewrite } from '../../gpu/compiler/host-options.js';
import { opaqueBuckets } from '../own-passes.js';
import type { PassContext, PassTargetOptions } from '../render-pass.js';
import type { Pass } from '../stages.js';
import { DEPTH_FORMAT } from '../target-pool.js';
import type { View } from '../view.js';

/** A shared input that holds some fact about the nearest opaque surface. */
export interface SurfaceInput extends ShaderRewrite, Pick<DrawOptions, 'createBlocks'> {
  readonly resource: string;
  /** That of the filters' picture, by default. */
  readonly format?: TextureFormat;
  /** A name for the depth that comes with it. */
  readonly depth?: string;
  readonly lingers?: number;
}

/** Draws the opaque buckets once more, with each material's own shaders rewritten to put out an input. */
export class SurfacePass implements Pass {
  readonly name: string;
  readonly writes: readonly string[];
  readonly target: PassTargetOptions;
  readonly lingers: number | undefined;
  readonly #view: View;
  readonly #input: SurfaceInput;
  #seenBuckets: readonly DrawBucket[] | undefined;
  #options: DrawOptions = {};

  constructor(view: View, input: SurfaceInput) {
    const { name, resource, format, depth } = input;
    this.name = name;
    this.writes = depth ? [resource, depth] : [resource];
    this.target = {
      depth: true,
      formats: { ...(format && { [resource]: format }), ...(depth && { [depth]: DEPTH_FORMAT }) },
    };
    this.lingers = input.lingers;
    this.#view = view;
    this.#input = input;
  }

  execute(context: PassContext): void {
    const { buckets } = this.#view;
    const rewrite = this.#input;
    if (buckets !== this.#seenBuckets)
      this.#options = { buckets: opaqueBuckets(buckets), rewrite, createBlocks: rewrite.createBlocks };
    this.#seenBuckets = buckets;
    context.drawScene(this.#options);
  }
}
