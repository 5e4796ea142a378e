import { FrameBuffer, type RenderManager, Texture2D, type TextureFormat } from '@engine/core';

export interface TargetShape {
  readonly width: number;
  readonly height: number;
  readonly format: TextureFormat;
  readonly samples: 1 | 4;
  /** Whether it has depth and stencil, and whether that depth can be sampled. */
  readonly depth: 'none' | 'storage' | 'texture';
}

interface Entry {
  readonly shape: TargetShape;
  readonly target: FrameBuffer;
  busy: boolean;
  /** For each pool that has used it, in which of that pool's frames it last did. */
  readonly claims: Map<TargetPool, number>;
}

/** A target outlives a short pause in its use, such as a filter that is switched off and on. */
const IDLE_FRAMES = 60;
/** The screen's, so that stencil materials work as they do there. */
const DEPTH_FORMAT = 'depth24plus-stencil8';

const entriesByEngine = /* @__PURE__ */ new WeakMap<RenderManager, Set<Entry>>();

/**
 * Lends frame buffers. The pools of one engine share them, and the same requests get the same answers in every frame,
 * so no material has to be bound again.
 */
export class TargetPool {
  readonly #entries: Set<Entry>;
  #frame = 0;

  constructor(renderManager: RenderManager) {
    this.#entries = entriesByEngine.get(renderManager) ?? new Set();
    entriesByEngine.set(renderManager, this.#entries);
  }

  acquire(shape: TargetShape): FrameBuffer {
    const entry = this.#findFree(shape) ?? { shape, target: createTarget(shape), busy: false, claims: new Map() };
    this.#entries.add(entry);
    entry.busy = true;
    entry.claims.set(this, this.#frame);
    return entry.target;
  }

  release(target: FrameBuffer): void {
    for (const entry of this.#entries) if (entry.target === target) entry.busy = false;
  }

  endFrame(): void {
    this.#giveUp(++this.#frame - IDLE_FRAMES);
  }

  /** Frees every target that no other pool uses. */
  clear(): void {
    this.#giveUp(Infinity);
  }

  #findFree({ width, height, format, samples, depth }: TargetShape): Entry | undefined {
    for (const entry of this.#entries) {
      const { shape } = entry;
      if (entry.busy || shape.width !== width || shape.height !== height) continue;
      if (shape.format === format && shape.samples === samples && shape.depth === depth) return entry;
    }
    return undefined;
  }

  #giveUp(usedBefore: number): void {
    for (const entry of this.#entries) {
      if ((entry.claims.get(this) ?? Infinity) < usedBefore) entry.claims.delete(this);
      if (entry.claims.size > 0) continue;
      this.#entries.delete(entry);
      disposeTarget(entry.target);
    }
  }
}

function createTarget({ width, height, format, samples, depth }: TargetShape): FrameBuffer {
  return new FrameBuffer({
    colors: [new Texture2D({ width, height, format })],
    depth: depth === 'texture' ? createDepthTexture(width, height) : depth === 'storage' && DEPTH_FORMAT,
    samples,
  });
}

export function createDepthTexture(width: number, height: number): Texture2D {
  return new Texture2D({ width, height, format: DEPTH_FORMAT });
}

/** Frees a frame buffer together with its textures. */
export function disposeTarget(target: FrameBuffer): void {
  for (const { texture } of target.colors) texture.dispose();
  target.depth?.texture.dispose();
  target.dispose();
}

/** Half floats where the device can draw, blend and filter them, and 8 bits elsewhere. */
export function colorFormatFor({ capabilities }: RenderManager): 'rgba16float' | 'rgba8unorm' {
  const support = capabilities?.formats.rgba16float;
  return support?.renderable && support.blendable && support.filterable ? 'rgba16float' : 'rgba8unorm';
}
