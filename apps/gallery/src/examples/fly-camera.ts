import type { Engine } from '@engine/core';
import { FlyCamAppState, InputManager, JoyButtonTrigger, MouseButtonTrigger } from '@engine/toolkit';
import type { Example } from '../example.js';
import { addStillLife } from './shared/still-life.js';

export default {
  title: 'Input and the fly camera',
  description:
    'W, A, S, D, Q and Z fly. Drag to look, or click to lock the pointer. Space or a right click spins the ring.',
  keys: { Forward: 'KeyW', Back: 'KeyS', Spin: 'Space' },
  async setup(engine: Engine): Promise<void> {
    const scene = await addStillLife(engine);
    engine.camera.setLocation(-1, 2, 7).lookAt([0, 0.7, 0]).frustumNear = 0.1;

    const input = new InputManager().addMapping(
      'Spin',
      'Space',
      new MouseButtonTrigger('Right'),
      new JoyButtonTrigger(0),
    );
    input.addListener({ onAnalog: (_name, seconds) => scene.getChild('ring')?.rotate(0, 6 * seconds, 0) }, 'Spin');
    engine.states.attachAll(input, new FlyCamAppState({ moveSpeed: 4 }));
  },
} satisfies Example;
