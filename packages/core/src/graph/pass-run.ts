import type { ReadonlyVec2, ReadonlyVec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../base/errors.js';
import { reportRejection } from '../base/guard.js';
import { MappableBuffer } from '../data/buffer/mappable-buffer.js';
import type { Material } from '../data/material/material.js';
import type { WorldParameters } from '../data/material/world-parameters.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import { Texture } from '../data/texture/texture.js';
import { clearingOf, type Destination, type DrawRequest, TRANSPARENT_BLACK } from '../draw/draw-request.js';
import type { ViewPortArea } from '../draw/view-port-area.js';
import { warnOnce } from '../gpu/warnings/warn-once.js';
import type { Camera } from '../scene/camera/camera.js';
import type { Step } from './compile.js';
import { FrameGraphError } from './frame-graph.js';
import { outputOf } from './output.js';
import { ScenePass } from './own-passes.js';
import { PassDrawer } from './pass-drawer.js';
import { PassResults, type Resource, shapeOf } from './pass-results.js';
import { PassWorld } from './pass-world.js';
import { type Picture, WHOLE_AREA } from './picture.js';
import type {
  PassContext,
  PassDrawOptions,
  PassMaterialOptions,
  PassSceneOptions,
  TargetOptions,
} from './render-pass.js';
import { isPicture, type Pass, writesPicture } from './stages.js';
import type { GraphHost, View } from './view.js';

const NO_OPTIONS = {};

/** Where a pass stands in the compiled graph. */
export interface Wiring {
  readonly step: Step;
  /** The passes that write what it reads, other than the picture. */
  readonly writers: ReadonlyMap<string, PassRun>;
  /** Those of its reads that are last frame's, and are written later in this one. */
  readonly histories: readonly string[];
  /** Whether it runs before, and for, a filter that has a `sampling`. */
  readonly sampledAsScene: boolean;
  /** Whether it is the last filter, and nothing but the output needs its result. */
  readonly mayDrawOutput: boolean;
}

/** One pass of one viewport, for as long as it runs. It is the context that the pass is given. */
export class PassRun implements PassContext {
  readonly pass: Pass;
  readonly drawer: PassDrawer;
  readonly results: PassResults;
  wiring!: Wiring;
  tpf = 0;
  /** Whether it had all its inputs whole, and drew every material. A filter that did not leaves the picture alone. */
  complete = false;
  /** For the debug view: the target that it last drew, and those that it borrowed. */
  drawnTo: FrameBuffer | null | undefined;
  readonly borrowed: FrameBuffer[] = [];
  readonly #host: GraphHost;
  readonly #view: View;
  readonly #picture: Picture;
  readonly #writesPicture: boolean;
  #world: PassWorld | undefined;
  /** A filter's new picture. */
  #filtered: FrameBuffer | undefined;
  readonly #mode: DrawRequest['mode'];
  // These two are set for each frame.
  #isFilter = false;
  #isReal = false;
  #started = false;
  #executing = false;

  constructor(pass: Pass, host: GraphHost, view: View, picture: Picture) {
    this.pass = pass;
    this.drawer = new PassDrawer(pass, host, view, picture, pass instanceof ScenePass);
    this.results = new PassResults(pass, picture, host.pool);
    this.#host = host;
    this.#view = view;
    this.#picture = picture;
    this.#writesPicture = writesPicture(pass);
    this.#mode = pass.keep ? 'keep' : undefined;
  }

  get camera(): Camera {
    return this.#view.camera;
  }

  get origin(): ReadonlyVec3 {
    return this.#view.origin;
  }

  get time(): number {
    return this.#host.renderer?.device.timer.time ?? 0;
  }

  get width(): number {
    return this.#picture.width;
  }

  get height(): number {
    return this.#picture.height;
  }

  get jitter(): ReadonlyVec2 {
    return this.#picture.jitter;
  }

  get samples(): 1 | 4 {
    return this.#picture.samples;
  }

  get area(): ViewPortArea {
    return this.#picture.inOutput ? this.#view.area : WHOLE_AREA;
  }

  get highDynamicRange(): boolean {
    return this.#picture.filterFormat === 'rgba16float';
  }

  get premultiplied(): boolean {
    return this.#picture.premultiplied;
  }

  /** Marks it as not run in this frame. */
  reset(): void {
    this.#isFilter = this.#writesPicture && this.wiring.step.stage === 'filter';
    this.#isReal = !this.#host.renderer?.rehearsing;
    // The debug view tells of the last real frame.
    if (this.#isReal) {
      this.drawer.reset();
      this.drawnTo = undefined;
    }
    this.complete = this.#started = false;
    this.borrowed.length = 0;
  }

  /** Returns whether its shaders now sample other world parameters than before. */
  run(tpf: number): boolean {
    const { pass, drawer } = this;
    const { pool, renderer, report } = this.#host;
    this.tpf = tpf;
    try {
      if (!this.#gatherInputs()) return false;
      drawer.begin(this.#worldForDraws());
      this.#executing = true;
      reportRejection(pass.execute(this), report);
    } catch (error) {
      this.complete = false;
      report(error);
    }
    this.#executing = false;
    for (let i = 0; i < this.borrowed.length; i++) pool.release(this.borrowed[i]);
    if (this.results.target) renderer?.finish(this.results.target);
    if (pass.publish) this.results.publish(this.#view.worldParameters);
    if (this.#filtered && this.complete) this.#picture.advance(this.#filtered);
    else if (this.#filtered) pool.release(this.#filtered);
    this.#filtered = undefined;
    return drawer.end();
  }

  /** A faster `run`, for a scene pass that is alone in its viewport and so needs no inputs, targets or context. */
  runAlone(): boolean {
    const { drawer } = this;
    const host = this.#host;
    if (!host.renderer?.rehearsing) drawer.reset();
    drawer.begin(this.#view.worldParameters);
    drawer.drawScene(NO_OPTIONS, outputOf(host, this.#view, undefined), undefined);
    return drawer.end();
  }

  texture(name: string): Texture {
    return this.#read(name, 'texture') as Texture;
  }

  buffer(name: string): MappableBuffer {
    return this.#read(name, 'buffer') as MappableBuffer;
  }

  drawScene(options: PassSceneOptions = NO_OPTIONS): boolean {
    this.#checkExecuting();
    if (this.#isFilter && !options.output) {
      throw new FrameGraphError(
        `The pass "${this.pass.name}" is a filter, whose picture has no depth to draw a scene with. Borrow a target.`,
      );
    }
    const destination = this.#destinationFor(options);
    // A filter that draws the scene's own colours does so onto a copy of the picture.
    const ontoCopy = this.#isFilter && this.premultiplied && !options.forcedTechnique && !options.forcedMaterial;
    const drawn = this.drawer.drawScene(
      options,
      ontoCopy ? { ...destination, premultiplied: true } : destination,
      this.#mode,
    );
    return drawn && this.#isReal;
  }

  drawMaterial(material: Material, options: PassMaterialOptions = NO_OPTIONS): boolean {
    this.#checkExecuting();
    const isResult = this.#isFilter && !options.output;
    const mode = isResult && !this.complete ? 'prepare' : this.#mode;
    if (isResult && this.#canDrawOutput) {
      const destination = outputOf(this.#host, this.#view, undefined, TRANSPARENT_BLACK);
      if (this.drawer.drawMaterial(material, options, destination, mode)) {
        this.#picture.inOutput = this.#picture.started = true;
        this.#noteTarget(destination.output);
        return this.#isReal;
      }
    }
    const drawn = this.drawer.drawMaterial(material, options, this.#destinationFor(options), mode);
    this.complete &&= drawn;
    return drawn && this.#isReal;
  }

  borrowTarget(options?: TargetOptions): FrameBuffer {
    this.#checkExecuting();
    const target = this.#host.pool.acquire(shapeOf(this.#picture, options));
    this.borrowed.push(target);
    return target;
  }

  provide(name: string, value: Resource): void {
    this.#checkExecuting();
    this.results.provide(name, value);
  }

  warn(message: string): void {
    const { renderer } = this.#host;
    if (renderer) warnOnce(renderer.device, message, message);
  }

  dispose(): void {
    this.drawer.dispose();
    this.results.dispose();
    try {
      reportRejection(this.pass.cleanup?.(), this.#host.report);
    } catch (error) {
      this.#host.report(error);
    }
  }

  /** Elsewhere than at the origin, gl_FragCoord would not count from the picture's corner. */
  get #canDrawOutput(): boolean {
    const { clearColor, area } = this.#view;
    const isFirst = !this.#started && !this.#picture.inOutput;
    return this.wiring.mayDrawOutput && isFirst && clearColor && area.x + area.y === 0;
  }

  #destinationFor({ output, area = WHOLE_AREA, clear, backgroundColor }: PassDrawOptions): Destination {
    const picture = this.#picture;
    if (!output && this.#writesPicture && (!this.#isFilter || picture.inOutput)) {
      const destination = picture.destination(clear ?? (picture.started ? false : undefined), backgroundColor);
      picture.started = true;
      this.#noteTarget(destination.output);
      return destination;
    }
    const clears = clear ?? (!output && !this.#started);
    const clearing = clears ? clearingOf(backgroundColor ?? TRANSPARENT_BLACK, true, true) : undefined;
    return output ? { output, area, clearing } : { output: this.#ownTarget(), area: WHOLE_AREA, clearing };
  }

  #ownTarget(): FrameBuffer {
    if (!this.pass.writes?.length) {
      throw new FrameGraphError(`The pass "${this.pass.name}" writes nothing, so each of its draws needs an output.`);
    }
    this.#started = true;
    if (this.#isFilter) this.#filtered ??= this.#host.pool.acquire(this.#picture.plainShape(1));
    const target = this.#filtered ?? this.results.acquire();
    this.#noteTarget(target);
    return target;
  }

  #read(name: string, kind: 'texture' | 'buffer'): Resource {
    this.#checkExecuting();
    const value = name === 'depth' || this.wiring.step.reads.includes(name) ? this.#input(name) : undefined;
    if (value instanceof (kind === 'texture' ? Texture : MappableBuffer)) return value;
    throw new FrameGraphError(`The pass "${this.pass.name}" has no ${kind} "${name}". List that among its reads.`);
  }

  #noteTarget(target: FrameBuffer | null): void {
    if (this.#isReal) this.drawnTo = target;
  }

  readonly #input = (name: string): Resource | undefined =>
    isPicture(name) ? this.#picture.texture(name) : this.wiring.writers.get(name)?.results.get(name);

  /** Returns whether it has all that it needs. A writer that threw, or drew nothing, has left nothing to read. */
  #gatherInputs(): boolean {
    const { step, writers, histories } = this.wiring;
    this.complete = true;
    for (let i = 0; i < step.reads.length; i++) {
      const name = step.reads[i];
      if (histories.includes(name)) this.#acquireHistory(writers.get(name) as PassRun);
      else if (step.needs.includes(name) && !this.#input(name)) return false;
      else this.complete &&= writers.get(name)?.complete ?? true;
    }
    return true;
  }

  /** At its writer's size, which need not be this pass's. */
  #acquireHistory(writer: PassRun): void {
    this.#picture.select(writer.wiring.sampledAsScene);
    writer.results.acquire();
    this.#picture.select(this.wiring.sampledAsScene);
  }

  #worldForDraws(): WorldParameters {
    const { reads } = this.wiring.step;
    const { writes = [], publish } = this.pass;
    const shared = this.#view.worldParameters;
    if (reads.length === 0 && !publish) return shared;
    this.#world ??= new PassWorld(publish ? writes : []);
    this.#world.update(shared, reads, this.#input);
    return this.#world.parameters;
  }

  #checkExecuting(): void {
    if (this.#executing) return;
    throw new InvalidArgumentError(`The context of the pass "${this.pass.name}" is valid only during its execute.`);
  }
}
