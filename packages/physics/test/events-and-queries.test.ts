import { Node } from '@engine/core';
import { quat } from 'gl-matrix';
import { expect, test } from 'vitest';
import { BoxCollisionShape, CharacterControl, GhostControl, SphereCollisionShape } from '../src/index.js';
import { createWorld, expectNear } from './support.js';

function listen(source) {
  const log = [];
  source.addCollisionListener(({ nodeB }) => log.push(`+${nodeB.name}`));
  source.addSeparationListener(({ nodeB }) => log.push(`-${nodeB.name}`));
  return log;
}

test('a collision tells each side where, which way and how hard', async () => {
  const { ball, run, space } = await createWorld({ gravity: [0, 0, 0] });
  const [a, b] = [ball(0.5, [-2, 0, 0], { mass: 2, linearVelocity: [3, 0, 0] }), ball(0.5, [0, 0, 0], { mass: 6 })];
  const events = [];
  const stop = [space, a, b].map((source) => source.addCollisionListener((event) => events.push(event)));
  run(1);
  expect(events).toHaveLength(3);
  for (const own of [a, b]) {
    const { objectB, position, normal, appliedImpulse } = events.findLast(({ objectA }) => objectA === own);
    expect(objectB).toBe(own === a ? b : a);
    // The reduced mass times the speed.
    expectNear([...position, ...normal, appliedImpulse], [-0.5, 0, 0, own === a ? -1 : 1, 0, 0, 1.5 * 3], 0.06);
  }
  for (const each of stop) each();
  a.physicsLocation = [-2, 0, 0];
  a.linearVelocity = [9, 0, 0];
  run(1);
  expect(events).toHaveLength(3);
});

test('a touch lasts through sleep, and ends with a jump or a removal', async () => {
  const { ball, floor, run } = await createWorld();
  const ground = floor();
  const body = ball(0.5, [0, 1, 0]);
  const log = listen(body);
  run(2);
  expect([log.splice(0), body.isActive]).toEqual([['+box'], false]);
  body.applyImpulse([0, 3, 0]);
  run(2);
  expect(log.splice(0)).toEqual(['-box', '+box']);
  ground.spatial.removeFromParent();
  run(0.1);
  expect(log).toEqual(['-box']);
});

test('a listener may remove and add bodies, and one that throws disturbs nothing', async () => {
  const { ball, errors, floor, run, space } = await createWorld();
  const ground = floor();
  let count = 0;
  ball(0.5, [0, 0.6, 0]);
  ground.addCollisionListener(() => {
    throw new Error('mine');
  });
  ground.addCollisionListener(({ nodeB }) => {
    nodeB.removeFromParent();
    if (++count < 5) ball(0.5, [count, 0.6, 0]);
  });
  run(2);
  expect([count, space.objects, errors.splice(0).map(({ message }) => message)]).toEqual([
    5,
    [ground],
    Array(5).fill('mine'),
  ]);
});

test('a ghost stops nothing, and knows of bodies, sleepers and characters that come and go', async () => {
  const { add, ball, floor, run } = await createWorld();
  floor();
  const zone = add(new Node('zone').move(0, 1.1, 0), new GhostControl({ shape: new BoxCollisionShape([1, 1, 1]) }));
  const log = listen(zone);
  const body = ball(0.3, [0, 4, 0.6]);
  const hero = add(new Node('hero').move(-4, 0, -0.5), new CharacterControl());
  const heard = listen(hero);
  run(3);
  expect([log.splice(0), zone.overlappingObjects, body.isActive]).toEqual([['+ball'], [body], false]);
  hero.walkDirection = [4, 0, 0];
  run(2);
  expect([log.splice(0), heard]).toEqual([
    ['+hero', '-hero'],
    ['+box', '+zone', '-zone'],
  ]);
  hero.walkDirection = [0, 0, 0];
  zone.spatial.move(4, 0, 0);
  expect(zone.overlappingObjects).toEqual([hero]);
  run(0.1);
  expect(log.sort()).toEqual(['+hero', '-ball']);
});

test('rays, sweeps and overlaps find what geometry says, before any frame', async () => {
  const { add, ball, box, space } = await createWorld();
  const near = ball(1, [5, 0, 0]);
  const far = box([1, 1, 1], [10, 0, 0], { mass: 0, collisionGroup: 4 });
  const ghost = add(new Node().move(2, 0, 0), new GhostControl({ shape: new SphereCollisionShape(0.9) }));
  const [from, to] = [
    [0, 0.6, 0],
    [20, 0.6, 0],
  ];
  const objectsOf = (hits) => hits.map(({ object }) => object);

  const [hit] = space.rayTest(from, to);
  expectNear(
    [...hit.position, ...hit.normal, hit.distance, hit.hitFraction],
    [4.2, 0.6, 0, -0.8, 0.6, 0, 4.2, 0.21],
    1e-4,
  );
  expect(space.rayTestClosest(to, from)).toMatchObject({ object: far, spatial: far.spatial });
  expect(
    [{}, { ignore: near }, { groups: 1 }, { ghosts: true }].map((options) =>
      objectsOf(space.rayTest(from, to, options)),
    ),
  ).toEqual([[near, far], [far], [near], [ghost, near, far]]);
  expect([
    space.rayTest(from, from),
    space.rayTest(from, [4, 0.6, 0]),
    objectsOf(space.rayTest([5, 0, 0], to)),
  ]).toEqual([[], [], [far]]);

  const swept = space.sweepTest(new SphereCollisionShape(0.5), [0, 0, 0], [20, 0, 0]);
  expectNear(
    swept.flatMap(({ distance, position, normal }) => [distance, position[0], normal[0]]),
    [3.5, 4, -1, 8.5, 9, -1],
    2e-3,
  );

  const rod = new BoxCollisionShape([0.1, 2, 0.1]);
  expect(space.overlapTest(rod, [7.5, 0, 0])).toEqual([]);
  const lying = space.overlapTest(rod, [7.5, 0, 0], { rotation: quat.fromEuler([], 0, 0, 90) });
  expectNear(
    lying.map(({ depth }) => depth),
    [0.5, 0.5],
    2e-3,
  );
});
