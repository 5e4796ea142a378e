import { type BoundingBox, type Engine, Geometry, type PerspectiveCamera, type Spatial } from '@engine/core';
import { fitToBounds } from '@engine/toolkit';
import { Studio } from '@engine/viewer';
import { createEngine } from '../create-engine.js';
import { assetPathOf } from './plan.js';
import type { Shot } from './render-options.js';

export interface ShotListener {
  warn(message: string): void;
  onFrame(frames: number): void;
}

const FOV_DEGREES = 30;
/** The camera stands this much further back than the model needs, which leaves room for its shadow. */
const ROOM = 1.08;
const RADIANS = Math.PI / 180;

/** Draws one model after another in the viewer's studio. They share an engine, because shaders are slow to compile. */
export class Photographer {
  readonly #engine: Engine;
  readonly #shot: Shot;
  readonly #root: string;
  readonly #studio = new Studio();

  private constructor(engine: Engine, shot: Shot, root: string) {
    this.#engine = engine;
    this.#shot = shot;
    this.#root = root;
    (engine.camera as PerspectiveCamera).fovDegrees = FOV_DEGREES;
    engine.states.attach(this.#studio);
  }

  static async create(shot: Shot, root: string): Promise<Photographer> {
    const { width, height, adapter } = shot;
    return new Photographer(await createEngine({ width, height, adapter, root, alpha: true }), shot, root);
  }

  serves(root: string): boolean {
    return root === this.#root && !this.#engine.disposed;
  }

  /** The RGBA pixels of each frame. */
  async shoot(path: string, listener: ShotListener): Promise<Uint8Array[]> {
    const engine = this.#engine;
    const { assets } = engine;
    const loaded: string[] = [];
    const removers = [
      assets.on('loaded', (key) => loaded.push(key.path)),
      assets.on('warning', listener.warn),
      engine.on('warning', listener.warn),
    ];
    try {
      const model = await assets.loadModel(assetPathOf(path));
      if (![...model].some((part) => part instanceof Geometry)) throw new Error('It holds no geometry.');
      const frames = await this.#draw(model, listener).catch((error: unknown) => {
        // Whatever went wrong must not show in the next model's picture.
        this.dispose();
        throw error;
      });
      if (frames.some((frame) => frame.some((byte, at) => at % 4 === 3 && byte > 0))) return frames;
      throw new Error('Nothing of it can be seen. If it is flat, try another --azimuth or --elevation.');
    } finally {
      for (const remove of removers) remove();
      for (const each of loaded) if (!each.startsWith('Common/')) assets.deleteFromCache(each);
    }
  }

  dispose(): void {
    this.#engine.dispose();
  }

  async #draw(model: Spatial, { onFrame }: ShotListener): Promise<Uint8Array[]> {
    const engine = this.#engine;
    const errors: Error[] = [];
    const remove = engine.on('error', (error) => errors.push(error));
    const frames: Uint8Array[] = [];
    this.#studio.model = model;
    while (frames.length < this.#shot.frames) {
      this.#aim(frames.length / this.#shot.frames);
      await engine.ready();
      // The first update may add something, such as a pose, that its own frame has to leave out.
      if (frames.length === 0) {
        engine.renderFrame(0);
        await engine.ready();
      }
      engine.renderFrame(0);
      frames.push((await engine.readPixels()).data);
      if (errors.length > 0) throw errors[0];
      onFrame(frames.length);
    }
    this.#studio.model = null;
    remove();
    return frames;
  }

  /** The camera goes clockwise from above, so that the model seems to turn as it does in the viewer. */
  #aim(turns: number): void {
    const { azimuthDegrees, elevationDegrees, kind } = this.#shot;
    const { camera } = this.#engine;
    const bound = this.#studio.bound as BoundingBox;
    const [azimuth, elevation] = [RADIANS * (azimuthDegrees - 360 * turns), RADIANS * elevationDegrees];
    const side = [
      Math.sin(azimuth) * Math.cos(elevation),
      Math.sin(elevation),
      Math.cos(azimuth) * Math.cos(elevation),
    ];
    const [x, y, z] = bound.center;
    const stepBack = (distance: number): unknown =>
      camera.setLocation(x + distance * side[0], y + distance * side[1], z + distance * side[2]).lookAt([x, y, z]);
    const fromAllSides = this.#studio.framingDistance;
    stepBack(ROOM * fromAllSides);
    // Seen from one side only, a long model can come nearer.
    if (kind === 'thumbnail')
      stepBack(ROOM * Math.min(fromAllSides, fitToBounds(camera.clone(), bound, { margin: 0.05 })));
  }
}
