import type { Camera, GeometryBucket, PassContext, Plane, Spatial, ViewPort } from '@engine/core';
import { mat4 } from 'gl-matrix';

/** The entries of a projection that change sign when left and right are swapped, before it and after it. */
const SWAPPED = [1, 2, 3, 4, 8, 12];

/** Draws what a plane reflects of a viewport's scenes, apart from the sky. */
export class MirrorView {
  #camera: Camera | undefined;
  #source: Camera | undefined;
  #aimedFor = '';
  #seenBuckets: readonly GeometryBucket[] | undefined;
  #buckets: readonly GeometryBucket[] = [];
  #scenes: readonly Spatial[] | undefined;

  /** Of the last draw. */
  get viewProjection(): mat4 {
    return (this.#camera?.viewProjectionMatrix ?? mat4.create()) as mat4;
  }

  /** What lies up to `margin` behind the plane is drawn too, because the troughs of waves expose it. */
  draw(context: PassContext, viewPort: ViewPort, plane: Plane, margin: number, scene: Spatial | null): void {
    if (viewPort.buckets !== this.#seenBuckets) {
      this.#seenBuckets = viewPort.buckets;
      this.#buckets = viewPort.buckets.filter(({ name }) => name !== 'Sky' && name !== 'Gui');
    }
    if (scene !== (this.#scenes?.[0] ?? null)) this.#scenes = scene ? [scene] : undefined;
    context.drawScene({
      camera: this.#aim(context.camera, plane, margin),
      buckets: this.#buckets,
      scenes: this.#scenes,
    });
  }

  #aim(source: Camera, plane: Plane, margin: number): Camera {
    const aim = [source.version, ...plane.normal, plane.constant, margin].join();
    if (this.#camera && source === this.#source && aim === this.#aimedFor) return this.#camera;
    const camera = this.#camera && source === this.#source ? this.#camera : source.clone();
    [this.#camera, this.#source, this.#aimedFor] = [camera, source, aim];

    // The camera stays right-handed, so that faces keep their winding. An off-centre frustum must then be swapped too.
    camera.setLocation(plane.reflect(source.location));
    camera.lookAtDirection(plane.reflectDirection(source.direction), plane.reflectDirection(source.up));
    const projection = Array.from(source.projectionMatrix, (value, i) => (SWAPPED.includes(i) ? -value : value));
    camera.setProjectionMatrix(projection as mat4);

    const height = plane.pseudoDistance(source.location);
    const clip = plane.clone();
    clip.constant -= Math.sign(height) * Math.min(margin, Math.abs(height) / 2);
    return camera.setClipPlane(clip, height < 0 ? 'Negative' : 'Positive');
  }
}
