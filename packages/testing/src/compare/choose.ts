import { InvalidArgumentError } from '@engine/core';
import type { Comparison } from './comparison.js';
import { portableComparison } from './portable.js';
import { strictComparison } from './strict.js';

const COMPARISONS = [strictComparison, portableComparison];

/** The comparison that `ENGINE_COMPARE` names in these environment variables. The default is the strict one. */
export function comparisonFrom(env: Readonly<Record<string, string | undefined>>): Comparison {
  const name = env.ENGINE_COMPARE?.trim().toLowerCase() || 'strict';
  const comparison = COMPARISONS.find((each) => each.name === name);
  if (comparison) return comparison;
  const names = COMPARISONS.map((each) => each.name).join(' or ');
  throw new InvalidArgumentError(`ENGINE_COMPARE is "${env.ENGINE_COMPARE}". Set it to ${names}.`);
}
