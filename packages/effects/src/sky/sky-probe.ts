import { type Engine, Geometry, type LightProbe, type Material, PerspectiveCamera, ViewPort } from '@engine/core';
import { ProbeAtlas } from '../environment/probe-atlas.js';
import { createShell, putBehindEverything } from './shell.js';
import { createSkyMaterial } from './sky-material.js';

const CLIPPED = "This device has no float targets, so a PhysicalSky's light and reflections are clipped at white.";

/** Keeps a probe's picture of a sky, on each engine that shows it. */
export class SkyProbe {
  /** The sky without the sun, the moon and the stars. The first two are already a light, and would count twice. */
  readonly material: Material = createSkyMaterial().set('Discs', 0);
  readonly #dome = new Geometry('Sky', createShell(), this.material);
  readonly #views = new Map<Engine, ViewPort>();

  constructor() {
    putBehindEverything(this.#dome);
  }

  start(engine: Engine, probe: LightProbe): void {
    if (!this.#views.has(engine)) {
      const view = new ViewPort('Sky light', new PerspectiveCamera({ fovDegrees: 90 }));
      view.removeGeometryBucket('Gui');
      this.#views.set(engine, view);
    }
    this.retake(probe);
  }

  retake(probe: LightProbe): void {
    for (const [engine, sceneView] of this.#views) {
      if (engine.disposed) this.#views.delete(engine);
      else ProbeAtlas.set(engine, { probe, source: this.#dome, sceneView, warningIfClipped: CLIPPED });
    }
  }

  /** Frees its pictures. */
  stop(): void {
    for (const [engine, view] of this.#views) {
      ProbeAtlas.remove(engine, ({ sceneView }) => sceneView === view);
      engine.renderManager.removeView(view);
    }
    this.#views.clear();
  }
}
