import { mat4, vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../../base/errors.js';
import { Light } from '../light/light.js';
import { AbstractControl } from '../spatial/control.js';
import type { Spatial } from '../spatial/spatial.js';

const world = /* @__PURE__ */ new Float64Array(16);

/** Keeps a light at its spatial, shining down the spatial's -z, as a camera looks. */
export class LightControl extends AbstractControl {
  readonly light: Light;
  /** Whether it switches the light off when the spatial's cull hint becomes `Always`, and on again afterwards. */
  hidesWithSpatial = false;
  #hidden = false;

  constructor(light: Light) {
    super();
    if (!(light instanceof Light)) throw new InvalidArgumentError('A LightControl needs the Light that it moves.');
    this.light = light;
  }

  /** Moves the light now. Frames do so again once all controls have run, so the light never lags behind. */
  update(): void {
    if (!this.spatial) return;
    const hidden = this.hidesWithSpatial && this.spatial.cullHint === 'Always';
    if (hidden !== this.#hidden) this.light.enabled = !hidden;
    this.#hidden = hidden;
    this.spatial.getWorldMatrix(world);
    const { position, direction, up } = this.light as { position?: vec3; direction?: vec3; up?: vec3 };
    if (position) mat4.getTranslation(position, world);
    // A spatial with zero scale has no direction.
    if (direction && (world[8] || world[9] || world[10])) {
      vec3.normalize(direction, vec3.set(direction, -world[8], -world[9], -world[10]));
    }
    if (up) vec3.normalize(up, vec3.set(up, world[4], world[5], world[6]));
  }

  afterUpdate(): void {
    this.update();
  }

  cloneForSpatial(_clone: Spatial, clones: ReadonlyMap<Spatial, Spatial>): LightControl {
    // If the light was added outside what was cloned, the clone moves one that shines nowhere yet.
    const control = new LightControl(clonedLights(clones).get(this.light) ?? this.light.clone());
    control.enabled = this.enabled;
    control.hidesWithSpatial = this.hidesWithSpatial;
    control.#hidden = this.#hidden;
    return control;
  }
}

const lightsByCloning = /* @__PURE__ */ new WeakMap<object, Map<Light, Light>>();

/** The copy of each light. It is made once for all the controls of one act of cloning. */
function clonedLights(clones: ReadonlyMap<Spatial, Spatial>): Map<Light, Light> {
  const lights =
    lightsByCloning.get(clones) ??
    new Map(
      [...clones].flatMap(([original, clone]) => original.localLights.map((light, i) => [light, clone.localLights[i]])),
    );
  lightsByCloning.set(clones, lights);
  return lights;
}
