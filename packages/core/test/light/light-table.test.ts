import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import {
  AmbientLight,
  DirectionalLight,
  InvalidArgumentError,
  LightControl,
  LightProbe,
  Node,
  PointLight,
  SpotLight,
} from '../../src/index.js';
import { Dice } from '../support/dice.js';
import { createEngine } from '../support/headless-engine.js';

async function litScene() {
  const fixture = await createEngine();
  const material = await fixture.engine.createMaterial('Common/MatDefs/Light/Lighting.j3md');
  /** The ids of the lights that a shader visits at a point, found as Lights.glsllib finds them. */
  const visited = (geometry, point) => {
    const { draw, lights } = fixture.instances().find((instance) => instance.geometry === geometry);
    const words = new Float32Array(draw.bindGroups[0].buffers.g_Lights.bytes.buffer);
    const ids = [];
    for (let group = words[lights * 4 + 6]; group >= 0; group = words[group * 4 + 3]) {
      const [density, size, start] = words.subarray(group * 4);
      if (density < 0) {
        for (let i = 0; i < size; i++) ids.push(words[(start + 4 * i + 3) * 4]);
        continue;
      }
      const [x, y, z] = point.map((value) => BigInt(Math.floor(value * density)));
      const mixed = BigInt.asUintN(32, x * 0x2c1b3c6dn + y * 0x297a2d39n + z * 0x632be5abn);
      const bucket = start + Number((mixed ^ (mixed >> 15n)) & BigInt(size));
      for (let at = words[bucket]; at < words[bucket + 1]; at++) ids.push(words[(words[at] + 3) * 4]);
    }
    return ids;
  };
  return { ...fixture, material, visited };
}

function reaches(light, point) {
  if (light instanceof DirectionalLight) return true;
  const offset = vec3.subtract([], point, light.position);
  const inRange = vec3.length(offset) < (light.radius ?? light.spotRange) || light.radius === 0;
  return inRange && (!light.direction || vec3.angle(offset, light.direction) < light.spotOuterAngle);
}

test('a point visits every light that reaches it, once, and few others', async () => {
  const { engine, add, draw, material, visited } = await litScene();
  const dice = new Dice(5);
  const place = () => [dice.number(-40, 40), dice.number(-3, 3), dice.number(-40, 40)];
  const lights = Array.from({ length: 1000 }, (_, i) => {
    const reach = i % 100 === 0 ? dice.number(10, 60) : dice.number(0.5, 3);
    if (i % 3) return new PointLight({ position: place(), radius: reach });
    const spotOuterAngle = dice.number(0.1, Math.PI / 2);
    return new SpotLight({ position: place(), direction: dice.direction(), spotRange: reach, spotOuterAngle });
  });
  lights.push(new DirectionalLight(), new PointLight(), new PointLight({ position: [1e9, 0, 0], radius: 1 }));
  const room = new Node();
  engine.rootNode.attachChild(room);
  for (const [i, light] of lights.entries()) (i % 4 ? engine.rootNode : room).addLight(light);
  room.addLight(lights[1]);
  const box = add('box', material, 0, 0, 0, room);

  for (let round = 0; round < 3; round++) {
    await draw();
    let visits = 0;
    for (let i = 0; i < 150; i++) {
      const point = place();
      const ids = visited(box, point);
      expect(new Set(ids).size).toBe(ids.length);
      const due = lights.filter((light) => light.enabled && reaches(light, point));
      expect(due.filter(({ id }) => !ids.includes(id))).toEqual([]);
      expect(lights.filter(({ id, enabled }) => !enabled && ids.includes(id))).toEqual([]);
      visits += ids.length;
    }
    expect(visits / 150).toBeLessThan(lights.length / 40);
    for (const light of lights.slice(0, 500)) {
      vec3.copy(light.position, place());
      light.enabled = dice.number() < 0.8;
    }
  }
});

test('lights stay in their subtree, add no pipeline or draw, and cost nothing while still', async () => {
  const { engine, add, draw, material, visited, instances } = await litScene();
  const [inside, outside] = [add('inside', material), add('outside', material)];
  engine.rootNode.addLight(new AmbientLight({ color: [0.25, 0, 0] }));
  await draw();
  const { pipelines } = engine.stats;
  inside.addLight(new AmbientLight({ color: [0.5, 0, 0] }));
  for (let i = 0; i < 100; i++) inside.addLight(new PointLight({ radius: 1 }));
  await draw();
  expect([visited(inside, [0, 0, 0]).length, visited(outside, [0, 0, 0]).length]).toEqual([100, 0]);
  expect(
    instances()
      .map(({ ambient }) => ambient[0])
      .sort(),
  ).toEqual([0.25, 0.75]);
  await draw();
  expect(engine.stats).toMatchObject({ pipelines, drawCalls: 1, uploadedBytes: 0 });
});

