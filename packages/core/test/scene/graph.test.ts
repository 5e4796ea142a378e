import { mat4, quat, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import {
  AbstractControl,
  Box,
  Geometry,
  Material,
  Node,
  PointLight,
  SceneGraphError,
  type Spatial,
} from '../../src/index.js';
import { transforms } from '../../src/scene/spatial/transform-store.js';
import { slotOf } from '../../src/scene/spatial/transformable.js';
import { Dice, expectNear } from '../support/dice.js';
import { defineTint } from '../support/headless-engine.js';

const names = (spatials) => [...spatials].map((spatial) => spatial.name).join(' ');

function tree() {
  const [root, a, b, c, d] = ['root', 'a', 'b', 'c', 'd'].map((name) => new Node(name));
  root.attachChild(a.attachChild(c).attachChild(d)).attachChild(b);
  return { root, a, b, c, d };
}

function productOfLocals(spatial: Spatial | null) {
  const product = mat4.identity(new Float64Array(16));
  for (let at = spatial; at; at = at.parent) {
    const local = mat4.fromRotationTranslationScale([], at.localRotation, at.localTranslation, at.localScale);
    mat4.multiply(product, local, product);
  }
  return product;
}

describe('transforms', () => {
  test('world matrices equal the product of the local ones after any edits, read at any moment', () => {
    const dice = new Dice(1);
    const nodes = Array.from({ length: 12 }, (_, i) => new Node(`${i}`));
    for (let step = 0; step < 3000; step++) {
      const [node, other] = [dice.pick(nodes), dice.pick(nodes)];
      dice.pick([
        () => node.setLocalTranslation(dice.point(2)),
        () => node.setLocalRotation(dice.rotation()),
        () => node.setLocalScale(vec3.scale([], dice.scale(), 0.7)),
        () => node.removeFromParent(),
        () => node !== other && !node.hasAncestor(other) && node.attachChild(other),
        () => transforms.update(),
      ])();
      const expected = productOfLocals(other);
      expectNear(other.worldMatrix, expected, 1e-4);
      expect(transforms.isMirrored(slotOf(other))).toBe(mat4.determinant(expected) < 0);
    }
  });

  test('setLocalMatrix keeps reflections and flattened axes', () => {
    const dice = new Dice(2);
    for (let i = 0; i < 200; i++) {
      const scale = dice.scale().map((side) => (dice.chance(0.2) ? 0 : side));
      const matrix = mat4.fromRotationTranslationScale([], dice.rotation(), dice.point(5), scale);
      expectNear(new Node().setLocalMatrix(matrix).worldMatrix, matrix, 1e-5);
    }
  });

  test('lookAt points +z at the target under a turned, scaled and mirrored parent', () => {
    const dice = new Dice(3);
    for (let i = 0; i < 100; i++) {
      const parent = new Node().setLocalRotation(dice.rotation()).setLocalScale(dice.scale()).move(1, 2, 3);
      const child = new Node().setLocalTranslation(dice.point());
      parent.attachChild(child);
      const target = dice.point(20);
      child.lookAt(target);
      const towards = (point) => vec3.normalize([], vec3.subtract([], point, child.worldTranslation));
      expectNear(towards(child.localToWorld([0, 0, 1])), towards(target), 1e-4);
      expectNear(child.localToWorld(child.worldToLocal(target)), target, 1e-3);
    }
  });

  test('a value that is not finite is refused, and changes nothing', () => {
    const node = new Node('n').setLocalTranslation(1, 2, 3);
    for (const edit of [
      () => node.setLocalTranslation(0, Number.NaN, 0),
      () => node.setLocalTranslation(1e39, 0, 0),
      () => node.setLocalTranslation(1, 2),
      () => node.setLocalScale(Infinity),
      () => node.setLocalRotation([0, 0, 0, 0]),
      () => node.rotate(Number.NaN, 0, 0),
    ]) {
      expect(edit).toThrow(SceneGraphError);
    }
    expect(node.worldMatrix).toEqual(mat4.fromTranslation([], [1, 2, 3]));
  });

  test('a geometry can ignore its transform', () => {
    const geometry = new Geometry('g', new Box(1, 1, 1)).move(5, 0, 0);
    new Node().move(0, 5, 0).attachChild(geometry);
    geometry.ignoreTransform = true;
    expect(geometry.worldBound.center).toEqual([0, 0, 0]);
    geometry.ignoreTransform = false;
    expect(geometry.worldBound.center).toEqual([5, 5, 0]);
  });
});

describe('the graph', () => {
  test('a cycle is refused, and leaves the graph as it was', () => {
    const { root, a, c } = tree();
    expect(() => c.attachChild(a)).toThrow(/"a" to "c" would make it its own ancestor/);
    expect(() => a.attachChild(a)).toThrow(SceneGraphError);
    expect(names(root)).toBe('root a c d b');
  });

  test('walks in each order', () => {
    const { root } = tree();
    const collect = (walk) => {
      const seen = [];
      walk((spatial) => seen.push(spatial));
      return names(seen);
    };
    expect(collect((visit) => root.depthFirstTraversal(visit))).toBe('c d a b root');
    expect(collect((visit) => root.depthFirstTraversal(visit, 'PreOrder'))).toBe('root a c d b');
    expect(collect((visit) => root.breadthFirstTraversal(visit))).toBe('root a b c d');
    const paths = [...root.iterator('', (spatial, path) => `${path}/${spatial.name}`)].map(([, path]) => path);
    expect(paths).toEqual(['/root', '/root/a', '/root/a/c', '/root/a/d', '/root/b']);
  });

  test('a walk visits each spatial once while the graph is taken apart and added to', () => {
    const { root } = tree();
    const seen = [];
    for (const spatial of root) {
      seen.push(spatial);
      spatial.removeFromParent();
      root.attachChild(new Node('new'));
    }
    expect(names(seen)).toBe('root a c d b');
  });

  test('hints and lights are inherited', () => {
    const { root, a, b, c } = tree();
    const light = new PointLight();
    root.shadowMode = 'Cast';
    a.cullHint = 'Never';
    a.queueBucket = 'Sky';
    a.addLight(light);
    c.batchHint = 'Never';
    expect([c.cullHint, c.localCullHint, c.shadowMode, c.queueBucket]).toEqual(['Never', 'Inherit', 'Cast', 'Sky']);
    expect([b.cullHint, b.batchHint, b.queueBucket, c.batchHint]).toEqual(['Dynamic', 'Always', 'Opaque', 'Never']);
    expect([c.worldLights, b.worldLights]).toEqual([[light], []]);
    expect(() => Object.assign(a, { cullHint: 'never' })).toThrow(/cullHint cannot be "never"/);
  });

  test('a node counts and bounds its geometries', () => {
    const node = new Node().setLocalScale(2).setLocalRotation(quat.fromEuler([], 0, 0, 90));
    expect(node.worldBound.extents).toEqual([0, 0, 0]);
    for (const x of [2, 6]) node.attachChild(new Geometry('box', new Box(1, 0.5, 1)).move(x, 0, 0));
    expect(node.triangleCount).toBe(24);
    expectNear([...node.worldBound.center, ...node.worldBound.extents], [0, 8, 0, 1, 6, 2], 1e-5);
    expectNear(node.center().worldBound.center, [0, 0, 0], 1e-5);
  });

  test('a clone shares meshes, and shares its copied materials as the original does', () => {
    class Spin extends AbstractControl {
      cloneForSpatial() {
        return new Spin();
      }
    }
    const material = new Material(defineTint()).set('Tint', [1, 0, 0, 1]);
    const mesh = new Box(1, 1, 1);
    const node = new Node('n').move(1, 2, 3).addControl(new Spin());
    node.attachChild(new Geometry('a', mesh, material)).attachChild(new Geometry('b', mesh, material));
    node.userData.score = 7;

    const clone = node.clone();
    const [a, b] = clone.children;
    expect([names(clone), clone.userData, a.worldTranslation]).toEqual(['n a b', { score: 7 }, [1, 2, 3]]);
    expect(a.mesh).toBe(mesh);
    expect(a.material).toBe(b.material);
    a.material.set('Tint', [0, 1, 0, 1]);
    expect(material.get('Tint')).toEqual([1, 0, 0, 1]);
    expect(clone.getControl(Spin).spatial).toBe(clone);
    expect(node.clone({ materials: false }).children[0].material).toBe(material);
    const [deepA, deepB] = node.deepClone().children;
    expect([deepA.mesh === mesh, deepA.mesh === deepB.mesh]).toEqual([false, true]);
  });
});
