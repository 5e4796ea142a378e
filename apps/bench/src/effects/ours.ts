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
  DirectionalLightShadowRenderer,
  FilterPostProcessor,
  HeightFogFilter,
  MotionBlurFilter,
  OrderIndependentTransparency,
  PhysicalSky,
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
  FOG_STEPS,
  OCCLUSION_RADIUS,
  PANEL,
  SHADOW_MAP_SIZE,
  SUN,
  shapesFor,
  UPSCALED_FROM,
  WATER,
} from './scene.js';

export async function create(canvas: HTMLCanvasElement, backend: Backend, effect: Effect): Promise<Contender> {
  const engine = await Engine.create({ canvas, drivers: [{ webgl2, webgpu }[backend]()], samples: 1 });
  const { rootNode, viewPort } = engine;
  engine.camera = new PerspectiveCamera(EYE);
  const cube = new Box(1, 1, 1);
  for (const { half, place, color, metallic, roughness, isGlass } of shapesFor(effect)) {
    const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    material
      .set('BaseColor', [...color, isGlass ? 0.5 : 1])
      .set('Metallic', metallic)
      .set('Roughness', roughness);
    material.transparent = Boolean(isGlass);
    if (isGlass) material.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
    const box = new Geometry('box', cube, material).setLocalScale(half).setLocalTranslation(place);
    box.shadowMode = isGlass ? 'Receive' : 'CastAndReceive';
    rootNode.attachChild(box);
  }
  const sun = new DirectionalLight({ direction: SUN, color: [0.6, 0.6, 0.6] });
  rootNode.addLight(sun);
  if (effect === 'fog' || effect === 'soft shadows') {
    const shadows = { splits: 1, shadowMapSize: SHADOW_MAP_SIZE, shadowZExtend: 18 };
    viewPort.addProcessor(
      new DirectionalLightShadowRenderer(sun, { ...shadows, sourceAngle: effect === 'fog' ? 0 : 0.05 }),
    );
  }
  // It is only shown, and lights nothing, as in three.js.
  if (effect === 'sky') rootNode.attachChild(new PhysicalSky());
  rootNode.addLight(new AmbientLight({ color: [0.3, 0.3, 0.3] }));
  if (effect === 'area light') {
    const { brightness, ...shape } = PANEL;
    rootNode.addLight(
      new RectAreaLight({ ...shape, direction: [0, 0, -1], color: [brightness, brightness, brightness] }),
    );
  }

  const filters = new FilterPostProcessor();
  if (effect === 'fog') filters.addFilter(new HeightFogFilter({ density: 0.03, steps: FOG_STEPS }));
  if (effect === 'two layers') viewPort.addProcessor(new OrderIndependentTransparency({ layers: 2 }));
  if (effect === 'antialiasing') filters.addFilter(new TemporalAAFilter());
  if (effect === 'upscaling') filters.addFilter(new TemporalAAFilter({ renderScale: UPSCALED_FROM }));
  if (effect === 'motion blur') filters.addFilter(new MotionBlurFilter({ shutter: 1 }));
  if (effect === 'transparency') viewPort.addProcessor(new OrderIndependentTransparency());
  if (effect.endsWith('occlusion')) viewPort.addProcessor(new AmbientOcclusion({ radius: OCCLUSION_RADIUS }));
  if (effect === 'reflections') viewPort.addProcessor(new ScreenSpaceReflections({ resolution: 0.5 }));
  // As in three.js, the sea's reflection has half the width and height, and the pond's the whole.
  const side = Math.round(Math.sqrt(canvas.width * canvas.height) / 2);
  const { height, size } = WATER;
  const sea = { waterHeight: height, maxAmplitude: 0.1, reflectionMapSize: side };
  const plain = { useFoam: false, useCaustics: false, useRefraction: false, useRipples: false };
  if (effect.endsWith('sea')) filters.addFilter(new WaterFilter({ ...sea, ...(effect === 'plain sea' && plain) }));
  if (effect === 'pond') {
    const pond = new SimpleWaterProcessor({ plane: new Plane([0, 1, 0], height), renderSize: 2 * side });
    rootNode.attachChild(pond.createWaterGeometry(size, size).move(-size / 2, height, size / 2));
    viewPort.addProcessor(pond);
  }
  // With it, the scene is drawn in half floats and then copied, as three.js's always is.
  if (filters.filters.length > 0 || effect === 'half floats') viewPort.addProcessor(filters);
  await engine.ready();
  return {
    render(x): void {
      engine.camera.setLocation(x, EYE.y, EYE.z).lookAt([0, 0.5, 0]);
      engine.renderFrame(1 / 60);
    },
    dispose: (): void => engine.dispose(),
  };
}