test('a walk over probes goes from the innermost out, and past nodes that have none', async () => {
  const { engine, add, draw, material, instances } = await litScene();
  const nodes = [engine.rootNode, new Node(), new Node(), new Node()];
  for (const [i, node] of nodes.entries()) nodes[i - 1]?.attachChild(node.addLight(new AmbientLight()));
  add('box', material, 0, 0, 0, nodes[3]);
  const walked = async () => {
    await draw();
    const [{ draw: recorded, lights }] = instances();
    const words = new Float32Array(recorded.bindGroups[0].buffers.g_Lights.bytes.buffer);
    const steps = [];
    for (let set = lights; set >= 0; set = words[set * 4 + 14]) {
      const [count, first] = words.subarray(set * 4 + 12);
      steps.push(Array.from({ length: count }, (_, i) => words[(first + 4 * i + 3) * 4]));
    }
    return steps;
  };
  const [outer, inner, later] = [0, 1, 2].map(() => new LightProbe());
  expect(await walked()).toEqual([[]]);
  nodes[0].addLight(outer);
  nodes[2].addLight(inner).addLight(later);
  expect(await walked()).toEqual([[later.mapId, inner.mapId], [outer.mapId]]);
  inner.enabled = later.enabled = false;
  expect(await walked()).toEqual([[outer.mapId]]);
});

test('beyond 4,096 lights there is one warning, and the weakest are left out', async () => {
  const { engine, add, draw, material, visited } = await litScene();
  const warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  const lights = Array.from({ length: 4099 }, () => new PointLight({ radius: 2 }));
  lights[7].color = [0.1, 0.1, 0.1];
  lights[8].radius = 0.5;
  lights[9].color = [0, 0, 1];
  const sun = new DirectionalLight({ color: [0.01, 0.01, 0.01] });
  lights[4098] = sun;
  for (const light of lights) engine.rootNode.addLight(light);
  const box = add('box', material);
  await draw();
  lights[0].position[0] = 0.1;
  await draw();
  const ids = new Set(visited(box, [0, 0, 0]));
  expect(lights.flatMap(({ id }, i) => (ids.has(id) ? [] : i))).toEqual([7, 8, 9]);
  expect(warnings).toEqual([expect.stringMatching(/4099 lights, and the limit is 4096/)]);
});

test.each([
  [() => new PointLight({ radius: -1 }), /radius must be zero or more, not -1/],
  [() => new SpotLight({ spotRange: Number.NaN }), /range must be zero or more/],
  [() => new SpotLight({ direction: [0, 0, 0] }), /direction must not be zero/],
  [() => new DirectionalLight({ direction: [0, 0, 0] }), /direction must not be zero/],
  [() => new LightProbe({ radius: -2 }), /radius must be zero or more/],
  [() => new LightProbe({ extents: [1, -1, 1] }), /extents must be zero or more/],
  [() => new LightProbe({ rotation: 1.5 }), /rotation must be 4 finite numbers/],
  [() => new LightControl(undefined), /needs the Light/],
])('bad input is a named error: %#', (make, message) => {
  expect(make).toThrow(InvalidArgumentError);
  expect(make).toThrow(message);
});

test('a LightControl follows its spatial in the frame that it moves, and a clone moves the cloned light', async () => {
  const { engine } = await createEngine();
  const light = new SpotLight();
  const lamp = new Node('lamp').setLocalTranslation(0, 0, -2).addControl(new LightControl(light));
  const car = new Node('car').attachChild(lamp).addLight(light);
  const copy = car.clone().setLocalTranslation(0, 5, 0);
  lamp.addControl({ update: () => car.rotate(0, Math.PI / 2, 0) });
  engine.rootNode.attachChild(car).attachChild(copy);
  engine.renderFrame(0);
  expect(vec3.distance(light.position, [-2, 0, 0]) + vec3.distance(light.direction, [-1, 0, 0])).toBeLessThan(1e-5);
  expect(copy.localLights[0].position).toEqual([0, 5, -2]);
});
