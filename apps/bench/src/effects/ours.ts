import {
  AmbientLight,
  Box,
  DirectionalLight,
  Engine,
  Geometry,
  PerspectiveCamera,
  Plane,
  RectAreaLight,
} from '@engine/core';
import {
  AmbientOcclusion,
  FilterPostProcessor,
  MotionBlurFilter,
  OrderIndependentTransparency,
  ScreenSpaceReflections,
  SimpleWaterProcessor,
  TemporalAAFilter,
  WaterFilter,
} from '@engine/effects';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import {
  type Backend,
  type Contender,
  type Effect,
  EYE,
  OCCLUSION_RADIUS,
  PANEL,
  SHAPES,
  SUN,
  UPSCALED_FROM,
  WATER,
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
  if (effect === 'area light') {
    const { brightness, ...shape } = PANEL;
    rootNode.addLight(
      new RectAreaLight({ ...shape, direction: [0, 0, -1], color: [brightness, brightness, brightness] }),
    );
  }

  // Both engines always draw in half floats, and copy that to the canvas.
  const filters = new FilterPostProcessor();
  viewPort.addProcessor(filters);
  if (effect === 'antialiasing') filters.addFilter(new TemporalAAFilter());
  if (effect === 'upscaling') filters.addFilter(new TemporalAAFilter({ renderScale: UPSCALED_FROM }));
  if (effect === 'motion blur') filters.addFilter(new MotionBlurFilter({ shutter: 1 }));
  if (effect === 'transparency') viewPort.addProcessor(new OrderIndependentTransparency());
  if (effect === 'occlusion') viewPort.addProcessor(new AmbientOcclusion({ radius: OCCLUSION_RADIUS }));
  if (effect === 'reflections') viewPort.addProcessor(new ScreenSpaceReflections({ resolution: 0.5 }));
  // As in three.js, the sea's reflection has half the width and height, and the pond's the whole.
  const side = Math.round(Math.sqrt(canvas.width * canvas.height) / 2);
  const { height, size } = WATER;
  if (effect === 'sea')
    filters.addFilter(new WaterFilter({ waterHeight: height, maxAmplitude: 0.1, reflectionMapSize: side }));
  if (effect === 'pond') {
    const pond = new SimpleWaterProcessor({ plane: new Plane([0, 1, 0], height), renderSize: 2 * side });
    rootNode.attachChild(pond.createWaterGeometry(size, size).move(-size / 2, height, size / 2));
    viewPort.addProcessor(pond);
  }
  await engine.ready();
  return {
    render(x): void {
      engine.camera.setLocation(x, EYE.y, EYE.z).lookAt([0, 0.5, 0]);
      engine.renderFrame(1 / 60);
    },
    dispose: (): void => engine.dispose(),
  };
}
