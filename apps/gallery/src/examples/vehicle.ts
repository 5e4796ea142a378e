import { AmbientLight, Box, Cylinder, DirectionalLight, type Engine, Geometry, Node, Sphere } from '@engine/core';
import { DirectionalLightShadowRenderer } from '@engine/effects';
import { DistanceJoint, HingeJoint, PhysicsAppState, RigidBodyControl, VehicleControl } from '@engine/physics';
import { ChaseCameraAppState, InputAppState, JoyAxisTrigger, TouchTrigger } from '@engine/toolkit';
import type { Example } from '../example.js';
import { matte } from './shared/still-life.js';

async function createCar(engine: Engine): Promise<VehicleControl> {
  const [paint, dark] = await Promise.all([matte(engine, [0.8, 0.08, 0.05]), matte(engine, [0.03, 0.035, 0.05])]);
  const node = new Node('car')
    .attachChild(new Geometry('body', new Box(0.85, 0.25, 1.9), paint))
    .attachChild(new Geometry('cabin', new Box(0.7, 0.25, 0.85), dark).move(0, 0.5, -0.25));
  const car = new VehicleControl({ mass: 900, centerOfMass: [0, -0.4, 0] });
  const [tyre, spoke] = [new Cylinder(2, 20, 0.42, 0.3, { closed: true }), new Box(0.3, 0.06, 0.16)];
  for (const z of [1.25, -1.25]) {
    for (const x of [0.95, -0.95]) {
      const wheel = new Node('wheel').rotate(0, Math.PI / 2, 0);
      node.attachChild(
        wheel.attachChild(new Geometry('tyre', tyre, dark)).attachChild(new Geometry('spoke', spoke, paint)),
      );
      car.addWheel({ spatial: wheel, location: [x, -0.1, z], radius: 0.42, frontWheel: z > 0 });
    }
  }
  engine.rootNode.attachChild(node.move(0, 0.75, 0).addControl(car));
  return car;
}

async function addPlayground(engine: Engine): Promise<void> {
  const colors = [
    [0.2, 0.3, 0.14],
    [0.4, 0.4, 0.42],
    [0.6, 0.33, 0.1],
    [0.1, 0.25, 0.7],
  ];
  const [grass, concrete, wood, blue] = await Promise.all(colors.map((color) => matte(engine, color)));
  const add = (geometry: Geometry, mass: number): RigidBodyControl => {
    const body = new RigidBodyControl({ mass });
    engine.rootNode.attachChild(geometry.addControl(body));
    return body;
  };
  add(new Geometry('ground', new Box(150, 1, 150), grass).move(0, -1, 0), 0);
  add(new Geometry('ramp', new Box(2, 0.5, 4), concrete).move(0, 0.35, 7).rotate(-0.22, 0, 0), 0);

  const crate = new Box(0.4, 0.4, 0.4);
  for (let row = 0; row < 5; row++) {
    for (let x = row / 2 - 2; x <= 2 - row / 2; x++)
      add(new Geometry('crate', crate, wood).move(0.9 * x, 0.4 + 0.8 * row, 18), 8);
  }

  const sweeper = add(new Geometry('sweeper', new Box(3, 0.25, 0.25), blue).move(-7, 0.6, 20), 200);
  new HingeJoint(sweeper, null, { motor: { velocity: 1, maxForce: 8000 } });

  add(new Geometry('post', new Box(0.15, 3, 0.15), concrete).move(-11, 3, 12), 0);
  add(new Geometry('beam', new Box(2.5, 0.15, 0.15), concrete).move(-8.6, 6, 12), 0);
  const ball = new Geometry('ball', new Sphere(16, 24, 0.8), blue).move(-6.5, 1.2, 12);
  new DistanceJoint(add(ball, 150), null, { pivotB: [-6.5, 6, 12], minDistance: 0 });
  const rope = new Geometry('rope', new Cylinder(2, 6, 0.04, 1), concrete);
  const stretch = (): void => {
    const [x, y, z] = ball.worldTranslation;
    rope.setLocalTranslation((x - 6.5) / 2, (y + 6) / 2, (z + 12) / 2).lookAt([x, y, z], [1, 0, 0]);
    rope.setLocalScale(1, 1, Math.hypot(x + 6.5, y - 6, z - 12));
  };
  engine.rootNode.attachChild(rope.addControl({ update: stretch }));
}

