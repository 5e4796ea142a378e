import type { Savers } from '@engine/core';
import { controlSavers } from './control-savers.js';
import { jointSavers } from './joint-savers.js';
import { shapeSavers } from './shape-savers.js';

export const savers: Savers = Object.fromEntries(
  Object.entries({ ...shapeSavers, ...controlSavers, ...jointSavers }).map(([name, saver]) => [
    `@engine/physics/${name}`,
    saver,
  ]),
);
