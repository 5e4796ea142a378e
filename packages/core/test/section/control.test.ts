import { expect, test } from 'vitest';
import {
  BatchNode,
  Box,
  createCapMaterial,
  InvalidArgumentError,
  Material,
  Node,
  PointLight,
  SectionBox,
  SectionControl,
  SectionPlane,
} from '../../src/index.js';
import { createEngine, defineTint, UNSHADED } from '../support/headless-engine.js';
import { startOnDemand } from '../support/on-demand.js';
import { areaOf, capsOf, material, section, solid } from './support.js';

const isCut = ({ draw }) => Boolean(draw.bindGroups[1]?.buffers.m_SectionPlanes);

test('cut objects still batch, and moving, adding or switching a cutter makes no pipeline', async () => {
  const { engine, add, draw, errors, instances, factory } = await createEngine();
  const plane = new SectionPlane().move(0, 0, 3);
  const control = new SectionControl({ cutters: [plane], cap: createCapMaterial() });
  engine.rootNode.addControl(control);
  const unshaded = await engine.createMaterial(UNSHADED);
  for (const x of [-1.5, 0, 1.5]) add('box', unshaded.clone(), x);
  expect((await draw()).draws).toHaveLength(1);
  expect(instances().map(isCut)).toEqual([true, true, true]);
  const { pipelines } = engine.stats;
  const drawsAfter = (edit) => {
    edit();
    engine.renderFrame(0);
    return factory.driver.lastFrame.draws.length;
  };
  expect(drawsAfter(() => plane.move(0, 0, -3))).toBe(4);
  expect(drawsAfter(() => Object.assign(control, { cutters: [plane, new SectionBox()] }))).toBe(2);
  expect(drawsAfter(() => Object.assign(plane, { enabled: false }))).toBe(1);
  await engine.ready();
  expect([engine.stats.pipelines, errors]).toEqual([pipelines, []]);
});

test('the sky, siblings and parts that inherit nothing are not cut, in a BatchNode either', async () => {
  const { engine, add, draw, instances } = await createEngine();
  const [batch, model] = [new BatchNode('all'), new Node()];
  const tint = new Material(defineTint());
  engine.rootNode.attachChild(batch.attachChild(model));
  add('cut', tint, 0, 0, 0, model);
  add('sky', tint, 0, 0, 0, model).queueBucket = 'Sky';
  add('whole', tint, 0, 0, 0, model).addControl(new SectionControl({ inherit: false }));
  add('sibling', tint, 0, 0, 0, batch);
  batch.batch();
  const control = new SectionControl({ cutters: [new SectionPlane()], cap: 'None' });
  model.addControl(control);
  const cutNames = async () => (await draw()) && instances().flatMap((each) => (isCut(each) ? each.geometry.name : []));
  await draw();
  expect(await cutNames()).toEqual(['cut']);
  model.removeControl(control);
  await draw();
  expect(await cutNames()).toEqual([]);
  expect([...model].filter((each) => each.isStandIn)).toEqual([]);
});

test('the nearest choice of cap wins, and a cap inherits what its solid does', () => {
  const [red, blue] = [createCapMaterial(), createCapMaterial({ color: 'blue' })];
  const [a, b, c, d] = [0, 3, 6, 9].map((x) => solid(new Box(1, 1, 1)).move(x, 0, 0));
  const lamp = new PointLight();
  const group = new Node().attachChild(b).attachChild(c).attachChild(d).addLight(lamp);
  group.shadowMode = 'Cast';
  const { root, control } = section([new SectionPlane()], a, group);
  control.setCap(group, blue).setCap(c, 'None').setCap(d, 'Own').cap = red;
  const caps = capsOf(root).sort((one, other) => one.worldTranslation[0] - other.worldTranslation[0]);
  expect(caps.map((cap) => [red, blue, material].indexOf(cap.material))).toEqual([0, 1, 2]);
  expect([caps[1].shadowMode, caps[1].worldLights, caps[0].worldLights]).toEqual(['Cast', [lamp], []]);
});

test('caps are not counted or cloned, and a clone has its own cutter', () => {
  const [plane, part] = [new SectionPlane('plane'), solid(new Box(1, 1, 1))];
  const { root, control } = section([plane], part, plane);
  control.setCap(part, createCapMaterial());
  expect([areaOf(root), root.triangleCount]).toEqual([4, 12]);
  const clone = root.clone();
  plane.move(0, 0, 5);
  expect([areaOf(root), areaOf(clone)]).toEqual([0, 4]);
  expect(capsOf(clone)[0].material.def.name).toBe('Cap');
  expect(areaOf(clone.detachAllChildren().attachChild(part))).toBe(4);
});

test("a geometry's caps go wherever it does", async () => {
  const { engine, add, draw, drawnNames } = await createEngine();
  const box = add('box', material).addControl(new SectionControl({ cutters: [new SectionPlane()] }));
  await draw();
  expect(drawnNames().sort()).toEqual(['box', 'box-cap']);
  box.removeFromParent();
  await draw();
  expect([drawnNames(), engine.rootNode.children.length]).toEqual([[], 0]);
});

test('bad input is refused by name', () => {
  const boxes = (count) => Array.from({ length: count }, () => new SectionBox());
  for (const [make, message] of [
    [() => new SectionControl({ cutters: new SectionPlane() }), /array of SectionPlane/],
    [() => new SectionControl({ cutters: boxes(5) }), /30 planes.*limit is 24/],
    [() => new SectionControl({ cap: 'red' }), /createCapMaterial/],
    [() => new SectionBox('', 'inside'), /Inside, Outside/],
    [() => createCapMaterial({ colour: 'red' }), /"colour"/],
    [() => section([]).root.addControl(new SectionControl()), /already/],
    [() => capsOf(section(boxes(3), section(boxes(3)).root).root), /36 planes/],
  ]) {
    expect(make).toThrow(InvalidArgumentError);
    expect(make).toThrow(message);
  }
});

test('on demand, a frame is drawn when a cutter moves, and only then', async () => {
  const { engine, add, draw } = await createEngine();
  const plane = new SectionPlane();
  add('box', material).addControl(new SectionControl({ cutters: [plane], cap: 'None' }));
  await draw();
  const drawnIn = await startOnDemand(engine);
  expect(await drawnIn(10)).toBe(0);
  plane.move(0, 0, 0.1);
  expect(await drawnIn(10)).toBeGreaterThan(0);
  expect(await drawnIn(10)).toBe(0);
});
