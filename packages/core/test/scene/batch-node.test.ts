import { mat3, mat4, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { Ray } from '../../src/base/math/index.js';
import { Material, MaterialDef } from '../../src/data/material/index.js';
import { Box, Mesh, Quad } from '../../src/data/mesh/index.js';
import { CollisionResults } from '../../src/scene/collision/index.js';
import { ControlRunner } from '../../src/scene/controls/control-runner.js';
import { DirectionalLight } from '../../src/scene/light/index.js';
import { BatchNode, Geometry, Node, type Spatial } from '../../src/scene/spatial/index.js';
import { Dice, expectNear } from '../support/dice.js';
import { createEngine, UNSHADED } from '../support/headless-engine.js';

const def = MaterialDef.define({ name: 'Plain' });
const materials = [new Material(def), new Material(def)];

/** Returns a function that runs a frame's controls. */
function frames(root: Spatial) {
  const runner = new ControlRunner((error) => {
    throw error;
  });
  runner.watch([root]);
  return () => runner.update(0);
}

const drawn = (root: Spatial) =>
  [...root].filter((each): each is Geometry => each instanceof Geometry && !each.isBatched);
const addBox = (parent: Node, x = 0, material = materials[0]) => {
  const box = new Geometry('box', new Box(1, 1, 1), material).setLocalTranslation(x, 0, 0);
  parent.attachChild(box);
  return box;
};

/** A mesh whose texture coordinates name its vertices. */
function labelledMesh(dice: Dice, label: number, vertices: number) {
  const each = (value: (i: number) => Iterable<number>) =>
    Array.from({ length: vertices }, (_, i) => [...value(i)]).flat();
  return new Mesh(dice.pick(['Triangles', 'TriangleStrip']))
    .setBuffer(
      'Position',
      3,
      each(() => dice.point()),
    )
    .setBuffer(
      'Normal',
      3,
      each(() => dice.direction()),
    )
    .setBuffer(
      'Tangent',
      4,
      each(() => [...dice.direction(), dice.pick([1, -1])]),
    )
    .setBuffer('TexCoord', 2, new Uint8Array(each((i) => [label, i])), { normalized: true });
}

/** What the renderer would draw: for each triangle, its state and front-facing order, and its corners in the world. */
function picture(root: Spatial) {
  return drawn(root)
    .flatMap((geometry) => {
      const { mesh, worldMatrix: matrix, material, cullHint, queueBucket } = geometry;
      const [positions, normals, tangents, labels] = ['Position', 'Normal', 'Tangent', 'TexCoord'].map((name) =>
        mesh.getAttribute(name).read(4),
      );
      const handedness = Math.sign(mat4.determinant(matrix));
      const turn = (by: mat3, value: vec3) => vec3.normalize([], vec3.transformMat3([], value, by));
      const indices = [...mesh.readTriangles()];
      return Array.from({ length: indices.length / 3 }, (_, i) => {
        const order = indices.slice(i * 3, i * 3 + 3).map((index) => index * 4);
        if (handedness < 0) order.reverse();
        while (order.some((at) => labels[at + 1] < labels[order[0] + 1])) order.push(order.shift() as number);
        return {
          key: [
            materials.indexOf(material as Material),
            cullHint,
            queueBucket,
            order.map((at) => labels.subarray(at, at + 2)),
          ].join(),
          values: order.flatMap((at) => [
            ...vec3.transformMat4([], positions.subarray(at), matrix),
            ...turn(mat3.normalFromMat4([], matrix) as mat3, normals.subarray(at)),
            ...turn(mat3.fromMat4([], matrix), tangents.subarray(at)),
            tangents[at + 3] * handedness,
          ]),
        };
      });
    })
    .sort((a, b) => a.key.localeCompare(b.key) || a.values[0] - b.values[0] || a.values[11] - b.values[11]);
}

test('after any edits, draws the triangles that a plain node would', () => {
  // The same dice drive both scenes.
  const [plain, batched] = [new Node(), new BatchNode()].map((top) => {
    const dice = new Dice(1);
    const root = new Node().attachChild(top);
    const meshes = [3, 6, 9].map((vertices, label) => labelledMesh(dice, label, vertices));
    const nodes = [top, top instanceof BatchNode ? new BatchNode() : new Node(), new Node(), new Node()];
    for (const node of nodes.slice(1)) top.attachChild(node);
    const geometries = Array.from({ length: 12 }, () => new Geometry('part', dice.pick(meshes), dice.pick(materials)));
    const place = (spatial: Spatial) =>
      spatial.setLocalTranslation(dice.point(3)).setLocalRotation(dice.rotation()).setLocalScale(dice.scale());
    for (const geometry of geometries) dice.pick(nodes).attachChild(place(geometry) as Geometry);
    const any = () => dice.pick([...nodes, ...geometries]);
    const edits = [
      () => place(any()),
      () => place(dice.pick(geometries)),
      () => dice.pick([root, ...nodes]).attachChild(dice.pick(geometries)),
      () => dice.pick([root, top, nodes[1]]).attachChild(nodes[3]),
      () => dice.pick(geometries).removeFromParent(),
      () => any().setMaterial(dice.pick(materials)),
      () => Object.assign(dice.pick(geometries), { mesh: dice.pick(meshes), ignoreTransform: dice.chance(0.2) }),
      () => Object.assign(dice.pick(geometries), { ignoreTransform: dice.chance(0.2) }),
      () =>
        Object.assign(any(), {
          cullHint: dice.pick(['Inherit', 'Always']),
          queueBucket: dice.pick(['Inherit', 'Sky']),
        }),
      () => Object.assign(any(), { batchHint: dice.pick(['Inherit', 'Inherit', 'Always', 'Never']) }),
      () => dice.pick(meshes).getAttribute('Position').setComponent(0, 0, dice.number()),
      () => (dice.pick(nodes) as BatchNode).batch?.(),
      () => (dice.pick(nodes) as BatchNode).batch?.(),
      () => dice.chance(0.2) && (dice.pick(nodes) as BatchNode).unbatch?.(),
    ];
    const frame = frames(root);
    const step = () => {
      do dice.pick(edits)();
      while (dice.chance(0.6));
      frame();
    };
    return { root, step };
  });
  let saved = 0;
  for (let round = 0; round < 400; round++) {
    plain.step();
    batched.step();
    const [expected, actual] = [picture(plain.root), picture(batched.root)];
    expect(actual.map(({ key }) => key)).toEqual(expected.map(({ key }) => key));
    for (const [i, { values }] of actual.entries()) expectNear(values, expected[i].values, 1e-3);
    saved += drawn(plain.root).length - drawn(batched.root).length;
  }
  expect(saved).toBeGreaterThan(100);
});

test('makes one mesh a material, and leaves alone what merging would spoil', () => {
  const node = new BatchNode();
  for (let i = 0; i < 6; i++) addBox(node, i, materials[i % 2]);
  const apart = Array.from({ length: 6 }, () => addBox(node));
  apart[0].batchHint = 'Never';
  apart[1].addLight(new DirectionalLight());
  apart[2].mesh.setLodLevels([[0, 1, 2], []]);
  apart[3].mesh.mode = 'Lines';
  apart[4].mesh.instanceCount = 2;
  apart[5].mesh.setBuffer('BoneIndex', 1, new Uint8Array(24));
  node.batch();
  const late = addBox(node);
  frames(node)();
  expect(
    node.batches.map(({ mesh, material }) => [mesh.triangleCount, materials.indexOf(material as Material)]),
  ).toEqual([
    [36, 0],
    [36, 1],
  ]);
  expect(new Set(drawn(node))).toEqual(new Set([...apart, late, ...node.batches]));
  expect(node.batch().batches[0].mesh.triangleCount).toBe(48);
});

test('the originals are what is counted, bounded and picked', () => {
  const node = new BatchNode();
  const [a, b] = [addBox(node, 0), addBox(node, 10)];
  node.batch();
  b.setLocalTranslation(4, 0, 0);
  const results = new CollisionResults();
  node.collideWith(new Ray([-9, 0.1, 0.2], [1, 0, 0]), results);
  expect([...results].map((hit) => [a, b].indexOf(hit.geometry as Geometry))).toEqual([0, 0, 1, 1]);
  expect([node.triangleCount, node.worldBound.extents]).toEqual([24, [3, 1, 1]]);
});

test('moving the node rewrites nothing, and a move by any control is drawn in the same frame', () => {
  const node = new BatchNode();
  const box = addBox(node);
  const other = new Node();
  const frame = frames(new Node().attachChild(node.batch()).attachChild(other));
  const { mesh } = node.batches[0];
  const { version } = mesh;
  node.move(1, 2, 3).rotate(1, 2, 3);
  frame();
  expect(mesh.version).toBe(version);
  other.addControl({ update: () => box.move(5, 0, 0) });
  frame();
  expect(node.batches[0].mesh).toBe(mesh);
  expect(mesh.bound.center).toEqual([5, 0, 0]);
});

test('a clone is batched on its own, and unbatch frees the meshes', () => {
  const node = new BatchNode();
  addBox(node);
  addBox(node, 3);
  const clone = node.batch().clone();
  const { mesh } = node.batches[0];
  node.unbatch();
  expect([mesh.disposed, node.children.length, node.controls.length, drawn(node).length]).toEqual([true, 2, 0, 2]);
  clone.children[1].move(2, 0, 0);
  frames(clone)();
  expect(drawn(clone).map((geometry) => geometry.mesh.bound.center)).toEqual([[2.5, 0, 0]]);
});

test('more vertices than 16 bits can index', () => {
  const node = new BatchNode();
  const quad = new Quad(1, 1);
  for (let i = 0; i < 16_400; i++) node.attachChild(new Geometry('tile', quad, materials[0]));
  expect(node.batch().batches[0].mesh.readTriangles().at(-1)).toBeGreaterThan(65_595);
});

test('the engine draws the batch alone, and uploads only what moved', async () => {
  const { engine, errors, draw } = await createEngine();
  const material = await engine.createMaterial(UNSHADED);
  const node = new BatchNode();
  const boxes = Array.from({ length: 50 }, () => addBox(node, 0, material));
  engine.rootNode.attachChild(node);
  const counts = async () => [(await draw()).draws.length, engine.stats.triangles];
  expect(await counts()).toEqual([50, 600]);
  node.batch();
  expect(await counts()).toEqual([1, 600]);

  boxes[7].move(1, 0, 0);
  engine.renderFrame(0);
  const positions = 24 * 12;
  expect(engine.stats.uploadedBytes).toBeGreaterThanOrEqual(positions);
  expect(engine.stats.uploadedBytes).toBeLessThan(2 * positions);

  engine.rootNode.attachChild(boxes[0]);
  boxes[1].removeFromParent();
  expect(await counts()).toEqual([2, 588]);
  node.unbatch();
  expect([await counts(), errors]).toEqual([[49, 588], []]);
});
