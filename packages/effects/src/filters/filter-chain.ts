import {
  EngineError,
  type FrameBuffer,
  type GeometryBucket,
  InvalidArgumentError,
  Material,
  type PassOptions,
  type RenderManager,
  type RenderState,
  type Texture,
  type ViewPort,
} from '@engine/core';
import { type Destination, IGNORE_DEPTH, REPLACE_DEPTH, ScreenPasses, WHOLE_AREA } from '../passes/screen-passes.js';
import { colorFormatFor, TargetPool, type TargetShape } from '../passes/target-pool.js';
import { checkPositive } from '../settings.js';
import { COPY } from './copy.js';
import type { Filter, FilterFrame, FilterTargetOptions } from './filter.js';

const BLEND: RenderState = { blend: 'PremultAlpha' };

/** One viewport's way through a list of filters: diverts its drawing to a target, then filters that to the output. */
export class FilterChain implements FilterFrame {
  readonly viewPort: ViewPort;
  tpf = 0;
  width = 0;
  height = 0;
  readonly #renderManager: RenderManager;
  readonly #pool: TargetPool;
  readonly #passes: ScreenPasses;
  readonly #copy = new Material(COPY);
  /** The viewport's own settings, while it is diverted. */
  readonly #destination: Destination;
  readonly #background = [0, 0, 0, 0];
  readonly #withheld: [bucket: GeometryBucket, before: string | undefined][] = [];
  readonly #borrowed: FrameBuffer[] = [];
  #filters: readonly Filter[] = [];
  #writeDepth = false;
  #scene: FrameBuffer | undefined;
  #picture: FrameBuffer | undefined;
  /** Whether every pass of the current filter has been drawn. */
  #complete = true;

  constructor(renderManager: RenderManager, viewPort: ViewPort) {
    this.viewPort = viewPort;
    this.#renderManager = renderManager;
    this.#pool = new TargetPool(renderManager);
    this.#passes = new ScreenPasses(renderManager);
    this.#destination = { output: null, area: WHOLE_AREA, clearColor: true, clearDepth: true, clearStencil: true };
  }

