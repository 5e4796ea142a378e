import type { Saver, Savers } from '@engine/core';
import { AudioNode, settingsOf } from './audio-node.js';
import type { Sound } from './sound.js';
import { checkSettings } from './voice.js';

const SILENCE: Sound = { sampleRate: 48_000, samples: [new Float32Array(0)] };

const audioNode: Saver<AudioNode> = {
  sample: () => new AudioNode(SILENCE),
  write(node, output) {
    checkSettings(node);
    for (const [name, value] of Object.entries(settingsOf(node))) output.write(name, value);
    for (const name of ['sound', 'status', 'playbackTime'] as const) output.write(name, node[name]);
  },
  // A stream, or a sound of the application's own class, may have been left out, with a warning.
  create: (input) => new AudioNode((input.read('sound') as Sound | undefined) ?? SILENCE),
  read(node, input) {
    for (const name of Object.keys(settingsOf(node)))
      if (input.has(name)) Object.assign(node, { [name]: input.read(name) });
    checkSettings(node);
    const [status, time] = [input.readString('status'), Math.min(input.readNumber('playbackTime'), node.duration)];
    // Wait until the whole file is read, so that a damaged file plays nothing.
    input.afterRead(() => {
      if (status === 'Paused') node.play().pause();
      node.playbackTime = time;
      if (status === 'Playing') node.play();
    });
  },
  isCloneable: (node) => node.status === 'Stopped' && node.playbackTime === 0,
};

export const savers: Savers = { '@engine/toolkit/AudioNode': audioNode };
