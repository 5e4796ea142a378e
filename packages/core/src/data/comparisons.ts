import type { CompareFunction } from '../driver/descriptors.js';

/** How a depth test, a stencil test or a shadow sampler compares a new value with the stored one. */
export type TestFunction =
  'Never' | 'Less' | 'Equal' | 'LessOrEqual' | 'Greater' | 'NotEqual' | 'GreaterOrEqual' | 'Always';

export const TEST_FUNCTIONS: Record<TestFunction, CompareFunction> = {
  Never: 'never',
  Less: 'less',
  Equal: 'equal',
  LessOrEqual: 'less-equal',
  Greater: 'greater',
  NotEqual: 'not-equal',
  GreaterOrEqual: 'greater-equal',
  Always: 'always',
};
