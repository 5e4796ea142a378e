import { AnimComposer } from '@engine/animation';
import { type Engine, PointLight, SpotLight } from '@engine/core';
import {
  ArmatureDebugAppState,
  BoundsDebugState,
  DebugKeysAppState,
  LightsDebugState,
  NormalsDebugState,
} from '@engine/toolkit';
import type { Example } from '../example.js';
import { createCharacter } from './shared/character/index.js';
import { addStillLife } from './shared/still-life.js';

export default {
  title: 'Debug views and the profiler',
  description:
    'Press 0 for the inspector, 1 for stats, 2 for the profiler, and 3 to 7 for bounds, lights, armatures, normals and wireframe.',
  keys: {
    Inspector: 'Digit0',
    Stats: 'Digit1',
    Profiler: 'Digit2',
    Bounds: 'Digit3',
    Lights: 'Digit4',
    Armatures: 'Digit5',
    Normals: 'Digit6',
    Wireframe: 'Digit7',
  },
  size: [480, 360],
  time: 0.6,
  async setup(engine: Engine): Promise<void> {
    const scene = await addStillLife(engine);
    const walker = await createCharacter(engine, [0.05, 0.06, 0.1]);
    walker.getControl(AnimComposer)?.setCurrentAction('Walk');
    scene.attachChild(walker.scale(1.5).rotate(0, 1.6, 0));
    scene.addLight(new PointLight({ position: [-1.5, 1.5, 1.5], radius: 0.8, color: [0.2, 2, 2] }));
    scene.addLight(
      new SpotLight({
        position: [2.6, 2.5, 0],
        spotRange: 2.6,
        spotInnerAngle: 0.15,
        spotOuterAngle: 0.25,
        color: [4, 0.5, 4],
      }),
    );
    engine.camera.setLocation(2, 4, 7.5).lookAt([0, 0.6, 0]);
    engine.states.attachAll(
      new BoundsDebugState({ scene: scene.getChild('ring') }),
      new NormalsDebugState({ scene: scene.getChild('ball') }),
      new LightsDebugState(),
      new ArmatureDebugAppState(),
      new DebugKeysAppState(),
    );
  },
} satisfies Example;
