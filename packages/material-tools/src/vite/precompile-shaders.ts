import { resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { AssetManager } from '@engine/core';
import { type PrecompiledModules, precompileMaterials, VARIANT_RECORDER } from '@engine/core/authoring';
import { type Connect, normalizePath, type Plugin, type ResolvedConfig } from 'vite';
import { AssetFolder } from '../asset-folder.js';
import { isTechniqueRecord, readRecords } from './record-file.js';
import { VariantRecorder } from './variant-recorder.js';

/** Settings for the `precompileShaders` plugin. */
export interface PrecompileShadersOptions {
  /** The file in which the dev server records variants, relative to Vite's root. `shader-variants.json` by default. */
  readonly record?: string;
  /** The folders at which asset paths start, relative to Vite's root. By default, its public folder. */
  readonly folders?: readonly string[];
}

const FOLDER = '\0engine-shaders/';
const ENTRY = 'virtual:engine-shaders';
const REPORT_PATH = '@engine/shader-variants';
const IMPORTS_ENGINE = /\b(from|import)[\s(]*['"`]@engine\//;
/** Where the engine's own packages are, even if they are linked. */
const PACKAGES = normalizePath(fileURLToPath(new URL('../../..', import.meta.url)));

/**
 * Compiles an application's shaders in its build, so that its pages need no compiler. The dev server records the variants
 * that are drawn, in a file to be committed. A page that meets any other fetches the compiler, as it would without this.
 */
export function precompileShaders({ record = 'shader-variants.json', folders }: PrecompileShadersOptions = {}): Plugin {
  let config: ResolvedConfig;
  let compiled: Promise<PrecompiledModules['modules']> | undefined;
  const recordFile = (): string => resolve(config.root, record);

  function openAssets(): AssetManager {
    const assets = new AssetManager();
    for (const folder of folders ?? [config.publicDir].filter(Boolean))
      assets.registerLocator(new AssetFolder(resolve(config.root, folder)));
    // The page gives these warnings.
    assets.on('warning', () => {});
    return assets;
  }

  async function compile(): Promise<PrecompiledModules['modules']> {
    const records = await readRecords(recordFile());
    if (records.length === 0) {
      config.logger.warn(
        `${record} has no shader variants yet, so none is compiled ahead of time. Use the application on the dev server first.`,
      );
      return new Map([['index.js', '']]);
    }
    const { modules, problems } = await precompileMaterials(records, openAssets());
    for (const problem of problems) config.logger.warn(problem);
    return modules;
  }

  /** Makes each module that uses the engine import ours. That also reaches workers, and pages that Vite does not serve. */
  const importer: Plugin = {
    name: 'engine:precompile-shaders',
    enforce: 'post',

    transform(code, id, options): { code: string; map: null } | undefined {
      const isOwn = !id.startsWith('\0') && !id.startsWith(PACKAGES) && !id.includes('/node_modules/');
      if (options?.ssr || !isOwn || !IMPORTS_ENGINE.test(code)) return undefined;
      return { code: `${code}\nimport '${ENTRY}';`, map: null };
    },

    resolveId(id, from): string | ReturnType<typeof this.resolve> | undefined {
      if (id === ENTRY) return `${FOLDER}index.js`;
      if (!from?.startsWith(FOLDER)) return undefined;
      // Programs go to the very copy of core that compiled them.
      if (id === '@engine/core') return this.resolve(id, fileURLToPath(import.meta.url));
      return id.startsWith('./') ? FOLDER + id.slice(2) : undefined;
    },

    async load(id): Promise<string | undefined> {
      if (!id.startsWith(FOLDER)) return undefined;
      if (config.command === 'serve') return reporterFor(config.base + REPORT_PATH);
      compiled ??= compile();
      return (await compiled).get(id.slice(FOLDER.length));
    },
  };

  return {
    ...importer,
    config: () => ({ worker: { plugins: (): Plugin[] => [importer] } }),

    configResolved(resolved): void {
      config = resolved;
    },

    watchChange(): void {
      compiled = undefined;
    },

    configureServer({ middlewares, watcher }): void {
      const recorder = new VariantRecorder(recordFile(), openAssets);
      watcher.on('change', (file) => resolve(file) === recordFile() || recorder.noteEdit());
      middlewares.use(config.base + REPORT_PATH, takeReports(recorder, config.logger.warnOnce));
    },
  };
}

/** The module that pages get from the dev server. */
function reporterFor(path: string): string {
  return `globalThis[Symbol.for('${VARIANT_RECORDER}')] = (record) => {
  const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(record) };
  fetch(new URL(import.meta.url).origin + ${JSON.stringify(path)}, request).catch(() => {});
};`;
}

function takeReports(recorder: VariantRecorder, warn: (message: string) => void): Connect.SimpleHandleFunction {
  return async (request, response) => {
    // Another site cannot send this type without the dev server's consent.
    const isJson = request.method === 'POST' && request.headers['content-type'] === 'application/json';
    const report = isJson && (await json(request).catch(() => undefined));
    if (isTechniqueRecord(report)) await recorder.add(report).catch((error: Error) => warn(error.message));
    response.writeHead(isTechniqueRecord(report) ? 204 : 400).end();
  };
}
