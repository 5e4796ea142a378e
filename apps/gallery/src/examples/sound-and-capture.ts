import { type Engine, Geometry, Node, Sphere } from '@engine/core';
import {
  AudioListenerState,
  AudioNode,
  BitmapText,
  download,
  GuiAnchor,
  InputManager,
  ScreenshotAppState,
  VideoRecorderAppState,
} from '@engine/toolkit';
import type { Example } from '../example.js';
import { chime } from './shared/chime.js';
import { addStillLife, unlit } from './shared/still-life.js';

export default {
  title: 'Sound, screenshots and video',
  description: 'The bell is heard from where it is. Each view on the page saves its own screenshot or video.',
  keys: { Bell: 'KeyB', Screenshot: 'F2', Video: 'KeyV' },
  time: 1,
  async setup(engine: Engine): Promise<void> {
    await addStillLife(engine);
    const bell = new AudioNode(chime([3, 7, 10, 15], 0.25), { looping: true, refDistance: 6 });
    bell.attachChild(new Geometry('bell', new Sphere(12, 16, 0.25), await unlit(engine, [1, 0.9, 0.5])));
    const arm = new Node('arm').attachChild(bell.move(-4, 1, 0));
    engine.rootNode.attachChild(arm.addControl({ update: (tpf: number) => arm.rotate(0, tpf, 0) }));
    const help = new BitmapText({
      text: 'B: bell on or off    F2: screenshot    V: video',
      size: 14,
      verticalAlignment: 'Bottom',
    });
    engine.guiNode.attachChild(new GuiAnchor(engine, 0, 0).attachChild(help.move(8, 6, 0)));

    const recorder = new VideoRecorderAppState({ fileName: engine.backend });
    const input = new InputManager().addMapping('Bell', 'KeyB').addMapping('Record', 'KeyV');
    engine.states.attachAll(
      input,
      recorder,
      new AudioListenerState(),
      new ScreenshotAppState({ fileName: engine.backend }),
      {
        update(): Promise<void> | undefined {
          if (input.wasPressed('Bell')) bell[bell.status === 'Playing' ? 'pause' : 'play']();
          return input.wasPressed('Record') && !recorder.recording
            ? recorder.record({ seconds: 2 * Math.PI }).then(download)
            : undefined;
        },
      },
    );
  },
} satisfies Example;
