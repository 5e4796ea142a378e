import { type AssetInfo, Node, type Savers } from '@engine/core';
import { type Splat, SplatCloud, SplatData, type SplatDataOptions } from '@engine/effects';
import type { Allowance } from '../shared/limits.js';
import { refuse } from '../shared/warnings.js';

/** The first spherical harmonic, by which files divide their colours. */
export const FLAT_HARMONIC = 0.28209479177387814;
/** How many further ones each degree has. */
export const COEFFICIENTS_BY_DEGREE: readonly number[] = [0, 3, 8, 15, 24];
export const MOST_COEFFICIENTS = 15;
/** docs/formats.md states this limit. */
const MOST_SPLATS = 2 ** 24;
/** What a splat takes, packed and as a point, and what its harmonics add. */
const [SPLAT_BYTES, HARMONIC_BYTES] = [56, 48];
const MOST_VALUE = 1e12;

/** What a format has found in a file. */
export interface SplatSource extends Pick<SplatDataOptions, 'antialiased'> {
  readonly count: number;
  /** For each colour channel, beyond the first. */
  readonly coefficients: number;
  fill(splat: Splat, index: number): void;
}

export function checkSplatCount(file: AssetInfo, count: number): void {
  if (count > MOST_SPLATS) refuse(file, `It has ${count} splats, and the limit is ${MOST_SPLATS}. Split it.`);
}

/** A node above the cloud, so that the cloud's own transform can bring the file's axes to the engine's. */
export function buildSplats(file: AssetInfo, source: SplatSource, allowance: Allowance): [Node, SplatCloud] {
  const { count, coefficients, antialiased, fill } = source;
  checkSplatCount(file, count);
  allowance.spend(count * (SPLAT_BYTES + (coefficients > 0 ? HARMONIC_BYTES : 0)), `Its list of ${count} splats`);
  if (coefficients > MOST_COEFFICIENTS) file.warn('its spherical harmonics above degree 3 are left out.');
  const fillIfSound = (splat: Splat, index: number): boolean => {
    fill(splat, index);
    const { position, scale, rotation, srgb, harmonics } = splat;
    let sum = Math.abs(splat.opacity) + Math.abs(rotation[3]);
    for (let i = 0; i < 3; i++) sum += Math.abs(position[i]) + scale[i] + Math.abs(rotation[i]) + Math.abs(srgb[i]);
    for (let i = 0; i < harmonics.length && coefficients > 0; i++) sum += Math.abs(harmonics[i]);
    return sum < MOST_VALUE;
  };
  const data = new SplatData(count, fillIfSound, { harmonics: coefficients > 0, antialiased });
  if (data.count < count)
    file.warn(`${count - data.count} splats are left out, for their numbers are huge or not finite.`);
  const root = new Node(file.path);
  const cloud = new SplatCloud(file.path, data);
  root.attachChild(cloud);
  return [root, cloud];
}

export const loadSavers = (): Promise<Savers> => SplatCloud.loadSavers();
