import type { ReadonlyVec3, vec4 } from 'gl-matrix';
import { type ColorInput, toLinearColor } from '../base/color.js';
import { InvalidArgumentError } from '../base/errors.js';
import { Roster } from '../base/roster.js';
import type { Material } from '../data/material/material.js';
import { checkRenderState, type RenderState } from '../data/material/render-state.js';
import { WorldParameters } from '../data/material/world-parameters.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import { ViewPortArea, type ViewPortAreaOptions } from '../draw/view-port-area.js';
import { FrameGraph } from '../graph/frame-graph.js';
import { Camera } from '../scene/camera/camera.js';
import { Spatial } from '../scene/spatial/spatial.js';
import { createStandardBuckets, type GeometryBucket } from './geometry-bucket.js';
import type { SceneProcessor } from './scene-processor.js';

/** Scenes, seen through a camera, drawn bucket by bucket into an area of the screen or of a frame buffer. */
export class ViewPort {
  name: string;
  /** While false, the viewport is not drawn. */
  enabled = true;
  /** The frame buffer to draw into, or `null` for the screen. */
  output: FrameBuffer | null = null;
  /** Whether the colour is cleared before drawing. Clearing touches only the viewport's own area. */
  clearColor = true;
  clearDepth = true;
  clearStencil = true;
  /** Materials use their technique of this name. One without it gives way to the forced material, or is skipped. */
  forcedTechnique: string | null = null;
  /** Draws every geometry, or with a forced technique those that lack it. */
  forcedMaterial: Material | null = null;
  /** World parameters that hide the render manager's of the same names. Viewports can share them. */
  worldParameters: WorldParameters = new WorldParameters();
  /** The passes that effects add to the viewport's own. */
  readonly graph: FrameGraph = new FrameGraph();
  /**
   * The point of the world from which its shaders measure positions, and which they see as `g_WorldOrigin`. It is zero
   * unless the engine has `largeWorld`. Then it jumps along near the camera, just before the viewport is drawn.
   */
  readonly origin: ReadonlyVec3 = [0, 0, 0];
  #forcedRenderState: RenderState | null = null;
  #camera: Camera;
  #area = new ViewPortArea();
  readonly #backgroundColor: vec4 = [0, 0, 0, 1];
  #scenes = new Roster<Spatial>();
  #buckets: readonly GeometryBucket[] = createStandardBuckets();
  readonly #processors = new Roster<SceneProcessor>();

  /** A viewport made this way is drawn only when given to `renderManager.renderViewPort`. */
  constructor(name: string, camera: Camera) {
    this.name = name;
    this.#camera = checkCamera(name, camera);
  }

  get camera(): Camera {
    return this.#camera;
  }

  set camera(camera: Camera) {
    this.#camera = checkCamera(this.name, camera);
  }

  /** The part of the output that it fills, in fractions from the bottom left. All of it by default. */
  get area(): ViewPortArea {
    return this.#area;
  }

  set area(area: ViewPortAreaOptions) {
    this.#area = area instanceof ViewPortArea ? area : new ViewPortArea(area);
  }

  /** The colour that it is cleared to, which reads as linear numbers. It can be assigned, or edited in place. */
  get backgroundColor(): vec4 {
    return this.#backgroundColor;
  }

  set backgroundColor(color: ColorInput) {
    toLinearColor(color, this.#backgroundColor);
  }

  /** Replaces the whole render state of every material. */
  get forcedRenderState(): RenderState | null {
    return this.#forcedRenderState;
  }

  set forcedRenderState(state: RenderState | null) {
    this.#forcedRenderState = state && checkRenderState(state, this.name);
  }

  setClearFlags(color: boolean, depth: boolean, stencil: boolean): this {
    this.clearColor = color;
    this.clearDepth = depth;
    this.clearStencil = stencil;
    return this;
  }

  get scenes(): readonly Spatial[] {
    return this.#scenes.list;
  }

  /** A scene may be shown by any number of viewports, and may be part of a larger graph. */
  attachScene(scene: Spatial): this {
    if (!(scene instanceof Spatial)) throw new InvalidArgumentError(`${this.name}: a scene is a Node or a Geometry.`);
    this.#scenes.add(scene);
    return this;
  }

  detachScene(scene: Spatial): this {
    this.#scenes.delete(scene);
    return this;
  }

  clearScenes(): this {
    this.#scenes = new Roster();
    return this;
  }

  /** In drawing order. A geometry whose bucket is not among them is not drawn by this viewport. */
  get buckets(): readonly GeometryBucket[] {
    return this.#buckets;
  }

  getGeometryBucket(name: string): GeometryBucket | undefined {
    return this.#buckets.find((bucket) => bucket.name === name);
  }

  /**
   * Inserts a bucket before the one named. Failing that, it replaces the bucket with its own name, or else goes last.
   */
  addGeometryBucket(bucket: GeometryBucket, { before }: { readonly before?: string } = {}): this {
    const buckets = this.#buckets.filter((other) => other.name !== bucket.name);
    const index = (before ? buckets : this.#buckets).findIndex((other) => other.name === (before ?? bucket.name));
    if (before && index < 0) throw new InvalidArgumentError(`${this.name} has no bucket "${before}" to go before.`);
    buckets.splice(index < 0 ? buckets.length : index, 0, bucket);
    this.#buckets = buckets;
    return this;
  }

  /** Returns the bucket, if there was one. */
  removeGeometryBucket(name: string): GeometryBucket | undefined {
    const removed = this.getGeometryBucket(name);
    this.#buckets = this.#buckets.filter((bucket) => bucket !== removed);
    return removed;
  }

  get processors(): readonly SceneProcessor[] {
    return this.#processors.list;
  }

  /** Adds an effect, such as shadows or a chain of filters. */
  addProcessor(processor: SceneProcessor): this {
    this.#processors.add(processor);
    return this;
  }

  /** Removes a processor. Its `cleanup` is called at the start of the next frame. */
  removeProcessor(processor: SceneProcessor): this {
    this.#processors.delete(processor);
    return this;
  }
}

function checkCamera(name: string, camera: Camera): Camera {
  if (camera instanceof Camera) return camera;
  throw new InvalidArgumentError(`The viewport "${name}" needs a Camera.`);
}
