import type { Contender } from './contender.js';
import type { Scene } from './scenes.js';

export const CANVAS_SIZE = 128;
export const CAMERA = { distance: 130, fovDegrees: 45, near: 1, far: 1000 };
/** Of the square that the boxes fill, which leaves a margin inside the view. */
const FIELD_SIZE = 90;
const CHAIN_LENGTH = 100;
const REPLACED = 100;
export const OPACITY = 0.5;
/** It grazes the field, so that boxes shadow their neighbours. One map reaches `range` from the camera. */
export const SUN = { direction: [-0.8, -0.48, -0.36], mapSize: 512, range: 160, ambient: 0.2 } as const;
export const ROUGHNESS = 0.6;

/** Every box is tilted: a level edge can lie exactly on pixel centres, where graphics APIs may decide differently. */
const TILT = [0.1, 0.3, 0.3, 0.9];

type Triple = readonly [number, number, number];

/** A scene in no engine's terms. Each contender builds exactly this. */
export class Workload {
  readonly count: number;
  readonly surface: Scene['surface'];
  /** The half extents of each mesh. */
  readonly meshes: readonly Triple[];
  /** The colour of each material, in sRGB from 0 to 1. */
  readonly colors: readonly Triple[];
  /** Each box's translation and quaternion, relative to its parent. */
  readonly positions: Float64Array;
  readonly rotations: Float64Array;
  readonly motion: Scene['motion'];
  readonly #columns: number;

  constructor({ meshes, materials, surface, motion }: Scene, count: number) {
    this.count = count;
    this.surface = surface;
    this.motion = motion;
    this.#columns = Math.ceil(Math.sqrt(count));
    const half = (0.3 * FIELD_SIZE) / Math.max(this.#columns, 10);
    this.meshes = Array.from({ length: meshes === 'each' ? count : meshes }, (_, i) => [
      half * (1 - 0.08 * (i % 5)),
      half * (1 - 0.08 * (Math.floor(i / 5) % 5)),
      half,
    ]);
    this.colors = Array.from({ length: materials === 'each' ? count : materials }, (_, i) => [
      1 - 0.15 * (i % 5),
      0.7 - 0.1 * (Math.floor(i / 5) % 5),
      0.3 + 0.1 * (Math.floor(i / 25) % 8),
    ]);
    this.positions = new Float64Array(3 * count);
    this.rotations = Float64Array.from({ length: 4 * count }, (_, i) => TILT[i % 4]);
    if (motion === 'turn') this.#layChains();
    else this.#place(0, 0, count);
  }

  /** Meshes and materials are paired so that 5,000 boxes use every pair once. */
  meshOf(box: number): number {
    return (box + Math.floor(box / this.colors.length)) % this.meshes.length;
  }

  materialOf(box: number): number {
    return box % this.colors.length;
  }

  /** An earlier box, or -1 for the root. */
  parentOf(box: number): number {
    return this.motion === 'turn' && box % CHAIN_LENGTH > 0 ? box - 1 : -1;
  }

  /** The 2 × 2 texels of a textured material: RGBA in sRGB. */
  texelsOf(material: number): Uint8Array {
    const texel = [...this.colors[material], 1];
    return Uint8Array.from({ length: 16 }, (_, i) => Math.round(255 * texel[i % 4]));
  }

  /** The application's own work in a frame. */
  step(frame: number, contender: Contender): void {
    if (this.motion === 'move') {
      this.#place(frame, 0, this.count);
      contender.move?.(this.positions);
    } else if (this.motion === 'turn') {
      this.#bend(frame);
      contender.turn?.(this.rotations);
    } else if (this.motion === 'replace') {
      for (let i = 0; i < REPLACED; i++) {
        // A prime stride spreads them over the scene.
        const box = ((frame * REPLACED + i) * 7919) % this.count;
        this.#place(frame, box, box + 1);
        contender.replace?.(box);
      }
    } else if (this.motion === 'camera') {
      contender.moveCamera?.(6 * Math.sin(0.2 * frame), 6 * Math.cos(0.2 * frame), CAMERA.distance);
    }
  }

  #place(frame: number, from: number, to: number): void {
    const { positions } = this;
    const columns = this.#columns;
    const spacing = FIELD_SIZE / columns;
    const first = (spacing - FIELD_SIZE) / 2;
    for (let box = from; box < to; box++) {
      const wave = Math.sin(0.3 * frame + box);
      positions[3 * box] = first + ((box % columns) + 0.25 * wave) * spacing;
      positions[3 * box + 1] = first + Math.floor(box / columns) * spacing;
      positions[3 * box + 2] = 2 * wave;
    }
  }

  #layChains(): void {
    const chains = Math.ceil(this.count / CHAIN_LENGTH);
    for (let box = 0; box < this.count; box++) {
      const start = [-FIELD_SIZE / 2, ((box / CHAIN_LENGTH + 0.5) / chains - 0.5) * FIELD_SIZE, 0];
      this.positions.set(this.parentOf(box) < 0 ? start : [FIELD_SIZE / CHAIN_LENGTH, 0, 0], 3 * box);
    }
    this.#bend(0);
  }

  /** Each link rolls a little about its chain, and sways across it. */
  #bend(frame: number): void {
    const { rotations } = this;
    for (let box = 0; box < this.count; box++) {
      // The first link tilts its chain, for the reason that `TILT` gives.
      const sway = 0.01 * Math.sin(0.3 * frame + 0.5 * box) + (box % CHAIN_LENGTH === 0 ? 0.02 : 0);
      rotations[4 * box] = 0.02;
      rotations[4 * box + 1] = 0;
      rotations[4 * box + 2] = sway;
      rotations[4 * box + 3] = Math.sqrt(1 - 0.02 ** 2 - sway * sway);
    }
  }
}
