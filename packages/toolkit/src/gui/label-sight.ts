import { CollisionResults, Geometry, Ray, rayThroughPixel, type Spatial, type ViewPort } from '@engine/core';
import { mat3, type mat4, vec3 } from 'gl-matrix';
import type { HtmlLabel, LabelVisibility } from './html-label.js';

/** A surface this close to a label, as a share of its distance, is the one that it lies on. */
const OWN_SURFACE = 0.005;
const SEE_THROUGH = ['Sky', 'Transparent', 'Translucent', 'Gui'];

const point: vec3 = [0, 0, 0];
const normal: vec3 = [0, 0, 0];
const world = /* @__PURE__ */ new Float64Array(16) as mat4;
const normalMatrix = /* @__PURE__ */ new Float64Array(9) as mat3;

function blocksSight(spatial: Spatial): boolean {
  if (!(spatial instanceof Geometry)) return true;
  return spatial.material !== null && spatial.cullHint !== 'Always' && !SEE_THROUGH.includes(spatial.queueBucket);
}

/** Finds where on the screen labels are, and whether they can be seen. */
export class LabelSight {
  /** Of the label last looked at, in the camera's screen coordinates. */
  readonly screen: vec3 = [0, 0, 0];
  readonly #ray = new Ray();
  readonly #hits = new CollisionResults({
    closestOnly: true,
    filter: (spatial): boolean => spatial !== this.#ignored && blocksSight(spatial),
  });
  #ignored: Spatial | undefined;
  /**
   * The result of each label's last ray, because an engine that draws on demand still updates while the picture is
   * unchanged.
   */
  readonly #known = new WeakMap<HtmlLabel, { readonly point: vec3; frame: number; occluded: boolean }>();

  /** `frame` differs whenever the picture does. */
  look(label: HtmlLabel, { camera, scenes }: ViewPort, frame: number): LabelVisibility {
    const { spatial, options } = label;
    const inScene = scenes.some((scene) => scene === spatial || spatial.hasAncestor(scene));
    if (!inScene || spatial.cullHint === 'Always') return 'Absent';
    spatial.getWorldMatrix(world);
    if (options.position) vec3.transformMat4(point, options.position, world);
    else vec3.copy(point, spatial.worldBound.center);

    const beyondNear = camera.distanceToNearPlane(point);
    if (beyondNear < 0) return beyondNear < -camera.frustumNear ? 'Behind' : 'OutOfView';
    const { 0: x, 1: y, 2: depth } = camera.getScreenCoordinates(point, this.screen);
    if (!(x >= 0 && x <= camera.width && y >= 0 && y <= camera.height && depth <= 1)) return 'OutOfView';
    if (options.occlusion === 'Ignore') return 'Visible';

    const ray = rayThroughPixel(camera, x, y, this.#ray);
    if (options.normal && mat3.normalFromMat4(normalMatrix, world)) {
      if (vec3.dot(vec3.transformMat3(normal, options.normal, normalMatrix), ray.direction) > 0) return 'Occluded';
    }
    const known = this.#known.get(label) ?? { point: [0, 0, 0], frame: -1, occluded: false };
    if (known.frame !== frame || !vec3.exactEquals(known.point, point)) {
      known.occluded = this.#isBlocked(ray, scenes, options.position ? undefined : spatial);
      known.frame = frame;
      vec3.copy(known.point, point);
      this.#known.set(label, known);
    }
    return known.occluded ? 'Occluded' : 'Visible';
  }

  #isBlocked(ray: Ray, scenes: readonly Spatial[], ignored: Spatial | undefined): boolean {
    ray.limit = Math.min(ray.limit, vec3.distance(ray.origin, point) * (1 - OWN_SURFACE));
    this.#ignored = ignored;
    this.#hits.clear();
    return scenes.some((scene) => scene.collideWith(ray, this.#hits) > 0);
  }
}
