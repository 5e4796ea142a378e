import { InvalidArgumentError } from '../base/errors.js';
import { MappableBuffer } from '../data/buffer/mappable-buffer.js';
import type { WorldParameters } from '../data/material/world-parameters.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import { Texture } from '../data/texture/texture.js';
import type { DepthFormat } from '../driver/formats.js';
import { parameterName } from './names.js';
import type { Picture } from './picture.js';
import type { TargetOptions } from './render-pass.js';
import type { Pass } from './stages.js';
import {
  createTarget,
  DEPTH_FORMAT,
  disposeTarget,
  sameShape,
  type TargetPool,
  type TargetShape,
} from './target-pool.js';

export type Resource = Texture | MappableBuffer;

export function shapeOf(picture: Picture, { scale = 1, depth, multisample }: TargetOptions = {}): TargetShape {
  if (!(scale > 0 && scale < Infinity)) {
    throw new InvalidArgumentError(`A target's scale must be a finite number above 0, not ${scale}.`);
  }
  return {
    ...picture.plainShape(scale),
    depth: depth ? DEPTH_FORMAT : undefined,
    samples: multisample ? picture.samples : 1,
  };
}

/**
 * What a pass writes under names of its own: the textures of a target, or what it provides. The target is borrowed
 * until its last reader is done, unless it is kept or published.
 */
export class PassResults {
  /** Set from the first draw until `release`, or for good if it is not borrowed. */
  target: FrameBuffer | undefined;
  readonly #pass: Pass;
  readonly #picture: Picture;
  readonly #pool: TargetPool;
  readonly #provided = new Map<string, Resource>();
  /** The names of the target's colour textures, in order, and of its depth texture. */
  readonly #colors: readonly string[];
  readonly #depth: string | undefined;
  readonly #parameters: readonly string[];
  #lastingShape: TargetShape | undefined;
  #published: [WorldParameters, Map<string, Resource>] | undefined;

  constructor(pass: Pass, picture: Picture, pool: TargetPool) {
    this.#pass = pass;
    this.#picture = picture;
    this.#pool = pool;
    const { writes = [], target } = pass;
    this.#depth = writes.find((name) => target?.formats?.[name]?.startsWith('depth'));
    this.#parameters = writes.map(parameterName);
    this.#colors = writes.filter((name) => name !== this.#depth);
  }

  get isBorrowed(): boolean {
    return !this.#pass.keep && !this.#pass.publish;
  }

  get(name: string): Resource | undefined {
    const provided = this.#provided.get(name);
    if (provided) return provided;
    const attachment = name === this.#depth ? this.target?.depth : this.target?.colors[this.#colors.indexOf(name)];
    return attachment?.texture;
  }

  provide(name: string, value: Resource): void {
    if (!this.#pass.writes?.includes(name) || !(value instanceof Texture || value instanceof MappableBuffer)) {
      throw new InvalidArgumentError(
        `The pass "${this.#pass.name}" can provide a texture or buffer for its writes only.`,
      );
    }
    this.#provided.set(name, value);
  }

  /** The target, at the picture's present size. */
  acquire(): FrameBuffer {
    if (this.isBorrowed) {
      this.target ??= this.#pool.acquire(this.#shape());
      return this.target;
    }
    const shape = this.#shape();
    if (this.target && sameShape(shape, this.#lastingShape as TargetShape)) return this.target;
    if (this.target) disposeTarget(this.target);
    this.#lastingShape = shape;
    this.target = createTarget(shape);
    return this.target;
  }

  release(): void {
    if (!this.target || !this.isBorrowed) return;
    this.#pool.release(this.target);
    this.target = undefined;
  }

  publish(world: WorldParameters): void {
    if (this.#published?.[0] !== world) this.withdraw();
    this.#published ??= [world, new Map()];
    const { writes = [] } = this.#pass;
    for (let i = 0; i < writes.length; i++) {
      const value = this.get(writes[i]);
      if (!value) continue;
      world.set(this.#parameters[i], value);
      this.#published[1].set(this.#parameters[i], value);
    }
  }

  dispose(): void {
    this.withdraw();
    this.release();
    if (this.target) disposeTarget(this.target);
  }

  /** Viewports may share their parameters, so only what is still this pass's own is unset. */
  withdraw(): void {
    const [world, values = []] = this.#published ?? [];
    for (const [name, value] of values) if (world?.get(name) === value) world.set(name, null);
    this.#published = undefined;
  }

  #shape(): TargetShape {
    const { target } = this.#pass;
    const shape = shapeOf(this.#picture, target);
    const depth = this.#depth && (target?.formats?.[this.#depth] as DepthFormat);
    return {
      ...shape,
      colors: this.#colors.map((name) => target?.formats?.[name] ?? shape.colors[0]),
      depth: depth || shape.depth,
      readsDepth: Boolean(depth),
      mipmaps: target?.mipmaps ?? false,
    };
  }
}
