import {
  DirectionalLight,
  Geometry,
  GeometryBucket,
  Material,
  type PassContext,
  type PassSceneOptions,
  Quad,
  type ViewPort,
} from '@engine/core';
import { vec3 } from 'gl-matrix';
import { FilterPass } from '../filters/filter-pass.js';
import { GATHER, SMOOTH, VEIL } from './fog-shaders.js';
import type { HeightFogFilter } from './height-fog-filter.js';

const HALF = { scale: 0.5 };

/** A `HeightFogFilter` in one viewport. */
export class FogPass extends FilterPass {
  readonly #fog: HeightFogFilter;
  readonly #viewPort: ViewPort;
  readonly #gather = new Material(GATHER);
  readonly #smooth = new Material(SMOOTH);
  readonly #veil = new Material(VEIL);
  /** A full-screen quad. It is a geometry because only geometries receive lights. */
  readonly #screen = new Geometry('Fog', new Quad(1, 1), this.#gather);
  readonly #drawing: PassSceneOptions = {
    scenes: [this.#screen],
    buckets: [new GeometryBucket('Opaque')],
    // Forcing the technique marks this as other than the scene's colour, whose alpha a transparent canvas treats as
    // coverage.
    forcedTechnique: 'Default',
    forcedMaterial: null,
    forcedRenderState: null,
    clear: true,
  };

  constructor(fog: HeightFogFilter, viewPort: ViewPort) {
    super(fog, viewPort);
    this.#fog = fog;
    this.#viewPort = viewPort;
    this.#screen.cullHint = 'Never';
    this.#screen.shadowMode = 'Receive';
  }

  override execute(context: PassContext): void {
    const { density, baseHeight, falloffHeight, shaftDistance, forwardness, steps, color, coversSky } = this.#fog;
    if (!context.highDynamicRange) {
      context.warn("This device has no float targets, so the light in a HeightFogFilter's shafts is clipped at white.");
    }
    this.#borrowLights();
    const depth = context.texture('depth');
    const air = [density, baseHeight - context.origin[1], 1 / falloffHeight, shaftDistance] as const;
    const [gathered, smoothed] = [context.borrowTarget(HALF), context.borrowTarget(HALF)];
    this.#gather.set('DepthTexture', depth).set('Air', air).set('Forwardness', forwardness).set('Steps', steps);
    context.drawScene({ ...this.#drawing, output: gathered });
    context.drawMaterial(this.#smooth.set('Light', gathered.texture), { output: smoothed, clear: true });
    const veil = this.#veil.set('Texture', context.texture('color')).set('DepthTexture', depth);
    veil.set('Light', smoothed.texture).set('Air', air).set('Color', color).set('CoversSky', coversSky);
    context.drawMaterial(veil.set('Premultiplied', context.premultiplied).set('Multisampled', context.samples > 1));
  }

  #borrowLights(): void {
    const screen = this.#screen;
    const wanted = new Set(this.#viewPort.scenes.flatMap((scene) => scene.worldLights));
    // The sun's direction is constant along a ray, so the shader handles it separately from the other lights.
    const sun = [...wanted].find(
      (light): light is DirectionalLight => light instanceof DirectionalLight && light.enabled,
    );
    const [x, y, z] = vec3.normalize([0, 0, 0], sun?.direction ?? [0, -1, 0]);
    const [red, green, blue] = sun?.color ?? [0, 0, 0];
    this.#gather.set('Sun', [x, y, z, sun?.id ?? 0]).set('SunColor', [red, green, blue]);
    if (sun) wanted.delete(sun);
    for (const light of screen.localLights) if (!wanted.delete(light)) screen.removeLight(light);
    for (const light of wanted) screen.addLight(light);
  }
}
