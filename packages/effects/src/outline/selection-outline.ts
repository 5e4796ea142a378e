import {
  type ColorInput,
  GraphProcessor,
  InvalidArgumentError,
  Material,
  type RenderManager,
  type RenderPass,
  Spatial,
  type ViewPort,
} from '@engine/core';
import type { ReadonlyVec4 } from 'gl-matrix';
import { applySettings, checkNumber, type Settings } from '../settings.js';
import { Silhouettes } from '../silhouettes.js';
import { COVER, LINE, ROWS, WIDEST } from './shaders.js';

/** Options for the constructor of `SelectionOutline`. */
export interface SelectionOutlineOptions extends Settings<SelectionOutline, 'selection' | 'color' | 'width'> {}

const WHERE_DRAWN = { renderState: { depthFunc: 'Greater', depthWrite: false } } as const;
const OVER_THE_PICTURE = { renderState: { depthTest: false, blend: 'PremultAlpha' } } as const;

/** Each outline has resources of its own, so that a viewport can show several. */
let outlines = 0;

/** Draws a line round the selected spatials, whatever their materials, and through whatever is in front of them. */
export class SelectionOutline extends GraphProcessor {
  readonly #id = ++outlines;
  readonly #cover = new Material(COVER);
  readonly #rows = new Material(ROWS);
  readonly #line = new Material(LINE);
  readonly #views = new Map<ViewPort, Silhouettes>();
  #selection: readonly Spatial[] = [];

  constructor(options: SelectionOutlineOptions = {}) {
    super();
    applySettings(this, 'SelectionOutline', options);
  }

  /** Assign a new list to change it. A node stands for all that is below it. While it is empty, nothing is drawn. */
  get selection(): readonly Spatial[] {
    return this.#selection;
  }

  set selection(spatials: readonly Spatial[]) {
    if (!Array.isArray(spatials) || !spatials.every((spatial) => spatial instanceof Spatial)) {
      throw new InvalidArgumentError('SelectionOutline: selection is a list of spatials, such as [geometry] or [].');
    }
    this.#selection = Object.freeze([...new Set(spatials)]);
  }

  /** Filters leave it as it is. Orange by default. */
  get color(): ReadonlyVec4 {
    return this.#line.get('Color') as ReadonlyVec4;
  }

  set color(color: ColorInput) {
    this.#line.set('Color', color);
  }

  /** In the picture's pixels, from 1 to 64. 3 by default. */
  get width(): number {
    return this.#line.get('Width') as number;
  }

  set width(pixels: number) {
    this.#line.set('Width', checkNumber('SelectionOutline: width', pixels, 1, WIDEST));
  }

  initialize(_renderManager: RenderManager, viewPort: ViewPort): void {
    const silhouettes = new Silhouettes(viewPort);
    this.#views.set(viewPort, silhouettes);
    viewPort.graph.set(this, this.#passes(silhouettes));
  }

  preFrame(_tpf: number, viewPort: ViewPort): void {
    this.#views.get(viewPort)?.follow(this.#selection);
  }

  override cleanup(viewPort: ViewPort): void {
    super.cleanup(viewPort);
    this.#views.delete(viewPort);
  }

  #passes(silhouettes: Silhouettes): RenderPass[] {
    const mask = `outlineMask${this.#id}`;
    const rows = `outlineRows${this.#id}`;
    return [
      {
        name: 'Outline mask',
        writes: [mask],
        target: { formats: { [mask]: 'r8unorm' }, depth: true, multisample: true },
        execute: (context): void => {
          context.drawScene(silhouettes.options);
          context.drawMaterial(this.#cover, WHERE_DRAWN);
        },
      },
      {
        name: 'Outline rows',
        reads: [mask],
        writes: [rows],
        target: { formats: { [rows]: 'rg8unorm' } },
        execute: (context): void => {
          context.drawMaterial(this.#rows.set('Mask', context.texture(mask)).set('Width', this.width));
        },
      },
      {
        name: 'Outline',
        reads: [mask, rows],
        writes: ['color'],
        stage: 'afterFilters',
        get enabled(): boolean {
          return silhouettes.shown.length > 0;
        },
        execute: (context): void => {
          this.#line.set('Mask', context.texture(mask)).set('Rows', context.texture(rows));
          context.drawMaterial(this.#line, OVER_THE_PICTURE);
        },
      },
    ];
  }
}
