import { locate, wordsOf } from '../words.js';
import type { Atoms } from './atoms.js';
import type { Access } from './tracer.js';

/**
 * Whether a read may find what a write of the same invocation left. It cannot if it comes first, unless a loop takes it
 * round again. And a later round does not meet an earlier one's write if both step past their element together, as in
 * `a[i * n + k] *= 2.0`.
 */
export function mayFollow(read: Access, write: Access, atoms: Atoms): boolean {
  if (write.order < read.order) return true;
  const [loop, another] = read.loops.filter((one) => write.loops.includes(one));
  if (!loop) return false;
  const form = atoms.toLinear(read.address[0]);
  const places = [read, write].flatMap(({ site }) => locate(site) ?? []);
  if (another || !form || !places.length || read.address[0]?.key !== write.address[0]?.key) return true;
  const counters = [...form.weights].filter(([atom]) => atoms.all[atom].kind === 'counter');
  const [atom, weight] = counters[0] ?? [];
  if (counters.length !== 1 || atom !== loop.counter) return true;
  const words = places.flatMap(wordsOf).sort((a, b) => a - b);
  return Math.abs(weight.constant ?? 0) <= words[words.length - 1] - words[0];
}
