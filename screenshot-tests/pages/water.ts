import {
  AmbientLight,
  Box,
  DirectionalLight,
  Geometry,
  Node,
  ParallelCamera,
  PerspectiveCamera,
  Plane,
  Texture2D,
} from '@engine/core';
import {
  DeferredProcessor,
  FilterPostProcessor,
  ShaderFilter,
  SimpleWaterProcessor,
  setQuality,
  WaterFilter,
} from '@engine/effects';
import { createMeter } from '../support/light-meter.js';

const SIZE = 48;
const BLACK = [0, 0, 0, 1];
/** Flat, colourless and without lights of its own, so that a test can turn on the one thing that it measures. */
const PLAIN = {
  maxAmplitude: 0,
  useRipples: false,
  useFoam: false,
  useSpecular: false,
  useCaustics: false,
  waterColor: BLACK,
  deepWaterColor: BLACK,
  refractionConstant: 0.02,
};

const pixel = (rgba, x, y) => [...rgba.slice(4 * ((SIZE - 1 - y) * SIZE + x)).slice(0, 4)];
const row = (rgba, channel = 0) => Array.from({ length: SIZE }, (_, x) => pixel(rgba, x, SIZE / 2)[channel]);

async function createStage(backend, options = {}) {
  const meter = await createMeter(backend, SIZE, options);
  const { engine } = meter;
  engine.rootNode.addLight(new AmbientLight());
  const addBox = async (extents, at, color, parent = engine.rootNode) => {
    const box = await meter.addQuad(1, 1, color, parent);
    box.mesh = new Box(extents[0], extents[1], extents[2]);
    return box.setLocalTranslation(at);
  };
  /** Straight down on 48 × 48 units around the origin, with +x to the right. */
  const lookDown = () => {
    engine.camera = new ParallelCamera({ frustumHeight: SIZE, far: 100 }).setLocation(0, 20, 0).lookAt([0, 0, 0]);
  };
  return { ...meter, addBox, lookDown };
}

/** Three boxes above y = 0, and their mirror images, which are not attached. */
async function addShore({ engine, addBox }) {
  const [things, images] = [new Node(), new Node()];
  for (const [x, y, z, color] of [
    [-2, 1, -2, [1, 0, 0]],
    [1.5, 1.5, -9, [0, 1, 0]],
    [8, 4, -70, [1, 1, 0]],
  ] as const) {
    await addBox([y / 2, y, y / 2], [x, y, z], color, things);
    await addBox([y / 2, y, y / 2], [x, -y, z], color, images);
  }
  engine.rootNode.attachChild(things);
  engine.viewPort.backgroundColor = [0.1, 0.2, 0.6, 1];
  engine.camera = new PerspectiveCamera().setLocation(0, 2.5, 7).lookAt([0, 0, -3], [0.2, 1, 0]);
  engine.camera.setFrustum({ left: -0.3, right: 0.55, bottom: -0.5, top: 0.35 });
  return { things, images };
}

export async function sea(backend) {
  const stage = await createStage(backend, { samples: 1 });
  const { engine, light, addBox, lookDown } = stage;
  const water = new WaterFilter({ ...PLAIN, refractionConstant: 1 });
  const processor = new FilterPostProcessor({ filters: [water] });
  engine.viewPort.addProcessor(processor);

  const { images } = await addShore(stage);
  const sunken = await addBox([1, 0.4, 1], [0, -0.5, 0], [1, 1, 1]);
  const reflected = await light();
  water.enabled = false;
  engine.rootNode.attachChild(images).detachChild(sunken);
  const mirrored = await light();
  engine.rootNode.detachAllChildren();

  // A white beach that sinks by a quarter for each unit to the right of x = -20.
  Object.assign(water, PLAIN, { enabled: true, colorExtinction: [4, 16, 22], waterTransparency: 0.1 });
  const beach = await addBox([60, 0, 60], [-20, 0, 0], [1, 1, 1]);
  beach.rotate(0, 0, -Math.atan(0.25));
  engine.viewPort.backgroundColor = BLACK;
  lookDown();
  const depths = await light();
  Object.assign(water, { useFoam: true, foamExistence: [0.5, 2, 9] });
  beach.material.set('Color', BLACK);
  const foam = await light();

  // A post stands out of water over a bed of stripes.
  const stripes = Uint8Array.of(0, 0, 0, 255, 0, 255, 0, 255);
  const map = new Texture2D({ width: 2, height: 1, data: stripes, wrap: 'Repeat' });
  beach.setLocalRotation([0, 0, 0, 1]).setLocalTranslation(0, -3, 0).setLocalScale(0.05);
  beach.material.set('Color', [1, 1, 1, 1]).set('ColorMap', map);
  await addBox([0.3, 0.1, 0.3], [0, 2, 0], [1, 0, 0]);
  (engine.camera as ParallelCamera).frustumHeight = 4;
  Object.assign(water, PLAIN, { useRipples: true, normalScale: 6, useRefraction: false, reflectionScene: new Node() });
  const straight = await light();
  water.useRefraction = true;
  const bent = await light();
  engine.rootNode.detachAllChildren();

  Object.assign(water, PLAIN, { maxAmplitude: 1, waveScale: 0.002, waterHeight: 2, windDirection: [1, 2] });
  lookDown();
  const heights = new ShaderFilter({
    name: 'Heights',
    glsl: `#import "Common/MatDefs/Post/SceneDepth.glsllib"
      vec4 filterColor(vec4 color, vec2 uv) { return vec4(20.0 + SceneDepth_viewPosition(uv).z); }`,
  });
  processor.addFilter(heights);
  (engine.camera as ParallelCamera).frustumHeight = 12;
  engine.renderFrame(3);
  const drawnHeights = row(await light());
  const heightsAt = (time) => drawnHeights.map((_, x) => water.getHeight((x - 23.5) / 4, -0.125, time));
  const waves = { drawn: drawnHeights, computed: heightsAt(undefined), later: heightsAt(4) };
  processor.removeFilter(heights);

  Object.assign(water, PLAIN, { waterHeight: 0, colorExtinction: [1e6, 1e6, 1e6], underWaterFogDistance: 40 });
  engine.viewPort.backgroundColor = [1, 1, 1, 1];
  engine.camera = new PerspectiveCamera({ fovDegrees: 120, near: 0.1 }).setLocation(0, -2, 0).lookAt([0, 0, 0]);
  const below = row(await light());
  engine.camera.setLocation(0, 0, 0).lookAt([0, 0, -1]);
  const split = await light();
  engine.dispose();
  return {
    reflected,
    mirrored,
    depths: [0, 1, 2].map((channel) => row(depths, channel)),
    foam: Array.from({ length: SIZE }, (_, x) => Math.max(...row(foam).map((_, y) => pixel(foam, x, y)[0]))),
    refraction: { straight, bent },
    waves,
    below,
    waterline: [pixel(split, 24, 4)[0], pixel(split, 24, 44)[0]],
  };
}

