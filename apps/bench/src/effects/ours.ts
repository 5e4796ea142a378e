import { AmbientLight, Box, DirectionalLight, Engine, Geometry, PerspectiveCamera } from '@engine/core';
import {
  AmbientOcclusion,
  FilterPostProcessor,
  MotionBlurFilter,
  OrderIndependentTransparency,
  ScreenSpaceReflections,
  TemporalAAFilter,
} from '@engine/effects';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import {
  type Backend,
  type Contender,
  type Effect,
  EYE,
  OCCLUSION_RADIUS,
  SHAPES,
  SUN,
  UPSCALED_FROM,
} from './scene.js';

export async function createOurs(canvas: HTMLCanvasElement, backend: Backend, effect: Effect): Promise<Contender> {
  const engine = await Engine.create({ canvas, drivers: [{ webgl2, webgpu }[backend]()], samples: 1 });
  const { rootNode, viewPort } = engine;
  engine.camera = new PerspectiveCamera(EYE);
  const cube = new Box(1, 1, 1);
  for (const { half, place, color, metallic, roughness, isGlass } of SHAPES) {
    const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    material
      .set('BaseColor', [...color, isGlass ? 0.5 : 1])
      .set('Metallic', metallic)
      .set('Roughness', roughness);
    material.transparent = Boolean(isGlass);
    if (isGlass) material.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
    rootNode.attachChild(new Geometry('box', cube, material).setLocalScale(half).setLocalTranslation(place));
  }
  rootNode.addLight(new DirectionalLight({ direction: SUN, color: [0.6, 0.6, 0.6] }));
  rootNode.addLight(new AmbientLight({ color: [0.3, 0.3, 0.3] }));

  // Both engines always draw in half floats, and copy that to the canvas.
  const filters = new FilterPostProcessor();
  viewPort.addProcessor(filters);
  if (effect === 'antialiasing') filters.addFilter(new TemporalAAFilter());
  if (effect === 'upscaling') filters.addFilter(new TemporalAAFilter({ renderScale: UPSCALED_FROM }));
  if (effect === 'motion blur') filters.addFilter(new MotionBlurFilter({ shutter: 1 }));
  if (effect === 'transparency') viewPort.addProcessor(new OrderIndependentTransparency());
  if (effect === 'occlusion') viewPort.addProcessor(new AmbientOcclusion({ radius: OCCLUSION_RADIUS }));
  if (effect === 'reflections') viewPort.addProcessor(new ScreenSpaceReflections({ resolution: 0.5 }));
  await engine.ready();
  return {
    render(x): void {
      engine.camera.setLocation(x, EYE.y, EYE.z).lookAt([0, 0.5, 0]);
      engine.renderFrame(1 / 60);
    },
    dispose: (): void => engine.dispose(),
  };
}
