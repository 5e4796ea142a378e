import { expect, test } from 'vitest';
import { InvalidArgumentError } from '../../src/base/errors.js';
import { Box } from '../../src/data/mesh/index.js';
import { PerspectiveCamera } from '../../src/scene/camera/index.js';
import { LodControl } from '../../src/scene/controls/index.js';
import { Geometry, Node, type Spatial } from '../../src/scene/spatial/index.js';
import { createEngine, UNSHADED } from '../support/headless-engine.js';

function withLevels(count: number) {
  const mesh = new Box(1, 1, 1);
  const triangles = mesh.readTriangles();
  return new Geometry('box', mesh.setLodLevels(Array.from({ length: count }, (_, i) => triangles.slice(6 * i))));
}

function levelsSeenFrom(root: Spatial, z: number) {
  const camera = new PerspectiveCamera().setLocation(0, 0, z);
  for (const spatial of root) spatial.getControl(LodControl)?.render(undefined as never, { camera } as never);
  return [...root].filter((spatial) => spatial instanceof Geometry).map((geometry) => geometry.lodLevel);
}

test('the level follows the distance, and returns only past the hysteresis', () => {
  const geometry = withLevels(3).addControl(new LodControl({ distances: [10, 20], hysteresis: 0.1 }));
  const path = [9.9, 10, 9.1, 8.9, 9.9, 500, 18.1, 17.9, 19.9, 20, 0];
  expect(path.flatMap((z) => levelsSeenFrom(geometry, z))).toEqual([0, 1, 1, 0, 0, 2, 2, 1, 1, 2, 0]);
});

test('on a node, each geometry goes by its own distance, levels and control; clones too', () => {
  const root = new Node().addControl(new LodControl({ distances: [10, 20] }));
  root
    .attachChild(withLevels(3))
    .attachChild(withLevels(3).move(0, 0, 15))
    .attachChild(withLevels(2));
  root.attachChild(withLevels(1)).attachChild(withLevels(3).addControl(new LodControl({ distances: [31] })));
  for (const scene of [root.clone(), root]) expect(levelsSeenFrom(scene, 30)).toEqual([2, 1, 1, 0, 0]);
});

test('distances must rise', () => {
  for (const options of [{ distances: [5, 5] }, { distances: [Number.NaN] }, { distances: [5], hysteresis: 1 }, [5]]) {
    expect(() => new LodControl(options as never)).toThrow(InvalidArgumentError);
  }
});

test('each viewport draws its own level', async () => {
  const { engine, draw } = await createEngine();
  const geometry = withLevels(3).setMaterial(await engine.createMaterial(UNSHADED));
  engine.rootNode.attachChild(geometry.addControl(new LodControl({ distances: [20, 40] })));
  engine.renderManager
    .createPostView('far', new PerspectiveCamera().setLocation(0, 0, 50))
    .attachScene(engine.rootNode);
  for (let frame = 0; frame < 2; frame++) expect((await draw()).draws.map(({ count }) => count)).toEqual([36, 24]);
});
