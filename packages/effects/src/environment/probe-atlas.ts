import {
  BufferUsage,
  DeviceLimitError,
  type Engine,
  FrameBuffer,
  type LightProbe,
  MappableBuffer,
  type PassContext,
  type RenderPass,
  type Spatial,
  type Texture,
  TextureArray,
  type TextureFormat,
  type ViewPort,
} from '@engine/core';
import { ProbeBaker } from './probe-baker.js';

// As in Probes.glsllib.
const MAX_PROBES = 32;
const LAYER = { width: 768, height: 512 };

/** What a probe's picture is made from, kept so that it can be made again. */
export interface Recipe {
  readonly probe: LightProbe;
  readonly source: Texture | Spatial;
  readonly sceneView: ViewPort;
  /** The warning to give on a device whose targets have only 8 bits. */
  readonly warningIfClipped?: string;
}

interface Slot {
  recipe: Recipe;
  stale: boolean;
  /** Whether the layer holds a picture of this probe, fresh or not. */
  shown: boolean;
}

const atlases = new WeakMap<Engine, ProbeAtlas>();

/** The pictures of all of an engine's probes, as layers of one texture, so that probes split no batch. */
export class ProbeAtlas {
  readonly #engine: Engine;
  readonly #format: TextureFormat;
  readonly #baker: ProbeBaker;
  /** By layer. */
  readonly #slots: (Slot | undefined)[] = [];
  readonly #ids = new Float32Array(4 * MAX_PROBES);
  readonly #idBuffer = new MappableBuffer(this.#ids, { usage: BufferUsage.Uniform });
  readonly #pass: RenderPass = { name: 'Light probes', execute: (context): void => this.#bakeStale(context) };
  readonly #stopListening: () => void;
  #texture: TextureArray | undefined;
  #outputs: readonly FrameBuffer[] = [];
  #prefilterReady = false;

  private constructor(engine: Engine) {
    const { renderManager, capabilities } = engine;
    this.#engine = engine;
    this.#format = capabilities.formats.rgba16float?.renderable ? 'rgba16float' : 'rgba8unorm';
    this.#baker = new ProbeBaker(renderManager, this.#format);
    renderManager.graph.add(this.#pass);
    this.#stopListening = engine.on('restored', () => {
      this.#prefilterReady = false;
      this.#forgetPictures();
    });
  }

  static set(engine: Engine, recipe: Recipe): void {
    const atlas = atlases.get(engine) ?? new ProbeAtlas(engine);
    atlases.set(engine, atlas);
    const slots = atlas.#slots;
    const known = slots.find((slot) => slot?.recipe.probe.mapId === recipe.probe.mapId);
    if (known) {
      known.recipe = recipe;
      known.stale = true;
    } else {
      atlas.#add({ recipe, stale: true, shown: false });
    }
  }

  static remove(engine: Engine, test: (recipe: Recipe) => boolean): void {
    const atlas = atlases.get(engine);
    if (!atlas) return;
    atlas.#slots.forEach((slot, layer, slots) => {
      if (slot && test(slot.recipe)) slots[layer] = undefined;
    });
    if (atlas.#slots.some(Boolean)) atlas.#publish();
    else atlas.#dispose();
  }

  #add(slot: Slot): void {
    const slots = this.#slots;
    const layer = slots.includes(undefined) ? slots.indexOf(undefined) : slots.length;
    if (layer === MAX_PROBES) {
      throw new DeviceLimitError(`An engine holds ${MAX_PROBES} light probes. Free one with removeProbe.`);
    }
    slots[layer] = slot;
    if (layer < this.#outputs.length) return;
    this.#freeTexture();
    const layers = Math.max(1, 2 * layer);
    const texture = new TextureArray({ ...LAYER, layers, format: this.#format });
    this.#texture = texture;
    this.#outputs = Array.from(
      { length: layers },
      (_, layer) => new FrameBuffer({ colors: [{ texture, layer }], depth: false }),
    );
    this.#engine.renderManager.worldParameters.set('ProbeMaps', texture).set('ProbeLayers', this.#idBuffer);
    this.#forgetPictures();
  }

  #forgetPictures(): void {
    for (const slot of this.#slots) if (slot) Object.assign(slot, { stale: true, shown: false });
    this.#publish();
  }

  #bakeStale(context: PassContext): void {
    if (!this.#slots.some((slot) => slot?.stale)) return;
    const { renderManager } = this.#engine;
    this.#slots.forEach((slot, layer) => {
      if (!slot?.stale) return;
      const { probe, source, sceneView, warningIfClipped } = slot.recipe;
      if (warningIfClipped && this.#format === 'rgba8unorm') context.warn(warningIfClipped);
      // A probe does not light its own picture, which would then depend on how often it was taken.
      this.#publish(slot);
      this.#baker.capture(context, source, probe.position, sceneView);
      // Prefiltering is expensive, so it waits for a complete capture, unless its shader has yet to be requested.
      if (renderManager.settled || !this.#prefilterReady)
        this.#prefilterReady = this.#baker.prefilter(context, this.#outputs[layer]);
      slot.stale = !renderManager.settled;
      slot.shown ||= !slot.stale;
    });
    this.#publish();
  }

  /** Tells shaders which picture each layer has. No probe has the id 0. */
  #publish(hidden?: Slot): void {
    this.#ids.fill(-1);
    this.#slots.forEach((slot, layer) => {
      this.#ids[4 * layer] = slot?.shown && slot !== hidden ? slot.recipe.probe.mapId : 0;
    });
    this.#idBuffer.write(this.#ids);
  }

  #freeTexture(): void {
    for (const output of this.#outputs) output.dispose();
    this.#texture?.dispose();
  }

  #dispose(): void {
    const { renderManager } = this.#engine;
    atlases.delete(this.#engine);
    renderManager.worldParameters.set('ProbeMaps', null).set('ProbeLayers', null);
    renderManager.graph.remove(this.#pass);
    this.#stopListening();
    this.#baker.dispose();
    this.#freeTexture();
    this.#idBuffer.dispose();
  }
}
