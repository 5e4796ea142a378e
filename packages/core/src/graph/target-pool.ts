import { FrameBuffer } from '../data/texture/frame-buffer.js';
import { Texture2D } from '../data/texture/texture.js';
import type { DepthFormat, TextureFormat } from '../driver/formats.js';

/** The screen's, so that stencil materials work everywhere as they do there. */
export const DEPTH_FORMAT = 'depth24plus-stencil8';

export interface TargetShape {
  readonly width: number;
  readonly height: number;
  readonly colors: readonly TextureFormat[];
  readonly depth: DepthFormat | undefined;
  /** Whether the depth is a texture, which can be sampled. */
  readonly readsDepth: boolean;
  readonly samples: 1 | 4;
  readonly mipmaps: boolean;
}

interface Entry {
  readonly shape: TargetShape;
  readonly target: FrameBuffer;
  busy: boolean;
  usedIn: number;
}

/** A target outlives a short pause in its use, such as a filter that is switched off and on. */
const IDLE_FRAMES = 60;

/**
 * Lends the temporary targets of all of an engine's graphs. The same requests get the same answers in every frame, so
 * no material has to be bound again.
 */
export class TargetPool {
  #entries: readonly Entry[] = [];
  #frame = 0;
  #trim = false;

  acquire(shape: TargetShape): FrameBuffer {
    let entry = this.#entries.find((each) => !each.busy && sameShape(each.shape, shape));
    if (!entry) {
      entry = { shape, target: createTarget(shape), busy: false, usedIn: 0 };
      this.#entries = [...this.#entries, entry];
    }
    entry.busy = true;
    entry.usedIn = this.#frame;
    return entry.target;
  }

  release(target: FrameBuffer): void {
    for (const entry of this.#entries) if (entry.target === target) entry.busy = false;
  }

  /**
   * Frees, at the end of this frame, the targets that it did not use, as after a resize or the removal of an effect.
   */
  trim(): void {
    this.#trim = true;
  }

  beginFrame(): void {
    this.#frame++;
  }

  endFrame(): void {
    if (this.#entries.length > 0) this.#free(this.#trim ? this.#frame : this.#frame - IDLE_FRAMES);
    this.#trim = false;
  }

  #free(usedBefore: number): void {
    if (this.#entries.every(({ usedIn }) => usedIn >= usedBefore)) return;
    for (const { target, usedIn } of this.#entries) if (usedIn < usedBefore) disposeTarget(target);
    this.#entries = this.#entries.filter(({ usedIn }) => usedIn >= usedBefore);
  }
}

export function sameShape(a: TargetShape, b: TargetShape): boolean {
  return (
    a.width === b.width &&
    a.height === b.height &&
    a.depth === b.depth &&
    a.readsDepth === b.readsDepth &&
    a.samples === b.samples &&
    a.mipmaps === b.mipmaps &&
    a.colors.length === b.colors.length &&
    a.colors.every((format, i) => format === b.colors[i])
  );
}

export function createTarget({ width, height, colors, depth, readsDepth, samples, mipmaps }: TargetShape): FrameBuffer {
  const minFilter = mipmaps ? 'Trilinear' : undefined;
  return new FrameBuffer({
    width,
    height,
    colors: colors.map((format) => new Texture2D({ width, height, format, minFilter })),
    depth: readsDepth ? new Texture2D({ width, height, format: depth }) : (depth ?? false),
    samples,
  });
}

/** Frees a frame buffer together with its textures. */
export function disposeTarget(target: FrameBuffer): void {
  for (const { texture } of target.colors) texture.dispose();
  target.depth?.texture.dispose();
  target.dispose();
}
