import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { sourceAliases } from './vite.shared.js';

/** Unit tests run on the sources, so they need no build and any package can use the headless driver. */
export default defineConfig({
  resolve: { alias: sourceAliases },
  // Node 20 cannot parse `using`.
  oxc: { target: 'es2022' },
  test: {
    include: ['test/**/*.test.ts'],
    // Only there to end a hang. On a busy machine a test can take ten times as long as usual.
    testTimeout: 120_000,
    // A new process for each file would take as long as the tests do. The set-up file keeps them apart instead.
    isolate: false,
    setupFiles: fileURLToPath(new URL('./vitest.setup.ts', import.meta.url)),
  },
});
