import {
  Engine,
  InvalidArgumentError,
  LightProbe,
  type LightProbeOptions,
  PerspectiveCamera,
  Spatial,
  Texture,
  ViewPort,
} from '@engine/core';
import { ProbeAtlas } from './probe-atlas.js';
import { probeOwners } from './probe-owners.js';

/** Options for the constructor of `EnvironmentCamera`. */
export interface EnvironmentCameraOptions {
  /** The near plane for pictures of a scene. 0.1 by default. */
  readonly near?: number;
  /** The far plane for pictures of a scene. 1000 by default. */
  readonly far?: number;
}

/**
 * Gives light probes their pictures, from a scene, a cube map or an equirectangular panorama. A picture is taken at the
 * start of the first frame that can draw all of it, and again after a device loss, so keep its source alive.
 */
export class EnvironmentCamera {
  /**
   * The viewport in which scenes are captured. Set its background colour, or add processors such as shadow renderers.
   */
  readonly viewPort: ViewPort;
  readonly #engine: Engine;

  constructor(engine: Engine, { near = 0.1, far = 1000 }: EnvironmentCameraOptions = {}) {
    if (!(engine instanceof Engine)) throw new InvalidArgumentError('An EnvironmentCamera needs the engine.');
    this.#engine = engine;
    this.viewPort = new ViewPort('Environment', new PerspectiveCamera({ fovDegrees: 90, near, far }));
    this.viewPort.removeGeometryBucket('Gui');
  }

  /** Creates a light probe from a scene or a texture. Add the result to a spatial with `addLight`. */
  makeProbe(source: Texture | Spatial, options: LightProbeOptions = {}): LightProbe {
    const probe = new LightProbe(options);
    this.updateProbe(probe, source);
    return probe;
  }

  /** Takes a probe's picture, or takes it anew, from where the probe is then. */
  updateProbe(probe: LightProbe, source: Texture | Spatial): void {
    if (!(probe instanceof LightProbe)) throw new InvalidArgumentError('updateProbe takes a LightProbe first.');
    const isMap = source instanceof Texture && (source.dimension === '2d' || source.dimension === 'cube');
    if (!isMap && !(source instanceof Spatial)) {
      throw new InvalidArgumentError(
        `A probe is made from a Spatial, a TextureCubeMap or an equirectangular Texture2D, not ${source}.`,
      );
    }
    ProbeAtlas.set(this.#engine, { probe, source, sceneView: this.viewPort });
    probe.map = source instanceof Texture ? source : null;
  }

  /** Takes the picture of every probe in a scene, such as a loaded one: from its `map` or its sky, or else of that scene. */
  updateProbes(scene: Spatial): void {
    for (const light of new Set([...scene].flatMap((spatial) => spatial.localLights))) {
      if (!(light instanceof LightProbe)) continue;
      const start = probeOwners.get(light);
      if (start) start(this.#engine);
      else this.updateProbe(light, light.map ?? scene);
    }
  }

  /** Frees a probe's picture. The probe and its clones then give no light. */
  removeProbe(probe: LightProbe): void {
    ProbeAtlas.remove(this.#engine, (recipe) => recipe.probe.mapId === probe.mapId);
  }

  /** Frees the pictures that this camera took. */
  dispose(): void {
    ProbeAtlas.remove(this.#engine, ({ sceneView }) => sceneView === this.viewPort);
    this.#engine.renderManager.removeView(this.viewPort);
  }
}
