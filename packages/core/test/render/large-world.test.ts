import { headless } from '@engine/testing';
import { mat4, vec3 } from 'gl-matrix';
import { describe, expect, test, vi } from 'vitest';
import { FrameBuffer, Node, PointLight, StereoCamera, Texture2D, TextureArray } from '../../src/index.js';
import { Dice, expectNear } from '../support/dice.js';
import { createEngine, defineTint, UNSHADED } from '../support/headless-engine.js';
import { startOnDemand } from '../support/on-demand.js';

const FAR = [-3_694_527.1828, 4_142_135.6237, 3_183_098.8618];
const LIT = 'Common/MatDefs/Light/Lighting.j3md';
const near = (...offset) => vec3.add([], FAR, offset);
const floatsOf = (draw, block) => new Float32Array(draw.bindGroups[0].buffers[block].bytes.buffer);

test('a spatial on a turned planet keeps its place to a micrometre', () => {
  const house = new Node().setLocalTranslation(0, 6_371_000.123, 0);
  new Node().rotate(0, 0, 1).attachChild(house);
  expectNear(house.worldTranslation, [-6_371_000.123 * Math.sin(1), 6_371_000.123 * Math.cos(1), 0], 1e-6);
  const copy = new Node().setLocalTransform(house.getLocalTransform(new Float64Array(10)));
  expect(copy.localTranslation).toEqual([0, 6_371_000.123, 0]);
});

describe('in a large world', () => {
  test('what a shader computes in floats is within 0.1 mm of the truth, as the camera and objects move', async () => {
    const { engine, add, draw, device } = await createEngine({ largeWorld: true });
    const box = add('box', await engine.createMaterial(UNSHADED));
    box.cullHint = 'Never';
    const dice = new Dice(1);
    for (let i = 0; i < 40; i++) {
      const place = vec3.scale([], dice.direction(), 10 ** (i % 10));
      engine.camera.setLocation(place).setRotation(dice.rotation());
      box.setLocalTranslation(vec3.scaleAndAdd([], place, dice.direction(), 5));
      const [recorded] = (await draw()).draws;
      const camera = floatsOf(recorded, 'g_EngineCamera');
      const row = floatsOf(recorded, 'g_EngineObjects').subarray(16 * device().objects.geometries.indexOf(box));
      const origin = camera.slice(-8, -5);
      expect([...origin]).toEqual(engine.viewPort.origin);
      const world = origin.map((along, axis) => Math.fround(row[4 * axis + 3] - along) + row[12 + axis]);
      const truth = vec3.transformMat4([], box.worldTranslation, engine.camera.viewMatrix);
      expectNear(vec3.transformMat4([], world, camera), truth, 1e-4);
    }
  });

  test('culling tells a centimetre apart', async () => {
    const { engine, add, draw, instances } = await createEngine({ largeWorld: true });
    const material = await engine.createMaterial(UNSHADED);
    engine.camera.setLocation(FAR);
    // The near plane is 1 in front of the camera, and the boxes reach 0.5 from their centres.
    const [inside] = [add('in', material, ...near(0, 0, -0.51)), add('out', material, ...near(0, 0, -0.49))];
    await draw();
    expect(instances().map(({ geometry }) => geometry)).toEqual([inside]);
  });

  test('a jump of the origin uploads no transform', async () => {
    const { engine, add, draw } = await createEngine({ largeWorld: true });
    const material = await engine.createMaterial(UNSHADED);
    for (let i = 0; i < 200; i++) add('box', material, ...near(0, 0, -500));
    engine.camera.setLocation(FAR);
    await draw();
    const before = [...engine.viewPort.origin];
    engine.camera.setLocation(near(0, 0, 100));
    engine.renderFrame(0);
    expect(engine.viewPort.origin).not.toEqual(before);
    expect(engine.stats.uploadedBytes).toBeLessThan(1000);
  });

  test('viewports that are far apart each get the lights from their own origin, and both come to rest', async () => {
    const { engine, add, draw, instances } = await createEngine({ largeWorld: true });
    add('box', await engine.createMaterial(LIT)).cullHint = 'Never';
    const light = new PointLight({ position: near(1, 2, 3) });
    engine.rootNode.addLight(light);
    const second = engine.renderManager.createMainView('far', engine.camera.clone().setLocation(FAR));
    second.attachScene(engine.rootNode).setClearFlags(false, false, false);
    await draw();
    const positions = instances().map(({ draw: recorded, lights }) => {
      const rows = floatsOf(recorded, 'g_Lights');
      const first = rows[4 * lights + 10];
      return [...rows.subarray(4 * first + 4, 4 * first + 7)];
    });
    const fromOrigins = [engine.viewPort, second].map(({ origin }) => vec3.subtract([], light.position, origin));
    expect(positions).toEqual(fromOrigins.map((position) => position.map(Math.fround)));

    const drawnIn = await startOnDemand(engine);
    expect(await drawnIn(5)).toBe(0);
    light.position = near(1.001, 2, 3);
    engine.camera.setLocation(0, 0, 11);
    expect(await drawnIn(5)).toBe(1);
  });

  test('each eye of a stereo view is measured from the origin', async () => {
    const { engine, add, draw } = await createEngine({
      largeWorld: true,
      factory: headless({ capabilities: { repeatedInstances: true } }),
    });
    add('box', await engine.createMaterial(UNSHADED), ...near(0, 0, -5));
    engine.camera = new StereoCamera({ eyeDistance: 0.064 }).setLocation(FAR);
    const eyes = floatsOf((await draw()).draws[0], 'g_EngineEyes');
    const head = vec3.subtract([], FAR, engine.viewPort.origin);
    const seen = [0, eyes.length / 2].map((at) => vec3.transformMat4([], head, mat4.copy([], eyes.subarray(at))));
    expectNear(seen.flat(), [0.032, 0, 0, -0.032, 0, 0], 1e-5);
  });
});

