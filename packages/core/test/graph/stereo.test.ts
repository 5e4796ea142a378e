import { headless } from '@engine/testing';
import { mat4, quat, vec3 } from 'gl-matrix';
import { describe, expect, test, vi } from 'vitest';
import { BucketQueue } from '../../src/draw/lists/bucket-queue.js';
import { BoundingSphere, GeometryBucket, PerspectiveCamera, StereoCamera } from '../../src/index.js';
import { defineTint } from '../support/headless-engine.js';
import { createScene, screenPass } from './support.js';

async function createStereo({ repeatedInstances = true, width = 128 } = {}) {
  const factory = headless({ capabilities: { repeatedInstances } });
  const rig = await createScene({ width, height: 64, factory });
  const camera = new StereoCamera({ eyeDistance: 2 });
  rig.engine.camera = camera;
  const warnings: string[] = [];
  rig.engine.on('warning', (message) => warnings.push(message));
  const draw = async () => {
    await rig.draw();
    expect(rig.errors).toEqual([]);
    return factory.driver.lastFrame;
  };
  /** The draws of boxes, as [repeats, x, width]. */
  const boxDraws = async () =>
    (await draw()).draws
      .filter(({ count }) => count === 36)
      .map(({ pipeline, viewport }) => [pipeline.repeats ?? 1, viewport[0], viewport[2]]);
  return { ...rig, factory, camera, warnings, draw, boxDraws };
}

/** A pass that notes the eye's place, the picture's width and the time of each of its runs. */
function spy(name, reads, writes, options = {}) {
  const pass = screenPass(name, reads, writes, options);
  const runs: number[][] = [];
  const execute = (context) => {
    runs.push([context.camera.location[0], context.width, context.tpf]);
    if (writes.length > 0) pass.execute(context);
  };
  return { ...pass, runs, execute };
}

describe('a view with two eyes', () => {
  test('is one draw where instances can be repeated, with each eye in its own block', async () => {
    const { boxDraws, factory, camera, add, engine } = await createStereo();
    add('own shader', await engine.createMaterial(defineTint()), 1);
    expect(await boxDraws()).toEqual([
      [2, 0, 128],
      [2, 0, 128],
    ]);
    const { passes, draws } = factory.driver.lastFrame;
    expect(passes).toHaveLength(1);
    const floats = new Float32Array(draws[1].bindGroups[0].buffers.g_EngineEyes.bytes.buffer);
    // Each eye's view matrix comes first.
    expect([floats[12], floats[floats.length / 2 + 12]]).toEqual([1, -1]);
    expect([camera.width, camera.aspect]).toEqual([64, 1]);
  });

  test.each([true, false])('is culled and sorted once, with repeated instances %s', async (repeatedInstances) => {
    const { draw, camera, engine } = await createStereo({ repeatedInstances });
    await draw();
    const build = vi.spyOn(BucketQueue.prototype, 'build').mockClear();
    engine.renderFrame(0);
    expect(build).toHaveBeenCalledTimes(0);
    camera.setLocation(0, 1, 10);
    engine.renderFrame(0);
    expect(build.mock.calls.filter(([culler]) => culler instanceof PerspectiveCamera)).toHaveLength(1);
  });

  test('is drawn eye by eye on other devices, and leaves out the last of an odd number of columns', async () => {
    const { boxDraws } = await createStereo({ repeatedInstances: false, width: 129 });
    expect(await boxDraws()).toEqual([
      [1, 0, 64],
      [1, 64, 64],
    ]);
  });

  test('filters each half of one draw of the scene by itself, after passes that both eyes share', async () => {
    const { boxDraws, graph, engine, camera } = await createStereo();
    const shared = spy('Wind', [], ['wind'], { eyes: 'once', publish: true });
    const step = spy('Step', [], []);
    const blur = spy('Blur', ['depth'], ['blur'], { eyes: 'once' });
    const filter = spy('Filter', ['color', 'blur'], ['color']);
    graph.set({}, [shared, step, blur, filter]);
    expect(await boxDraws()).toEqual([[2, 0, 128]]);
    for (const { runs } of [shared, step, blur, filter]) runs.length = 0;
    engine.renderFrame(0.5);
    expect([shared.runs, step.runs]).toEqual([[[0, 128, 0.5]], [[0, 128, 0.5]]]);
    const each = [
      [-1, 64, 0.5],
      [1, 64, 0],
    ];
    expect([blur.runs, filter.runs]).toEqual([each, each]);
    expect([engine.camera, engine.viewPort.area.width]).toEqual([camera, 1]);
  });

  test('draws the scene for each eye when materials may read a picture of the view', async () => {
    const { boxDraws, graph } = await createStereo();
    graph.add(screenPass('Occlusion', [], ['occlusion'], { publish: true }));
    expect((await boxDraws()).map(([repeats]) => repeats)).toEqual([1, 1]);
  });

  test('draws the scene for each eye when a bucket has hooks of its own', async () => {
    const { boxDraws, engine } = await createStereo();
    engine.viewPort.addGeometryBucket(Object.assign(new GeometryBucket('Opaque'), { setupRender() {} }));
    expect((await boxDraws()).map(([repeats]) => repeats)).toEqual([1, 1]);
  });

  test('leaves off what does not suit it, with what only that needed, and says so once', async () => {
    const { boxDraws, graph, warnings, engine } = await createStereo();
    const passes = [
      spy('Trails', ['color', 'history'], ['color']),
      spy('Smear', ['color', 'velocity'], ['color']),
      spy('Gather', ['color'], ['color'], { sampling: { scale: 0.5, jitter: [0, 0] } }),
      spy('Focus', ['color', 'normals'], ['color'], { eyes: 'never' }),
    ];
    graph.set({}, passes);
    expect(await boxDraws()).toEqual([[2, 0, 128]]);
    expect(passes.flatMap(({ runs }) => runs)).toEqual([]);
    expect(warnings.map((warning) => /"(\w+)" does not suit/.exec(warning)?.[1]).sort()).toEqual([
      'Focus',
      'Gather',
      'Smear',
      'Trails',
    ]);
    engine.camera = new PerspectiveCamera();
    await boxDraws();
    expect(passes.every(({ runs }) => runs.length > 0)).toBe(true);
  });

  test('makes nothing new from frame to frame', async () => {
    const { draw, graph, engine, camera, factory } = await createStereo();
    graph.set({}, [
      screenPass('Small', ['color'], ['small'], { target: { scale: 0.5 } }),
      screenPass('Filter', ['color', 'small'], ['color']),
    ]);
    await draw();
    await draw();
    const before = Object.values(factory.driver.live).flat();
    for (let frame = 0; frame < 5; frame++) {
      camera.setLocation(0, frame / 10, 10);
      engine.renderFrame(0.01);
    }
    expect(
      Object.values(factory.driver.live)
        .flat()
        .filter((handle) => !before.includes(handle)),
    ).toEqual([]);
  });
});

