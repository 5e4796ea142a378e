import {
  Box,
  DirectionalLight,
  Engine,
  Geometry,
  type Material,
  type Mesh,
  Quad,
  type Spatial,
  Sphere,
  Torus,
} from '@engine/core';
import { EnvironmentCamera } from '@engine/effects';
import { OrbitCameraAppState } from '@engine/toolkit';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { paintStudio } from './studio.js';

export const SHAPES = {
  Sphere: (): Spatial => shape(new Sphere(128, 192, 1)),
  Cube: (): Spatial => shape(new Box(0.66, 0.66, 0.66)).rotate(0, 0.6, 0),
  Torus: (): Spatial => shape(new Torus(160, 64, 0.36, 0.76)).rotate(-0.8, 0.3, 0),
  Plane: (): Spatial => shape(new Quad(1.8, 1.8)).move(-0.9, -0.9, 0),
};

export type Backend = 'webgpu' | 'webgl2';

const LONGEST_STEP = 0.1;
/** After the pointer has moved, the camera may still be gliding. */
const GLIDE_MS = 400;

function shape(mesh: Mesh): Geometry {
  return new Geometry('shape', mesh);
}

/** A lit scene with one subject. While it is paused, it draws only when something has changed. */
export class Stage {
  readonly engine: Engine;
  playing = false;
  readonly #closed = new AbortController();
  readonly #studio = paintStudio();
  #drawUntil = 0;
  #stale = true;
  #preparing = 0;

  private constructor(engine: Engine, canvas: HTMLCanvasElement) {
    this.engine = engine;
    const { rootNode, camera, viewPort, states } = engine;
    rootNode.addLight(new DirectionalLight({ direction: [0.55, -0.6, -0.6], color: [0.95, 0.9, 0.82] }));

    rootNode.addLight(new DirectionalLight({ direction: [-0.5, -0.45, 0.75], color: [0.5, 0.55, 0.7] }));
    rootNode.addLight(new EnvironmentCamera(engine).makeProbe(this.#studio));
    viewPort.backgroundColor = [0.011, 0.012, 0.017, 1];
    camera.setFrustum({ near: 0.05, far: 50 });
    camera.setLocation(0, 0.9, 3.3).lookAt([0, 0, 0]);
    states.attach(new OrbitCameraAppState({ target: [0, 0, 0], minDistance: 1.3, maxDistance: 12 }));

    const { signal } = this.#closed;
    const wake = (): void => {
      this.#drawUntil = performance.now() + GLIDE_MS;
    };
    for (const type of ['pointermove', 'wheel', 'keydown'])
      canvas.addEventListener(type, wake, { signal, passive: true });
    addEventListener('resize', wake, { signal });
    engine.on('restored', wake);
    let previous = performance.now();
    const frame = (now: number): void => {
      if (signal.aborted) return;
      // While a new shader compiles, the last picture stays, in place of an empty one.
      if (this.#preparing === 0 && (this.playing || this.#stale || now < this.#drawUntil)) {
        engine.renderFrame(this.playing ? Math.min(Math.max(now - previous, 0) / 1000, LONGEST_STEP) : 0);
        this.#stale = false;
      }
      previous = now;
      requestAnimationFrame(frame);
    };
    requestAnimationFrame(frame);
  }

  /** Without a backend, the first that works. */
  static async create(canvas: HTMLCanvasElement, backend: Backend | undefined): Promise<Stage> {
    const drivers = backend ? [{ webgpu, webgl2 }[backend]()] : [webgpu(), webgl2()];
    return new Stage(await Engine.create({ canvas, drivers }), canvas);
  }

  /** Rejects if the material does not compile. */
  async show(subject: Spatial, material: Material): Promise<void> {
    this.#preparing++;
    try {
      for (const spatial of subject) if (spatial instanceof Geometry) spatial.material = material;
      if (subject.parent !== this.engine.rootNode) this.engine.rootNode.detachAllChildren().attachChild(subject);
      await this.engine.ready();
    } finally {
      this.#preparing--;
      this.#stale = true;
    }
  }

  dispose(): void {
    this.#closed.abort();
    this.engine.rootNode.detachAllChildren();
    this.engine.dispose();
  }
}
