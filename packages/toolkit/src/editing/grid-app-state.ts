import {
  BaseAppState,
  type ColorInput,
  Geometry,
  InvalidArgumentError,
  Material,
  Mesh,
  Node,
  toLinearColor,
  type ViewPort,
} from '@engine/core';
import { mat4, vec3, type vec4 } from 'gl-matrix';
import { clamp } from '../cameras/camera-app-state.js';
import { checkNumber } from '../checks.js';
import { unpickable } from '../picking/unpickable.js';
import { GRID } from './grid-material.js';
import { AXIS_COLORS, sizedCameraOf } from './sight.js';

/** Options for the constructor of `GridAppState`. */
export interface GridOptions {
  readonly id?: string;
  /** `engine.viewPort` by default. */
  readonly viewPort?: ViewPort;
  /** 1 by default. */
  readonly spacing?: number;
  /** 10 by default. */
  readonly subdivisions?: number;
  /** A translucent grey by default. */
  readonly color?: ColorInput;
  /** True by default. */
  readonly showAxes?: boolean;
}

/** How strong the fine lines are beside the others. */
const MINOR = 0.4;
/** The finest cells start to give way to larger ones when the camera is this many of them away. */
const CELLS_AWAY = 10;
/** How far the grid reaches, in heights of the camera. */
const REACH = 16;
const QUADS = 8;

/**
 * Draws an endless grid, whose cells grow as the camera draws back. It is a scene of its own in the viewport, so it changes
 * no bound, and is never picked, cut or saved.
 */
export class GridAppState extends BaseAppState {
  /** The grid lies in this node's xz plane. Move or turn it to place the grid, but do not attach it to anything. */
  readonly node: Node = new Node('grid');
  /** Whether the x and z axes are drawn in red and blue. */
  showAxes: boolean;
  readonly #viewPort: ViewPort | undefined;
  readonly #material = new Material(GRID);
  readonly #square = new Geometry('grid', createSquare(), this.#material);
  #spacing = 1;
  #subdivisions = 10;

  constructor(options: GridOptions = {}) {
    super(options.id);
    unpickable.add(this.#square);
    this.#viewPort = options.viewPort;
    this.spacing = options.spacing ?? 1;
    this.subdivisions = options.subdivisions ?? 10;
    this.color = options.color ?? [0.35, 0.35, 0.35, 0.7];
    this.showAxes = options.showAxes ?? true;
    this.#material.transparent = true;
    this.#square.cullHint = 'Never';
    this.node.attachChild(this.#square);
  }

  /** The side of the smallest cell. */
  get spacing(): number {
    return this.#spacing;
  }

  set spacing(spacing: number) {
    if (!(spacing > 0)) throw new InvalidArgumentError(`A grid's spacing must be above 0, not ${spacing}.`);
    this.#spacing = checkNumber('spacing', spacing);
  }

  /** How many cells lie along the side of the next larger one: a whole number from 2 to 20. */
  get subdivisions(): number {
    return this.#subdivisions;
  }

  set subdivisions(count: number) {
    this.#subdivisions = Math.round(checkNumber('subdivisions', count, 2, 20));
  }

  /** The colour of the strongest lines. */
  get color(): vec4 {
    return this.#material.get('Color') as vec4;
  }

  set color(color: ColorInput) {
    this.#material.set('Color', toLinearColor(color));
  }

  /** After every control has moved the camera. */
  override render(): void {
    const camera = sizedCameraOf(this.engine, this.#viewPort ?? this.engine.viewPort);
    const toGrid = mat4.invert(new Float64Array(16), this.node.worldMatrix);
    if (!toGrid) return;
    const eye = vec3.transformMat4([0, 0, 0], camera.location, toGrid);
    const ahead = vec3.transformMat4([0, 0, 0], vec3.add([0, 0, 0], camera.location, camera.direction), toGrid);
    const unit = vec3.length(vec3.subtract(ahead, ahead, eye));
    let away = Math.abs(eye[1]);
    let radius = Math.min(REACH * Math.max(away, 3 * this.#spacing), camera.frustumFar * unit);
    if (camera.isParallelProjection) {
      // What counts then is how much the view spans, and where its middle meets the grid.
      away = (2 * unit) / Math.abs(camera.projectionMatrix[5]);
      radius = REACH * away * Math.max(camera.width / camera.height, 1);
      if (Math.abs(ahead[1]) > 1e-6 * unit) vec3.scaleAndAdd(eye, eye, ahead, -eye[1] / ahead[1]);
    }

    const count = this.#subdivisions;
    const level = clamp(Math.log(away / (CELLS_AWAY * this.#spacing)) / Math.log(count), 0, 100);
    const fade = level % 1;
    const cell = this.#spacing * count ** (Math.floor(level) + 2);
    const [x, z] = [Math.round(eye[0] / cell), Math.round(eye[2] / cell)];
    const axisAlpha = this.showAxes ? 0.9 : 0;
    this.#square.setLocalTranslation(x * cell, 0, z * cell).setLocalScale(cell);
    this.#material
      .set('Disc', [eye[0] / cell - x, eye[2] / cell - z, radius / cell])
      .set('Origin', [-x, -z])
      .set('Strengths', [MINOR * (1 - fade), 1 - (1 - MINOR) * fade, 1])
      .set('Subdivisions', count)
      .set('LineWidth', this.engine.pixelRatio)
      .set('XColor', [...AXIS_COLORS[0], axisAlpha])
      .set('ZColor', [...AXIS_COLORS[2], axisAlpha]);
  }

  protected override onEnable(): void {
    (this.#viewPort ?? this.engine.viewPort).attachScene(this.node);
  }

  protected override onDisable(): void {
    (this.#viewPort ?? this.engine.viewPort).detachScene(this.node);
  }
}

/** Rasterisers cut a triangle that reaches far out of view less exactly, so the quads get smaller towards the middle. */
function createSquare(): Mesh {
  const stop = (i: number): number => ((2 * i) / QUADS - 1) ** 3;
  const corners: number[] = [];
  for (let quad = 0; quad < QUADS * QUADS; quad++) {
    for (const corner of [0, 1, 2, 2, 1, 3]) {
      corners.push(stop((quad % QUADS) + (corner & 1)), stop(Math.floor(quad / QUADS) + (corner >> 1)));
    }
  }
  // Without positions, rays pass through it.
  return new Mesh().setBuffer('Corner', 2, corners);
}
