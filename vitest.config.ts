import { mergeConfig } from 'vitest/config';
import shared from './vitest.shared.js';

/** Every package's tests in one run, so that each source file is transformed once. */
export default mergeConfig(shared, {
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts'],
    // By default Vitest leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
  },
});
