import type { Material } from '../data/material/material.js';
import type { RenderState } from '../data/material/render-state.js';
import type { DrawBucket } from '../draw/draw-bucket.js';
import { type SceneOptions, TRANSPARENT_BLACK } from '../draw/draw-request.js';
import { createCopyMaterial } from './copy-material.js';
import { IGNORE_DEPTH, type Picture } from './picture.js';
import type { PassContext } from './render-pass.js';
import type { Pass, Stage } from './stages.js';
import type { View } from './view.js';

const AS_THE_VIEWPORT: SceneOptions = {};
const REPLACE_DEPTH: RenderState = { depthFunc: 'Always' };

type Part = 'Scene' | 'Opaque' | 'Transparent';

/** The viewport's own drawing. It is one pass, unless something must run between the opaque and transparent buckets. */
export class ScenePass implements Pass {
  readonly name: Part;
  readonly stage: Stage;
  readonly writes: readonly string[] = ['color', 'depth'];
  readonly #view: View;
  #claimed: readonly string[] = [];
  #seenBuckets: readonly DrawBucket[] | undefined;
  #options = AS_THE_VIEWPORT;

  constructor(view: View, part: Part) {
    this.#view = view;
    this.name = part;
    this.stage = part === 'Transparent' ? 'transparent' : 'opaque';
  }

  /** Takes the names of the buckets that other passes draw. */
  leaveOut(claimed: readonly string[]): void {
    this.#claimed = claimed;
    this.#seenBuckets = undefined;
  }

  execute(context: PassContext): void {
    const { buckets } = this.#view;
    if (buckets !== this.#seenBuckets) {
      this.#seenBuckets = buckets;
      const own = this.#partOf(buckets).filter(({ name }) => !this.#claimed.includes(name));
      this.#options = own.length === buckets.length ? AS_THE_VIEWPORT : { buckets: own };
    }
    context.drawScene(this.#options);
  }

  #partOf(buckets: readonly DrawBucket[]): readonly DrawBucket[] {
    if (this.name === 'Scene') return buckets;
    const opaque = opaqueBuckets(buckets);
    return this.name === 'Opaque' ? opaque : buckets.slice(opaque.length);
  }
}

/** The buckets before the first transparent one. */
export function opaqueBuckets(buckets: readonly DrawBucket[]): readonly DrawBucket[] {
  const end = buckets.findIndex(({ name }) => name === 'Transparent' || name === 'Translucent');
  return end < 0 ? buckets : buckets.slice(0, end);
}

/** Copies a picture that was drawn off screen to the viewport's output, unless the last filter has drawn it there. */
export class PresentPass implements Pass {
  readonly name = 'Present';
  readonly stage = 'present';
  readonly writes: readonly string[] = ['color'];
  writesDepth = false;
  readonly #view: View;
  readonly #picture: Picture;
  #copy: Material | undefined;

  constructor(view: View, picture: Picture) {
    this.#view = view;
    this.#picture = picture;
  }

  execute(context: PassContext): void {
    const picture = this.#picture;
    if (picture.inOutput) return;
    picture.inOutput = true;
    picture.started = false;
    const { area, clearColor } = this.#view;
    this.#copy ??= createCopyMaterial().set('ClampAlpha', true);
    this.#copy.set('Texture', picture.texture('color') ?? null);
    this.#copy.set('DepthTexture', (this.writesDepth && picture.texture('depth')) || null);
    this.#copy.set('MinDepth', area.minDepth).set('MaxDepth', area.maxDepth);
    const state = this.writesDepth ? REPLACE_DEPTH : IGNORE_DEPTH;
    const { holdsBackground } = picture;
    const renderState: RenderState = clearColor && holdsBackground ? state : { ...state, blend: 'PremultAlpha' };
    context.drawMaterial(this.#copy, { renderState, backgroundColor: holdsBackground ? TRANSPARENT_BLACK : undefined });
  }

  cleanup(): void {
    this.#copy?.dispose();
    this.#copy = undefined;
  }
}
