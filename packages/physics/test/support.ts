import { Armature, Joint, SkinningControl, setJointWeights } from '@engine/animation';
import { Box, Engine, Geometry, Mesh, Node, Spatial } from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { expect, onTestFinished } from 'vitest';
import {
  PhysicsAppState,
  PhysicsControl,
  PhysicsJoint,
  PhysicsSpace,
  RigidBodyControl,
  SphereCollisionShape,
  VehicleControl,
} from '../src/index.js';

export { Dice, expectNear } from '../../core/test/support/dice.js';

// These lead to all of Jolt's memory, which must be neither compared nor printed.
for (const Type of [PhysicsControl, PhysicsJoint, PhysicsSpace, Spatial]) {
  expect.addEqualityTesters([(a, b) => (a instanceof Type && b instanceof Type ? a === b : undefined)]);
  Type.prototype.toJSON = function () {
    return `${this.constructor.name} ${(this.spatial ?? this).name}`;
  };
}

export const G = 9.81;
export const STEP = 1 / 60;

/** An engine with physics, which draws nothing. The test fails on an engine error that it does not take from `errors`. */
export async function createWorld(options = {}) {
  const engine = await Engine.create({ canvas: headlessCanvas(8, 8), drivers: [headless()] });
  engine.viewPort.area = { width: 0 };
  const errors = [];
  engine.on('error', (error) => errors.push(error));
  const state = await PhysicsAppState.create({ maxBodies: 100, ...options });
  engine.states.attach(state);
  onTestFinished(() => {
    engine.dispose();
    expect(errors).toEqual([]);
  });
  const add = (spatial, control) => {
    engine.rootNode.attachChild(spatial.addControl(control));
    return control;
  };
  const box = (half, at, options = {}) =>
    add(new Geometry('box', new Box(...half)).move(...at), new RigidBodyControl(options));
  return {
    engine,
    errors,
    state,
    space: state.physicsSpace,
    add,
    box,
    ball: (radius, at, options = {}) =>
      add(new Node('ball').move(...at), new RigidBodyControl({ shape: new SphereCollisionShape(radius), ...options })),
    /** Its top is at y = 0. */
    floor: (options = {}) => box([200, 1, 200], [0, -1, 0], { mass: 0, ...options }),
    run(seconds, rate = 60) {
      for (let frame = Math.round(seconds * rate); frame > 0; frame--) engine.renderFrame(1 / rate);
    },
  };
}

/** 1,000 kg, 4 m long, with 2.6 m between its axles. */
export function createCar(wheelOptions = {}) {
  const node = new Node('car').attachChild(new Geometry('chassis', new Box(0.9, 0.3, 2))).move(0, 0.8, 0);
  const car = new VehicleControl({ centerOfMass: [0, -0.3, 0] });
  for (const z of [1.3, -1.3]) {
    for (const x of [0.9, -0.9]) {
      const spatial = new Geometry('wheel', new Box(0.4, 0.4, 0.1)).rotate(0, Math.PI / 2, 0);
      node.attachChild(spatial);
      car.addWheel({ spatial, location: [x, -0.2, z], radius: 0.4, frontWheel: z > 0, ...wheelOptions });
    }
  }
  node.addControl(car);
  return { node, car };
}

/** A skinned column of three boxes, each 0.6 high, on the joints "leg", "body" and "head". It stands on y = 0. */
export function createPuppet() {
  const joints = ['leg', 'body', 'head'].map((name, i) => new Joint(name, { translation: [0, i ? 0.6 : 0, 0] }));
  joints[0].addChild(joints[1].addChild(joints[2]));
  const part = new Box(0.15, 0.29, 0.15);
  const [points, triangles] = [[...part.readPositions()], [...part.readTriangles()]];
  const mesh = new Mesh()
    .setBuffer(
      'Position',
      3,
      joints.flatMap((_, j) => points.map((x, i) => (i % 3 === 1 ? x + 0.3 + 0.6 * j : x))),
    )
    .setIndices(joints.flatMap((_, j) => triangles.map((index) => index + j * part.vertexCount)));
  const indices = joints.flatMap((_, j) => Array(part.vertexCount).fill(j));
  setJointWeights(mesh, { indices, weights: indices.map(() => 1) });
  const node = new Node('puppet').attachChild(new Geometry('skin', mesh));
  return { node: node.addControl(new SkinningControl(new Armature(joints))), joints };
}
