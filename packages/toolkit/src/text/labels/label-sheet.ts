import {
  BoundingBox,
  type BoundingVolume,
  type Cloner,
  Geometry,
  type RenderManager,
  type ViewPort,
} from '@engine/core';
import { vec3 } from 'gl-matrix';
import { lookAtFonts, pollFonts } from '../fonts/font-source.js';
import { untilLoaded } from '../fonts/loads.js';
import { LabelBuffers } from './label-buffers.js';
import type { LabelEntry } from './label-entry.js';
import type { LabelSet } from './label-set.js';
import { Placement } from './placement.js';

/** A fade takes at least three frames, however long the engine was idle before them. */
const LONGEST_STEP = 1 / 3;

/**
 * The one geometry of a `Labels`. Before each viewport is drawn, it chooses the labels to show and fills its buffers.
 * It keeps its own origin near the camera, so that far from the world's origin its floats are still exact where it matters.
 */
export class LabelSheet extends Geometry {
  /** The clone to return next, which cloning its `Labels` has already made. */
  nextClone: LabelSheet | undefined;
  readonly #set: LabelSet;
  readonly #buffers: LabelBuffers;
  readonly #placements = new WeakMap<ViewPort, Placement>();
  /** The placements of this frame and the previous one, in order of drawing. */
  #recent: Placement[][] = [[], []];
  readonly #origin: vec3 = [0, 0, 0];
  #boundOf: BoundingBox | undefined;
  #depthTest: boolean | undefined;
  #tpf = 0;
  #isAsking = false;
  #isFading = false;
  /** What the buffers were last filled from. */
  #glyphsOf: readonly unknown[] = [];
  #tableOf: readonly unknown[] = [];

  constructor(set: LabelSet, buffers: LabelBuffers = new LabelBuffers()) {
    super('label sheet', buffers.mesh, buffers.material);
    this.#set = set;
    this.#buffers = buffers;
    this.shadowMode = 'Off';
    this.batchHint = 'Never';
    set.onEdit = (): void => this.#askForFrame();
    this.addControl({
      transient: true,
      update: (tpf: number): void => {
        this.#tpf = tpf;
      },
      afterUpdate: (): void => {
        if (this.#isFading) this.#askForFrame();
        this.#isFading = false;
        this.#prepare();
        pollFonts();
      },
      render: (manager: RenderManager, viewPort: ViewPort): void => this.#render(manager, viewPort),
      whenDrawable: (): Promise<void> => {
        lookAtFonts();
        return untilLoaded(() => this.#prepare());
      },
    });
    this.#prepare();
  }

  /** Without a viewport, that of the last to draw it. */
  placementIn(viewPort: ViewPort | undefined): Placement | undefined {
    return viewPort ? this.#placements.get(viewPort) : this.#recent[1].at(-1);
  }

  override getWorldBound(out?: BoundingVolume): BoundingVolume {
    this.#updateBound();
    return super.getWorldBound(out);
  }

  override createClone(cloner: Cloner): Geometry {
    const clone = this.nextClone ?? super.createClone(cloner);
    this.nextClone = undefined;
    return clone;
  }

  dispose(): void {
    this.#set.onEdit = undefined;
    this.removeFromParent();
    this.#buffers.dispose();
  }

  #askForFrame(): void {
    if (!this.#isAsking) this.#buffers.askForFrame();
    this.#isAsking = true;
  }

  #prepare(): void {
    const { parent, material } = this;
    // A label whose position is out of view may reach into it, so the sheet is culled only with its parent.
    this.cullHint = parent?.cullHint === 'Always' ? 'Inherit' : 'Never';
    this.queueBucket = parent?.queueBucket === 'Opaque' ? 'Translucent' : 'Inherit';
    const { depthTest } = this.#set.settings;
    if (depthTest !== this.#depthTest) material?.additionalRenderState.set({ depthTest });
    this.#depthTest = depthTest;
    this.#updateBound();
    this.#set.refresh();
  }

  #updateBound(): void {
    const { bound } = this.#set;
    if (bound === this.#boundOf) return;
    this.#boundOf = bound;
    this.mesh.bound = new BoundingBox(vec3.subtract([0, 0, 0], bound.center, this.#origin), bound.extents);
  }

  #render({ pixelRatio }: RenderManager, viewPort: ViewPort): void {
    const set = this.#set;
    const { hideOverlaps, fadeTime, units } = set.settings;
    set.refresh();
    this.#isAsking = false;
    const placement = this.#placementFor(viewPort);
    const { view } = placement;
    const isNew = placement.placedAt < 0;
    const hasMoved = view.look(viewPort.camera, this.parent ?? this, viewPort.output ? 1 : pixelRatio);
    if (hasMoved || placement.placedAt !== set.version) placement.place(set);
    // While time stands still, a fade would never end.
    const isInstant = isNew || this.#tpf === 0 || fadeTime === 0;
    placement.fade(isInstant ? 1 : Math.min(this.#tpf / fadeTime, LONGEST_STEP));
    this.#isFading ||= placement.isFading;
    this.#follow(view.eye, view.reach);

    // Without `hideOverlaps`, the list does not depend on the view, so a moving camera rewrites no glyphs.
    const glyphsOf = [set.glyphVersion, ...(hideOverlaps ? [placement, placement.listVersion] : [])];
    if (differ(glyphsOf, this.#glyphsOf)) {
      // Noted first, so that a list which cannot be drawn is reported once.
      this.#glyphsOf = glyphsOf;
      const list = hideOverlaps ? placement.drawn : set.ranked;
      this.#buffers.writeGlyphs(list.toReversed(), hideOverlaps ? this.#shownBeside(placement) : []);
    }
    const tableOf = [this.#glyphsOf, set.version, placement, placement.fadeVersion, ...this.#origin];
    if (differ(tableOf, this.#tableOf)) this.#buffers.writeTable(placement.opacities, this.#origin);
    this.#tableOf = tableOf;
    const { material } = this.#buffers;
    const values = { PixelRatio: view.pixelRatio, WorldScale: units === 'World' ? view.scale : 0 };
    for (const name of ['PixelRatio', 'WorldScale'] as const) {
      if (Math.fround(material.get(name) ?? Number.NaN) !== Math.fround(values[name])) material.set(name, values[name]);
    }
  }

  #placementFor(viewPort: ViewPort): Placement {
    const placement = this.#placements.get(viewPort) ?? new Placement();
    this.#placements.set(viewPort, placement);
    // When a viewport is drawn a second time, a new frame has begun.
    if (this.#recent[1].includes(placement) || this.#recent[1].length > 16) this.#recent = [this.#recent[1], []];
    this.#recent[1].push(placement);
    return placement;
  }

  #shownBeside(placement: Placement): LabelEntry[] {
    return [...new Set(this.#recent.flat())].flatMap((other) => (other === placement ? [] : other.drawn));
  }

  #follow(eye: vec3, reach: number): void {
    const origin = this.#origin;
    // Rounded, it is the same whether transforms are floats or doubles.
    if (vec3.distance(eye, origin) > reach)
      vec3.set(origin, Math.fround(eye[0]), Math.fround(eye[1]), Math.fround(eye[2]));
    if (vec3.exactEquals(origin, this.localTranslation)) return;
    this.setLocalTranslation(origin);
    this.#boundOf = undefined;
    this.#updateBound();
  }
}

const differ = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length !== b.length || a.some((value, i) => value !== b[i]);
