import {
  BufferUsage,
  DisposedError,
  type Engine,
  FrameBuffer,
  type Geometry,
  InvalidArgumentError,
  MappableBuffer,
  type PointerPosition,
  pointerToScreen,
  type Spatial,
  Texture2D,
  type ViewPort,
  ViewPortArea,
  WorldParameters,
} from '@engine/core';
import type { ReadonlyVec2 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import { followHover } from './hover.js';
import { type GpuHit, type GpuSelection, IdPicture, type PixelWindow } from './id-picture.js';
import { ID_REWRITE, WINDOW } from './id-rewrite.js';
import { unpickable } from './unpickable.js';
import { WindowCamera } from './window-camera.js';

/** A pointer event, a touch, or x and y in the viewport's pixels from its bottom left. */
export type PickPlace = PointerPosition | ReadonlyVec2;

/** Options for the constructor of `GpuPicker`. */
export interface GpuPickerOptions {
  /** The main one by default. */
  readonly viewPort?: ViewPort;
  /** Parts of the viewport's scenes, to pick among these alone. Nothing else is drawn, or hides them. */
  readonly scenes?: readonly Spatial[];
  /** Return false to pick through a geometry. It is called once for each geometry, not at every pick. */
  readonly filter?: (geometry: Geometry) => boolean;
}

/** Options for `GpuPicker.pick`. */
export interface GpuPickOptions {
  /** Where nothing is at the pixel, the nearest thing within so many CSS pixels is taken. 0 by default, and at most 100. */
  readonly radius?: number;
}

/**
 * A draw may have to wait for shader text, then for its programs, then for their pipelines. More waits than this mean
 * that the scene keeps loading.
 */
const MAX_WAITS = 8;
/** A target of more pixels than this is freed after its pick. */
const KEPT_PIXELS = 256 ** 2;

/** Finds what is seen at a pixel or in a rectangle by drawing it once more, so it works whatever the shaders do. */
export class GpuPicker {
  readonly #engine: Engine;
  readonly #viewPort: ViewPort;
  readonly #options: Pick<GpuPickerOptions, 'scenes' | 'filter'>;
  readonly #camera = new WindowCamera();
  readonly #window = new MappableBuffer(16, { usage: BufferUsage.Uniform });
  readonly #world = new WorldParameters().set(WINDOW, this.#window);
  readonly #area = new ViewPortArea();
  readonly #life = new AbortController();
  #target: FrameBuffer | undefined;

  constructor(engine: Engine, { viewPort = engine.viewPort, scenes, filter }: GpuPickerOptions = {}) {
    this.#engine = engine;
    this.#viewPort = viewPort;
    this.#options = {
      scenes: scenes?.slice(),
      filter: (geometry: Geometry): boolean =>
        !unpickable.has(geometry) && (!filter || filter(geometry.getOriginalAt?.(0).geometry ?? geometry)),
    };
  }

  /** The frontmost object at a pixel, if there is one. Frames continue while the GPU answers. */
  async pick(place: PickPlace, { radius = 0 }: GpuPickOptions = {}): Promise<GpuHit | undefined> {
    const reach = checkNumber('radius', radius, 0, 100) * this.#engine.pixelRatio;
    const [x, y] = this.#toScreen(place);
    const margin = Math.floor(reach);
    const picture = await this.#draw([x - margin, y - margin], [x + margin, y + margin]);
    return picture?.nearest([x, y], reach);
  }

  /** All that shows in at least one pixel of the rectangle between two corners. */
  async pickRectangle(corner: PickPlace, opposite: PickPlace): Promise<GpuSelection[]> {
    return (await this.#draw(this.#toScreen(corner), this.#toScreen(opposite)))?.all() ?? [];
  }

  /**
   * Tells a listener what the mouse is over, or what a finger has tapped, whenever that changes. It never has more than
   * one pick under way. Returns a function that stops it.
   */
  onHover(listener: (hit: GpuHit | undefined) => void, { radius = 0 }: GpuPickOptions = {}): () => void {
    checkNumber('radius', radius, 0, 100);
    const { canvas } = this.#engine;
    const pick = (event: PointerEvent, least: number): Promise<GpuHit | undefined> =>
      this.pick(event, { radius: Math.max(radius, least) });
    return followHover(canvas, pick, listener, [this.#life.signal, this.#engine.signal]);
  }

  /**
   * Frees its cached data, and stops its listeners. Picks that still wait to be drawn reject with a `DisposedError`.
   */
  dispose(): void {
    this.#life.abort(new DisposedError('The picker was disposed. Create a new one.'));
    this.#dropTarget();
  }

  #toScreen(place: PickPlace): ReadonlyVec2 {
    const screen =
      place && 'clientX' in Object(place)
        ? pointerToScreen(this.#engine, place as PointerPosition, this.#viewPort)
        : (place as ReadonlyVec2);
    if (Number.isFinite(screen?.[0]) && Number.isFinite(screen[1])) return [screen[0], screen[1]];
    throw new InvalidArgumentError(`A place to pick is a pointer event, or x and y as [x, y]; not ${place}.`);
  }

  /** Undefined if the rectangle is outside the viewport. */
  async #draw(corner: ReadonlyVec2, opposite: ReadonlyVec2): Promise<IdPicture | undefined> {
    const engine = this.#engine;
    const { renderManager } = engine;
    // The caller may be inside a frame.
    await undefined;
    for (let waits = 0; ; waits++) {
      this.#life.signal.throwIfAborted();
      engine.signal.throwIfAborted();
      const window = this.#windowBetween(corner, opposite);
      if (!window) return undefined;
      const output = this.#drawWindow(window);
      if (renderManager.settled || waits === MAX_WAITS) {
        const [camera, geometries] = [this.#viewPort.camera.clone(), renderManager.listGeometries()];
        const read = engine.readPixels(output);
        if (output.width * output.height > KEPT_PIXELS) this.#dropTarget();
        return new IdPicture((await read).data, window, camera, geometries);
      }
      // What cannot be drawn has been reported as an error already, and is not seen either.
      await engine.ready().catch(() => {});
    }
  }

  #windowBetween(corner: ReadonlyVec2, opposite: ReadonlyVec2): PixelWindow | undefined {
    const { camera, area, output } = this.#viewPort;
    const whole = output ?? this.#engine.canvas;
    const [, , ...size] = area.toPixels(whole.width, whole.height);
    // The camera may last have been sized for another viewport.
    camera.resize(size[0], size[1]);
    const [left, bottom] = [0, 1].map((axis) => Math.max(Math.floor(Math.min(corner[axis], opposite[axis])), 0));
    const [right, top] = [0, 1].map((axis) =>
      Math.min(Math.floor(Math.max(corner[axis], opposite[axis])) + 1, size[axis]),
    );
    return left < right && bottom < top ? [left, bottom, right - left, top - bottom] : undefined;
  }

  #drawWindow(window: PixelWindow): FrameBuffer {
    const viewPort = this.#viewPort;
    const [, , width, height] = window;
    if (this.#target?.width !== width || this.#target.height !== height) this.#dropTarget();
    this.#target ??= new FrameBuffer({
      colors: [new Texture2D({ width, height, format: 'rgba32uint' })],
      depth: 'depth24plus-stencil8',
    });
    this.#window.write(Float32Array.from(window));
    this.#camera.follow(viewPort.camera);
    this.#engine.renderManager.renderViewPortQueues(viewPort, {
      ...this.#options,
      output: this.#target,
      area: this.#area,
      camera: this.#camera,
      buckets: viewPort.buckets.filter(({ name }) => name !== 'Sky'),
      rewrite: ID_REWRITE,
      worldParameters: this.#world,
      keepUntil: this.#life.signal,
      clear: true,
      backgroundColor: [0, 0, 0, 0],
    });
    return this.#target;
  }

  #dropTarget(): void {
    this.#target?.texture.dispose();
    this.#target?.dispose();
    this.#target = undefined;
  }
}
