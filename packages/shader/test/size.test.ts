import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { expect, test } from 'vitest';

const source = (path) => JSON.stringify(fileURLToPath(new URL(`../src/${path}`, import.meta.url)));

async function bundle(emitter) {
  const entry = `export * from ${source('index.ts')}; export * from ${source(`${emitter}/index.ts`)};`;
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [
      { name: 'entry', resolveId: (id) => (id === 'entry' ? id : null), load: (id) => (id === 'entry' ? entry : null) },
    ],
    build: { write: false, minify: true, rolldownOptions: { input: 'entry', preserveEntrySignatures: 'strict' } },
  });
  return output[0].code;
}

test.each(['glsl', 'wgsl'])('the compiler with the %s emitter is at most 31.5 kB gzipped', async (emitter) => {
  const code = await bundle(emitter);
  expect(code).toContain('recursion is not allowed');
  expect(gzipSync(code).length).toBeLessThanOrEqual(31_500);
});
