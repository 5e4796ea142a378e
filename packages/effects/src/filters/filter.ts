import type { FrameBuffer, Material, PassOptions, RenderManager, RenderPass, Texture, ViewPort } from '@engine/core';

/** Options for `FilterFrame.borrowTarget`. */
export interface FilterTargetOptions {
  /** Its size as a share of the picture's, rounded up. 1 by default. */
  readonly scale?: number;
  /** Whether it has depth, for `drawScene`. */
  readonly depth?: boolean;
  /** Whether it has as many samples as the scene was drawn with. */
  readonly multisample?: boolean;
}

/** What a filter works with. It is valid only during `render`. */
export interface FilterFrame {
  readonly viewPort: ViewPort;
  readonly tpf: number;
  /**
   * The engine's `time`. Unlike `tpf`, it is also set in a dry run, so animation based on it works when drawing on
   * demand.
   */
  readonly time: number;
  /** The picture's width, in pixels. */
  readonly width: number;
  /** The picture's height, in pixels. */
  readonly height: number;
  /** False on a device without float targets, where colours are clamped to 1. */
  readonly highDynamicRange: boolean;
  /** Whether the picture holds colour times alpha, as it does where the page or the background is to show through. */
  readonly premultiplied: boolean;
  /** The picture so far. */
  readonly color: Texture;
  /** The scene's depth. Only a filter with `needsDepth` may read this. */
  readonly depth: Texture;
  /** A frame buffer in the picture's format, with undefined contents. It goes back to the pool after this filter. */
  borrowTarget(options?: FilterTargetOptions): FrameBuffer;
  /** Fills a target with a material, and returns the target's texture. Use a material once in a frame. */
  draw(material: Material, target: FrameBuffer): Texture;
  /** Draws the viewport's scenes into a target, on top of what it holds unless told to clear. */
  drawScene(target: FrameBuffer, options?: Omit<PassOptions, 'output' | 'area'>): void;
  /** Gives the engine a warning, unless this device has had the same one. */
  warn(message: string): void;
}

const NONE: readonly string[] = [];

/** One step of a `FilterPostProcessor`. It keeps no targets, so it can serve several processors and engines. */
export abstract class Filter {
  name: string;
  enabled = true;

  constructor(name: string) {
    this.name = name;
  }

  /** Whether it reads `frame.depth`. */
  get needsDepth(): boolean {
    return false;
  }

  /** Whether it runs in a view with two eyes, such as a headset's. If not, it stays off there, with a warning. */
  get suitsStereo(): boolean {
    return true;
  }

  /** The buckets that it draws itself, and that the viewport therefore leaves out. */
  get ownBuckets(): readonly string[] {
    return NONE;
  }

  /** Its passes in one viewport's frame graph. `own` is the one that calls `render`, and by default the only one. */
  createPasses(own: RenderPass, _viewPort: ViewPort, _renderManager: RenderManager): readonly RenderPass[] {
    return [own];
  }

  /** Draws any passes that it needs first, and returns the material that paints the filtered picture. */
  abstract render(frame: FilterFrame): Material;
}

/** The options that all filters share. */
export interface FilterOptions {
  readonly name?: string;
  readonly enabled?: boolean;
}
