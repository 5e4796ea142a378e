import { AmbientLight, Box, DirectionalLight, Geometry, Texture2D } from '@engine/core';
import {
  AmbientOcclusion,
  createDecalMaterial,
  DeferredProcessor,
  DirectionalLightShadowRenderer,
  DitherFilter,
  FilterPostProcessor,
  HeightFogFilter,
  MotionBlurFilter,
  OrderIndependentTransparency,
  projectDecal,
  ScreenSpaceReflections,
  TemporalAAFilter,
} from '@engine/effects';
import { createStage } from '../support/stage.js';

const VIEW = 64;

/** Draws a scene in which each effect has a place of its own to show, and tells which of them do. */
export async function showing(backend, on: string[]) {
  const has = (name) => on.includes(name);
  const size = has('split') ? 2 * VIEW : VIEW;
  const stage = await createStage(backend, size, { samples: has('multisampling') ? 4 : 1, alpha: has('alpha') });
  const { engine } = stage;
  const { rootNode, viewPort, camera } = engine;
  if (has('split')) viewPort.area = { x: 0.5, y: 0.5, minDepth: 0.25 };
  camera.setLocation(0, 1.5, 6).lookAt([0, 0.8, 0]);

  const matte = (await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md')).set('Metallic', 0);
  const mirror = matte.clone().set('Metallic', 1).set('Roughness', 0);
  rootNode.attachChild(new Geometry('floor', new Box(5, 0.1, 5), mirror).move(0, -0.1, 0));
  const wall = new Geometry('wall', new Box(5, 1, 0.1), matte).move(0, 1, -1.1);
  const caster = new Geometry('caster', new Box(0.4, 0.6, 0.05), matte).move(2.4, 1, 0);
  wall.shadowMode = 'Receive';
  caster.shadowMode = 'Cast';
  rootNode.attachChild(wall).attachChild(caster);
  if (has('decal')) {
    const colorMap = new Texture2D({ width: 1, height: 1, data: Uint8Array.of(0, 0, 255, 255) });
    const material = createDecalMaterial({ colorMap });
    projectDecal(wall, { position: [-1.95, 1, -1], normal: [0, 0, 1], size: 0.6, material });
  }
  (await stage.addQuad(0.9, 1, [1, 0, 0])).move(-1.2, 0, 0);
  for (const side of [-1, 1]) {
    const pane = await stage.addQuad(1, 1, [0, Number(side < 0), Number(side > 0), 0.8]);
    pane.mesh = new Box(0.8, 0.3, 0.001);
    pane.move(-0.5, 1.55, 0.5).rotate(0, 0.4 * side, 0).queueBucket = 'Transparent';
    pane.material.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
  }
  const comet = await stage.addQuad(0.7, 0.5, [1, 1, 1]);
  const sun = new DirectionalLight({ direction: [-1, 0, -1], color: [0.4, 0.4, 0.4] });
  rootNode.addLight(sun).addLight(new AmbientLight({ color: [0.6, 0.6, 0.6] }));

  const temporal = has('temporal') || has('upscaling');
  const filters = [
    // Too thin to hide what the others show.
    has('fog') && new HeightFogFilter({ density: 0.003, coversSky: false }),
    temporal && new TemporalAAFilter({ renderScale: has('upscaling') ? 0.7 : 1 }),
    has('blur') && new MotionBlurFilter({ shutter: 2 }),
    has('dither') && new DitherFilter(),
  ].filter(Boolean);
  const processors = [
    has('reflections') && new ScreenSpaceReflections(),
    filters.length > 0 && new FilterPostProcessor({ filters, numSamples: has('multisampling') ? 4 : 1 }),
    has('transparency') && new OrderIndependentTransparency(),
    has('occlusion') && new AmbientOcclusion({ radius: 1.2 }),
    has('deferred') && new DeferredProcessor(),
    has('shadows') &&
      new DirectionalLightShadowRenderer(sun, { splits: 1, shadowMapSize: 128, shadowZExtend: 10, shadowIntensity: 1 }),
  ];
  for (const processor of processors) if (processor) viewPort.addProcessor(processor);

  // Without motion, the very first frame must be whole.
  const frames = temporal || has('blur') ? 4 : 1;
  const picture = await stage.after(frames, (frame) => comet.setLocalTranslation(0.8 * (frame + 1 - frames), 2.4, 0));
  const at = (...place) => {
    const [x, y] = camera.getScreenCoordinates(place);
    const start = 4 * (Math.floor(VIEW - y) * size + size - VIEW + Math.floor(x));
    return picture.slice(start, start + 4);
  };
  const [[, leftGreen, leftBlue], [, rightGreen, rightBlue]] = [at(-0.9, 1.55, 0.5), at(-0.1, 1.55, 0.5)];
  const [red, green] = at(-0.75, -0.5, 0);
  const beside = [4, 6, 8, 10, 12, 14, 16].map((step) => at(0.04 * step + 0.36, 2.65, 0));
  const isSmeared = beside.filter(([light, , , alpha]) => Math.abs(light * alpha - 0.5) < 0.42).length > 2;
  const shadowInMirror = at(1.4, -1, -1)[0] < 0.85 * at(0.5, -1, -1)[0];
  const shown = {
    occlusion: at(-2.2, 0.2, -1)[0] < 0.95 * at(-2.2, 1.7, -1)[0],
    reflections: red > 0.9 && green < 0.1,
    transparency: leftBlue > leftGreen && rightGreen > rightBlue,
    blur: isSmeared,
    shadows: at(1.4, 1, -1)[0] < 0.85 * at(0.5, 1, -1)[0],
    alpha: at(-2, 2.8, 0)[3] === 0,
    decal: at(-1.95, 1, -1)[2] > 3 * at(-1.95, 1, -1)[0],
    shadowInMirror,
    // The other three quarters of a split screen stay blank.
    spills: picture.some(
      (value, i) => i % 4 < 3 && value > 0 && ((i >> 2) % size < size - VIEW || i >> 2 >= VIEW * size),
    ),
  };
  engine.dispose();
  return shown;
}
