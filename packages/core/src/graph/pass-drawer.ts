import { InvalidArgumentError } from '../base/errors.js';
import { Material } from '../data/material/material.js';
import type { WorldParameters } from '../data/material/world-parameters.js';
import type { Destination, DrawClient, DrawRequest, DrawSource, SceneOptions } from '../draw/draw-request.js';
import { FullScreenSource } from '../draw/full-screen-source.js';
import type { Camera } from '../scene/camera/camera.js';
import { resourceName, sameNames } from './names.js';
import { IGNORE_DEPTH, type Picture } from './picture.js';
import type { PassMaterialOptions } from './render-pass.js';
import type { Pass } from './stages.js';
import { withTextureBias } from './texture-bias.js';
import type { GraphHost, View } from './view.js';

const NO_OPTIONS: SceneOptions = {};

/** The viewport's camera for a target of another size. Resizing the camera itself would cull the scene again. */
interface StandIn {
  readonly camera: Camera;
  readonly original: Camera;
  version: number;
}

/** Hands one pass's draws to the renderer, and keeps what they need from frame to frame. */
export class PassDrawer implements DrawClient {
  readonly name: string;
  readonly view: View;
  outcome: DrawClient['outcome'] = 'idle';
  discarded = false;
  /** The resources that the shaders of its last run sampled as world parameters. */
  sampled: readonly string[] = [];
  readonly #pass: Pass;
  readonly #host: GraphHost;
  readonly #picture: Picture;
  readonly #owner: object;
  readonly #sources = new WeakMap<Material, FullScreenSource>();
  readonly #standIns = new WeakMap<DrawSource, StandIn>();
  /** What each draw sampled. The lists are the same objects for as long as the same shaders are drawn. */
  readonly #sampledByDraw: (readonly string[])[] = [];
  #draws = 0;
  #sampledChanged = false;
  #world!: WorldParameters;

  /** The viewport's own passes share their draw lists with `renderViewPortQueues`. */
  constructor(pass: Pass, host: GraphHost, view: View, picture: Picture, sharesLists: boolean) {
    this.name = pass.name;
    this.#pass = pass;
    this.#picture = picture;
    this.view = view;
    this.#host = host;
    this.#owner = sharesLists ? view : this;
  }

  get lingers(): number | undefined {
    return this.#pass.lingers;
  }

  reset(): void {
    this.outcome = 'idle';
    this.discarded = false;
  }

  begin(world: WorldParameters): void {
    this.#world = world;
    this.#draws = 0;
  }

  /** Returns whether `sampled` changed. */
  end(): boolean {
    if (!this.#sampledChanged && this.#sampledByDraw.length === this.#draws) return false;
    this.#sampledChanged = false;
    this.#sampledByDraw.length = this.#draws;
    const before = this.sampled;
    this.sampled = [...new Set(this.#sampledByDraw.flat())].map(resourceName).sort();
    return !sameNames(before, this.sampled);
  }

  noteSampled(names: readonly string[]): void {
    this.#sampledChanged ||= this.#sampledByDraw[this.#draws] !== names;
    this.#sampledByDraw[this.#draws++] = names;
  }

  drawScene(options: SceneOptions, destination: Destination, mode: DrawRequest['mode']): boolean {
    const bias = this.#seesThroughView(options) ? this.#picture.textureBias : 0;
    const biased = bias ? { ...options, rewrite: withTextureBias(options.rewrite, bias) } : options;
    return this.#draw(this.view, this.#picture.forEyes?.(this.#pass, biased) ?? biased, destination, mode);
  }

  drawMaterial(
    material: Material,
    { renderState = IGNORE_DEPTH, camera }: PassMaterialOptions,
    destination: Destination,
    mode: DrawRequest['mode'],
  ): boolean {
    const { renderer } = this.#host;
    if (!(material instanceof Material)) {
      throw new InvalidArgumentError(`The pass "${this.name}" can draw a Material, not ${material}.`);
    }
    if (!renderer) return false;
    const source = this.#sources.get(material) ?? new FullScreenSource(material, renderer.quad);
    this.#sources.set(material, source);
    source.forcedRenderState = renderState;
    return this.#draw(source, camera ? { camera } : NO_OPTIONS, destination, mode);
  }

  dispose(): void {
    this.#host.renderer?.forget(this);
  }

  #draw(source: DrawSource, options: SceneOptions, destination: Destination, mode: DrawRequest['mode']): boolean {
    const { renderer, lighting } = this.#host;
    // The pass may have changed a material since its last draw, which must not see that.
    if (this.#draws > 0) renderer?.flush();
    const camera = options.camera ?? this.#cameraFor(source, destination);
    const request = {
      client: this,
      owner: this.#owner,
      source,
      options,
      camera,
      shift: this.#seesThroughView(options) ? this.#picture.shift : undefined,
      world: this.#world,
      lighting,
      destination,
      mode,
    };
    return renderer?.draw(request) ?? false;
  }

  #seesThroughView({ camera }: SceneOptions): boolean {
    return !camera || camera === this.view.camera;
  }

  #cameraFor(source: DrawSource, { output, area }: Destination): Camera {
    const { view } = this;
    const original = view.camera;
    if (!output || (output === view.output && area === view.area)) return original;
    const [, , width, height] = area.toPixels(output.width, output.height);
    if (width === original.width && height === original.height) return original;
    let standIn = this.#standIns.get(source);
    if (standIn?.original !== original) {
      standIn = { camera: original.clone(), original, version: original.version };
      this.#standIns.set(source, standIn);
    }
    if (standIn.version !== original.version) standIn.camera.copyFrom(original);
    standIn.version = original.version;
    return standIn.camera;
  }
}
