import { FrameBuffer, Material, ParallelCamera, type PassContext, Texture2D } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import type { Silhouettes } from '../silhouettes.js';
import { BLUR, WIDEST_BLUR } from './contact-shaders.js';

/** The share of its height by which the camera starts below the ground, so that a face which lies on it is seen. */
const BELOW_GROUND = 0.005;

/** The heights of the casters' undersides, and the blurred picture that is made of them. */
export class ContactMaps {
  readonly #camera = new ParallelCamera({ aspect: 1, near: 0 }).lookAtDirection([0, 1, 0], [0, 0, 1]);
  readonly #blurAcross = new Material(BLUR).set('FromDepth', true);
  readonly #blurAlong = new Material(BLUR);
  #targets: readonly [heights: FrameBuffer, half: FrameBuffer, layers: FrameBuffer] | undefined;
  #resolution = 0;

  aim([x, y, z]: ReadonlyVec3, size: number, height: number, blur: number, resolution: number): void {
    this.#camera.setLocation(x, y - BELOW_GROUND * height, z).setFrustum({ far: height }).frustumHeight = size;
    const spread = Math.min((blur / size) * resolution, WIDEST_BLUR);
    this.#blurAcross.set('Spread', spread);
    this.#blurAlong.set('Spread', spread);
    this.#resolution = resolution;
  }

  /** In a pass with `keep`, each draw is skipped while what it shows is unchanged. Returns the layers. */
  draw(context: PassContext, casters: Silhouettes): FrameBuffer {
    if (this.#targets?.[0].width !== this.#resolution) this.free();
    this.#targets ??= this.#createTargets();
    const [heights, half, layers] = this.#targets;
    // The blurs do not use the camera, but with the viewport's they would count as changed whenever that moves.
    const common = { camera: this.#camera, clear: true };
    context.drawScene({ ...casters.options, ...common, output: heights });
    context.drawMaterial(this.#blurAcross, { ...common, output: half });
    context.drawMaterial(this.#blurAlong, { ...common, output: layers });
    return layers;
  }

  free(): void {
    this.#blurAcross.set('Source', null);
    this.#blurAlong.set('Source', null);
    for (const target of this.#targets ?? []) {
      target.dispose();
      target.depth?.texture.dispose();
    }
    this.#targets = undefined;
  }

  #createTargets(): [FrameBuffer, FrameBuffer, FrameBuffer] {
    const size = { width: this.#resolution, height: this.#resolution };
    const depth = new Texture2D({ ...size, format: 'depth24plus' });
    const half = new FrameBuffer({ ...size, depth: false });
    this.#blurAcross.set('Source', depth);
    this.#blurAlong.set('Source', half.texture);
    return [new FrameBuffer({ colors: [], depth }), half, new FrameBuffer({ ...size, depth: false })];
  }
}
