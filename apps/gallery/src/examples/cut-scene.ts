import {
  AnimationEvent,
  CameraEvent,
  Cinematic,
  LookAtControl,
  MotionEvent,
  MotionPath,
  PropertyEvent,
  SkinningControl,
  SoundEvent,
  TwoBoneIkControl,
} from '@engine/animation';
import { Box, type Engine, Geometry, Node, PerspectiveCamera, PointLight, Sphere } from '@engine/core';
import { AudioListenerState, AudioNode, BitmapText } from '@engine/toolkit';
import type { Example } from '../example.js';
import { createCharacter } from './shared/character/index.js';
import { chime } from './shared/chime.js';
import { addDaylight, matte, unlit } from './shared/still-life.js';

const DURATION = 12;
const cinematicOf = (engine: Engine): Cinematic => engine.states.getState(Cinematic) as Cinematic;

async function addTemple(engine: Engine): Promise<void> {
  const { rootNode } = engine;
  const stone = await matte(engine, [0.55, 0.5, 0.42]);
  rootNode.attachChild(
    new Geometry('floor', new Box(9, 0.05, 9), await matte(engine, [0.16, 0.2, 0.22])).move(0, -0.05, 0),
  );
  rootNode.attachChild(new Geometry('pedestal', new Box(0.15, 0.5, 0.15), stone).move(-0.2, 0.5, 0.5));
  const pillar = new Box(0.25, 1.5, 0.25);
  for (let z = 0; z > -8; z -= 2.5) {
    for (const x of [-3.5, 3.5]) rootNode.attachChild(new Geometry('pillar', pillar, stone).move(x, 1.5, z));
  }
  addDaylight(engine);
}

export default {
  title: 'Cut scene',
  description:
    'Paths, camera cuts, clips, inverse kinematics, a sound and subtitles on one timeline. Scrub it either way.',
  time: 8.5,
  inputs: [
    {
      label: 'Pause at',
      min: 0,
      max: DURATION,
      value: 0,
      apply(engine: Engine, time: number): void {
        cinematicOf(engine).pause().time = time;
      },
    },
    {
      label: 'Play at speed',
      min: -2,
      max: 2,
      value: 1,
      apply(engine: Engine, speed: number): void {
        cinematicOf(engine).play().speed = speed;
      },
    },
  ],
  async setup(engine: Engine): Promise<void> {
    await addTemple(engine);
    const glow = new PointLight({ position: [-0.2, 1.5, 0.7], color: [0, 0, 0], radius: 4 });
    const ball = new Geometry('ball', new Sphere(16, 24, 0.09), await unlit(engine, [1, 0.7, 0.15]));
    const grip = new Node('grip').move(0, -0.07, -0.14);
    const orb = new Node('orb').attachChild(ball).attachChild(grip).move(-0.2, 1.09, 0.5);
    const hero = await createCharacter(engine);
    const chest = new Node('chest').move(0, 1.2, 0);
    const { armature } = hero.getControl(SkinningControl) as SkinningControl;
    const look = new LookAtControl(armature.getJoint('head'), { target: orb, chainLength: 2, weight: 0 });
    const reach = new TwoBoneIkControl(armature.getJoint('hand.R'), { target: grip, pole: [-2, 0, -1], weight: 0 });
    hero.attachChild(chest).addControl(look).addControl(reach);
    const subtitle = new BitmapText({ size: 20 }).move(16, 40, 0);
    engine.rootNode.attachChild(hero).attachChild(orb).addLight(glow);
    engine.guiNode.attachChild(subtitle);

    const [crane, closeUp] = [0, 1].map(() => new PerspectiveCamera({ near: 0.1 }));
    closeUp.setLocation(-2.7, 1.5, 1.5).lookAt([-0.1, 1.25, 0.2]);
    const route = new MotionPath([
      [-2, 0, -6.5],
      [1, 0, -4.5],
      [0, 0, -1.2],
      [0, 0, 0],
    ]);
    const sweep = new MotionPath([
      [0, 4, 5],
      [2.6, 2.2, 2],
      [2.4, 1.3, -1],
    ]);
    const rise = new MotionPath([orb.localTranslation, [-0.25, 1.4, 0.5], [-0.35, 1.75, 0.4]]);

    const cinematic = new Cinematic({ duration: DURATION, loopMode: 'Loop' })
      .add(0, new CameraEvent(crane))
      .add(0, new MotionEvent(crane, sweep, { duration: 6, ease: 'InOut', lookAt: chest }))
      .add(0, new MotionEvent(hero, route, { duration: 6, direction: 'Path' }))
      .add(0, new AnimationEvent(hero, 'Walk', { duration: 5.8 }))
      .add(1, new PropertyEvent(subtitle, 'text', { to: 'It must be here somewhere.' }))
      .add(3.5, new PropertyEvent(look, 'weight', { to: 1, duration: 1, ease: 'InOut' }))
      .add(5.8, new AnimationEvent(hero, 'Idle', { duration: 6.2 }))
      .add(6, new CameraEvent(closeUp))
      .add(6, new PropertyEvent(closeUp, 'fovDegrees', { to: 28, duration: 6 }))
      .add(6, new PropertyEvent(subtitle, 'text', { to: 'Found you.' }))
      .add(6.2, new PropertyEvent(reach, 'weight', { to: 1, duration: 1, ease: 'InOut' }))
      .add(7.2, new SoundEvent(new AudioNode(chime([0, 4, 7, 12]), { positional: false })))
      .add(7.2, new PropertyEvent(glow, 'color', { to: [1.6, 0.9, 0.2, 1], duration: 1 }))
      .add(7.2, new MotionEvent(orb, rise, { duration: 3, ease: 'InOut' }))
      .add(10.2, new PropertyEvent(reach, 'weight', { to: 0, duration: 1, ease: 'InOut' }));
    engine.states.attach(new AudioListenerState());
    engine.states.attach(cinematic.play());
  },
} satisfies Example;
