import { type BoundingVolume, DirectionalLight, type Engine, Geometry, Quad } from '@engine/core';
import { DirectionalLightShadowRenderer, EnvironmentCamera, FilterPostProcessor, ToneMapFilter } from '@engine/effects';
import { vec3 } from 'gl-matrix';
import { paintStudio } from '../../apps/gallery/src/examples/shared/studio.js';

const BACKDROP = [0.13, 0.135, 0.15, 1];

/** Lights a model that the camera already frames: surroundings, a key light with shadows, and tone mapping. */
export async function addKeyLight(engine: Engine, bound: BoundingVolume): Promise<void> {
  const { rootNode, viewPort, camera } = engine;
  const distance = vec3.distance(camera.location, bound.center);
  const key = new DirectionalLight({ direction: [-0.45, -0.75, -0.5], color: [0.7, 0.67, 0.6] });
  const surroundings = new EnvironmentCamera(engine).makeProbe(paintStudio());
  rootNode.addLight(key).addLight(surroundings);
  // For jME's own shaders, which see no probes.
  rootNode.addLight(new DirectionalLight({ direction: [0.8, -0.1, -0.4], color: [0.15, 0.17, 0.2] }));
  // Files from jME carry shadow modes of their own, mostly Off.
  for (const spatial of rootNode) spatial.shadowMode = 'CastAndReceive';

  // The floor has the backdrop's colour, so only its shadows show. As a scene of its own, it does not move the orbit.
  const paint = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  const floor = new Geometry('floor', new Quad(2 * distance, 2 * distance), paint.set('Color', BACKDROP));
  floor.rotate(-Math.PI / 2, 0, 0).setLocalTranslation(bound.center);
  floor.move(-distance, -bound.extentAlong(0, 1, 0) - distance / 1000, distance);
  floor.addLight(key).addLight(surroundings).shadowMode = 'Receive';
  viewPort.attachScene(floor).backgroundColor = BACKDROP;

  const options = { splits: 2, lambda: 0, shadowMapSize: 2048, shadowZExtend: 2.5 * distance, edgesThickness: 4 };
  viewPort.addProcessor(new DirectionalLightShadowRenderer(key, options));
  viewPort.addProcessor(new FilterPostProcessor().addFilter(new ToneMapFilter()));
}
