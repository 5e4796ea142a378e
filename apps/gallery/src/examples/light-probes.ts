import { Box, type Engine, Geometry, Node, Sphere } from '@engine/core';
import { EnvironmentCamera } from '@engine/effects';
import type { ReadonlyVec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { matte, unlit } from './shared/still-life.js';

/** A room that is open to the front, whose walls glow. */
async function buildRoom(engine: Engine, left: ReadonlyVec3, right: ReadonlyVec3): Promise<Node> {
  const parts: [Box, ReadonlyVec3, ReadonlyVec3][] = [
    [new Box(0.02, 2, 2), [-2, 0, 0], left],
    [new Box(0.02, 2, 2), [2, 0, 0], right],
    [new Box(2, 2, 0.02), [0, 0, -2], [0.15, 0.15, 0.15]],
    [new Box(0.3, 1.2, 0.02), [0.9, -0.8, -1.95], [1, 1, 1]],
    [new Box(2, 0.02, 2), [0, 2, 0], [1, 1, 1]],
  ];
  const room = new Node('room');
  for (const [mesh, place, color] of parts) {
    room.attachChild(new Geometry('wall', mesh, await unlit(engine, color)).setLocalTranslation(place));
  }
  return room;
}

export default {
  title: 'Light probes',
  description:
    'Each room is photographed into a probe, which then lights what is in it. The floors mirror their walls.',
  async setup(engine: Engine): Promise<void> {
    const { rootNode, camera } = engine;
    const environment = new EnvironmentCamera(engine);
    const mirror = (await matte(engine, [0.7, 0.7, 0.7])).set('Metallic', 1).set('Roughness', 0.1);
    const white = await matte(engine, [0.9, 0.9, 0.9]);
    const sphere = new Sphere(24, 48, 0.7);
    const rooms = [
      (await buildRoom(engine, [1, 0.1, 0.05], [0.1, 0.9, 0.1])).move(-2.5, 0, 0),
      (await buildRoom(engine, [0.1, 0.25, 1], [1, 0.7, 0.05])).move(2.5, 0, 0),
    ];
    for (const room of rooms) {
      const position = room.localTranslation;
      rootNode.attachChild(room).addLight(environment.makeProbe(room, { position, extents: [2, 2, 2] }));
      const contents = new Node('contents').setLocalTranslation(position);
      contents.attachChild(new Geometry('floor', new Box(2, 0.02, 2), mirror).move(0, -2, 0));
      contents.attachChild(new Geometry('mirror ball', sphere, mirror).move(-0.8, -0.3, 0.6));
      contents.attachChild(new Geometry('white ball', sphere, white).move(0.9, 0.6, 0.6));
      rootNode.attachChild(contents);
    }
    camera.setLocation(0, 1, 11.5).lookAt([0, -0.2, 0]);
  },
} satisfies Example;
