import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import sirv from 'sirv';
import { createServer, mergeConfig, type Plugin } from 'vite';
import { pageConfig } from '../../vite.shared.js';
import { corpus, repository, results, runFolder } from './folders.js';

const DAY = 24 * 60 * 60 * 1000;

/** Serves a folder's files as they are. */
function serveFolder(url: string, folder: string): Plugin {
  return {
    name: url,
    configureServer(server) {
      const files = sirv(folder, { dev: true });
      // The gallery's sandbox has no origin.
      const headers = new Headers({
        ...(pageConfig.server?.headers as Record<string, string>),
        'Access-Control-Allow-Origin': 'null',
      });
      // Without a next handler, a missing file is a plain 404.
      server.middlewares.use(url, (request, response) => files(request, response.setHeaders(headers)));
    },
  };
}

/** Bundled once for a run. As hundreds of separate modules they would cost each page a second or more. */
const BUNDLED = [
  '@engine/animation',
  '@engine/compute',
  '@engine/core',
  '@engine/core/authoring',
  '@engine/core/driver',
  '@engine/core/inspection',
  '@engine/core/kernels',
  '@engine/core/nodes',
  '@engine/effects',
  '@engine/loaders',
  '@engine/physics',
  '@engine/physics/controls',
  '@engine/shader',
  '@engine/shader/glsl',
  '@engine/shader/kernel',
  '@engine/shader/kernel-glsl',
  '@engine/shader/kernel-wgsl',
  '@engine/shader/nodes',
  '@engine/shader/wgsl',
  '@engine/toolkit',
  '@engine/webgl2',
  '@engine/webgpu',
  '@engine/xr',
];

/** The bundler looks for packages from the repository's root, where none is installed. */
const bundledEntries = process.env.ENGINE_SOURCES
  ? []
  : BUNDLED.map((name) => ({
      find: new RegExp(`^${name}$`),
      replacement: createRequire(import.meta.url).resolve(name),
    }));

/** As one file. Its separate modules name source maps that have no sources, and each would bring a warning. */
const emulator = { find: /^iwer$/, replacement: createRequire(import.meta.url).resolve('iwer/build/iwer.module.js') };

function removeOldRuns(): void {
  for (const name of existsSync(results) ? readdirSync(results) : []) {
    const changed = statSync(join(results, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - changed > DAY) rmSync(join(results, name), { recursive: true, force: true });
  }
}

/** Serves the repository on a free port for the length of a run. */
export default async function serve(): Promise<() => Promise<void>> {
  removeOldRuns();
  const server = await createServer(
    mergeConfig(pageConfig, {
      configFile: false,
      root: repository,
      cacheDir: join(runFolder, 'cache'),
      logLevel: 'warn',
      plugins: [serveFolder('/corpus', corpus), serveFolder('/gallery', join(repository, 'apps/gallery/dist'))],
      resolve: { alias: [...bundledEntries, emulator] },
      // Neither a newly found dependency nor an edited file may reload a page under a test.
      optimizeDeps: { noDiscovery: true, include: BUNDLED, exclude: ['mikktspace'] },
      server: { host: '127.0.0.1', port: 0, hmr: false, watch: { ignored: () => true }, forwardConsole: false },
    }),
  );
  await server.listen();
  process.env.ENGINE_TEST_URL = server.resolvedUrls?.local[0];
  return async () => {
    await server.close();
    console.log(`\nReport: ${join(runFolder, 'report', 'index.html')}`);
  };
}
