export type { ScalarElement } from './checks.js';
export { Compaction, type CompactionInput } from './compaction.js';
export { Histogram, type HistogramInput, type HistogramOptions } from './histogram.js';
export { PrefixSum, type PrefixSumInput, type PrefixSumOptions } from './prefix-sum.js';
export { Reduction, type ReductionInput, type ReductionOptions } from './reduction.js';
export { KeySort, type KeySortInput, type KeySortOptions } from './sort/key-sort.js';
