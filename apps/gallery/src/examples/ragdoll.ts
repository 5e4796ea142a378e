import { AnimComposer } from '@engine/animation';
import { Box, type Engine, Geometry, type Node, type Ray, rayFromPointer } from '@engine/core';
import {
  type BoneLimits,
  KinematicRagdollControl,
  PhysicsAppState,
  RagdollBone,
  RigidBodyControl,
} from '@engine/physics';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { createCharacter } from './shared/character/index.js';
import { addDaylight, matte } from './shared/still-life.js';

const KNEE: BoneLimits = { axis: [1, 0, 0], lowerLimit: 0, upperLimit: 2.3 };
const ELBOW: BoneLimits = { axis: [1, 0, 0], lowerLimit: -2.3, upperLimit: 0 };
const SHOULDER: BoneLimits = { swing: 2, twist: 0.8 };
const LIMITS = {
  'shin.L': KNEE,
  'shin.R': KNEE,
  'forearm.L': ELBOW,
  'forearm.R': ELBOW,
  'arm.L': SHOULDER,
  'arm.R': SHOULDER,
  chest: { swing: 0.4, twist: 0.3 },
};

/** Walks on the spot until it is struck, lies for a while, and gets up. */
class Stuntman {
  readonly #ragdoll = new KinematicRagdollControl({ limits: LIMITS });
  #secondsDown = 0;

  constructor(figure: Node) {
    figure.addControl(this.#ragdoll).addControl(this);
    figure.getControl(AnimComposer)?.setCurrentAction('Walk');
  }

  strike(joint: string, impulse: ReadonlyVec3): void {
    this.#secondsDown = 0;
    this.#ragdoll.setRagdollMode();
    this.#ragdoll.getBone(joint).applyImpulse(impulse);
  }

  update(tpf: number): void {
    if (this.#ragdoll.mode !== 'Ragdoll') return;
    this.#secondsDown += tpf;
    if (this.#secondsDown > 3.5) this.#ragdoll.blendToKinematicMode(0.8);
  }
}

export default {
  title: 'Ragdolls',
  description: 'Press on a figure to knock it over. After a while it blends back to its animation, where it lies.',
  time: 0.6,
  async setup(engine: Engine): Promise<void> {
    const { canvas, rootNode } = engine;
    const physics = await PhysicsAppState.create();
    engine.states.attach(physics);
    addDaylight(engine);
    engine.camera.setLocation(1.2, 2.2, 4.4).lookAt([0.1, 0.7, -0.3]);

    const floor = new Geometry('floor', new Box(30, 0.5, 30), await matte(engine, [0.3, 0.32, 0.36])).move(0, -0.5, 0);
    const bench = new Geometry('bench', new Box(0.6, 0.22, 0.25), await matte(engine, [0.6, 0.33, 0.1]));
    rootNode.attachChild(floor.addControl(new RigidBodyControl({ mass: 0 })));
    rootNode.attachChild(bench.move(0, 0.22, -0.6).addControl(new RigidBodyControl({ mass: 40 })));

    const stuntmen = new Map<unknown, Stuntman>();
    const shirts = [
      [0.1, 0.3, 0.85],
      [0.8, 0.16, 0.08],
      [0.1, 0.55, 0.2],
    ];
    for (const [i, shirt] of shirts.entries()) {
      const figure = await createCharacter(engine, shirt);
      rootNode.attachChild(figure.move(1.6 * (i - 1), 0, 0));
      stuntmen.set(figure, new Stuntman(figure));
    }
    const [, middle, right] = stuntmen.values();
    middle.strike('chest', [0, 0, -110]);
    right.strike('shin.R', [20, 10, -45]);

    const shoot = ({ origin, direction }: Ray): void => {
      const hit = physics.physicsSpace.rayTestClosest(origin, vec3.scaleAndAdd([], origin, direction, 100));
      if (!(hit?.object instanceof RagdollBone)) return;
      stuntmen.get(hit.spatial)?.strike(hit.object.joint.name, vec3.scale([], direction, 12 * hit.object.mass));
    };
    if ('ownerDocument' in canvas)
      canvas.addEventListener('pointerdown', (event) => shoot(rayFromPointer(engine, event)));
  },
} satisfies Example;
