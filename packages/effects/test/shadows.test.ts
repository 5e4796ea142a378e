import {
  Box,
  DeviceLimitError,
  DirectionalLight,
  Engine,
  Geometry,
  InvalidArgumentError,
  ParallelCamera,
  PerspectiveCamera,
  PointLight,
  SpotLight,
  Texture2D,
} from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { vec3 } from 'gl-matrix';
import { expect, onTestFinished, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import {
  DirectionalLightShadowRenderer,
  EnvironmentCamera,
  PointLightShadowRenderer,
  SpotLightShadowRenderer,
} from '../src/index.js';
import { ShadowAtlas } from '../src/shadows/shadow-atlas.js';

async function setUp() {
  const factory = headless();
  const engine = await Engine.create({ canvas: headlessCanvas(64, 64), drivers: [factory] });
  onTestFinished(() => engine.dispose());
  const errors = [];
  engine.on('error', (error) => errors.push(error));
  const mesh = new Box(0.1, 0.1, 0.1);
  for (let i = 0; i < 100; i++) {
    const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    material.set('Roughness', i / 100).set('ClearCoat', i % 2 ? 1 : null);
    engine.rootNode.attachChild(new Geometry('box', mesh, material).move(i / 100, 0, 0));
  }
  engine.rootNode.shadowMode = 'CastAndReceive';
  /** The instances of each draw, pass by pass. */
  const draw = async () => {
    await engine.ready().catch(() => {});
    engine.renderFrame(0);
    return factory.driver.lastFrame.passes.map(({ draws }) => draws.map(({ instances }) => instances));
  };
  return { engine, factory, errors, draw };
}

test('casters are one draw, follow their mode, and leave nothing behind', async () => {
  const { engine, errors, draw } = await setUp();
  const spot = new SpotLight({ position: [0, 9, 0] });
  engine.rootNode.addLight(spot);
  await draw();
  const { textures, buffers } = engine.stats;
  const shadows = new SpotLightShadowRenderer(spot);
  engine.viewPort.addProcessor(shadows);
  expect(await draw()).toEqual([[100], [50, 50]]);
  engine.rootNode.children[0].shadowMode = 'Receive';
  engine.rootNode.children[1].shadowMode = 'Cast';
  expect(await draw()).toEqual([[99], [50, 50]]);
  spot.position = [0, 9, 500];
  expect(await draw()).toEqual([[50, 50]]);
  engine.viewPort.removeProcessor(shadows);
  await draw();
  expect([engine.stats.textures, engine.viewPort.worldParameters.names, errors]).toEqual([textures, [], []]);
  // What is left is the camera block of the pass for unlit receivers, which is dropped once it has been idle.
  expect(engine.stats.buffers).toBeLessThanOrEqual(buffers + 1);
});

test.each([PerspectiveCamera, ParallelCamera])(
  'cascades cover the view, and keep their texels in place: %#',
  (Camera) => {
    const dice = new Dice(9);
    const renderer = new DirectionalLightShadowRenderer(new DirectionalLight({ direction: dice.direction() }));
    const view = new Camera();
    view.resize(300, 200);
    const cameras = [0, 1, 2, 3].map(() => new ParallelCamera());
    const inMap = (point, camera) => vec3.transformMat4([], point, camera.viewProjectionMatrix);
    const grids = new Set();
    for (let i = 0; i < 50; i++) {
      view.setLocation(vec3.scale([], dice.direction(), 30)).setRotation(dice.rotation());
      renderer.aim(view, cameras, 1024, [], [0, 0, 0]);
      const texels = cameras.flatMap((camera) => inMap([0, 0, 0], camera).slice(0, 2)).map((at) => 512 * at);
      expect(Math.max(...texels.map((at) => Math.abs(at - Math.round(at))))).toBeLessThan(0.01);
      grids.add(cameras.map((camera) => camera.frustumHeight.toPrecision(9)).join());
      const corner = [300 * (i % 2), 200 * ((i >> 1) % 2)];
      const point = view.getWorldCoordinates(corner, view.getViewToProjectionZ(dice.number(1, 100)));
      expect(cameras.some((camera) => inMap(point, camera).every((at) => Math.abs(at) < 11 / 12))).toBe(true);
    }
    expect(grids.size).toBe(1);
  },
);

test('maps of mixed sizes share layers without overlapping', () => {
  const sizes = [64, 256, 128, 128, 64, 256, 128, 128, 128, 64];
  const { tiles, texture } = new ShadowAtlas(sizes);
  const cells = tiles.flatMap(({ area, layer }) => {
    const side = 4 * area.width;
    return Array.from(
      { length: side ** 2 },
      (_, i) => `${layer} ${4 * area.x + (i % side)} ${4 * area.y + Math.floor(i / side)}`,
    );
  });
  expect([tiles.map(({ area }) => 256 * area.width), new Set(cells).size, texture.image.layers]).toEqual([
    sizes,
    cells.length,
    4,
  ]);
});

test('a 17th renderer is one named error, and the rest keep working', async () => {
  const { engine, errors, draw } = await setUp();
  for (let i = 0; i < 17; i++)
    engine.viewPort.addProcessor(new SpotLightShadowRenderer(new SpotLight(), { shadowMapSize: 64 }));
  expect(await draw()).toHaveLength(16 + 1);
  // Nothing moved, so the maps are kept.
  expect(await draw()).toHaveLength(1);
  expect(errors).toEqual([expect.any(DeviceLimitError)]);
});

test.each([
  [() => new DirectionalLightShadowRenderer(new PointLight()), /takes a DirectionalLight/],
  [() => new DirectionalLightShadowRenderer(new DirectionalLight(), { splits: 5 }), /splits must be .* 1 to 4/],
  [() => new PointLightShadowRenderer(new PointLight(), { shadowMapSize: 1000 }), /power of two, not 1000/],
  [() => new SpotLightShadowRenderer(new SpotLight(), { near: 0 }), /near must be .* above 0/],
  [() => new SpotLightShadowRenderer(new SpotLight(), { softness: 1 }), /no option "softness"/],
])('bad input is a named error: %#', (make, message) => {
  expect(make).toThrow(InvalidArgumentError);
  expect(make).toThrow(message);
});

test('a map is drawn again only when its light or a caster has changed', async () => {
  const { engine, draw } = await setUp();
  const spot = new SpotLight({ position: [0, 9, 0] });
  engine.rootNode.addLight(spot);
  engine.viewPort.addProcessor(new SpotLightShadowRenderer(spot));
  const [withMap, without] = [[[100], [50, 50]], [[50, 50]]];
  for (const edit of [
    () => {},
    () => engine.rootNode.children[0].move(0, 0.1, 0),
    () => spot.position.fill(0.1, 0, 1),
  ]) {
    edit();
    expect([await draw(), await draw()]).toEqual([withMap, without]);
  }
});

test.each([
  ['shadows', (engine, spot) => engine.viewPort.addProcessor(new SpotLightShadowRenderer(spot))],
  [
    'a probe',
    (engine) =>
      engine.rootNode.addLight(new EnvironmentCamera(engine).makeProbe(new Texture2D({ width: 4, height: 2 }))),
  ],
])('the scene is in every frame while the shaders for %s are built', async (_, add) => {
  const { engine, factory, errors, draw } = await setUp();
  const spot = new SpotLight({ position: [0, 9, 0] });
  engine.rootNode.addLight(spot);
  await draw();
  add(engine, spot);
  for (let frame = 0; frame < 20; frame++) {
    engine.renderFrame(0);
    const { passes, presented } = factory.driver.lastFrame;
    const onScreen = passes.find(({ target }) => target.descriptor.colors[0]?.texture === presented);
    expect(onScreen.draws.map(({ instances }) => instances)).toEqual([50, 50]);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  expect(errors).toEqual([]);
});

// ANGLE's rule for Direct3D: only then does the array become a structured buffer, which compiles quickly.
test('an array of 50 or more has a uniform block to itself', async () => {
  const { engine, factory, draw } = await setUp();
  const sun = new DirectionalLight();
  engine.rootNode.addLight(sun);
  engine.viewPort.addProcessor(new DirectionalLightShadowRenderer(sun));
  await draw();
  const large = factory.driver.live.shaders
    .flatMap(({ program }) => program.resources)
    .filter(({ kind, members }) => kind === 'uniform' && members.some(({ array }) => array?.length >= 50));
  expect(new Set(large.map(({ members }) => members.map(({ name }) => name).join()))).toEqual(
    new Set(['Shadows_tiles']),
  );
});
