import {
  EngineError,
  type FrameBuffer,
  InvalidArgumentError,
  Material,
  type PassContext,
  type PassEyes,
  type PassOptions,
  type RenderPass,
  type RenderState,
  type Texture,
  type ViewPort,
} from '@engine/core';
import type { Filter, FilterFrame, FilterTargetOptions } from './filter.js';

const COLOR = ['color'];
const COLOR_AND_DEPTH = ['color', 'depth'];
const REPLACE_DEPTH: RenderState = { depthFunc: 'Always' };

/** A filter as a pass of one viewport's frame graph. */
export class FilterPass implements RenderPass {
  readonly filter: Filter;
  readonly stage = 'filter';
  readonly writes: readonly string[] = COLOR;
  readonly #viewPort: ViewPort;

  constructor(filter: Filter, viewPort: ViewPort) {
    this.filter = filter;
    this.#viewPort = viewPort;
  }

  get name(): string {
    return String(this.filter.name);
  }

  get enabled(): boolean {
    return Boolean(this.filter.enabled);
  }

  get reads(): readonly string[] {
    return this.filter.needsDepth ? COLOR_AND_DEPTH : COLOR;
  }

  get eyes(): PassEyes {
    return this.filter.suitsStereo ? 'each' : 'never';
  }

  get buckets(): readonly string[] {
    return this.filter.ownBuckets;
  }

  execute(context: PassContext): void {
    const material = this.filter.render(new Frame(context, this.#viewPort));
    if (material instanceof Material) {
      context.drawMaterial(material);
      return;
    }
    // The error below already says what is wrong with an async render, whether that rejects or not.
    Promise.resolve(material).catch(() => {});
    throw new InvalidArgumentError(`The filter "${this.name}" must return a Material from render.`);
  }
}

/** Adapts a pass's context to the `FilterFrame` that filters receive. */
class Frame implements FilterFrame {
  readonly viewPort: ViewPort;
  readonly tpf: number;
  readonly time: number;
  readonly width: number;
  readonly height: number;
  readonly highDynamicRange: boolean;
  readonly premultiplied: boolean;
  readonly #context: PassContext;

  constructor(context: PassContext, viewPort: ViewPort) {
    this.#context = context;
    this.viewPort = viewPort;
    this.tpf = context.tpf;
    this.time = context.time;
    this.width = context.width;
    this.height = context.height;
    this.highDynamicRange = context.highDynamicRange;
    this.premultiplied = context.premultiplied;
  }

  get color(): Texture {
    return this.#context.texture('color');
  }

  get depth(): Texture {
    try {
      return this.#context.texture('depth');
    } catch (cause) {
      throw new EngineError('A filter that reads frame.depth must return true from needsDepth.', { cause });
    }
  }

  borrowTarget(options?: FilterTargetOptions): FrameBuffer {
    return this.#context.borrowTarget(options);
  }

  draw(material: Material, output: FrameBuffer): Texture {
    this.#context.drawMaterial(material, { output, clear: true, renderState: output.depthFormat && REPLACE_DEPTH });
    return output.texture;
  }

  drawScene(output: FrameBuffer, options?: PassOptions): void {
    const { backgroundColor } = this.viewPort;
    this.#context.drawScene({ backgroundColor, ...options, output, area: undefined });
  }

  warn(message: string): void {
    this.#context.warn(message);
  }
}
