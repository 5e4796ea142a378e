import {
  type Cloner,
  type ColorInput,
  type Control,
  Geometry,
  InvalidArgumentError,
  type RenderManager,
  type Savers,
  toLinearColor,
  type ViewPort,
} from '@engine/core';
import type { vec4 } from 'gl-matrix';
import { SplatData } from './splat-data.js';
import { SplatView } from './splat-view.js';

/** Makes each viewport that shows the cloud draw splats. */
class SplatControl implements Control {
  readonly transient = true;
  spatial: SplatCloud | null = null;

  prepareView(renderManager: RenderManager, viewPort: ViewPort): void {
    SplatView.of(viewPort, isCloud).prepare(renderManager);
  }

  async whenDrawable(renderManager: RenderManager): Promise<void> {
    const { preViews, mainViews, postViews } = renderManager;
    const cloud = this.spatial as SplatCloud;
    const views = [...preViews, ...mainViews, ...postViews].filter(
      ({ enabled, scenes }) => enabled && scenes.some((scene) => scene === cloud || cloud.hasAncestor(scene)),
    );
    await Promise.all(views.map((viewPort) => SplatView.of(viewPort, isCloud).whenSorted(renderManager)));
  }
}

const isCloud = (spatial: unknown): spatial is SplatCloud => spatial instanceof SplatCloud;

/**
 * Shows Gaussian splats. Attach, move and clone it like any spatial. It needs no material, and its `mesh` holds the
 * splats' centres as points.
 */
export class SplatCloud extends Geometry {
  #data: SplatData;
  readonly #color: vec4 = [1, 1, 1, 1];

  constructor(name: string, data: SplatData) {
    super(name, checkData(data).mesh);
    this.#data = data;
    this.addControl(new SplatControl());
  }

  /** For `BinaryExporter`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./savers.js')).savers;
  }

  /** The splats to show. After a change, the previous ones stay in the picture until the new ones have been sorted. */
  get data(): SplatData {
    return this.#data;
  }

  set data(data: SplatData) {
    this.mesh = checkData(data).mesh;
    this.#data = data;
  }

  /** Multiplies each splat's colour and opacity. White by default. It reads as linear numbers, and can be edited in place. */
  get color(): vec4 {
    return this.#color;
  }

  set color(color: ColorInput) {
    toLinearColor(color, this.#color);
  }

  override createClone(_cloner: Cloner): SplatCloud {
    const clone = new SplatCloud(this.name, this.#data);
    clone.color = this.#color;
    clone.ignoreTransform = this.ignoreTransform;
    return clone;
  }
}

function checkData(data: SplatData): SplatData {
  if (data instanceof SplatData) return data;
  throw new InvalidArgumentError(`A SplatCloud needs a SplatData, not ${data}.`);
}
