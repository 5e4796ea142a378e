import {
  FrameBuffer,
  Geometry,
  Material,
  PerspectiveCamera,
  Quad,
  type RenderManager,
  Spatial,
  type Texture,
  TextureCubeMap,
  type TextureFormat,
  ViewPort,
} from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { CUBE_FACES } from './cube-faces.js';
import { CUBE_SIZE, definePrefilter, defineUnwrap } from './shaders.js';

/** Draws surroundings into a cube map, and blurs that into a probe's layer. */
export class ProbeBaker {
  readonly #renderManager: RenderManager;
  readonly #cube: TextureCubeMap;
  readonly #faces: readonly FrameBuffer[];
  readonly #quad = new Quad(1, 1);
  readonly #unwrap = new Material(defineUnwrap());
  readonly #prefilter = new Material(definePrefilter());
  readonly #unwrapView = this.#viewOf(this.#unwrap);
  readonly #prefilterView = this.#viewOf(this.#prefilter);

  constructor(renderManager: RenderManager, format: TextureFormat) {
    this.#renderManager = renderManager;
    const texture = new TextureCubeMap({ width: CUBE_SIZE, format, minFilter: 'Trilinear' });
    this.#cube = texture;
    this.#faces = CUBE_FACES.map((_, layer) => new FrameBuffer({ colors: [{ texture, layer }] }));
    this.#prefilter.set('Cube', texture);
  }

  /** A scene is drawn by `sceneView`, with its processors. */
  capture(source: Texture | Spatial, position: ReadonlyVec3, sceneView: ViewPort): void {
    const view = source instanceof Spatial ? sceneView : this.#unwrapView;
    if (!(source instanceof Spatial)) {
      const cube = source.dimension === 'cube';
      this.#unwrap.set('Cube', cube ? source : null).set('Panorama', cube ? null : source);
    } else if (view.scenes[0] !== source) {
      view.clearScenes().attachScene(source);
    }
    CUBE_FACES.forEach(({ direction, up }, face) => {
      view.camera.setLocation(position).lookAtDirection(direction, up);
      view.output = this.#faces[face];
      this.#renderManager.renderViewPort(view);
    });
  }

  /** Returns whether it was drawn. */
  prefilter(output: FrameBuffer): boolean {
    return this.#renderManager.renderViewPortQueues(this.#prefilterView, { output });
  }

  dispose(): void {
    for (const view of [this.#unwrapView, this.#prefilterView]) this.#renderManager.removeView(view);
    for (const owned of [...this.#faces, this.#cube, this.#quad, this.#unwrap, this.#prefilter]) owned.dispose();
  }

  #viewOf(material: Material): ViewPort {
    const geometry = new Geometry(material.def.name, this.#quad, material);
    geometry.cullHint = 'Never';
    return new ViewPort(material.def.name, new PerspectiveCamera()).attachScene(geometry);
  }
}
