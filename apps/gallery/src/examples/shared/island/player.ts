import { AnimComposer, ArmatureMask, type BlendAction, SkinningControl } from '@engine/animation';
import type { Node } from '@engine/core';
import { AudioNode, InputAppState, JoyAxisTrigger, JoyButtonTrigger, TouchTrigger } from '@engine/toolkit';
import { quat, vec3 } from 'gl-matrix';
import { chime } from '../chime.js';
import type { Island } from './island.js';

const SPEED = 6;
const JUMP_SPEED = 7.5;
const GRAVITY = 20;
const OBSTACLE_RADIUS = 0.7;
const DEEPEST = -0.5;

/** Runs the character over the island, in the directions of the screen. */
export class Player extends InputAppState {
  readonly #hero: Node;
  readonly #island: Island;
  readonly #composer: AnimComposer;
  readonly #hop = new AudioNode(chime([-14, -9], 0.05), { volume: 0.6 });
  readonly #position: vec3 = [0, 0, 0];
  readonly #velocity: vec3 = [0, 0, 0];
  readonly #wish: vec3 = [0, 0, 0];
  readonly #rotation: quat = [0, 0, 0, 1];
  #grounded = true;

  constructor(hero: Node, island: Island) {
    super();
    this.#hero = hero.attachChild(this.#hop);
    this.#island = island;
    this.#composer = hero.getControl(AnimComposer) as AnimComposer;
    const { armature } = hero.getControl(SkinningControl) as SkinningControl;
    this.#composer.makeLayer('Arm', new ArmatureMask(armature).addFromJoint('arm.R'));
    this.input
      .addMapping('Left', 'KeyA', 'ArrowLeft', new JoyAxisTrigger(0, { negative: true }))
      .addMapping('Right', 'KeyD', 'ArrowRight', new JoyAxisTrigger(0))
      .addMapping('Forward', 'KeyW', 'ArrowUp', new JoyAxisTrigger(1, { negative: true }), new TouchTrigger())
      .addMapping('Back', 'KeyS', 'ArrowDown', new JoyAxisTrigger(1))
      .addMapping('Jump', 'Space', new JoyButtonTrigger(0))
      .addMapping('Touch', new TouchTrigger());
    this.reset();
  }

  reset(): void {
    vec3.set(this.#position, 0, this.#island.ground.getHeight(0, 0), 0);
    vec3.zero(this.#velocity);
    this.#hero.setLocalTranslation(this.#position).setLocalRotation(quat.fromEuler(this.#rotation, 0, 30, 0));
    this.#composer.setCurrentAction('Move');
    this.#composer.removeCurrentAction({ layer: 'Arm', transitionLength: 0.2 });
  }

  cheer(): void {
    this.#composer.setCurrentAction('Wave', { layer: 'Arm' });
  }

  override update(tpf: number): void {
    super.update(tpf);
    this.#run(tpf);
    this.#fall(tpf);
    const [x, , z] = this.#velocity;
    const speed = Math.hypot(x, z);
    if (speed > 0.1) this.#hero.setLocalRotation(quat.setAxisAngle(this.#rotation, [0, 1, 0], Math.atan2(x, z)));
    (this.#composer.action('Move') as BlendAction).blendSpace.setValue((2 * speed) / SPEED);
    this.#hero.setLocalTranslation(this.#position);
  }

  #run(tpf: number): void {
    const [position, velocity, wish] = [this.#position, this.#velocity, this.#wish];
    const { left } = this.engine.camera;
    const [right, forward] = [this.input.getAxis('Left', 'Right'), this.input.getAxis('Back', 'Forward')];
    const scale = SPEED / Math.max(Math.hypot(right, forward), 1);
    vec3.set(
      wish,
      scale * (-right * left[0] - forward * left[2]),
      velocity[1],
      scale * (forward * left[0] - right * left[2]),
    );
    vec3.lerp(velocity, velocity, wish, 1 - Math.exp(-10 * tpf));

    let [x, z] = [position[0] + velocity[0] * tpf, position[2] + velocity[2] * tpf];
    for (const [footX, , footZ] of this.#island.obstacles) {
      const push = Math.max(OBSTACLE_RADIUS / Math.hypot(x - footX, z - footZ) - 1, 0);
      x += push * (x - footX);
      z += push * (z - footZ);
    }
    if (this.#island.ground.getHeight(x, z) > DEEPEST) vec3.set(position, x, position[1], z);
  }

  #fall(tpf: number): void {
    const [position, velocity] = [this.#position, this.#velocity];
    if (this.#grounded && (this.input.wasPressed('Jump') || this.input.wasReleased('Touch'))) {
      this.#grounded = false;
      velocity[1] = JUMP_SPEED;
      this.#hop.playInstance();
    }
    const floor = this.#island.ground.getHeight(position[0], position[2]);
    position[1] += (velocity[1] - (GRAVITY * tpf) / 2) * tpf;
    velocity[1] -= GRAVITY * tpf;
    this.#grounded ||= position[1] <= floor && velocity[1] < 0;
    if (this.#grounded) velocity[1] = 0;
    position[1] = this.#grounded ? floor : Math.max(position[1], floor);
  }
}