describe('reversed depth', () => {
  /** On a device without `depth32float-stencil8`, for the headless driver knows no such format. */
  async function createReversed(renderState = {}) {
    const factory = headless();
    const create = factory.create.bind(factory);
    const passes = [];
    factory.create = async (...given) => {
      const driver = Object.assign(await create(...given), { loadFloatDepth: async () => ({ stencil: false }) });
      const beginPass = driver.beginPass.bind(driver);
      vi.spyOn(driver, 'beginPass').mockImplementation((pass) => beginPass(passes[passes.push(pass) - 1]));
      return driver;
    };
    const rig = await createEngine({ largeWorld: true, factory });
    rig.add('box', await rig.engine.createMaterial(defineTint({ renderState })));
    return { ...rig, passes };
  }

  test('turns tests, offsets, ranges and clears round', async () => {
    const { engine, draw, passes } = await createReversed({ depthFunc: 'Less', polyOffset: [-1, -1] });
    engine.viewPort.area = { minDepth: 0.25 };
    const [{ pipeline, viewport }] = (await draw()).draws;
    expect(pipeline.state).toMatchObject({ depthCompare: 'greater', depthBias: { factor: 1, units: 64 } });
    expect([pipeline.target.depth, ...viewport.slice(4), passes[0].clearDepth]).toEqual(['depth32float', 0, 0.75, 0]);
  });

  test('starts far away in a target that is never cleared, and fills a depth texture after each pass that wrote', async () => {
    const { engine, draw, passes } = await createReversed();
    engine.viewPort.output = new FrameBuffer({ depth: new Texture2D({ width: 8, height: 8, format: 'depth16unorm' }) });
    engine.viewPort.setClearFlags(true, false, false);
    await draw();
    engine.camera.setLocation(0, 0, 9);
    const { draws } = await draw();
    expect(draws.map(({ pipeline }) => pipeline.target.depth)).toEqual(['depth32float', 'depth16unorm']);
    const scenePasses = passes.filter(({ target }) => target === passes[0].target);
    expect(scenePasses.map(({ clearDepth }) => clearDepth)).toEqual([0, undefined]);
  });

  test('leaves the layers of a shadow map as they are', async () => {
    const { engine, draw } = await createReversed();
    const texture = new TextureArray({ width: 8, height: 8, layers: 2, format: 'depth24plus' });
    engine.viewPort.output = new FrameBuffer({ colors: [], depth: { texture, layer: 1 } });
    const { draws } = await draw();
    expect(draws.map(({ pipeline }) => [pipeline.target.depth, pipeline.state.depthCompare])).toEqual([
      ['depth24plus', 'less-equal'],
    ]);
  });

  test('says so where a stencil test cannot work', async () => {
    const { draw, errors } = await createReversed({ stencil: { test: 'Equal' } });
    await draw();
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('has no stencil')]);
  });
});
