export const SCENES = {
  static: { summary: '1 mesh, 1 material, nothing moves', meshes: 1, materials: 1, moving: false },
  moving: { summary: '1 mesh, 1 material, all moved each frame', meshes: 1, materials: 1, moving: true },
  varied: { summary: '25 meshes × 200 materials, all moved each frame', meshes: 25, materials: 200, moving: true },
};
export type SceneName = keyof typeof SCENES;

export const CANVAS_SIZE = 128;
export const CAMERA = { distance: 130, fovDegrees: 45, near: 1, far: 1000 };
/** Of the square that the boxes fill, which leaves a margin inside the view. */
const FIELD_SIZE = 90;

/** Every box is tilted: a level edge can lie exactly on pixel centres, where graphics APIs may decide differently. */
export const TILT = [0.1, 0.3, 0.3, 0.9] as const;

type Triple = readonly [number, number, number];

/** A scene in no engine's terms. Each contender builds exactly this. */
export class Workload {
  readonly count: number;
  readonly moving: boolean;
  /** The half extents of each mesh. */
  readonly meshes: readonly Triple[];
  /** The colour of each material, in sRGB from 0 to 1. */
  readonly colors: readonly Triple[];
  /** x, y and z of each box. */
  readonly positions: Float64Array;
  readonly #columns: number;

  constructor(scene: SceneName, count: number) {
    const { meshes, materials, moving } = SCENES[scene];
    this.count = count;
    this.moving = moving;
    this.#columns = Math.ceil(Math.sqrt(count));
    const half = (0.3 * FIELD_SIZE) / Math.max(this.#columns, 10);
    this.meshes = Array.from({ length: meshes }, (_, i) => [
      half * (1 - 0.08 * (i % 5)),
      half * (1 - 0.08 * Math.floor(i / 5)),
      half,
    ]);
    this.colors = Array.from({ length: materials }, (_, i) => [
      1 - 0.15 * (i % 5),
      0.7 - 0.1 * (Math.floor(i / 5) % 5),
      0.3 + 0.1 * Math.floor(i / 25),
    ]);
    this.positions = new Float64Array(3 * count);
    this.advance(0);
  }

  /** Meshes and materials are paired so that 5,000 boxes use every pair once. */
  meshOf(box: number): number {
    return (box + Math.floor(box / this.colors.length)) % this.meshes.length;
  }

  materialOf(box: number): number {
    return box % this.colors.length;
  }

  /** The application's own work: where every box is in a frame. */
  advance(frame: number): void {
    const { positions, count } = this;
    const columns = this.#columns;
    const spacing = FIELD_SIZE / columns;
    const first = (spacing - FIELD_SIZE) / 2;
    for (let box = 0; box < count; box++) {
      const wave = Math.sin(0.3 * frame + box);
      positions[3 * box] = first + ((box % columns) + 0.25 * wave) * spacing;
      positions[3 * box + 1] = first + Math.floor(box / columns) * spacing;
      positions[3 * box + 2] = 2 * wave;
    }
  }
}
