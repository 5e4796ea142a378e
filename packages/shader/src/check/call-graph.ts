import { fail } from '../error.js';
import { checkLimit } from '../limits.js';
import type { Routine } from '../tree/nodes.js';

/** Orders the defined functions so that each follows all that it calls, spreads `hasEffects`, and refuses recursion. */
export function orderRoutines(routines: Iterable<Routine>): Routine[] {
  const heights = new Map<Routine, number>();
  const chain: Routine[] = [];

  function visit(routine: Routine): number {
    let height = heights.get(routine);
    if (height) return height;
    height = 1;
    chain.push(routine);
    for (const [callee, at] of routine.callees) {
      if (chain.includes(callee)) {
        const cycle = [...chain.slice(chain.indexOf(callee)), callee].map(({ name }) => name);
        fail(at, `recursion is not allowed: ${cycle.join(' -> ')}`);
      }
      checkLimit(at, 'nested calls', chain.length);
      height = Math.max(height, visit(callee) + 1);
      checkLimit(at, 'nested calls', height - 1);
      routine.hasEffects ||= callee.hasEffects;
    }
    chain.pop();
    heights.set(routine, height);
    return height;
  }

  for (const routine of routines) visit(routine);
  return [...heights.keys()];
}
