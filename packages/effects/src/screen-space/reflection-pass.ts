import {
  type GeometryBucket,
  Material,
  type PassContext,
  type RenderManager,
  type RenderPass,
  type Texture,
  type ViewPort,
  WorldParameters,
} from '@engine/core';
import { hasHalfFloats, OwnTarget } from '../targets.js';
import { noiseShift } from './common.js';
import { REFLECTION_BLUR, SPANS, TILE, TRACE } from './reflection-shaders.js';

export interface ReflectionSettings {
  readonly enabled: boolean;
  readonly resolution: number;
  readonly maxRoughness: number;
  readonly thickness: number;
}

const NO_FLOATS = 'This device cannot draw to half floats, so ScreenSpaceReflections leaves reflections to the probes.';

/**
 * Draws the opaque scene in a pre-pass, in which lit materials also write the direction and roughness of their
 * reflection. Those rays are then traced, and the materials read the results when the viewport draws them.
 */
export class ReflectionPass implements RenderPass {
  readonly name = 'Reflections';
  readonly writes: readonly string[] = ['reflections'];
  readonly publish = true;
  readonly #settings: ReflectionSettings;
  readonly #viewPort: ViewPort;
  readonly #renderManager: RenderManager;
  readonly #scene = new OwnTarget(
    [{ format: 'rgba16float', minFilter: 'Trilinear' }, 'rgba16float'],
    'depth24plus-stencil8',
  );
  readonly #spans = [1, 2, 3].map(() => ({ target: new OwnTarget(['rg32uint']), material: new Material(SPANS) }));
  readonly #results = [new OwnTarget(['rgba32uint']), new OwnTarget(['rgba32uint'])];
  readonly #trace: Material = new Material(TRACE);
  readonly #across = new Material(REFLECTION_BLUR).set('Step', [1, 0]);
  readonly #down = new Material(REFLECTION_BLUR).set('Step', [0, 1]);
  /** Shaders see this as the macro HAS_ReflectionRays. */
  readonly #asking = new WorldParameters();

  constructor(settings: ReflectionSettings, viewPort: ViewPort, renderManager: RenderManager) {
    this.#settings = settings;
    this.#viewPort = viewPort;
    this.#renderManager = renderManager;
  }

  get enabled(): boolean {
    return this.#settings.enabled;
  }

  /**
   * The pre-pass must be lit like the main one, so it depends on everything else that is published first, such as
   * shadow maps.
   */
  get reads(): readonly string[] {
    const passes = this.#viewPort.graph.groups.flatMap(({ passes }) => passes);
    const earlier = passes.filter(
      (pass) => pass.publish && !pass.stage && !(pass instanceof ReflectionPass) && pass.enabled !== false,
    );
    return earlier.flatMap(({ writes = [] }) => writes.slice(0, 1));
  }

  execute(context: PassContext): void {
    if (!hasHalfFloats(this.#renderManager)) {
      context.warn(NO_FLOATS);
      return;
    }
    const { resolution, maxRoughness, thickness } = this.#settings;
    const scene = this.#scene.sized(context.width * resolution, context.height * resolution);
    const {
      width,
      height,
      colors: [color, rays],
    } = scene;
    const depth = scene.depth?.texture as Texture;
    const { backgroundColor } = this.#viewPort;
    const worldParameters = this.#asking.set('ReflectionRays', rays.texture);
    context.drawScene({ output: scene, clear: true, backgroundColor, buckets: this.#opaqueBuckets(), worldParameters });

    const trace = this.#trace;
    let finer = depth;
    for (const [index, { target, material }] of this.#spans.entries()) {
      const output = target.sized(finer.image.width / TILE, finer.image.height / TILE);
      context.drawMaterial(material.set(index === 0 ? 'Depth' : 'Finer', finer), { output, clear: true });
      finer = output.texture;
      trace.set(`Spans${index + 1}`, finer);
    }

    const [first, second] = this.#results.map((target) => target.sized(width, height));
    trace.set('Color', color.texture).set('Rays', rays.texture).set('Depth', depth);
    trace.set('Thickness', thickness).set('MaxRoughness', maxRoughness).set('NoiseShift', noiseShift(context));
    context.drawMaterial(trace, { output: first, clear: true });
    context.drawMaterial(this.#across.set('Texture', first.texture), { output: second, clear: true });
    context.drawMaterial(this.#down.set('Texture', second.texture), { output: first, clear: true });
    context.provide('reflections', first.texture);
  }

  cleanup(): void {
    for (const target of [this.#scene, ...this.#results, ...this.#spans.map(({ target }) => target)]) target.dispose();
  }

  #opaqueBuckets(): readonly GeometryBucket[] {
    const { buckets } = this.#viewPort;
    const end = buckets.findIndex(({ name }) => name === 'Transparent' || name === 'Translucent' || name === 'Gui');
    return end < 0 ? buckets : buckets.slice(0, end);
  }
}
