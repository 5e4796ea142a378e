// `npm run shaders`. It runs on the sources, so it needs no build. The result is committed, for tests, the type checker
// and pages that also run on the sources.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer, runnerImport } from 'vite';

const here = (path) => join(import.meta.dirname, path);

const { sourceAliases } = (await runnerImport(here('../../../vite.shared.ts'))).module;
const server = await createServer({
  configFile: false,
  resolve: { alias: sourceAliases },
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
try {
  const { printUnshadedModules } = await server.ssrLoadModule(here('unshaded-modules.ts'));
  for (const [name, text] of await printUnshadedModules())
    writeFileSync(here(`../src/stock/precompiled/${name}`), text);
} finally {
  await server.close();
}