/** Drives at the crates until someone takes over. */
class Driver extends InputAppState {
  readonly #car: VehicleControl;
  #isAutomatic = true;
  #steering = 0;

  constructor(car: VehicleControl) {
    super();
    this.#car = car;
    this.input
      .addMapping('Left', 'KeyA', 'ArrowLeft', new JoyAxisTrigger(0, { negative: true }))
      .addMapping('Right', 'KeyD', 'ArrowRight', new JoyAxisTrigger(0))
      .addMapping('Forward', 'KeyW', 'ArrowUp', new JoyAxisTrigger(1, { negative: true }), new TouchTrigger())
      .addMapping('Back', 'KeyS', 'ArrowDown', new JoyAxisTrigger(1))
      .addMapping('Reset', 'KeyR');
  }

  override update(tpf: number): void {
    super.update(tpf);
    if (!this.input.wasPressed('Reset')) return;
    const still = [0, 0, 0];
    Object.assign(this.#car, { physicsLocation: [0, 1, -10], physicsRotation: [0, 0, 0, 1] });
    Object.assign(this.#car, { linearVelocity: still, angularVelocity: still });
  }

  override fixedUpdate(step: number): void {
    const car = this.#car;
    const [pedal, wheel] = [this.input.getAxis('Back', 'Forward'), this.input.getAxis('Right', 'Left')];
    this.#isAutomatic &&= pedal === 0 && wheel === 0 && car.physicsLocation[2] < 16;
    const throttle = this.#isAutomatic ? 1 : pedal;
    const isBraking = throttle * car.forwardSpeed < -0.5;
    car.accelerate(isBraking || Math.abs(car.forwardSpeed) > 25 ? 0 : 1800 * throttle);
    car.brake(isBraking ? 3000 : throttle === 0 ? 500 : 0);
    this.#steering += 6 * step * (wheel * (0.6 / (1 + Math.abs(car.forwardSpeed) / 12)) - this.#steering);
    car.steer(this.#steering);
  }
}

export default {
  title: 'A car',
  description:
    'A vehicle on sprung wheels, with crates, a motor on a hinge and a ball on a rope to drive into. W, A, S, D, the arrows or a gamepad drive, and R puts it back.',
  size: [480, 360],
  time: 2.05,
  keys: { '←': 'KeyA', '→': 'KeyD', Brake: 'KeyS', Drive: 'KeyW', 'Put back': 'KeyR' },
  inputs: [
    {
      label: 'Collision shapes',
      options: ['Hidden', 'Shown'],
      apply(engine: Engine, option: string): void {
        (engine.states.getState(PhysicsAppState) as PhysicsAppState).debugEnabled = option === 'Shown';
      },
    },
  ],
  async setup(engine: Engine): Promise<void> {
    const [physics, car] = await Promise.all([PhysicsAppState.create(), createCar(engine), addPlayground(engine)]);
    const sun = new DirectionalLight({ direction: [-0.5, -0.8, 0.35], color: [1.1, 1.05, 0.95] });
    engine.rootNode.addLight(sun).addLight(new AmbientLight({ color: [0.3, 0.34, 0.42] }));
    engine.rootNode.shadowMode = 'CastAndReceive';
    engine.viewPort.backgroundColor = [0.35, 0.55, 0.85, 1];
    engine.viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 1, shadowZExtend: 40 }));
    const view = { distance: 10, horizontalRotation: 2.3, verticalRotation: 0.3, minHeight: (): number => 0.5 };
    engine.states.attachAll(
      physics,
      new Driver(car),
      new ChaseCameraAppState({ target: car.spatial as Node, ...view }),
    );
  },
} satisfies Example;
