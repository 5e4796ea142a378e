import { defineConfig } from 'vite';

/** The build for a plain script tag. It is made as an app is, because a library build would inline the decoders. */
export default defineConfig({
  base: './',
  logLevel: 'warn',
  worker: { format: 'es' },
  build: {
    target: 'es2022',
    outDir: 'dist/standalone',
    assetsDir: 'parts',
    assetsInlineLimit: 0,
    license: { fileName: 'LICENSES.md' },
    reportCompressedSize: false,
    rolldownOptions: { input: 'standalone.js', output: { entryFileNames: 'engine-viewer.js' } },
  },
});
