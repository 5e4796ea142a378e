import { type Engine, Node } from '@engine/core';
import {
  BoxCollisionShape,
  CapsuleCollisionShape,
  CharacterControl,
  CylinderCollisionShape,
  GhostControl,
  HeightfieldCollisionShape,
  HullCollisionShape,
  PhysicsAppState,
  RigidBodyControl,
} from '@engine/physics';
import type { ScreenshotScene } from '@engine/testing/screenshot';

// The debug state alone: one object of each colour, and the pins of their contacts.
export default {
  size: [400, 300],
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const physics = await PhysicsAppState.create();
    physics.debugEnabled = true;
    engine.states.attach(physics);
    const add = (control: object, x: number, y: number, z: number): void =>
      void engine.rootNode.attachChild(new Node().move(x, y, z).addControl(control));
    const hills = Array.from({ length: 25 }, (_, i) => (i === 0 ? 1.5 : i === 4 ? 0.7 : 0));
    add(new RigidBodyControl({ mass: 0, shape: new HeightfieldCollisionShape(hills, [2, 1, 2]) }), 0, 0, 0);
    add(new RigidBodyControl({ shape: new BoxCollisionShape([0.5, 0.5, 0.5]) }), -2, 0.5, 1.5);
    add(new RigidBodyControl({ shape: new CapsuleCollisionShape(0.4, 1, 'x'), allowSleep: false }), 0.3, 0.4, 2.5);
    add(new RigidBodyControl({ kinematic: true, shape: new CylinderCollisionShape(0.5, 1, 'y') }), 0, 1.5, -2);
    add(new GhostControl({ shape: new HullCollisionShape([0, 1, 0, -1, 0, 0, 1, 0, 0, 0, 0, 1]) }), -2, 1.8, 0);
    add(new CharacterControl({ radius: 0.4 }), 2.3, 0, 1);
    engine.camera.setLocation(2, 4, 8).lookAt([0, 0.3, 0]);
  },
} satisfies ScreenshotScene;