describe('a stereo camera', () => {
  const canted = (side) => ({
    position: [0.3 * side, 0.02, 0.01 * side],
    rotation: quat.setAxisAngle([0, 0, 0, 1], [0, 1, 0], -0.2 * side),
    projection: mat4.frustum(new Float64Array(16), -0.1 + 0.02 * side, 0.1 + 0.02 * side, -0.12, 0.09, 0.1, 20),
  });

  test.each([
    ['parallel', null],
    ['canted', [canted(-1), canted(1)]],
  ])('culls nothing that either of two %s eyes sees, and little else', (_, eyes) => {
    const camera = new StereoCamera({ near: 0.1, far: 20, eyeDistance: 0.6 }).setEyes(eyes);
    camera.setLocation(3, 1, -2).lookAt([0, 4, 5]).resize(200, 100);
    const steps = [0.001, 0.5, 0.999];
    const sees = (point) => camera.contains(new BoundingSphere(point, 1e-6)) !== 'Outside';
    for (const eye of camera.eyes) {
      for (const x of steps) {
        for (const y of steps) {
          for (const depth of [0.001, 0.9, 0.999999]) {
            expect(sees(eye.getWorldCoordinates([100 * x, 100 * y], depth))).toBe(true);
          }
        }
      }
    }
    expect(sees(camera.eyes[0].getWorldCoordinates([-10, 50], 0.99))).toBe(false);
    expect(sees(camera.eyes[1].getWorldCoordinates([110, 50], 0.99))).toBe(false);
    expect(sees(vec3.scaleAndAdd([0, 0, 0], camera.location, camera.direction, 25))).toBe(false);
  });

  test('refuses eyes that it cannot draw', () => {
    const camera = new StereoCamera();
    expect(() => camera.setEyes([canted(1)])).toThrow('has 2 eyes, not 1');
    const flat = { position: [0, 0, 0], projection: mat4.create() };
    expect(() => camera.setEyes([flat, flat])).toThrow('perspective projection');
    expect(() => new StereoCamera({ eyeDistance: Number.NaN })).toThrow('distance between the eyes');
  });
});
