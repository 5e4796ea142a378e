import { fileURLToPath } from 'node:url';
import type { Alias, UserConfig } from 'vite';
import { normalizePath } from 'vite';

const packages = normalizePath(fileURLToPath(new URL('./packages', import.meta.url)));

/** Resolves `@engine/*` to sources instead of built files. */
export const sourceAliases: Alias[] = [
  { find: /^@engine\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
  { find: /^@engine\/([\w-]+)\/([\w-]+)$/, replacement: `${packages}/$1/src/$2/index.ts` },
];

/** Cross-origin isolation gives pages fine timers. */
const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/** What the apps and the browser tests have in common. */
export const pageConfig: UserConfig = {
  base: './',
  appType: 'mpa',
  resolve: { alias: process.env.ENGINE_SOURCES ? sourceAliases : [] },
  // Not every browser can parse `using`.
  oxc: { target: 'es2022' },
  build: { target: 'es2022' },
  server: { headers },
  preview: { headers },
};
