import type { Engine } from '@engine/core';
import { PhysicsAppState } from '@engine/physics';
import {
  AudioListenerState,
  AudioNode,
  ChaseCameraAppState,
  DebugKeysAppState,
  ScreenshotAppState,
} from '@engine/toolkit';
import type { Example } from '../example.js';
import { createCharacter } from './shared/character/index.js';
import { chime } from './shared/chime.js';
import { Crystals } from './shared/island/crystals.js';
import { Hud } from './shared/island/hud.js';
import { createIsland } from './shared/island/island.js';
import { Player } from './shared/island/player.js';
import { Toys } from './shared/island/toys.js';

export default {
  title: 'A small game',
  description:
    'Find the crystals, and push the crates and the ball about. W, A, S, D, the arrows or a gamepad run, Space jumps and a drag looks round. On a touch screen, hold to run and let go to jump. 1 to 7 show debug views, and F2 saves a screenshot.',
  keys: { '←': 'KeyA', '↑': 'KeyW', '↓': 'KeyS', '→': 'KeyD', Jump: 'Space', Restart: 'KeyR' },
  size: [480, 360],
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const [physics, ground] = await Promise.all([PhysicsAppState.create(), createIsland(engine)]);
    const hero = await createCharacter(engine);
    hero.shadowMode = 'CastAndReceive';
    const player = new Player(hero, ground);
    const crystals = await Crystals.create(engine, ground);
    const toys = await Toys.create(engine, ground);
    const hud = new Hud(engine);
    const fanfare = new AudioNode(chime([3, 7, 10, 15, 10, 15, 19], 0.13), { positional: false });
    const camera = new ChaseCameraAppState({
      target: hero,
      lookAtOffset: [0, 1.7, 0],
      distance: 7.5,
      minDistance: 3,
      maxDistance: 20,
      verticalRotation: 0.28,
      minHeight: (x, z) => Math.max(ground.getHeight(x, z), 0) + 1,
    });
    engine.rootNode.attachChild(hero).attachChild(crystals.node).attachChild(toys.node);
    player.input.addMapping('Restart', 'KeyR');

    let seconds = 0;
    const rules = {
      update(tpf: number): void {
        if (player.input.wasPressed('Restart')) {
          seconds = 0;
          player.reset();
          crystals.reset();
          toys.reset();
          camera.snap();
        }
        if (crystals.left > 0) seconds += tpf;
        if (crystals.collectNear(hero) && crystals.left === 0) {
          fanfare.play();
          player.cheer();
        }
        hud.show(crystals.total - crystals.left, crystals.total, seconds);
      },
    };
    engine.states.attachAll(
      physics,
      player,
      rules,
      camera,
      new AudioListenerState(),
      new ScreenshotAppState(),
      new DebugKeysAppState(),
    );
  },
} satisfies Example;
