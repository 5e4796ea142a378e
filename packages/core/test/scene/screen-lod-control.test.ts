import { expect, test, vi } from 'vitest';
import { InvalidArgumentError } from '../../src/base/errors.js';
import { BoundingBox } from '../../src/base/math/bounding-box.js';
import { Box, generateNormals, Mesh } from '../../src/data/mesh/index.js';
import { ParallelCamera, PerspectiveCamera } from '../../src/scene/camera/index.js';
import { LodControl, ScreenLodControl } from '../../src/scene/controls/index.js';
import { lodHook } from '../../src/scene/controls/lod-hook.js';
import { LodSubject } from '../../src/scene/controls/lod-subject.js';
import { Geometry, Node } from '../../src/scene/spatial/index.js';
import { createEngine, UNSHADED } from '../support/headless-engine.js';

/** Through `viewOf`, these errors are a pixel at 10 and at 20 units from its front. */
function levelledBox() {
  const mesh = new Box(1, 1, 1);
  const triangles = mesh.readTriangles();
  mesh.setLodLevels([0, 1, 2].map((i) => triangles.slice(6 * i))).lodErrors = [0, 0.1, 0.2];
  return mesh;
}

/** A unit is 100 pixels at a distance of 1. */
function viewOf(root) {
  const camera = new PerspectiveCamera();
  camera.resize(200, 200);
  camera.setFrustum({ left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 1000 });
  const view = { scenes: [root], camera };
  const levelsAt = (distance) => {
    view.camera.setLocation(0, 0, distance + 1);
    lodHook.choose(view);
    return [...root].filter((each) => each instanceof Geometry).map((each) => each.lodLevel);
  };
  return { view, camera, levelsAt };
}

const controlled = () => new Geometry('box', levelledBox()).addControl(new ScreenLodControl());

test('a level is taken well under the allowed error, and left at it, in each view by itself', () => {
  const box = controlled();
  const [walker, other] = [viewOf(box), viewOf(box)];
  const path = [12.4, 12.6, 10.1, 9.9, 12.4, 500, 20.1, 19.9, 24.9, 25.1, 0];
  const levels = path.flatMap((distance, i) => {
    expect(other.levelsAt(i % 2 ? 1 : 900)).toEqual([i % 2 ? 0 : 2]);
    return walker.levelsAt(distance);
  });
  expect(levels).toEqual([0, 1, 1, 0, 0, 2, 2, 1, 1, 2, 0]);
});

test('it follows the lens, the settings, the transform, the deformer and the mesh', () => {
  const box = controlled();
  const control = box.getControl(ScreenLodControl);
  const { view, camera, levelsAt } = viewOf(box);
  const steps = [
    [() => {}, 2],
    [() => camera.resize(400, 400), 1],
    [() => camera.resize(200, 200), 2],
    [() => (control.pixelError = 0), 0],
    [() => (control.pixelError = 1), 2],
    [() => box.setLocalScale([2, 1, 1]), 1],
    [() => box.setLocalScale([1, 1, 1]), 2],
    [() => (box.deformer = { overrides: [], bound: new BoundingBox().computeFromPoints([-4, -4, -4, 4, 4, 4]) }), 0],
    [() => (box.deformer = null), 2],
    [() => (box.mesh.lodErrors = [0, 0.1, 5]), 1],
    [() => box.mesh.setLodLevels([box.mesh.indices]), 0],
    [() => (box.mesh = levelledBox()), 2],
    [() => (control.enabled = false), 2],
    [() => (box.lodLevel = 1), 1],
    [() => (control.enabled = true), 2],
  ];
  for (const [step, level] of steps) {
    step();
    expect(levelsAt(30), String(step)).toEqual([level]);
  }
  view.camera = new ParallelCamera();
  view.camera.resize(200, 200);
  view.camera.setFrustum({ left: -15, right: 15, bottom: -15, top: 15 });
  expect([1, 900].flatMap(levelsAt)).toEqual([1, 1]);
});

test('the nearest control of either kind decides; clones too', () => {
  const plain = () => new Geometry('', levelledBox());
  const root = new Node().addControl(new ScreenLodControl()).attachChild(plain());
  root.attachChild(plain().addControl(new ScreenLodControl({ pixelError: 0.5 })));
  root.attachChild(plain().addControl(new LodControl({ distances: [99] })));
  for (const scene of [root.clone({ meshes: true }), root]) expect(viewOf(scene).levelsAt(30)).toEqual([2, 1, 0]);
  const box = controlled();
  const byDistance = new LodControl({ distances: [1] });
  new Node().addControl(byDistance).attachChild(box);
  byDistance.render(undefined, { camera: new PerspectiveCamera().setLocation(0, 0, 50) });
  expect(box.lodLevel).toBe(0);
});

test('on a walk with edits, every level is in its band, and few geometries are looked at', () => {
  let seed = 1;
  const random = () => {
    seed = (seed * 16807) % 2147483647;
    return seed / 2147483647;
  };
  const mesh = levelledBox();
  const root = new Node().addControl(new ScreenLodControl());
  const place = (box) => box.setLocalTranslation(200 * random() - 100, 0, 200 * random() - 100);
  for (let i = 0; i < 1000; i++) root.attachChild(place(new Geometry('', mesh)));
  const { view, camera, levelsAt } = viewOf(root);
  levelsAt(0);
  const looks = vi.spyOn(LodSubject.prototype, 'choose');
  for (let frame = 0; frame < 100; frame++) {
    place(root.children[frame]);
    root.detachChild(root.children[3 * frame]);
    root.attachChild(place(new Geometry('', mesh)));
    levelsAt(frame * 0.3);
    const wrong = root.children.filter(({ worldBound, lodLevel }) => {
      const distance = Math.max(worldBound.distanceToEdge(camera.location), 0);
      return distance < [0, 10, 20][lodLevel] - 1e-9 || distance > [12.5, 25, Infinity][lodLevel] + 1e-9;
    });
    expect(wrong.length).toBe(0);
  }
  expect(looks.mock.calls.length / 100).toBeLessThan(30);
  looks.mockClear();
  camera.lookAt([5, 5, 5]);
  expect([lodHook.choose(view), looks.mock.calls.length]).toEqual([false, 0]);
  looks.mockRestore();
});

test('errors are checked, and outlast a split of vertices', () => {
  for (const errors of [[0], [0, 2, 1], [0, 1, Number.NaN]])
    expect(() => (levelledBox().lodErrors = errors)).toThrow(InvalidArgumentError);
  for (const options of [{ pixelError: -1 }, { pixelError: Number.NaN }, { hysteresis: 1 }])
    expect(() => new ScreenLodControl(options)).toThrow(InvalidArgumentError);
  const mesh = new Mesh().setBuffer('Position', 3, [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1]);
  mesh.setLodLevels([
    [0, 1, 2, 0, 2, 3],
    [0, 1, 2],
  ]);
  mesh.lodErrors = [0, 1];
  generateNormals(mesh, { creaseAngle: 0 });
  expect([mesh.vertexCount, mesh.lodErrors]).toEqual([6, [0, 1]]);
});

test('each viewport draws its own level', async () => {
  const { engine, draw } = await createEngine();
  engine.rootNode.attachChild(controlled().setMaterial(await engine.createMaterial(UNSHADED)));
  engine.camera.setLocation(0, 0, 2.1);
  engine.renderManager
    .createPostView('far', new PerspectiveCamera().setLocation(0, 0, 900))
    .attachScene(engine.rootNode);
  for (let frame = 0; frame < 2; frame++) expect((await draw()).draws.map(({ count }) => count)).toEqual([36, 24]);
});
