import type { Saver, Savers } from '@engine/core';
import { EyeDomeLighting } from './eye-dome-lighting.js';

const lighting: Saver<EyeDomeLighting> = {
  sample: () => new EyeDomeLighting(),
  write(lighting, output) {
    for (const name of ['enabled', 'strength', 'radius'] as const) output.write(name, lighting[name]);
  },
  create: () => new EyeDomeLighting(),
  read(lighting, input) {
    lighting.enabled = input.readBoolean('enabled');
    lighting.strength = input.readNumber('strength');
    lighting.radius = input.readNumber('radius');
  },
};

export const savers: Savers = { '@engine/toolkit/EyeDomeLighting': lighting };
