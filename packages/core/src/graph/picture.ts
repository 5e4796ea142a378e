import type { ReadonlyVec2 } from 'gl-matrix';
import type { RenderState } from '../data/material/render-state.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { Texture } from '../data/texture/texture.js';
import {
  clearingOf,
  type Destination,
  type SceneOptions,
  TRANSPARENT_BLACK,
  timesAlpha,
} from '../draw/draw-request.js';
import { ViewPortArea } from '../draw/view-port-area.js';
import type { Capabilities } from '../driver/descriptors.js';
import type { TextureFormat } from '../driver/formats.js';
import { outputOf, showsPage } from './output.js';
import type { PassSceneOptions, SceneSampling } from './render-pass.js';
import type { Pass } from './stages.js';
import { DEPTH_FORMAT, type TargetShape } from './target-pool.js';
import type { GraphHost, View } from './view.js';

export const WHOLE_AREA = /* @__PURE__ */ new ViewPortArea();
const PLAIN_SAMPLING: SceneSampling = { scale: 1, jitter: [0, 0] };
export const IGNORE_DEPTH: RenderState = { depthTest: false };

/** How the scene is drawn when some pass reads it, and it therefore cannot go straight to the viewport's output. */
export interface OffscreenScene {
  readonly highDynamicRange: boolean;
  readonly samples: 1 | 4 | undefined;
  readonly readsDepth: boolean;
  readonly writesDepth: boolean;
  /**
   * Whether the background is drawn with the scene. If not, the scene starts transparent and is blended over it at the
   * end.
   */
  readonly holdsBackground: boolean;
}

/**
 * A viewport's `color` and `depth` in the course of one frame. They are its output, unless the scene is drawn off
 * screen: then they start in a borrowed target, each filter moves the colour on to another, and it ends in the output.
 */
export class Picture {
  /** These are as the running pass sees them. */
  width = 0;
  height = 0;
  jitter: ReadonlyVec2 = PLAIN_SAMPLING.jitter;
  textureBias = 0;
  /** The jitter in clip space, which is the same for targets of any size. */
  readonly shift = [0, 0];
  /** The target that the scene is drawn in, if that is not the output. */
  scene: FrameBuffer | undefined;
  /** Whether draws now go to the output. */
  inOutput = true;
  /** Whether the present target has had its first draw, which clears it. */
  started = false;
  holdsBackground = true;
  /** Set while it is drawn for two eyes. It fits a pass's draw of a scene to that. */
  forEyes: ((pass: Pass, options: PassSceneOptions) => SceneOptions) | undefined;
  /** Set while it is one eye's copy of such a picture: the samples of the original. */
  sceneSamples: 1 | 4 | undefined;
  readonly #host: GraphHost;
  readonly #view: View;
  readonly #rectangle: number[] = [];
  #latest: FrameBuffer | undefined;
  #sampling = PLAIN_SAMPLING;
  #lastBias = 0;

  constructor(host: GraphHost, view: View) {
    this.#host = host;
    this.#view = view;
  }

  /** Half floats where the device can draw, blend and filter them, and 8 bits elsewhere. */
  get filterFormat(): TextureFormat {
    const support = this.#formats.rgba16float;
    return support?.renderable && support.blendable && support.filterable ? 'rgba16float' : 'rgba8unorm';
  }

  /** Whether it holds colour times alpha. */
  get premultiplied(): boolean {
    return !this.holdsBackground || showsPage(this.#host, this.#view);
  }

  /** The scene's sample count. */
  get samples(): 1 | 4 {
    return this.sceneSamples ?? (this.scene ?? this.#view.output ?? this.#host.renderer?.screen)?.samples ?? 1;
  }

  /** Where the scene is drawn off screen, its colour as of the last filter, and its depth if any pass reads that. */
  texture(name: string): Texture | undefined {
    return name === 'color' ? this.#latest?.texture : this.scene?.depth?.texture;
  }

  /** Returns whether it has any pixels. */
  measure(): boolean {
    const { area, output } = this.#view;
    const size = output ?? this.#host.renderer?.screen;
    if (!size) return false;
    const { 2: width, 3: height } = area.toPixels(size.width, size.height, this.#rectangle);
    if (this.width > 0 && (width !== this.width || height !== this.height)) this.#host.pool.trim();
    this.width = width;
    this.height = height;
    return width > 0 && height > 0;
  }

  /** Takes on the size and jitter of the scene, or else those of the output. */
  select(ofScene: boolean): void {
    const { scale, jitter, textureBias = 0 } = ofScene ? this.#sampling : PLAIN_SAMPLING;
    this.width = Math.ceil(this.#rectangle[2] * scale);
    this.height = Math.ceil(this.#rectangle[3] * scale);
    this.jitter = jitter;
    this.textureBias = textureBias;
    this.shift[0] = (2 * jitter[0]) / this.width;
    this.shift[1] = (2 * jitter[1]) / this.height;
  }

  begin(offscreen: OffscreenScene | undefined, sampling = PLAIN_SAMPLING): void {
    this.#sampling = sampling;
    this.select(true);
    if (this.textureBias !== this.#lastBias) this.#host.renderer?.hold.suspect();
    this.#lastBias = this.textureBias;
    this.started = false;
    this.inOutput = !offscreen;
    this.holdsBackground = offscreen?.holdsBackground ?? true;
    if (!offscreen) return;
    const own = this.#view.output?.colors[0]?.texture.image.format ?? 'rgba8unorm';
    const format = offscreen.highDynamicRange ? this.filterFormat : own;
    const samples = this.#formats[format]?.multisample ? (offscreen.samples ?? this.samples) : 1;
    const shape = { ...this.plainShape(1), colors: [format], samples, readsDepth: offscreen.readsDepth };
    this.scene = this.#latest = this.#host.pool.acquire({ ...shape, depth: DEPTH_FORMAT });
  }

  /** One colour texture in the filters' format. */
  plainShape(scale: number): TargetShape {
    const width = Math.ceil(this.width * scale);
    const height = Math.ceil(this.height * scale);
    const colors = [this.filterFormat];
    return { width, height, colors, depth: undefined, readsDepth: false, samples: 1, mipmaps: false };
  }

  /** For a draw on top of the picture. Unless `clear` is given, the viewport's flags decide. */
  destination(clear: boolean | undefined, background?: ArrayLike<number> | string): Destination {
    const view = this.#view;
    if (this.inOutput) return outputOf(this.#host, view, clear, background);
    // An overlay starts transparent, and is blended over the output afterwards.
    const color = background ?? (view.clearColor && this.holdsBackground ? view.backgroundColor : TRANSPARENT_BLACK);
    const { premultiplied } = this;
    const clearing = clear === false ? undefined : clearingOf(premultiplied ? timesAlpha(color) : color, true, true);
    return { output: this.scene as FrameBuffer, area: WHOLE_AREA, clearing, premultiplied };
  }

  /** Takes over a target from the pool as the new colour. */
  advance(target: FrameBuffer): void {
    if (this.#latest !== this.scene) this.#host.pool.release(this.#latest as FrameBuffer);
    this.#latest = target;
  }

  end(): void {
    this.select(false);
    if (!this.scene) return;
    this.advance(this.scene);
    this.#host.pool.release(this.scene);
    this.scene = this.#latest = undefined;
    this.inOutput = true;
  }

  get #formats(): Capabilities['formats'] {
    return this.#host.renderer?.device.driver.capabilities.formats ?? {};
  }
}
