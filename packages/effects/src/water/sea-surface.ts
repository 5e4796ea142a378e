import {
  DirectionalLight,
  Geometry,
  GeometryBucket,
  type Light,
  type Material,
  type Mesh,
  type PassSceneOptions,
  type ViewPort,
} from '@engine/core';
import { vec3, vec4 } from 'gl-matrix';
import { createSeaMesh } from './surface-vertex.js';
import type { WaterSettings } from './water-settings.js';

/** By their number of rings. */
const meshes = new Map<number, Mesh>();

/** The geometry of a `WaterFilter` in one viewport. It is in no scene, so it borrows the lights of the viewport's. */
export class SeaSurface {
  readonly #viewPort: ViewPort;
  readonly #settings: WaterSettings;
  readonly #sun = new DirectionalLight();
  readonly #geometry = new Geometry('Water', meshFor(0));
  readonly #options: PassSceneOptions = {
    scenes: [this.#geometry],
    buckets: [new GeometryBucket('Opaque')],
    forcedTechnique: null,
    forcedMaterial: null,
  };

  constructor(viewPort: ViewPort, settings: WaterSettings) {
    this.#viewPort = viewPort;
    this.#settings = settings;
    this.#geometry.cullHint = 'Never';
    this.#geometry.shadowMode = 'Receive';
  }

  /** The lights of the scenes' roots and of the reflected scene, or else the sun from the settings. */
  get lights(): readonly Light[] {
    const { reflectionScene, lightDirection, lightColor } = this.#settings;
    const lights = new Set([...this.#viewPort.scenes, reflectionScene].flatMap((scene) => scene?.worldLights ?? []));
    if (lights.size > 0) return [...lights];
    const sun = this.#sun;
    if (!vec3.equals(sun.direction, vec3.normalize([0, 0, 0], lightDirection))) sun.direction = lightDirection;
    if (!vec4.equals(sun.color, lightColor)) sun.color = lightColor;
    return [sun];
  }

  drawnWith(material: Material): PassSceneOptions {
    const geometry = this.#geometry;
    const { lights } = this;
    const [wanted, known] = [new Set(lights), new Set(geometry.localLights)];
    for (const light of known) if (!wanted.has(light)) geometry.removeLight(light);
    for (const light of lights) if (!known.has(light)) geometry.addLight(light);
    geometry.mesh = meshFor(this.#viewPort.camera.height);
    geometry.material = material.set('Bounded', this.#settings.center !== null);
    return this.#options;
  }
}

/** A small picture gets fewer triangles. */
function meshFor(height: number): Mesh {
  const rings = height > 900 ? 192 : height > 400 ? 128 : 64;
  if (!meshes.has(rings)) meshes.set(rings, createSeaMesh(rings));
  return meshes.get(rings) as Mesh;
}