/** A pond on a slope, which as a perfect mirror must show what mirror images of the scene do. */
export async function pond(backend) {
  const stage = await createStage(backend, { samples: 1 });
  const { engine, light } = stage;
  const { things, images } = await addShore(stage);
  const slope = new Node().attachChild(things).rotate(0, 0, 0.3).move(0, -0.5, 0);
  const plane = new Plane().setOriginNormal([0, -0.5, 0], [-Math.sin(0.3), Math.cos(0.3), 0]);
  const water = new SimpleWaterProcessor({ plane, distortionScale: 0, waterTransparency: 0 });
  engine.rootNode.attachChild(slope.attachChild(water.createWaterGeometry(400, 400).move(-200, 0, 20).clone()));
  engine.viewPort.addProcessor(water);
  const reflected = await light();
  engine.viewPort.removeProcessor(water);
  slope.attachChild(images);
  const mirrored = await light();
  engine.dispose();
  return { reflected, mirrored };
}

/** The same lake, drawn in each of the ways that a viewport can be set up. */
export async function combinations(backend) {
  const stage = await createStage(backend, { alpha: true });
  const { engine, bytes, addBox } = stage;
  const { viewPort, rootNode } = engine;
  const lit = await engine.createMaterial('Common/MatDefs/Light/Lighting.j3md');
  rootNode.addLight(new DirectionalLight({ direction: [1, -1, -1], color: [0.3, 0.3, 0.3] }));
  lit.set('UseMaterialColors', true).set('Ambient', [0.5, 0.1, 0, 1]);
  rootNode.attachChild(new Geometry('post', new Box(0.5, 2, 0.5), lit).rotate(0, 0, 0.4));
  engine.camera = new PerspectiveCamera().setLocation(0, 2, 8).lookAt([0, 0.5, 0]);
  const water = new WaterFilter({ maxAmplitude: 0.1, useFoam: false });
  const processor = new FilterPostProcessor({ filters: [water] });
  viewPort.addProcessor(processor);
  const onPage = await bytes();
  viewPort.backgroundColor = [0.3, 0.5, 0.8, 1];
  const forward = await bytes();

  const deferredPath = new DeferredProcessor();
  viewPort.addProcessor(deferredPath);
  const deferred = await bytes();
  viewPort.removeProcessor(deferredPath);

  const glass = await addBox([1, 0.2, 0], [-1.5, 1, 4], [1, 0, 1, 0.5]);
  glass.material.transparent = true;
  glass.material.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
  const glazed = await bytes();
  glass.removeFromParent();

  const quality = setQuality(viewPort, 'high');
  quality.toneMap.enabled = quality.bloom.enabled = false;
  await engine.ready();
  for (let frame = 0; frame < 8; frame++) engine.renderFrame(0);
  const high = await bytes();
  setQuality(viewPort, 'low');

  engine.canvas.width = 2 * SIZE;
  viewPort.area = { x: 0.5 };
  const other = engine.renderManager.createMainView(
    'other',
    new PerspectiveCamera().setLocation(9, 9, 0).lookAt([0, 0, 0]),
  );
  other.attachScene(rootNode).addProcessor(processor).area = { width: 0.5 };
  engine.renderFrame(0);
  const split = (await bytes()).filter((_, i) => (i >> 2) % (2 * SIZE) >= SIZE);
  engine.dispose();
  return {
    forward,
    deferred,
    high,
    split,
    onPage: [46, 26, 1].map((y) => pixel(onPage, 2, y)[3]),
    glass: [forward, glazed].map((each) => pixel(each, 4, 20)),
  };
}
