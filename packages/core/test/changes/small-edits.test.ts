import { afterEach, expect, test, vi } from 'vitest';
import { Geometry, MatParamOverride, Node, PointLight } from '../../src/index.js';
import { ChildList } from '../../src/scene/spatial/child-list.js';
import { createEngine, UNSHADED } from '../support/headless-engine.js';

afterEach(() => vi.restoreAllMocks());

const spawn = (parent, geometry) => {
  parent.attachChild(geometry);
  return () => geometry.removeFromParent();
};

/** Each makes an edit, and returns how to undo it. */
const EDITS = {
  'a plain box': ({ world, box }) => spawn(world, box()),
  'a box with a control': ({ world, box }) => spawn(world, box().addControl({ update() {} })),
  'a transparent box': ({ world, box, glass }) => spawn(world, box().setMaterial(glass)),
  'a box with a light': ({ world, box }) => spawn(world, box().addLight(new PointLight())),
  'a mirrored box': ({ lone }) => {
    lone.setLocalScale(-1, 1, 1);
    return () => lone.setLocalScale(1, 1, 1);
  },
  'a light on the root': ({ engine }) => {
    const light = new PointLight();
    engine.rootNode.addLight(light);
    return () => engine.rootNode.removeLight(light);
  },
  'a control on the root': ({ engine }) => {
    const control = { update() {} };
    engine.rootNode.addControl(control);
    return () => engine.rootNode.removeControl(control);
  },
  'a second scene': ({ engine, box }) => {
    const scene = new Node().attachChild(box());
    engine.viewPort.attachScene(scene);
    return () => engine.viewPort.detachScene(scene);
  },
  "another material's render state": ({ glass }) => {
    glass.additionalRenderState.set({ depthWrite: false });
    return () => glass.additionalRenderState.set({ depthWrite: undefined });
  },
  "the shared material's colour": ({ material }) => {
    material.set('Color', [0, 1, 0, 1]);
    return () => material.set('Color', [1, 0, 0, 1]);
  },
  'an override on one box': ({ world, box }) =>
    spawn(world, box().addMatParamOverride(new MatParamOverride('Color', [0, 0, 1, 1]))),
};

test.each(Object.entries(EDITS))('%s comes and goes without a look at the still boxes', async (_, edit) => {
  const { engine, mesh, add, draw, errors } = await createEngine();
  const material = (await engine.createMaterial(UNSHADED)).set('Color', [1, 0, 0, 1]);
  const glass = Object.assign(material.clone(), { transparent: true });
  const world = new Node();
  engine.rootNode.attachChild(world);
  const lone = add('lone', glass);
  let looks = 0;
  // Every accessor and method is inherited, so a prototype sees them all.
  const counter = new Proxy(Object.create(Geometry.prototype), {
    get(target, key, receiver) {
      looks++;
      return Reflect.get(target, key, receiver);
    },
  });
  for (let i = 0; i < 500; i++) Object.setPrototypeOf(add('still', material, 0, 0, 0, world), counter);
  await draw();
  expect(looks).toBeGreaterThan(500);

  const read = vi.spyOn(ChildList.prototype, 'read');
  looks = 0;
  for (let round = 0; round < 2; round++) {
    const undo = edit({ engine, world, lone, material, glass, box: () => new Geometry('new', mesh, material) });
    engine.renderFrame(0);
    undo();
    engine.renderFrame(0);
  }
  expect(looks).toBe(0);
  expect(Math.max(0, ...read.mock.results.map(({ value }) => value.length))).toBeLessThan(500);
  await draw();
  expect([engine.stats.triangles, errors]).toEqual([501 * 12, []]);
});
