import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('./packages', import.meta.url));

/** Unit tests run on the sources, so they need no build and any package can use the headless driver. */
export default defineConfig({
  resolve: {
    alias: [
      { find: /^@engine\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@engine\/([\w-]+)\/([\w-]+)$/, replacement: `${packages}/$1/src/$2/index.ts` },
    ],
  },
  // Node 20 cannot parse `using`.
  oxc: { target: 'es2022' },
  test: { include: ['test/**/*.test.ts'], testTimeout: 30_000 },
});
