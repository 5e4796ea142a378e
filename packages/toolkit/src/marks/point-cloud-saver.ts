import type { Saver, Savers } from '@engine/core';
import { PointCloud } from './point-cloud.js';

/** Its material holds its points and all its settings, and is saved as a geometry's. */
const cloud: Saver<PointCloud> = { sample: () => new PointCloud(), write(): void {}, create: () => new PointCloud() };

export const savers: Savers = { '@engine/toolkit/PointCloud': cloud };
