import { test } from 'vitest';
import { expectLinear, many } from '../../core/test/support/count-work.js';
import { FilterPostProcessor, TranslucentBucketFilter } from '../src/index.js';

test('adding and removing filters is linear', () => {
  expectLinear((n) => {
    const processor = new FilterPostProcessor({ filters: many(n, () => new TranslucentBucketFilter()) });
    for (const filter of processor.filters) processor.removeFilter(filter);
  });
});