  get highDynamicRange(): boolean {
    return colorFormatFor(this.#renderManager) === 'rgba16float';
  }

  get color(): Texture {
    return (this.#picture as FrameBuffer).texture;
  }

  get depth(): Texture {
    if (this.#scene?.depth) return this.#scene.depth.texture;
    throw new EngineError('A filter that reads frame.depth must return true from needsDepth.');
  }

  borrowTarget({ scale = 1, depth, multisample }: FilterTargetOptions = {}): FrameBuffer {
    const samples = multisample ? (this.#scene as FrameBuffer).samples : 1;
    const target = this.#acquire(checkPositive("A target's scale", scale), samples, depth ? 'storage' : 'none');
    this.#borrowed.push(target);
    return target;
  }

  draw(material: Material, target: FrameBuffer): Texture {
    if (!this.#passes.draw(material, this.viewPort.camera, target)) this.#complete = false;
    return target.texture;
  }

  drawScene(output: FrameBuffer, options?: PassOptions): void {
    this.#renderManager.renderViewPortQueues(this.viewPort, { clear: false, ...options, output, area: WHOLE_AREA });
    this.viewPort.camera.resize(this.width, this.height);
  }

  resize(width: number, height: number): void {
    this.width = width;
    this.height = height;
    this.#pool.clear();
  }

  /** Makes the viewport draw into a target of the chain, until `finish`. */
  begin(filters: readonly Filter[], tpf: number, numSamples: 1 | 4 | undefined, writeDepth: boolean): void {
    const { viewPort } = this;
    const { capabilities } = this.#renderManager;
    this.tpf = tpf;
    this.#filters = filters;
    this.#writeDepth = writeDepth;
    const wanted = numSamples ?? viewPort.output?.samples ?? this.#renderManager.samples;
    const samples = capabilities?.formats[colorFormatFor(this.#renderManager)]?.multisample ? wanted : 1;
    const needsDepth = writeDepth || filters.some((filter) => filter.needsDepth);
    this.#scene = this.#picture = this.#acquire(1, samples, needsDepth ? 'texture' : 'storage');

    copyDestination(this.#destination, viewPort);
    viewPort.output = this.#scene;
    viewPort.area = WHOLE_AREA;
    // An overlay is drawn on nothing, and blended over the output afterwards.
    if (!viewPort.clearColor) this.#swapBackground();
    viewPort.setClearFlags(true, true, true);
    for (const filter of filters) for (const name of filter.ownBuckets) this.#withhold(name);
  }

  /** Gives the viewport its settings back, and draws the filtered picture. Throws the first error of any filter. */
  finish(): void {
    const scene = this.#scene;
    if (!scene) return;
    this.#restore();
    const filters = this.#filters;
    let presented = false;
    let failure: unknown;
    for (let i = 0; i < filters.length; i++) {
      try {
        presented = this.#apply(filters[i], i === filters.length - 1);
      } catch (error) {
        failure ??= error;
      }
      while (this.#borrowed.length > 0) this.#pool.release(this.#borrowed.pop() as FrameBuffer);
    }
    if (!presented) this.#present();
    this.#advance(scene);
    this.#pool.release(scene);
    this.#scene = this.#picture = undefined;
    this.#pool.endFrame();
    this.#passes.endFrame();
    if (failure) throw failure;
  }

  dispose(): void {
    if (this.#scene) {
      this.#restore();
      this.#pool.release(this.#scene);
    }
    this.#passes.dispose();
    this.#copy.dispose();
    this.#pool.clear();
  }

  /** A filter that is not ready, or cannot be drawn, leaves the picture as it is. Returns whether it drew the output. */
  #apply(filter: Filter, last: boolean): boolean {
    const { camera } = this.viewPort;
    const destination = this.#destination;
    this.#complete = true;
    const material = filter.render(this);
    if (!(material instanceof Material)) {
      throw new InvalidArgumentError(`The filter "${filter.name}" must return a Material from render.`);
    }
    // Elsewhere than at the origin, gl_FragCoord would not count from the picture's corner.
    const direct = last && !this.#writeDepth && destination.clearColor && destination.area.x + destination.area.y === 0;
    if (direct && this.#complete && this.#passes.present(material, camera, destination, IGNORE_DEPTH)) return true;
    const target = this.#acquire(1, 1, 'none');
    this.draw(material, target);
    if (this.#complete) this.#advance(target);
    else this.#pool.release(target);
    return false;
  }

  #present(): void {
    const { area, clearColor } = this.#destination;
    const copy = this.#copy.set('Texture', this.color).set('DepthTexture', this.#writeDepth ? this.depth : null);
    copy.set('MinDepth', area.minDepth).set('MaxDepth', area.maxDepth);
    const state = this.#writeDepth ? REPLACE_DEPTH : IGNORE_DEPTH;
    this.#passes.present(copy, this.viewPort.camera, this.#destination, clearColor ? state : { ...state, ...BLEND });
  }

  #advance(picture: FrameBuffer): void {
    if (this.#picture !== this.#scene) this.#pool.release(this.#picture as FrameBuffer);
    this.#picture = picture;
  }

  #acquire(scale: number, samples: 1 | 4, depth: TargetShape['depth']): FrameBuffer {
    const width = Math.ceil(this.width * scale);
    const height = Math.ceil(this.height * scale);
    return this.#pool.acquire({ width, height, format: colorFormatFor(this.#renderManager), samples, depth });
  }

  #withhold(name: string): void {
    const { buckets } = this.viewPort;
    const bucket = this.viewPort.removeGeometryBucket(name);
    if (bucket) this.#withheld.unshift([bucket, buckets[buckets.indexOf(bucket) + 1]?.name]);
  }

  #restore(): void {
    copyDestination(this.viewPort, this.#destination);
    if (!this.viewPort.clearColor) this.#swapBackground();
    for (const [bucket, before] of this.#withheld) this.viewPort.addGeometryBucket(bucket, { before });
    this.#withheld.length = 0;
  }

  #swapBackground(): void {
    const color = this.viewPort.backgroundColor;
    for (let i = 0; i < 4; i++) [color[i], this.#background[i]] = [this.#background[i], color[i]];
  }
}

function copyDestination(to: Destination, from: Destination): void {
  to.output = from.output;
  to.area = from.area;
  to.clearColor = from.clearColor;
  to.clearDepth = from.clearDepth;
  to.clearStencil = from.clearStencil;
}
