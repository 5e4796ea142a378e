import {
  FrameBuffer,
  Material,
  type PassContext,
  PerspectiveCamera,
  type RenderManager,
  Spatial,
  type Texture,
  TextureCubeMap,
  type TextureFormat,
  type ViewPort,
} from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { CUBE_FACES } from './cube-faces.js';
import { CUBE_SIZE, definePrefilter, defineUnwrap } from './shaders.js';

/** Draws surroundings into a cube map, and blurs that into a probe's layer. */
export class ProbeBaker {
  readonly #renderManager: RenderManager;
  readonly #cube: TextureCubeMap;
  readonly #faces: readonly FrameBuffer[];
  readonly #camera = new PerspectiveCamera();
  readonly #unwrap = new Material(defineUnwrap());
  readonly #prefilter = new Material(definePrefilter());

  constructor(renderManager: RenderManager, format: TextureFormat) {
    this.#renderManager = renderManager;
    const texture = new TextureCubeMap({ width: CUBE_SIZE, format, minFilter: 'Trilinear' });
    this.#cube = texture;
    this.#faces = CUBE_FACES.map((_, layer) => new FrameBuffer({ colors: [{ texture, layer }] }));
    this.#prefilter.set('Cube', texture);
  }

  /** A scene is drawn by `sceneView`, with its effects. */
  capture(context: PassContext, source: Texture | Spatial, position: ReadonlyVec3, sceneView: ViewPort): void {
    const isScene = source instanceof Spatial;
    if (!isScene) {
      const cube = source.dimension === 'cube';
      this.#unwrap.set('Cube', cube ? source : null).set('Panorama', cube ? null : source);
    } else if (sceneView.scenes[0] !== source) {
      sceneView.clearScenes().attachScene(source);
    }
    const camera = isScene ? sceneView.camera : this.#camera;
    CUBE_FACES.forEach(({ direction, up }, face) => {
      const output = this.#faces[face];
      camera.setLocation(position).lookAtDirection(direction, up);
      if (isScene) {
        sceneView.output = output;
        this.#renderManager.renderViewPort(sceneView);
      } else {
        context.drawMaterial(this.#unwrap, { output, camera, clear: true });
      }
    });
  }

  /** Returns whether it was drawn. */
  prefilter(context: PassContext, output: FrameBuffer): boolean {
    return context.drawMaterial(this.#prefilter, { output, clear: true });
  }

  dispose(): void {
    for (const owned of [...this.#faces, this.#cube, this.#unwrap, this.#prefilter]) owned.dispose();
  }
}
