import { Allowance } from '../shared/limits.js';
import type { Input } from './input.js';

// What a few bytes of a file can make the engine allocate.

/** Room for particles is reserved, not read, so it has a limit of its own: about ten million in a file. */
export function spendOnParticles({ importer, file }: Input, count: number): void {
  importer.once('particles', () => new Allowance(file.path, 0, 2 ** 30)).spend(100 * count, 'An emitter');
}

/** Call it before making a terrain. */
export function spendOnTerrain(input: Input, patchSize: number, totalSize: number): void {
  const patches = ((totalSize - 1) / (patchSize - 1)) ** 2;
  input.importer.container.allowance.spend(36 * totalSize ** 2 + 256 * patches, 'A terrain');
}
