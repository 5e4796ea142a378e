import {
  FrameBuffer,
  type Geometry,
  type PassContext,
  PerspectiveCamera,
  type Texture,
  TextureCubeMap,
  type ViewPort,
} from '@engine/core';
import { vec3 } from 'gl-matrix';
import { CUBE_FACES } from '../environment/cube-faces.js';

/**
 * A cube map of a viewport's sky and background. Waves reflect many directions that the planar reflection does not
 * cover.
 */
export class SkyCube {
  readonly #cameras = CUBE_FACES.map(({ direction, up }) =>
    new PerspectiveCamera({ fovDegrees: 90, aspect: 1 }).lookAtDirection(direction, up),
  );
  #texture: Texture | undefined;
  #faces: readonly FrameBuffer[] = [];
  /**
   * The stock skies have no positions, and look the same from anywhere. Other skies must be captured from the camera's
   * position.
   */
  #hasPlace = false;
  readonly #notePlace = ({ mesh, queueBucket }: Geometry): boolean => {
    const isSky = queueBucket === 'Sky';
    this.#hasPlace ||= isSky && mesh.hasAttribute('Position');
    return isSky;
  };

  /** Call it from a pass with `keep`, so that a sky that stands still is drawn once. */
  draw(context: PassContext, viewPort: ViewPort, size: number): Texture {
    const format = context.highDynamicRange ? 'rgba16float' : 'rgba8unorm';
    if (this.#faces[0]?.width !== size || this.#texture?.image.format !== format) {
      this.free();
      const texture = new TextureCubeMap({ width: size, format, minFilter: 'Trilinear' });
      this.#texture = texture;
      this.#faces = CUBE_FACES.map((_, layer) => new FrameBuffer({ colors: [{ texture, layer }] }));
    }
    const buckets = viewPort.buckets.filter(({ name }) => name === 'Sky');
    const [red, green, blue, alpha] = viewPort.backgroundColor;
    const cover = context.premultiplied ? alpha : 1;
    const backgroundColor = [red * cover, green * cover, blue * cover, cover];
    const { location, frustumFar } = context.camera;
    for (const [face, camera] of this.#cameras.entries()) {
      if (this.#hasPlace && !vec3.exactEquals(camera.location, location)) camera.setLocation(location);
      if (frustumFar > camera.frustumNear && frustumFar !== camera.frustumFar) camera.frustumFar = frustumFar;
      context.drawScene({
        camera,
        buckets,
        output: this.#faces[face],
        clear: true,
        backgroundColor,
        filter: this.#notePlace,
      });
    }
    return this.#texture as Texture;
  }

  free(): void {
    for (const face of this.#faces) face.dispose();
    this.#texture?.dispose();
    this.#faces = [];
    this.#texture = undefined;
  }
}
