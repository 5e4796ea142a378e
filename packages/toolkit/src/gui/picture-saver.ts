import type { Saver, Savers } from '@engine/core';
import { Picture } from './picture.js';

/** Its material and its scale hold all its settings, and are saved as a geometry's. */
const picture: Saver<Picture> = { sample: () => new Picture(), write(): void {}, create: () => new Picture() };

export const savers: Savers = { '@engine/toolkit/Picture': picture };
