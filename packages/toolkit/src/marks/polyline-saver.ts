import type { Saver, Savers } from '@engine/core';
import { Polyline } from './polyline.js';

/** Its material holds its points and all its settings, and is saved as a geometry's. */
const polyline: Saver<Polyline> = { sample: () => new Polyline(), write(): void {}, create: () => new Polyline() };

export const savers: Savers = { '@engine/toolkit/Polyline': polyline };
