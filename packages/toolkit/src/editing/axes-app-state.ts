import { BaseAppState, InvalidArgumentError, Spatial, type ViewPort } from '@engine/core';
import { type vec2, vec3 } from 'gl-matrix';
import { checkNumber, checkWord } from '../checks.js';
import { Labels } from '../text/labels/labels.js';
import { AXIS_COLORS, arrowHead, axesOf, Sight, sizedCameraOf, WORLD_AXES } from './sight.js';
import { Sketch, type Stroke } from './sketch.js';

const CORNERS = ['BottomLeft', 'BottomRight', 'TopLeft', 'TopRight'] as const;

/** A corner of a viewport. */
export type AxesCorner = (typeof CORNERS)[number];

/** Options for the constructor of `AxesAppState`. */
export interface AxesOptions {
  readonly id?: string;
  /** `engine.viewPort` by default. */
  readonly viewPort?: ViewPort;
  /** `BottomLeft` by default. */
  readonly at?: AxesCorner | Spatial;
  /** 36 by default. */
  readonly size?: number;
}

/** From the centre of a letter to an arrow's tip, and to the edge of the view. In CSS pixels. */
const LETTER_GAP = 10;

/** Draws three labelled arrows over the picture: the world's axes in a corner, or a spatial's own where it is. */
export class AxesAppState extends BaseAppState {
  readonly #viewPort: ViewPort | undefined;
  #at: AxesCorner | Spatial = 'BottomLeft';
  #size = 36;
  #sketch: Sketch | undefined;
  #labels: Labels | undefined;

  constructor({ id, viewPort, at = 'BottomLeft', size = 36 }: AxesOptions = {}) {
    super(id);
    this.#viewPort = viewPort;
    this.at = at;
    this.size = size;
  }

  /** A corner, for the world's axes, or the spatial whose axes are shown. */
  get at(): AxesCorner | Spatial {
    return this.#at;
  }

  set at(at: AxesCorner | Spatial) {
    if (typeof at !== 'string' && !(at instanceof Spatial)) {
      throw new InvalidArgumentError(`Axes are at a spatial or a corner, such as 'TopRight', not at ${at}.`);
    }
    this.#at = typeof at === 'string' ? checkWord('The corner for axes', at, CORNERS) : at;
  }

  /** The length of an arrow, in CSS pixels. */
  get size(): number {
    return this.#size;
  }

  set size(size: number) {
    this.#size = checkNumber('size', size, 1);
  }

  /** After every control has moved what it moves. */
  override render(): void {
    if (!this.#sketch || !this.#labels) return;
    const sight = this.#findSight();
    const axes = typeof this.#at === 'string' ? WORLD_AXES : axesOf(this.#at);
    const strokes: Stroke[] = [];
    const labels = this.#labels.all;
    const nearness = (i: number): number => (sight ? vec3.dot(axes[i], sight.toEye) : 1);
    for (const i of [0, 1, 2].sort((a, b) => nearness(a) - nearness(b))) {
      // An axis that points along the view is a dot, and its letter would cover the origin of the others.
      const shows = sight !== undefined && Math.abs(nearness(i)) < 0.98;
      if (labels[i].visible !== shows) labels[i].visible = shows;
      if (!shows) continue;
      const color = AXIS_COLORS[i];
      const tip = sight.pixelOf(axes[i], 1);
      const head = arrowHead(sight.center, tip, sight.radius / 6);
      strokes.push({ points: [sight.center, tip], color }, { points: head, color, fill: 1 });
      const gap = (LETTER_GAP * this.engine.pixelRatio) / Math.hypot(...sight.offsetOf(axes[i]));
      const position: vec3 = [...(sight.pixelOf(axes[i], 1 + gap) as [number, number]), 0];
      if (!vec3.exactEquals(position, labels[i].position)) labels[i].position = position;
    }
    this.#sketch.show(strokes);
  }

  protected override onEnable(): void {
    this.#sketch = new Sketch(this.engine, this.#viewPort ?? this.engine.viewPort);
    this.#labels = new Labels({ size: 12, hideOverlaps: false, fadeTime: 0 });
    for (const text of 'XYZ') this.#labels.add({ text, visible: false });
    this.#sketch.node.attachChild(this.#labels);
  }

  protected override onDisable(): void {
    this.#sketch?.dispose();
    this.#labels?.dispose();
    this.#sketch = this.#labels = undefined;
  }

  #findSight(): Sight | undefined {
    const { engine } = this;
    const at = this.#at;
    const camera = sizedCameraOf(engine, this.#viewPort ?? engine.viewPort);
    const radius = this.#size * engine.pixelRatio;
    if (typeof at !== 'string') return Sight.of(camera, at.worldTranslation, radius);
    const inset = radius + 2 * LETTER_GAP * engine.pixelRatio;
    const center: vec2 = [
      at.endsWith('Left') ? inset : camera.width - inset,
      at.startsWith('Bottom') ? inset : camera.height - inset,
    ];
    const rows = [vec3.scale([0, 0, 0], camera.left, -radius), vec3.scale([0, 0, 0], camera.up, radius)];
    return new Sight(center, radius, vec3.negate([0, 0, 0], camera.direction), rows);
  }
}
