import { AnimComposer, ArmatureMask, type BlendAction, SkinningControl } from '@engine/animation';
import type { Node } from '@engine/core';
import type { TerrainQuad } from '@engine/effects';
import { CharacterControl } from '@engine/physics';
import { AudioNode, InputAppState, JoyAxisTrigger, JoyButtonTrigger, TouchTrigger } from '@engine/toolkit';
import { vec3 } from 'gl-matrix';
import { chime } from '../chime.js';

const SPEED = 6;
const DEEPEST = 0.5;

/** Runs the character over the island, in the directions of the screen. */
export class Player extends InputAppState {
  // Twice the gravity makes a jump feel brisk.
  readonly #walker = new CharacterControl({ radius: 0.35, height: 1.8, jumpSpeed: 7.5, gravityFactor: 2 });
  readonly #ground: TerrainQuad;
  readonly #composer: AnimComposer;
  readonly #hop = new AudioNode(chime([-14, -9], 0.05), { volume: 0.6 });

  constructor(hero: Node, ground: TerrainQuad) {
    super();
    hero.attachChild(this.#hop).addControl(this.#walker);
    this.#ground = ground;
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
    this.#walker.warp([0, this.#ground.getHeight(0, 0), 0]);
    this.#walker.walkDirection = [0, 0, 0];
    this.#walker.viewDirection = [1, 0, Math.sqrt(3)];
    this.#composer.setCurrentAction('Move');
    this.#composer.removeCurrentAction({ layer: 'Arm', transitionLength: 0.2 });
  }

  cheer(): void {
    this.#composer.setCurrentAction('Wave', { layer: 'Arm' });
  }

  override update(tpf: number): void {
    super.update(tpf);
    const walker = this.#walker;
    this.#run(tpf);
    if ((this.input.wasPressed('Jump') || this.input.wasReleased('Touch')) && walker.jump()) this.#hop.playInstance();
    const speed = vec3.length(walker.walkDirection);
    if (speed > 0.1) walker.viewDirection = walker.walkDirection;
    (this.#composer.action('Move') as BlendAction).blendSpace.setValue((2 * speed) / SPEED);
  }

  #run(tpf: number): void {
    const { walkDirection, physicsLocation } = this.#walker;
    const { left } = this.engine.camera;
    const [right, forward] = [this.input.getAxis('Left', 'Right'), this.input.getAxis('Back', 'Forward')];
    const scale = SPEED / Math.max(Math.hypot(right, forward), 1);
    const wish: vec3 = [
      scale * (-right * left[0] - forward * left[2]),
      0,
      scale * (forward * left[0] - right * left[2]),
    ];
    vec3.lerp(walkDirection, walkDirection, wish, 1 - Math.exp(-10 * tpf));
    // It wades, but does not swim.
    const depthAfter = (seconds: number): number => {
      const [x, , z] = vec3.scaleAndAdd([], physicsLocation, walkDirection, seconds);
      return -this.#ground.getHeight(x, z);
    };
    if (depthAfter(0.2) > Math.max(DEEPEST, depthAfter(0))) vec3.zero(walkDirection);
  }
}
